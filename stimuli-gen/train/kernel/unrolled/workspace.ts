import { vectorBytes } from './assembler.ts';

/** Where a complex value's real and imaginary parts lie in each block. */
export type Cell = readonly [re: number, im: number];

export const range = (length: number) => Array.from({ length }, (_, index) => index);

/** Enough that fetching a pass's code costs little beside running it, and a tenth of the paper's batch. */
export const tileBins = 200;
/** Enough for 8 lines of scattering at 10,000,000 bins. Pages that stay unused cost nothing. */
const pages = 80;
const bytesForBlocks = 2 ** 20;

/**
 * The memory of one unrolled kernel. It works on a tile of bins at a time, and each four of them
 * have a block of their own for every value that differs from bin to bin.
 */
export function createWorkspace() {
  const memory = new WebAssembly.Memory({ initial: pages });
  const all = new Float32Array(memory.buffer);
  let blockBytes = 0;
  const real = () => (blockBytes += vectorBytes) - vectorBytes;
  const indexOf = (place: number, bin: number) =>
    ((place + (bin >> 2) * blockBytes) >> 2) + (bin & 3);
  let used = bytesForBlocks;

  /** An array that all bins share. */
  function floats(count: number): Float32Array {
    const array = new Float32Array(memory.buffer, used, count);
    used += vectorBytes * Math.ceil(count / 4);
    return array;
  }

  return {
    memory,
    blockBytes: () => blockBytes,
    floats,
    /** For `accumulate`. */
    sums: (count: number) => floats(4 * count),
    /** Places in each block. */
    reals: (count: number) => range(count).map(real),
    cells: (count: number) => range(count).map((): Cell => [real(), real()]),
    valueAt: (place: number, bin: number) => all[indexOf(place, bin)],
    /** Sets every value of one bin of the tile to zero. */
    silence(bin: number): void {
      for (let place = 0; place < blockBytes; place += vectorBytes) all[indexOf(place, bin)] = 0;
    },
  };
}

export type Workspace = ReturnType<typeof createWorkspace>;

/** The total of a sum's four lanes, which are then cleared. */
export function drain(sums: Float32Array, index: number): number {
  const at = 4 * index;
  const total = sums[at] + sums[at + 1] + sums[at + 2] + sums[at + 3];
  sums[at] = sums[at + 1] = sums[at + 2] = sums[at + 3] = 0;
  return total;
}
