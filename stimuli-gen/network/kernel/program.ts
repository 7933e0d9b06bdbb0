// Lays a network out in the order in which assembly/index.ts walks through it.
import { passThrough } from '../../audio/biquad.ts';
import { gainOfDb } from '../../audio/gain.ts';
import { flatEqualizer, sectionBiquads, type Equalizer } from '../../audio/equalizer.ts';
import { attenuatedDiffuser } from '../diffuser.ts';
import { feedbackCascade, isInputFirst } from '../feedback/index.ts';
import type { Network } from '../network.ts';

/** For each of the feedback's K + 1 delay vectors, a filter on each line. */
export type Attenuation = readonly (readonly Equalizer[])[];

export interface FilteredNetwork {
  readonly network: Network;
  readonly attenuation: Attenuation;
  /** The filter after the output gains. */
  readonly tone: Equalizer;
}

/** Sixteen bytes: a number for each line of a pair, or up to four integers. */
type Word = Float64Array | Uint32Array;

/** Small enough for the blocks of all lines to stay in the fastest cache. */
const maxBlockSamples = 128;

function numbers(...values: number[]): Word {
  return Float64Array.from(values);
}

/** Each section's b0 moves into the broadband gain, which saves a multiplication. */
function filterPair(pair: readonly Equalizer[], sampleRate: number): Word[] {
  const cascades = pair.map((equalizer) => sectionBiquads(equalizer, sampleRate));
  const gains = cascades.map((biquads, lane) =>
    biquads.reduce((gain, { b0 }) => gain * b0, gainOfDb(pair[lane].gainDb)),
  );
  const passes = Math.ceil(Math.max(...cascades.map(({ length }) => length)) / 2);
  const coefficients = (section: number) => {
    const [p, q] = cascades.map((biquads) => biquads[section] ?? passThrough);
    const zeros = [numbers(p.b1 / p.b0, q.b1 / q.b0), numbers(p.b2 / p.b0, q.b2 / q.b0)];
    return [...zeros, numbers(p.a1, q.a1), numbers(p.a2, q.a2)];
  };
  const states = Array<Word>(6).fill(numbers(0, 0));
  const sections = Array.from({ length: passes }).flatMap((_, pass) => [
    ...coefficients(2 * pass),
    ...coefficients(2 * pass + 1),
    ...states,
  ]);
  return [Uint32Array.of(passes, 0, 0, 0), numbers(...gains), ...sections];
}

/** An odd number of lines is filled up with a silent one. No delay need be longer than `samples`. */
export function writeProgram({ network, attenuation, tone }: FilteredNetwork, samples: number) {
  const { sampleRate, inputGains, outputGains } = network;
  const { matrices, delays } = feedbackCascade(network.feedback);
  const pairs = Array.from({ length: Math.ceil(network.delays.length / 2) }, (_, pair) => [
    2 * pair,
    2 * pair + 1,
  ]);
  const blockSamples = Math.min(maxBlockSamples, ...network.delays);
  const twoRows = (first: readonly number[], second: readonly number[] = []) =>
    pairs.flat().map((column) => numbers(first[column] ?? 0, second[column] ?? 0));

  let tapeSamples = 0;
  function heads(pairDelays: readonly number[]): Word {
    const places = pairDelays.map((delay) => {
      const [reading, writing] = [tapeSamples, tapeSamples + Math.min(delay, samples)];
      tapeSamples = writing + blockSamples;
      return [8 * reading, 8 * writing];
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
    return [
      ...attenuating,
      ...pairs.flatMap(([first, second]) => twoRows(matrix[first], matrix[second])),
    ];
  });
  const lines = pairs.map((pair) =>
    heads(pair.map((line) => network.delays[line] ?? blockSamples)),
  );
  const diffuser = attenuatedDiffuser(network, attenuation);
  const allpasses = diffuser.flatMap(({ delay, gain, loss }) => [
    heads([delay, 0]),
    numbers(gain, loss),
  ]);
  const output = [...twoRows(outputGains), ...filterPair([tone, tone], sampleRate)];
  const input = pairs.flatMap((pair) => [
    numbers(...pair.map((line) => inputGains[line] ?? 0)),
    numbers(0, 0),
  ]);
  const inputFirst = isInputFirst(network.feedback);
  const [before, after] = inputFirst ? [input, output] : [output, input];
  const layout = Uint32Array.of(diffuser.length, Number(inputFirst), 0, 0);
  const words = [...lines, layout, ...allpasses, ...before, ...loop, ...after];
  const counts = { pairs: pairs.length, matrices: matrices.length, stages: stages.length };
  return { words, tapeSamples, blockSamples, ...counts };
}
