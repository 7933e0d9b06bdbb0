import { median } from 'simple-statistics';
import type { Audio } from '../audio/audio.ts';
import { ratedT60 } from '../measure/coloration/coloration.ts';
import { lateS, measureBand, type Band } from '../measure/room/band-decay.ts';
import { reverberate } from '../network/kernel/reverberate.ts';
import type { Network } from '../network/network.ts';
import { bandEnvelopes, measureBands } from '../measure/room/measure-bands.ts';
import { onsetOf } from '../measure/room/trim-response.ts';
import type { Attenuation, FilteredNetwork } from '../network/kernel/program.ts';
import { designAttenuation, designedT60s } from './attenuation.ts';
import { centresOf, isHighBand } from './band-curve.ts';
import {
  checkDecay,
  decayAtRate,
  isBandDecay,
  responseSamples,
  type BandDecay,
  type Decay,
} from './decay.ts';
import { flatEqualizer } from '../audio/equalizer.ts';
import {
  bandT60Warnings,
  lowestCheckedHz,
  matchWarnings,
  measuredTolerance,
  type BandMatch,
} from './match.ts';
import { bandEnergyDb, designTone, levelOfEnergyDb } from './tone.ts';

/** A network with the filters that give it a decay: all that rendering or an export needs. */
export interface Reverb extends FilteredNetwork {
  readonly decay: Decay;
  /** Target against result in each band; empty for a decay that is the same in all. */
  readonly match: readonly BandMatch[];
}

/** A T60 that measures further off than this is beyond what the filters can put right. */
const maxCorrectedMiss = 0.25;
const maxMeasuredS = 30;
const minPassesInT60 = 7;
const maxCorrections = 3;

function shortestSmoothT60({ delays, sampleRate }: Network): number {
  return (minPassesInT60 * Math.max(...delays)) / sampleRate;
}

/**
 * A decay that is over within a few echoes shows no slope to read a level from. Such a band goes
 * by its energy, and so does one that measures far from its T60. Above the octaves, where decays
 * are always short, the energy after the first echoes counts, since that is heard as a hiss.
 */
function measureAgainst(network: Network, decay: BandDecay, response: Audio): Band[] {
  return [...bandEnvelopes(response, centresOf(decay.t60))].map(([hz, envelope], index) => {
    const band = measureBand(hz, envelope);
    const t60 = decay.t60[index];
    const hasSlope =
      t60 >= shortestSmoothT60(network) && Math.abs((band.t60 ?? 0) / t60 - 1) <= maxCorrectedMiss;
    if (hasSlope && !isHighBand(index)) return band;
    const fromS = isHighBand(index) ? Math.min(lateS, t60 / 2) : 0;
    return { ...band, levelDb: levelOfEnergyDb(bandEnergyDb(envelope, fromS), t60, fromS) };
  });
}

/** Renders as much of the impulse response as measuring it needs. */
export function responseOf(reverb: Omit<Reverb, 'match'>): Float32Array {
  const { network, decay } = reverb;
  const longest = Math.max(...network.delays) + maxMeasuredS * network.sampleRate;
  return reverberate(reverb, Math.min(responseSamples(network, decay), longest));
}

function fromOnset(response: Float32Array, { sampleRate }: Network): Audio {
  return { sampleRate, channels: [response.subarray(onsetOf(response))] };
}

function toneFor(network: Network, attenuation: Attenuation, decay: BandDecay) {
  const response = responseOf({ network, attenuation, tone: flatEqualizer(0), decay });
  const measure = (audio: Audio) => measureAgainst(network, decay, audio);
  return { response, ...designTone(fromOnset(response, network), measure, decay.levelsDb) };
}

function designFilters(network: Network, decay: BandDecay, aims: readonly number[]) {
  const attenuation = designAttenuation(network, { ...decay, t60: aims });
  return { attenuation, ...toneFor(network, attenuation, decay) };
}

/** The share by which each band measures too long; negative if it measures too short. */
function missesOf(t60s: readonly number[], bands: readonly Band[]): number[] {
  return bands.map(({ hz, t60 }, band) =>
    t60 !== null && hz >= lowestCheckedHz ? t60 / t60s[band] - 1 : 0,
  );
}

/**
 * A network that mixes slowly builds up while it decays, and so measures longer than its filters
 * say. What is measured counts, so a band that is off by too much is aimed at anew: the octaves
 * once, and the short decays above them, which respond less, in every round.
 */
