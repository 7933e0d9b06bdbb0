import { Command } from 'commander';
import { examples, integerBetween, jobsOption, seedOption } from '../options.ts';
import type { TrainFlags } from './run.ts';

// The values of the settings are checked by the library, which knows each objective's rules.
export const trainCommand = new Command('train')
  .description('optimize a feedback delay network, by default with the recipe of the paper')
  .option('--size <N>', "number of delay lines, 2 to 64; 4, 6 and 8 take the paper's delays")
  .option('--delays <list>', 'delay lengths in samples, separated by commas')
  .requiredOption('--out <path>', 'a .json file, or a folder when --runs is given')
  .option(
    '--feedback <type>',
    'orthogonal (default), householder, scattering or scattering-input-first',
  )
  .option('--objective <name>', 'paper (default), perceptual, modal or dafx23')
  .option('--max-sparsity <X>', 'for modal: the sparsest matrix allowed, 0 to 1 (default: 0.15)')
  .option('--epochs <E>', '0 gives the starting network (paper: 20 if orthogonal, otherwise 30)')
  .addOption(seedOption())
  .option('--runs <R>', 'train R networks, with seeds S, S + 1, …', integerBetween(1, 1000))
  .addOption(jobsOption())
  .option('--engine <name>', 'wasm (default), or tfjs for a GPU')
  .option('--sample-rate <Hz>', 'sample rate that the delays are meant for (default: 48000)')
  .optionsGroup("To depart from the paper's recipe:")
  .option('--gamma <G>', 'gain per sample while training (default: 0.9999)')
  .option('--sparsity-weight <A>', 'weight of the sparsity loss (default: 1)')
  .option('--learning-rate <L>', "Adam's step size (default: 0.001)")
  .option('--bins <M>', 'frequency points (default: 480000)')
  .option('--batch-size <B>', 'frequency points in each step (default: 2000)')
  .addHelpText(
    'after',
    examples(
      'train --size 6 --out network.json',
      'train --size 4 --objective perceptual --out perceptual.json',
      'train --delays 809,877,937,1049 --feedback scattering --runs 8 --out networks',
      'train --size 4 --objective modal --max-sparsity 0.3 --out modal.json',
    ),
  )
  .action(async (flags: TrainFlags) => (await import('./run.ts')).train(flags));
