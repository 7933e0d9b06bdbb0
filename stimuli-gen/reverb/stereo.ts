// Two outputs of one network. Its response is linear in the output gains, so any two sets of gains
// can be made uncorrelated. Most of them ring more than the trained ones, so a good pair is sought.
import { energyOf } from '../audio/gain.ts';
import { InputError } from '../input-error.ts';
import { decayingExcerptS } from '../measure/coloration/coloration.ts';
import { prototypeColoration } from '../measure/coloration/network-coloration.ts';
import { responseColoration } from '../measure/response-coloration.ts';
import { homogeneousResponse } from '../network/attenuation.ts';
import { firstEchoSamples } from '../network/first-echo.ts';
import type { Network } from '../network/network.ts';
import { createRandom, type Random } from '../random.ts';
import { middleT60 } from './decay.ts';
import { dyingAway, responseOf, withOutput, type Reverb } from './reverb.ts';

/** A set of output gains, with its lossless response. */
interface Output {
  readonly gains: readonly number[];
  readonly response: Float32Array;
}

const tolerances = { correlation: 0.2, ratingPoints: 5 };
/** The search stops at this share of the tolerances, as filters move its results a little. */
const closeEnough = 0.4;
/** Sparse echoes coincide by chance, so the late part is judged from several starts. */
const lateStartsS = [0.08, 0.05, 0.12, 0.25];
const freshStarts = 24;
const maxSteps = 160;
const maxAttempts = 4;

function combined(first: Output, weight: number, second: Output): Output {
  return {
    gains: first.gains.map((gain, line) => gain + weight * second.gains[line]),
    response: first.response.map((value, n) => value + weight * second.response[n]),
  };
}

/** Products and correlations of late parts, as they would be with a further decay of `t60`. */
function lateMeasures(network: Network, t60: number) {
  const starts = lateStartsS.map(
    (s) => firstEchoSamples(network) + Math.round(s * network.sampleRate),
  );
  const fall = 1e-6 ** (1 / (t60 * network.sampleRate));
  const product = (a: Float32Array, b: Float32Array, start = starts[0]) => {
    let sum = 0;
    for (let n = a.length - 1; n >= start; n--) sum = fall * sum + a[n] * b[n];
    return sum;
  };
  const correlation = (a: Float32Array, b: Float32Array) =>
    Math.max(
      ...starts.map(
        (at) => Math.abs(product(a, b, at)) / Math.sqrt(product(a, a, at) * product(b, b, at)) || 0,
      ),
    );
  return { product, correlation };
}

/** The larger miss, as a share of its tolerance. */
function missOf(correlation: number, ratingPoints: number): number {
  return Math.max(correlation / tolerances.correlation, ratingPoints / tolerances.ratingPoints);
}

/** A random walk over pairs of output gains, which keeps each step that lessens the miss. */
function searchGains(network: Network, t60: number, random: Random): Network[] {
  const { sampleRate, outputGains } = network;
  const samples =
    Math.max(...network.delays) + firstEchoSamples(network) + decayingExcerptS * sampleRate;
  const { product, correlation } = lateMeasures(network, t60);
  const outputOf = (gains: readonly number[]): Output => ({
    gains,
    response: homogeneousResponse({ ...network, outputGains: gains }, Infinity, samples),
  });
  const apartFrom = (other: Output, wanted: Output) =>
    combined(
      wanted,
      -product(other.response, wanted.response) / product(other.response, other.response),
      other,
    );
  const rated = (output: Output) => ({
    ...output,
    rating: prototypeColoration(output.response, sampleRate, t60)?.predictedRating ?? 0,
  });
  const mono = rated(outputOf(outputGains));
  const pairOf = (left: typeof mono, right: typeof mono) => {
    const points = Math.max(...[left, right].map(({ rating }) => Math.abs(rating - mono.rating)));
    return { left, right, miss: missOf(correlation(left.response, right.response), points) };
  };
  const nudged = (gains: readonly number[]) => {
    const size = ((0.1 + 0.4 * random.uniform()) * Math.hypot(...gains)) / Math.sqrt(gains.length);
    return outputOf(gains.map((gain) => gain + size * random.normal()));
  };
  const freshPair = () => {
    const flipped = outputGains.map((gain) => gain * Math.sign(random.normal()));
    return pairOf(mono, rated(apartFrom(mono, nudged(flipped))));
  };

  let best = freshPair();
  const nearbyPair = (leftGivesWay: boolean) => {
    const wanted = nudged(best.right.gains);
    return leftGivesWay
      ? pairOf(rated(apartFrom(wanted, best.left)), rated(wanted))
      : pairOf(best.left, rated(apartFrom(best.left, wanted)));
  };
  for (let step = 0; step < maxSteps && best.miss > closeEnough; step++) {
    const pair = step < freshStarts ? freshPair() : nearbyPair(step % 2 === 1);
    if (pair.miss < best.miss) best = pair;
  }
  return [best.left, best.right].map(({ gains }) => ({ ...network, outputGains: gains }));
}

