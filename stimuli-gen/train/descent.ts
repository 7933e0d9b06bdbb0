import { createAdam } from './adam.ts';
import { splitBins } from './batches.ts';
import type { Model } from './model.ts';
import type { Outcome, Run, Tuning } from './objective.ts';

export type PaperTuning = Omit<Tuning, 'maxSparsity'>;
export type PaperRun = Run & PaperTuning;

/**
 * The terms of equation 16 for each model, at its weights and on its own batch of bins. If asked,
 * it leaves the gradient of their weighted sum in each model.
 */
export type PaperLoss = (
  batches: readonly Int32Array[],
  withGradient: boolean,
) => readonly { readonly spectral: number; readonly sparsity: number }[];

/**
 * Section 5.1: Adam on random batches of bins, for runs that differ only in their seed. The losses
 * are those of the validation bins. It pauses after each batch, so that a caller can attend to
 * other things.
 */
export function* descend(
  runs: readonly PaperRun[],
  models: readonly Model[],
  loss: PaperLoss,
  onEpoch: () => void,
): Generator<void, Outcome[]> {
  const [{ bins, batchSize, epochs, learningRate, sparsityWeight }] = runs;
  const states = models.map((model, run) => ({
    start: model.toNetwork(),
    split: splitBins(bins, batchSize, runs[run].seed),
    step: createAdam(model.weights),
    losses: { total: [] as number[], spectral: [] as number[], sparsity: [] as number[] },
  }));

  function* validate(): Generator<void> {
    const lengths = states[0].split.validation.map((batch) => batch.length);
    const count = lengths.reduce((sum, length) => sum + length);
    const means = states.map(() => ({ spectral: 0, sparsity: 0 }));
    for (const [step, length] of lengths.entries()) {
      const batches = states.map(({ split }) => split.validation[step]);
      loss(batches, false).forEach(({ spectral, sparsity }, run) => {
        means[run] = { spectral: means[run].spectral + (spectral * length) / count, sparsity };
      });
      yield;
    }
    means.forEach(({ spectral, sparsity }, run) => {
      const { losses } = states[run];
      losses.total.push(spectral + sparsityWeight * sparsity);
      losses.spectral.push(spectral);
      losses.sparsity.push(sparsity);
    });
  }

  yield* validate();
  for (let epoch = 0; epoch < epochs; epoch++) {
    const batches = states.map(({ split }) => split.nextEpoch());
    for (const step of batches[0].keys()) {
      loss(
        batches.map((own) => own[step]),
        true,
      );
      states.forEach((state, run) => state.step(models[run].gradient, learningRate));
      yield;
    }
    yield* validate();
    onEpoch();
  }
  return states.map(({ start, losses }, run) => ({
    start,
    network: models[run].toNetwork(),
    losses,
  }));
}
