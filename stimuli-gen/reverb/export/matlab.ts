import { gainOfDb } from '../../audio/gain.ts';
import { sectionBiquads, sectionsFor, type Equalizer } from '../../audio/equalizer.ts';
import type { Reverb } from '../reverb.ts';
import { feedbackCascade } from '../../network/feedback/index.ts';
import { feedbackTaps, toneTaps } from './feedback-taps.ts';
import { encodeMat, type MatArray } from './mat-file.ts';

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

/**
 * A .mat file in fdnToolbox's convention, H(z) = c·(diag(z^delays) − A)⁻¹·b + d. Those five give
 * the whole response: where A or c is a filter, its third dimension holds the taps. The other
 * variables are the parts that they are made of.
 */
export function toMatlab(reverb: Reverb): Uint8Array {
  const { delays, inputGains, outputGains, feedback, sampleRate } = reverb.network;
  const cascade = feedbackCascade(feedback);
  const [size, tone] = [delays.length, toneTaps(reverb)];
  return encodeMat({
    delays: { shape: [1, size], values: delays },
    A: feedbackTaps(reverb),
    b: { shape: [size, 1], values: inputGains },
    c: tabulate([1, size, tone.length], (_, line, tap) => outputGains[line] * tone[tap]),
    d: { shape: [1, 1], values: [0] },
    fs: { shape: [1, 1], values: [sampleRate] },
    U: tabulate(
      [size, size, cascade.matrices.length],
      (row, column, stage) => cascade.matrices[stage][row][column],
    ),
    stageDelays: tabulate(
      [cascade.delays.length, size],
      (stage, line) => cascade.delays[stage][line],
    ),
    ...(reverb.match.length > 0 && filterVariables(reverb)),
  });
}
