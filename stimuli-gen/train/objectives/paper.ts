import { setImmediate } from 'node:timers/promises';
import { descend, type PaperLoss, type PaperRun, type PaperTuning } from '../descent.ts';
import { createUnrolledLoss } from '../kernel/unrolled/unrolled-loss.ts';
import { drawModel, paperGamma, type Model } from '../model.ts';
import type { Objective } from '../objective.ts';
import { loadTfjs } from '../tfjs/backend.ts';
import { createTfjsLoss } from '../tfjs/tfjs-loss.ts';

/** Equation 16 for one model, with gradients derived by hand. */
export function createWasmLoss({ gamma, bins, sparsityWeight }: PaperRun, model: Model): PaperLoss {
  const spectralLoss = createUnrolledLoss({ delays: model.delays, loop: model.loop, gamma, bins });
  return ([batch], withGradient) => {
    const sparsity = model.forward();
    const { loss } = spectralLoss(
      model.coefficients,
      batch,
      withGradient ? model.gradient : undefined,
    );
    if (withGradient) model.backward(sparsityWeight);
    return [{ spectral: loss, sparsity }];
  };
}

/** Equations 16 to 18, minimised by Adam on random batches of bins (section 5.1). */
export const paper: Objective<PaperTuning> = {
  labels: {
    orthogonal: 'DiffFDN-O',
    householder: 'DiffFDN-HH',
    scattering: 'DiffFDN-SCAT',
    'scattering-input-first': 'DiffFDN-SCAT, input first',
  },

  defaults: (feedback) => ({
    epochs: feedback === 'orthogonal' ? 20 : 30,
    gamma: paperGamma,
    bins: 480_000,
    batchSize: 2000,
    learningRate: 1e-3,
    sparsityWeight: 1,
  }),

  train(settings, onEpoch) {
    const model = drawModel(settings, settings.gamma);
    const descent = descend([settings], [model], createWasmLoss(settings, model), onEpoch);
    let step = descent.next();
    while (!step.done) step = descent.next();
    return step.value[0];
  },

  async trainWithTfjs(runs, onEpoch) {
    const { tf } = await loadTfjs();
    const models = runs.map((settings) => drawModel(settings, settings.gamma));
    const descent = descend(runs, models, createTfjsLoss(tf, runs[0], models), onEpoch);
    let step = descent.next();
    while (!step.done) {
      // This is the main thread, which must also draw progress and answer Ctrl-C.
      await setImmediate();
      step = descent.next();
    }
    return step.value;
  },
};
