import { createRandom } from '../random.ts';

const trainingShare = 0.8;

/** Batches of bin numbers, of which the last may be short. */
interface BinSplit {
  readonly validation: readonly Int32Array[];
  /** The training bins in a new order. The batches of the epoch before are overwritten. */
  nextEpoch(): Int32Array[];
}

/**
 * Fisher–Yates on a counter hashed by MurmurHash3's finaliser. It is written out because a call to
 * `Random` for each bin would take as long as the rest of a small network's epoch.
 */
function shuffle(bins: Int32Array, seed: number): void {
  let counter = seed | 0;
  for (let last = bins.length - 1; last > 0; last--) {
    counter = (counter + 0x9e3779b9) | 0;
    let hash = Math.imul(counter ^ (counter >>> 16), 0x85ebca6b);
    hash = Math.imul(hash ^ (hash >>> 13), 0xc2b2ae35);
    const other = (((hash ^ (hash >>> 16)) >>> 1) * 2 ** -31 * (last + 1)) | 0;
    const bin = bins[last];
    bins[last] = bins[other];
    bins[other] = bin;
  }
}

/** Section 5.1: the bins are split 80/20 once, and the training bins dealt afresh each epoch. */
export function splitBins(bins: number, batchSize: number, seed: number): BinSplit {
  const random = createRandom(seed, 'bins');
  const nextSeed = () => random.integer(0, 2 ** 32 - 1);
  const all = new Int32Array(bins).map((_, bin) => bin);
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
