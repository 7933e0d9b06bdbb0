import { createEqualizer, type Equalizer } from './decay/equalizer.ts';
import { createDelayLine } from './delay-line.ts';
import { feedbackCascade } from './feedback/index.ts';
import type { Network } from './network.ts';

/** For each of the feedback's K + 1 delay vectors, a filter on each line. */
export type Attenuation = readonly (readonly Equalizer[])[];

const maxBlockSamples = 512;

/** Sets `sum` to the weighted sum of `blocks`, four at a time to save loads and stores. */
function mix(weights: readonly number[], blocks: readonly Float64Array[], sum: Float64Array) {
  sum.fill(0);
  let line = 0;
  for (; line + 4 <= blocks.length; line += 4) {
    const [a, b, c, d] = [blocks[line], blocks[line + 1], blocks[line + 2], blocks[line + 3]];
    const [p, q, r, s] = [weights[line], weights[line + 1], weights[line + 2], weights[line + 3]];
    for (let n = 0; n < sum.length; n++) sum[n] += p * a[n] + q * b[n] + (r * c[n] + s * d[n]);
  }
  for (; line < blocks.length; line++) addScaled(weights[line], blocks[line], sum);
}

function addScaled(gain: number, block: Float64Array, sum: Float64Array) {
  for (let n = 0; n < sum.length; n++) sum[n] += gain * block[n];
}

/**
 * Plays `input` through equations 19 and 21, where the output is tapped before the attenuation.
 * A block is no longer than the shortest line, so it never needs its own output.
 */
export function runLoop(
  network: Network,
  attenuation: Attenuation,
  input: ArrayLike<number>,
  samples: number,
): Float32Array {
  const { sampleRate, delays, inputGains, outputGains } = network;
  const cascade = feedbackCascade(network.feedback);
  const blockSamples = Math.min(maxBlockSamples, ...delays);
  const newBlock = () => new Float64Array(blockSamples);
  const lines = delays.map((delay) => createDelayLine(delay, blockSamples));
  const stages = cascade.delays.map((stageDelays, stage) => ({
    filters: attenuation[stage].map((equalizer) => createEqualizer(equalizer, sampleRate)),
    delayLines: stageDelays.map((delay) => (delay ? createDelayLine(delay, blockSamples) : null)),
    matrix: cascade.matrices.at(stage),
  }));
  const [inputBlock, outputBlock] = [newBlock(), newBlock()];
  let [blocks, spareBlocks] = [delays.map(newBlock), delays.map(newBlock)];
  const output = new Float32Array(Math.ceil(samples / blockSamples) * blockSamples);

  for (let start = 0; start < samples; start += blockSamples) {
    lines.forEach((line, index) => line.read(blocks[index]));
    mix(outputGains, blocks, outputBlock);
    output.set(outputBlock, start);

    for (const { filters, delayLines, matrix } of stages) {
      blocks.forEach((block, index) => {
        filters[index](block);
        delayLines[index]?.write(block);
        delayLines[index]?.read(block);
      });
      if (!matrix) break;
      matrix.forEach((row, index) => mix(row, blocks, spareBlocks[index]));
      [blocks, spareBlocks] = [spareBlocks, blocks];
    }

    if (start < input.length) {
      for (let n = 0; n < blockSamples; n++) {
        inputBlock[n] = start + n < input.length ? input[start + n] : 0;
      }
      blocks.forEach((block, index) => addScaled(inputGains[index], inputBlock, block));
    }
    lines.forEach((line, index) => line.write(blocks[index]));
  }
  return output.subarray(0, samples);
}
