import { createAdam } from '../adam.ts';
import { drawModel, paperGamma } from '../model.ts';
import type { Objective, Tuning } from '../objective.ts';
import { createDafx23Loss } from './dafx23/dafx23-loss.ts';

/** At our learning rate, this many steps go as far as the authors' 52 steps of 0.001. */
const stepsPerEpoch = 13;
/**
 * Like the authors' code, we transform only the lowest 44% of the grid. That resamples the response,
 * so its echoes fall between samples; on whole samples the time-domain term drowns the others.
 */
const gridBins = 36_885;
const usedBins = 16_384;

/** The paper's baseline, which keeps the response dense by a loss in the time domain. */
export const dafx23: Objective<Pick<Tuning, 'learningRate' | 'sparsityWeight'>> = {
  labels: { orthogonal: 'DAFx23' },

  defaults: () => ({ epochs: 20, learningRate: 0.004, sparsityWeight: 300 }),

  train(settings, onEpoch) {
    const { delays, sparsityWeight } = settings;
    const model = drawModel(settings);
    const start = model.toNetwork();
    const problem = { delays, loop: model.loop, gamma: paperGamma, bins: gridBins };
    const loss = createDafx23Loss(problem, usedBins, sparsityWeight);
    const step = createAdam(model.weights);
    const history = [loss(model.coefficients)];
    for (let epoch = 0; epoch < settings.epochs; epoch++) {
      for (let count = 0; count < stepsPerEpoch; count++) {
        loss(model.coefficients, model.gradient);
        model.backward(0);
        step(model.gradient, settings.learningRate);
        model.forward();
      }
      history.push(loss(model.coefficients));
      onEpoch();
    }
    const losses = {
      total: history.map(({ total }) => total),
      spectral: history.map(({ spectral }) => spectral),
      temporal: history.map(({ temporal }) => temporal),
    };
    return { start, network: model.toNetwork(), losses };
  },
};
