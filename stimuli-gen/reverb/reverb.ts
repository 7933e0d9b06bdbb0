import type { Audio } from '../audio/audio.ts';
import { lateS, type Band } from '../measure/room/band-decay.ts';
import { reverberate } from '../network/kernel/reverberate.ts';
import type { Network } from '../network/network.ts';
import { measureBands } from '../measure/room/measure-bands.ts';
import { onsetOf } from '../measure/room/trim-response.ts';
import type { FilteredNetwork } from '../network/kernel/program.ts';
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
import { lowestCheckedHz, measuredTolerance, type BandMatch } from './match.ts';
import { bandEnergyDb, designTone, levelOfEnergyDb } from './tone.ts';

/** A network with the filters that give it a decay: all that rendering or an export needs. */
export interface Reverb extends FilteredNetwork {
  /** Target against result in each band; empty for a decay that is the same in all. */
  readonly match: readonly BandMatch[];
}

/** A T60 that measures further off than this is beyond what the filters can put right. */
const maxCorrectedMiss = 0.25;
const maxMeasuredS = 30;
const minPassesInT60 = 7;
const maxCorrections = 3;

/**
 * A decay that is over within a few echoes shows no slope to read a level from. Such a band goes
 * by its energy, and so does one that measures far from its T60. Above the octaves, where decays
 * are always short, the energy after the first echoes counts, since that is heard as a hiss.
 */
function measureAgainst(
  { delays, sampleRate }: Network,
  decay: BandDecay,
  response: Audio,
): Band[] {
  const shortestT60 = (minPassesInT60 * Math.max(...delays)) / sampleRate;
  return measureBands(response, centresOf(decay.t60)).map((band, index) => {
    const t60 = decay.t60[index];
    const hasSlope = t60 >= shortestT60 && Math.abs((band.t60 ?? 0) / t60 - 1) <= maxCorrectedMiss;
    if (hasSlope && !isHighBand(index)) return band;
    const fromS = isHighBand(index) ? Math.min(lateS, t60 / 2) : 0;
    return {
      ...band,
      levelDb: levelOfEnergyDb(bandEnergyDb(response, band.hz, fromS), t60, fromS),
    };
  });
}

function designFilters(network: Network, decay: BandDecay, aims: readonly number[]) {
  const { sampleRate, delays } = network;
  const attenuation = designAttenuation(network, { ...decay, t60: aims });
  const samples = Math.min(
    responseSamples(network, decay),
    Math.max(...delays) + maxMeasuredS * sampleRate,
  );
  const response = reverberate({ network, attenuation, tone: flatEqualizer(0) }, samples);
  const fromOnset = { sampleRate, channels: [response.subarray(onsetOf(response))] };
  const measure = (audio: Audio) => measureAgainst(network, decay, audio);
  return { attenuation, ...designTone(fromOnset, measure, decay.levelsDb) };
}

/** By what share each band measures too long. */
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

function designBandReverb(network: Network, decay: BandDecay): Reverb {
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
  const { attenuation, tone, targetLevelsDb, bands } = best;
  const designed = designedT60s(network, attenuation, centresOf(decay.t60));
  const match = bands.map(({ hz, t60, levelDb }, band) => ({
    hz,
    targetT60: decay.t60[band],
    designedT60: designed[band],
    measuredT60: t60,
    targetLevelDb: targetLevelsDb[band],
    measuredLevelDb: levelDb,
  }));
  return { network, attenuation, tone, match };
}

export function designReverb(network: Network, decay: Decay): Reverb {
  checkDecay(decay, network.sampleRate);
  if (isBandDecay(decay)) return designBandReverb(network, decayAtRate(decay, network.sampleRate));
  return {
    network,
    attenuation: designAttenuation(network, decay),
    tone: flatEqualizer(0),
    match: [],
  };
}
