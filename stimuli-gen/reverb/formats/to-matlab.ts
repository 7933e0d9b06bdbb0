import { gainOfDb } from '../../audio/gain.ts';
import { sectionBiquads, sectionsFor, type Equalizer } from '../../audio/equalizer.ts';
import type { Reverb } from '../reverb.ts';
import { feedbackCascade, isInputFirst } from '../../network/feedback/index.ts';
import type { Network } from '../../network/network.ts';
import { encodeMat } from './encode-mat.ts';
import type { MatArray } from './mat-file.ts';
import { systemTaps } from './taps.ts';

function tabulate(shape: readonly number[], entry: (...index: number[]) => number): MatArray {
  const strides = shape.map((_, axis) => shape.slice(0, axis).reduce((a, b) => a * b, 1));
  const values = new Float64Array(shape.reduce((a, b) => a * b)).map((_, flat) =>
    entry(...shape.map((size, axis) => Math.floor(flat / strides[axis]) % size)),
  );
  return { shape, values };
}

/** Rows of b0, b1, b2, 1, a1, a2, with the broadband gain in the first. */
function sosRows(equalizer: Equalizer, { network, match }: Reverb): number[][] {
  const biquads = sectionBiquads(equalizer, network.sampleRate);
  return sectionsFor(match.length).map((_, index) => {
    const { b0 = 1, b1 = 0, b2 = 0, a1 = 0, a2 = 0 } = biquads.at(index) ?? {};
    const gain = index === 0 ? gainOfDb(equalizer.gainDb) : 1;
    return [gain * b0, gain * b1, gain * b2, 1, a1, a2];
  });
}

function filterVariables(reverb: Reverb): Record<string, MatArray> {
  const { network, attenuation, tone } = reverb;
  const loop = attenuation.map((stage) => stage.map((equalizer) => sosRows(equalizer, reverb)));
  const output = sosRows(tone, reverb);
  const shape = [network.delays.length, loop.length, output.length, 6];
  return {
    attenuationSos: tabulate(
      shape,
      (line, stage, section, place) => loop[stage][line][section][place],
    ),
    toneSos: tabulate([output.length, 6], (section, place) => output[section][place]),
  };
}

/** Signals by columns, as a matrix with their taps along the third dimension. */
function withTaps(rows: number, entries: readonly ArrayLike<number>[]): MatArray {
  const taps = entries[0].length;
  const values = new Float64Array(entries.length * taps);
  entries.forEach((signal, entry) => {
    for (let tap = 0; tap < taps; tap++) values[entry + entries.length * tap] = signal[tap];
  });
  return { shape: [rows, entries.length / rows, taps], values };
}

function row(values: readonly number[]): MatArray {
  return { shape: [1, values.length], values };
}

/** The lossless network, from which from-matlab.ts reads it back. */
function networkVariables({ inputGains, outputGains, feedback, diffuser }: Network) {
  const { matrices, delays } = feedbackCascade(feedback);
  const size = inputGains.length;
  return {
    U: tabulate([size, size, matrices.length], (i, j, stage) => matrices[stage][i][j]),
    stageDelays: tabulate([delays.length, size], (stage, line) => delays[stage][line]),
    inputGains: { shape: [size, 1], values: inputGains },
    outputGains: row(outputGains),
    ...('vector' in feedback && { householderVector: row(feedback.vector) }),
    ...(isInputFirst(feedback) && { inputFirst: row([1]) }),
    ...(diffuser && {
      diffuserDelays: row(diffuser.map(({ delay }) => delay)),
      diffuserGains: row(diffuser.map(({ gain }) => gain)),
    }),
  };
}

/**
 * A .mat file in fdnToolbox's convention, H(z) = c·(diag(z^delays) − A)⁻¹·b + d. Those five give
 * the whole response: where one is a filter, its third dimension holds the taps. The other
 * variables are the parts that they are made of.
 */
export function toMatlab(reverb: Reverb): Uint8Array {
  const { delays, sampleRate } = reverb.network;
  const { columns, b, c, d } = systemTaps(reverb);
  return encodeMat({
    delays: row(delays),
    A: withTaps(delays.length, columns.flat()),
    b: withTaps(delays.length, b),
    c: withTaps(1, c),
    d: withTaps(1, [d]),
    fs: row([sampleRate]),
    ...networkVariables(reverb.network),
    ...(reverb.match.length > 0 && filterVariables(reverb)),
  });
}
