import type { Network } from '../network/network.ts';
import { ratedT60 } from './coloration/coloration.ts';
import { extrapolations } from './coloration/extrapolation.ts';
import { prototypeColoration, prototypeResponse } from './coloration/network-coloration.ts';
import { echoDensityOf, mixingSearchS, mixingTimeS, type EchoDensity } from './echo-density.ts';
import { magnitudeResponse } from './magnitude-response.ts';
import { delayMemorySamples, operationsPerSample } from './operations.ts';
import { ripple } from './ripple.ts';
import { sparsity } from './sparsity.ts';
import { modalExcitation, type ModalExcitation } from './spread.ts';

export interface NetworkMeasures extends Omit<ModalExcitation, 'levelsDb'> {
  /** Null for a network whose input never reaches its output. */
  readonly ripple: number | null;
  readonly sparsity: number;
  readonly mixingTimeS: number | null;
  readonly operationsPerSample: number;
  readonly delayMemorySamples: number;
  /** These four are of a decay with a T60 of 2 s, and null for a silent network. */
  readonly ringing: number | null;
  readonly grain: number | null;
  readonly lumpiness: number | null;
  readonly predictedRating: number | null;
  readonly predictedRatingLossless: number | null;
  /** How the network lies outside what listeners have rated, for each of the two predictions. */
  readonly extrapolation: readonly string[];
  readonly extrapolationLossless: readonly string[];
  readonly echoDensity: EchoDensity;
}

/** A network's measures, and what the paper's Figures 6 and 7 draw. */
export interface NetworkProfile {
  readonly measures: NetworkMeasures;
  readonly modeLevelsDb: readonly number[];
  readonly magnitudes: readonly (readonly [hz: number, db: number])[];
}

/** As in Figure 7, a section narrow enough to show each resonance: 1,000 to 1,200 Hz at 48 kHz. */
function magnitudeSection(network: Network): NetworkProfile['magnitudes'] {
  const angles = new Float64Array(801).map((_, step) => (Math.PI * (4000 + step)) / 96_000);
  return Array.from(magnitudeResponse(network, angles), (magnitude, step) => [
    (angles[step] / (2 * Math.PI)) * network.sampleRate,
    20 * Math.log10(magnitude),
  ]);
}

function predictions(network: Network, response: Float32Array) {
  const [decaying, lossless] = [ratedT60, Infinity].map((t60) =>
    prototypeColoration(prototypeResponse(network, t60, response), network.sampleRate, t60),
  );
  const circumstances = { sampleRate: network.sampleRate, hasDiffuser: !!network.diffuser?.length };
  return {
    ...(decaying ?? { ringing: null, grain: null, lumpiness: null, predictedRating: null }),
    predictedRatingLossless: lossless?.predictedRating ?? null,
    extrapolation: decaying ? extrapolations(decaying, circumstances) : [],
    extrapolationLossless: lossless ? extrapolations(lossless, circumstances) : [],
  };
}

/** `lossless` spares a caller that has the response from rendering it again. */
export function profileNetwork(
  network: Network,
  lossless = prototypeResponse(network, Infinity),
): NetworkProfile {
  const { sampleRate } = network;
  const { modes, spreadDb, modesExamined, silentModes, levelsDb } = modalExcitation(network);
  const buildUp = lossless.subarray(0, mixingSearchS * sampleRate);
  const rippleOrNaN = ripple(network);
  const measures = {
    modes,
    spreadDb,
    ripple: Number.isNaN(rippleOrNaN) ? null : rippleOrNaN,
    sparsity: sparsity(network),
    mixingTimeS: mixingTimeS(buildUp, sampleRate),
    operationsPerSample: operationsPerSample(network),
    delayMemorySamples: delayMemorySamples(network),
    ...predictions(network, lossless),
    modesExamined,
    silentModes,
    echoDensity: echoDensityOf(buildUp, sampleRate),
  };
  return { measures, modeLevelsDb: levelsDb, magnitudes: magnitudeSection(network) };
}
