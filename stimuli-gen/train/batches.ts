import { createRandom } from '../random.ts';

const trainingShare = 0.8;

/** Batches of bin numbers, of which the last may be short. */
interface BinSplit {
  readonly validation: readonly Int32Array[];
  /** The training bins in a new order. The batches of the epoch before are overwritten. */
  nextEpoch(): Int32Array[];
}

/**
 * Fisher–Yates on the high bits of a congruential generator. It is
 * written out because a call to `Random` for each bin would take as long as the rest of an epoch.
 */
function shuffle(bins: Int32Array, seed: number): void {
  // A search in vain, which brings the bins into the cache faster than the random swaps would.
  bins.includes(-1);
  let state = seed | 0;
  for (let last = bins.length - 1; last > 0; last--) {
    state = (Math.imul(state, 0x915f77f5) + 1) | 0;
    const other = ((state >>> 1) * 2 ** -31 * (last + 1)) | 0;
    const bin = bins[last];
    bins[last] = bins[other];
    bins[other] = bin;
  }
}

/** Section 5.1: the bins are split 80/20 once, and the training bins dealt afresh each epoch. */
export function splitBins(bins: number, batchSize: number, seed: number): BinSplit {
  const random = createRandom(seed, 'bins');
  const nextSeed = () => random.integer(0, 2 ** 30 - 1);
  const all = new Int32Array(bins);
  for (let bin = 0; bin < bins; bin++) all[bin] = bin;
  shuffle(all, nextSeed());
  const training = all.subarray(0, Math.round(trainingShare * bins));
  const batchesOf = (part: Int32Array) =>
    Array.from({ length: Math.ceil(part.length / batchSize) }, (_, batch) =>
      part.subarray(batch * batchSize, (batch + 1) * batchSize),
    );
  return {
    validation: batchesOf(all.subarray(training.length)),
    nextEpoch() {
      shuffle(training, nextSeed());
      return batchesOf(training);
    },
  };
}
