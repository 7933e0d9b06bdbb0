import { createAdam } from '../adam.ts';
import { splitBins } from '../batches.ts';
import { createKernelLoss } from '../kernel/kernel-loss.ts';
import { drawModel, paperGamma } from '../model.ts';
import type { Objective, Tuning } from '../objective.ts';

export type PaperTuning = Omit<Tuning, 'maxSparsity'>;

/** Equations 16 to 18, minimised by Adam on random batches of bins (section 5.1). */
export const paper: Objective<PaperTuning> = {
  labels: { orthogonal: 'DiffFDN-O', householder: 'DiffFDN-HH', scattering: 'DiffFDN-SCAT' },

  defaults: (feedback) => ({
    epochs: feedback === 'orthogonal' ? 20 : 30,
    gamma: paperGamma,
    bins: 480_000,
    batchSize: 2000,
    learningRate: 1e-3,
    sparsityWeight: 1,
  }),

  train(settings, onEpoch) {
    const { delays, gamma, bins, sparsityWeight } = settings;
    const model = drawModel(settings, gamma);
    const start = model.toNetwork();
    const spectralLoss = createKernelLoss({ delays, loop: model.loop, gamma, bins });
    const split = splitBins(bins, settings.batchSize, settings.seed);
    const step = createAdam(model.weights);
    const losses = { total: [] as number[], spectral: [] as number[], sparsity: [] as number[] };

    function validate(): void {
      const sparsity = model.forward();
      const { loss } = spectralLoss(model.coefficients, split.validation);
      losses.total.push(loss + sparsityWeight * sparsity);
      losses.spectral.push(loss);
      losses.sparsity.push(sparsity);
    }

    validate();
    for (let epoch = 0; epoch < settings.epochs; epoch++) {
      for (const batch of split.nextEpoch()) {
        model.forward();
        spectralLoss(model.coefficients, batch, model.gradient);
        model.backward(sparsityWeight);
        step(model.gradient, settings.learningRate);
      }
      validate();
      onEpoch();
    }
    return { start, network: model.toNetwork(), losses };
  },
};
