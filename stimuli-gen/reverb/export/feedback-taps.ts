// A reverb's recursive filters and delay stages, written out as impulse responses.
import { InputError } from '../../input-error.ts';
import { createEqualizer, sectionBiquads, type Equalizer } from '../../audio/equalizer.ts';
import type { Reverb } from '../reverb.ts';
import { feedbackCascade } from '../../network/feedback/index.ts';

const negligible = 1e-10;
const maxEntries = 30e6;

/** How long the slowest pole of these filters takes to become negligible. */
function ringingSamples(equalizers: readonly Equalizer[], sampleRate: number): number {
  const radii = equalizers
    .flatMap((equalizer) => sectionBiquads(equalizer, sampleRate))
    .map(({ a1, a2 }) =>
      a1 * a1 < 4 * a2 ? Math.sqrt(a2) : (Math.abs(a1) + Math.sqrt(a1 * a1 - 4 * a2)) / 2,
    );
  return Math.ceil(Math.log(negligible) / Math.log(Math.max(0, ...radii)));
}

export function toneTaps({ network, tone }: Reverb): Float64Array {
  const taps = new Float64Array(1 + ringingSamples([tone], network.sampleRate)).fill(1, 0, 1);
  createEqualizer(tone, network.sampleRate)(taps);
  return taps;
}

/** A(z) of equations 21 and 22 with its attenuation: N × N × taps, column-major. */
export function feedbackTaps({ network, attenuation }: Reverb) {
  const { sampleRate } = network;
  const { matrices, delays } = feedbackCascade(network.feedback);
  const size = network.delays.length;
  const longestPath = delays.reduce((sum, stage) => sum + Math.max(...stage), 0);
  const taps = 1 + longestPath + ringingSamples(attenuation.flat(), sampleRate);
  if (size * size * taps > maxEntries) {
    const cause = `its feedback matrix would have ${size} × ${size} × ${taps} entries, and a .mat file may have ${maxEntries / 1e6} million.`;
    throw new InputError(`${cause} Convert a smaller network, or to .dsp.`);
  }

  const values = new Float64Array(size * size * taps);
  for (let column = 0; column < size; column++) {
    let signals = network.delays.map((_, line) =>
      new Float64Array(taps).fill(line === column ? 1 : 0, 0, 1),
    );
    for (const [stage, stageDelays] of delays.entries()) {
      signals.forEach((signal, line) => {
        createEqualizer(attenuation[stage][line], sampleRate)(signal);
        signal.copyWithin(stageDelays[line], 0).fill(0, 0, stageDelays[line]);
      });
      signals = matrices.at(stage)?.map((row) => weightedSum(row, signals)) ?? signals;
    }
    signals.forEach((signal, row) => {
      for (let tap = 0; tap < taps; tap++) values[row + size * (column + size * tap)] = signal[tap];
    });
  }
  return { shape: [size, size, taps], values };
}

function weightedSum(weights: readonly number[], signals: readonly Float64Array[]) {
  const sum = new Float64Array(signals[0].length);
  signals.forEach((signal, line) => {
    for (let n = 0; n < sum.length; n++) sum[n] += weights[line] * signal[n];
  });
  return sum;
}