function correctedAims(aims: readonly number[], misses: readonly number[], round: number) {
  const kept = measuredTolerance / 2;
  const worst = Math.max(...misses.filter((_, band) => !isHighBand(band)).map(Math.abs));
  const correctsOctaves = round === 0 && worst > measuredTolerance && worst <= maxCorrectedMiss;
  return aims.map((aim, band) => {
    const miss = misses[band];
    if (!isHighBand(band))
      return correctsOctaves ? (aim * (1 + clamp(miss, kept))) / (1 + miss) : aim;
    return Math.abs(miss) > kept ? aim / (1 + clamp(miss, maxCorrectedMiss)) : aim;
  });
}

function clamp(value: number, limit: number): number {
  return Math.max(-limit, Math.min(limit, value));
}

function designBandReverb(network: Network, decay: BandDecay) {
  let [aims, latest] = [decay.t60, designFilters(network, decay, decay.t60)];
  let best = latest;
  const errorOf = ({ bands }: typeof best) =>
    Math.hypot(...missesOf(decay.t60, bands).map(Math.log1p));
  for (let round = 0; round < maxCorrections; round++) {
    const corrected = correctedAims(aims, missesOf(decay.t60, latest.bands), round);
    if (corrected.every((aim, band) => aim === aims[band])) break;
    [aims, latest] = [corrected, designFilters(network, decay, corrected)];
    if (errorOf(latest) < errorOf(best)) best = latest;
  }
  const { attenuation, tone, targetLevelsDb, bands, response } = best;
  const designed = designedT60s(network, attenuation, centresOf(decay.t60));
  const match = bands.map(({ hz, t60, levelDb }, band) => ({
    hz,
    targetT60: decay.t60[band],
    designedT60: designed[band],
    measuredT60: t60,
    targetLevelDb: targetLevelsDb[band],
    measuredLevelDb: levelDb,
  }));
  return { reverb: { network, attenuation, tone, decay, match }, response };
}

/** A reverb with bands comes with the `response` before its tone filter, which the design rendered. */
function design(network: Network, decay: Decay): { reverb: Reverb; response?: Float32Array } {
  checkDecay(decay, network.sampleRate);
  if (isBandDecay(decay)) return designBandReverb(network, decayAtRate(decay, network.sampleRate));
  const attenuation = designAttenuation(network, decay);
  return { reverb: { network, attenuation, tone: flatEqualizer(0), decay, match: [] } };
}

export function designReverb(network: Network, decay: Decay): Reverb {
  return design(network, decay).reverb;
}

/** A reverb, and a function that gives so many samples of its response without the tone filter. */
export function designUntoned(network: Network, decay: Decay) {
  const { reverb, response } = design(network, decay);
  const render = (samples: number) =>
    response && response.length >= samples
      ? response.subarray(0, samples)
      : reverberate({ ...reverb, tone: flatEqualizer(0) }, samples);
  return { reverb, render };
}

/** Another output of the same loop, at the same band levels. `network` has its gains and diffuser. */
export function withOutput(reverb: Reverb, network: Network): Reverb {
  const { attenuation, decay, match } = reverb;
  if (!isBandDecay(decay)) return { ...reverb, network };
  const levelsDb = match.map(({ targetLevelDb }) => targetLevelDb);
  return { ...reverb, network, tone: toneFor(network, attenuation, { ...decay, levelsDb }).tone };
}

/** The reverb itself, or for a lossless one its network with an ordinary decay. */
export function dyingAway(reverb: Reverb): Reverb {
  return reverb.decay.t60 === Infinity ? designReverb(reverb.network, { t60: ratedT60 }) : reverb;
}

/** Says where the T60 that was asked for is only approached. */
export function t60Warnings(reverb: Reverb): string[] {
  const { network, decay, match } = reverb;
  if (isBandDecay(decay)) return bandT60Warnings(match);
  if (decay.t60 >= shortestSmoothT60(network)) return [];
  const bands = measureBands(fromOnset(responseOf(reverb), network));
  const t60s = bands.flatMap(({ hz, t60 }) => (hz >= lowestCheckedHz && t60) || []);
  const measured = t60s.length > 0 ? median(t60s) : null;
  if (measured !== null && Math.abs(measured / decay.t60 - 1) <= measuredTolerance) return [];
  const outcome = measured === null ? 'shows no slope' : `measures ${measured.toFixed(2)} s`;
  return [
    `a T60 of ${decay.t60} s is over within a few echoes of this network, whose response ${outcome}. Shorter delays help.`,
  ];
}

/** Says where the T60 or the levels are only approached. */
export function reverbWarnings(reverb: Reverb): string[] {
  return isBandDecay(reverb.decay) ? matchWarnings(reverb.match) : t60Warnings(reverb);
}
