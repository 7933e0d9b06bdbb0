// Lays a network out in the order in which assembly/index.ts walks through it.
import type { Biquad } from '../../audio/biquad.ts';
import { gainOfDb } from '../../audio/gain.ts';
import { flatEqualizer, sectionBiquads, type Equalizer } from '../decay/equalizer.ts';
import { feedbackCascade } from '../feedback/index.ts';
import type { Network } from '../network.ts';

/** For each of the feedback's K + 1 delay vectors, a filter on each line. */
export type Attenuation = readonly (readonly Equalizer[])[];

/** A number takes 8 bytes, and the others 16. */
export type Word = number | { readonly ringSamples: number } | { readonly sections: number };

const passThrough: Biquad = { b0: 1, b1: 0, b2: 0, a1: 0, a2: 0 };

/** Each section's b0 moves into the broadband gain, which saves a multiplication. */
function filterPair(pair: readonly Equalizer[], sampleRate: number): Word[] {
  const cascades = pair.map((equalizer) => sectionBiquads(equalizer, sampleRate));
  const gains = cascades.map((biquads, lane) =>
    biquads.reduce((gain, { b0 }) => gain * b0, gainOfDb(pair[lane].gainDb)),
  );
  const sections = Math.max(...cascades.map(({ length }) => length));
  const coefficients = Array.from({ length: sections }).flatMap((_, section) => {
    const [p, q] = cascades.map((biquads) => biquads[section] ?? passThrough);
    return [p.b1 / p.b0, q.b1 / q.b0, p.b2 / p.b0, q.b2 / q.b0, p.a1, q.a1, p.a2, q.a2, 0, 0, 0, 0];
  });
  return [{ sections }, ...gains, ...coefficients];
}

/** An odd number of lines is filled up with a silent one. No ring is longer than `samples`. */
export function writeProgram(network: Network, attenuation: Attenuation, samples: number) {
  const { matrices, delays: stageDelays } = feedbackCascade(network.feedback);
  const pairs = Array.from({ length: Math.ceil(network.delays.length / 2) }, (_, pair) => [
    2 * pair,
    2 * pair + 1,
  ]);
  const lines = pairs.flat();
  const ring = (delay: number) => ({ ringSamples: Math.min(delay, samples + 1) });

  const stages = stageDelays.flatMap((delays, stage) => {
    const attenuating = pairs.flatMap((pair) => [
      ...filterPair(
        pair.map((line) => attenuation[stage][line] ?? flatEqualizer(0)),
        network.sampleRate,
      ),
      ...pair.map((line) => ring(delays[line] ?? 0)),
    ]);
    const matrix = matrices.at(stage);
    if (!matrix) return attenuating;
    const mixing = pairs.flatMap((rows) =>
      lines.flatMap((column) => rows.map((row) => matrix[row]?.[column] ?? 0)),
    );
    return [...attenuating, ...mixing];
  });
  const words: Word[] = [
    ...lines.flatMap(() => [0, 0]),
    ...lines.map((line) => network.outputGains[line] ?? 0),
    ...lines.map((line) => network.inputGains[line] ?? 0),
    ...lines.map((line) => ring(network.delays[line] ?? 1)),
    ...stages,
  ];
  return { words, pairs: pairs.length, matrices: matrices.length };
}
