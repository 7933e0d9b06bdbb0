/** A ring buffer that is written and read in blocks, the reading `delaySamples` behind. */
export interface DelayLine {
  write(block: Float64Array): void;
  read(block: Float64Array): void;
}

export function createDelayLine(delaySamples: number, blockSamples: number): DelayLine {
  const ring = new Float64Array(delaySamples + blockSamples);
  let writeAt = delaySamples;
  let readAt = 0;
  return {
    write(block) {
      const fitting = Math.min(block.length, ring.length - writeAt);
      if (fitting === block.length) ring.set(block, writeAt);
      else {
        ring.set(block.subarray(0, fitting), writeAt);
        ring.set(block.subarray(fitting));
      }
      writeAt = (writeAt + block.length) % ring.length;
    },
    read(block) {
      const fitting = Math.min(block.length, ring.length - readAt);
      block.set(ring.subarray(readAt, readAt + fitting));
      if (fitting < block.length) block.set(ring.subarray(0, block.length - fitting), fitting);
      readAt = (readAt + block.length) % ring.length;
    },
  };
}
