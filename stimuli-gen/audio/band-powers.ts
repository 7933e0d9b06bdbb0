import type { Audio } from './audio.ts';
import { loadAudioKernel } from './kernel/audio-kernel.ts';
import { bandFilter } from './octave-bands.ts';

const blockSamples = 16_384;
/** Eight coefficients and eight values of state, for each of two bands. */
const filterLength = 32;

function createWorkspace() {
  const kernel = loadAudioKernel();
  const [filterAt, samplesAt, sumsAt] = [8 * filterLength, 4 * blockSamples, 16 * blockSamples].map(
    (bytes) => kernel.allocate(bytes),
  );
  const { buffer } = kernel.memory;
  const filter = new Float64Array(buffer, filterAt, filterLength);
  const samples = new Float32Array(buffer, samplesAt, blockSamples);
  const sums = new Float64Array(buffer, sumsAt, 2 * blockSamples);
  function sumSquares(block: Float32Array, frameSamples: number): Float64Array {
    samples.set(block);
    kernel.sumBandSquares(filterAt, samplesAt, frameSamples, block.length / frameSamples, sumsAt);
    return sums.subarray(0, (2 * block.length) / frameSamples);
  }
  return { filter, sumSquares };
}

let workspace: ReturnType<typeof createWorkspace> | undefined;

/** The kernel filters one band or two at the same cost. */
function pairPowers({ sampleRate, channels }: Audio, centresHz: number[], frameSamples: number) {
  const { filter, sumSquares } = (workspace ??= createWorkspace());
  const frames = Math.floor(channels[0].length / frameSamples);
  const blockFrames = Math.floor(blockSamples / frameSamples);
  const bands = centresHz.map((hz) => {
    const sections = bandFilter(hz, sampleRate);
    const gain = sections.reduce((product, { b0 }) => product * b0, 1);
    const weight = gain ** 2 / frameSamples / channels.length;
    const coefficients = sections.flatMap(({ a1, a2 }) => [a1, a2]);
    return { coefficients, weight, powers: new Float64Array(frames) };
  });
  for (const samples of channels) {
    filter.fill(0);
    bands.forEach(({ coefficients }, lane) =>
      coefficients.forEach((value, index) => (filter[2 * index + lane] = value)),
    );
    for (let first = 0; first < frames; first += blockFrames) {
      const end = Math.min(frames, first + blockFrames);
      const block = samples.subarray(first * frameSamples, end * frameSamples);
      const sums = sumSquares(block, frameSamples);
      bands.forEach(({ weight, powers }, lane) => {
        for (let at = lane; at < sums.length; at += 2)
          powers[first + (at >> 1)] += weight * sums[at];
      });
    }
  }
  return bands.map(({ powers }) => powers);
}

/** For each band, the mean square of each short frame after `bandFilter`, averaged over the channels. */
export function bandPowers(audio: Audio, centresHz: readonly number[], frameSamples: number) {
  return centresHz.flatMap((_, band) =>
    band % 2 === 0 ? pairPowers(audio, centresHz.slice(band, band + 2), frameSamples) : [],
  );
}
