// Lays a network out in the order in which assembly/index.ts walks through it.
import { passThrough } from '../../audio/biquad.ts';
import { gainOfDb } from '../../audio/gain.ts';
import { flatEqualizer, sectionBiquads, type Equalizer } from '../decay/equalizer.ts';
import { feedbackCascade } from '../feedback/index.ts';
import type { Network } from '../network.ts';

/** For each of the feedback's K + 1 delay vectors, a filter on each line. */
export type Attenuation = readonly (readonly Equalizer[])[];

export interface FilteredNetwork {
  readonly network: Network;
  readonly attenuation: Attenuation;
  /** Follows the output gains. */
  readonly tone: Equalizer;
}

/** Sixteen bytes: a number for each line of a pair, or up to four integers. */
type Word = Float64Array | Uint32Array;

function numbers(...values: number[]): Word {
  return Float64Array.from(values);
}

/** Each section's b0 moves into the broadband gain, which saves a multiplication. */
function filterPair(pair: readonly Equalizer[], sampleRate: number): Word[] {
  const cascades = pair.map((equalizer) => sectionBiquads(equalizer, sampleRate));
  const gains = cascades.map((biquads, lane) =>
    biquads.reduce((gain, { b0 }) => gain * b0, gainOfDb(pair[lane].gainDb)),
  );
  const length = Math.max(...cascades.map((biquads) => biquads.length));
  const sections = Array.from({ length }).flatMap((_, section) => {
    const [p, q] = cascades.map((biquads) => biquads[section] ?? passThrough);
    const zeros = [numbers(p.b1 / p.b0, q.b1 / q.b0), numbers(p.b2 / p.b0, q.b2 / q.b0)];
    return [...zeros, numbers(p.a1, q.a1), numbers(p.a2, q.a2), numbers(0, 0), numbers(0, 0)];
  });
  return [Uint32Array.of(length, 0, 0, 0), numbers(...gains), ...sections];
}

/** An odd number of lines is filled up with a silent one. No delay need be longer than `samples`. */
export function writeProgram({ network, attenuation, tone }: FilteredNetwork, samples: number) {
  const { sampleRate, inputGains, outputGains } = network;
  const { matrices, delays } = feedbackCascade(network.feedback);
  const pairs = Array.from({ length: Math.ceil(network.delays.length / 2) }, (_, pair) => [
    2 * pair,
    2 * pair + 1,
  ]);
  const perPair = (values: readonly number[]) =>
    pairs.map((pair) => numbers(...pair.map((line) => values[line] ?? 0)));

  let tapeSamples = 0;
  function heads(pairDelays: readonly number[]): Word {
    const places = pairDelays.map((delay) => {
      const reading = tapeSamples;
      tapeSamples += Math.min(delay, samples) + 1;
      return [8 * reading, 8 * (tapeSamples - 1)];
    });
    return Uint32Array.of(places[0][0], places[1][0], places[0][1], places[1][1]);
  }

  // A scalar matrix has nothing after it.
  const stages = delays[matrices.length].some((delay) => delay > 0) ? delays : delays.slice(0, -1);
  const loop = stages.flatMap((stageDelays, stage) => {
    const attenuating = pairs.flatMap((pair) => [
      ...filterPair(
        pair.map((line) => attenuation[stage][line] ?? flatEqualizer(0)),
        sampleRate,
      ),
      heads(pair.map((line) => stageDelays[line] ?? 0)),
    ]);
    const matrix = matrices.at(stage);
    if (!matrix) return attenuating;
    const mixing = pairs.flatMap((rows) =>
      pairs.flat().map((column) => numbers(...rows.map((row) => matrix[row]?.[column] ?? 0))),
    );
    return [...attenuating, ...mixing];
  });
  const signalsAndSpare = [...perPair([]), ...perPair([])];
  const lines = pairs.map((pair) => heads(pair.map((line) => network.delays[line] ?? 1)));
  const words = [
    ...signalsAndSpare,
    ...perPair(outputGains),
    ...perPair(inputGains),
    ...lines,
    ...filterPair([tone, tone], sampleRate),
    ...loop,
  ];
  return {
    words,
    tapeSamples,
    pairs: pairs.length,
    matrices: matrices.length,
    stages: stages.length,
  };
}
