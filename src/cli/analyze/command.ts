import { Command } from 'commander';
import { examples, includeSimulatedOption } from '../options.ts';
import type { AnalyzeOptions } from './run.ts';

export const analyzeCommand = new Command('analyze')
  .alias('analyse')
  .description('turn ratings into a report with figures, tables and statistics')
  .argument(
    '<INPUT...>',
    'a study, a database, a CSV or .xlsx file, or a folder of webMUSHRA results',
  )
  .requiredOption('--out <DIR>', 'folder for report.html, results.json, figures/ and tables/')
  .option('--plan <FILE>', 'YAML file that names the reference, the groups, the labels and more')
  .option(
    '--metrics <FILE>',
    'table of objective metrics by trial and condition (default: a study’s metrics.csv)',
  )
  .addOption(includeSimulatedOption())
  .addHelpText(
    'after',
    examples(
      'analyze study --out report',
      'analyze mushra.csv --plan plan.yaml --out report',
      'analyze ratings.csv --metrics metrics.csv --out report',
    ),
  )
  .action(async (inputs: string[], options: AnalyzeOptions) => {
    const { runAnalyze } = await import('./run.ts');
    await runAnalyze(inputs, options);
  });