function* candidates({ network, decay }: Reverb): Generator<Network[]> {
  // A diffuser with its signs reversed rings alike, and mostly has little in common with it.
  const diffuser = network.diffuser?.map(({ delay, gain }) => ({ delay, gain: -gain }));
  if (diffuser) yield [network, { ...network, diffuser }];
  for (let attempt = 0; attempt < maxAttempts; attempt++) {
    yield searchGains(network, middleT60(decay), createRandom(attempt, 'stereo'));
  }
}

/** Tries pairs on the rendered responses, as `colorless measure` would, until one will do. */
function choosePair(mono: Reverb) {
  const { sampleRate } = mono.network;
  const ratingOf = (response: Float32Array) =>
    responseColoration({ sampleRate, channels: [response] })?.predictedRating ?? NaN;
  const monoResponse = responseOf(mono);
  const [monoRating, monoEnergy] = [ratingOf(monoResponse), energyOf(monoResponse)];
  const tried = [];
  for (const networks of candidates(mono)) {
    if (!networks.every(({ outputGains }) => outputGains.every(Number.isFinite))) continue;
    const sides = networks.map((network) => withOutput(mono, network));
    const [left, right] = sides.map(responseOf);
    const correlation = lateMeasures(mono.network, Infinity).correlation(left, right);
    // A very short decay has no predicted rating.
    const points = Math.max(
      ...[left, right].map((side) => Math.abs(ratingOf(side) - monoRating) || 0),
    );
    const gains = [left, right].map((side) => Math.sqrt(monoEnergy / energyOf(side)));
    if (!gains.every(Number.isFinite)) continue;
    tried.push({ sides, gains, correlation, points, miss: missOf(correlation, points) });
    if (missOf(correlation, points) < 0.8) break;
  }
  return tried.sort((a, b) => a.miss - b.miss).at(0);
}

/** A left and a right reverb that share the loop, each as strong as the mono one. */
export function designStereo(mono: Reverb): { outputs: Reverb[]; warnings: string[] } {
  const pair = choosePair(dyingAway(mono));
  if (!pair)
    throw new InputError('too few of its lines sound for two different outputs. Use it in mono.');
  const { sides, gains, correlation, points } = pair;
  const outputs = sides.map(({ network, tone }, side) => {
    const outputGains = network.outputGains.map((gain) => gains[side] * gain);
    return { ...mono, tone, network: { ...network, outputGains } };
  });
  const misses = [
    ...(correlation >= tolerances.correlation
      ? [`have a late correlation of ${correlation.toFixed(2)}`]
      : []),
    ...(points > tolerances.ratingPoints
      ? [`are predicted up to ${points.toFixed(0)} points off the mono rating`]
      : []),
  ];
  return {
    outputs,
    warnings: misses.map(
      (miss) => `the stereo outputs ${miss}. More lines, or a diffuser, leave more choice.`,
    ),
  };
}
