import type { Audio } from '../audio/audio.ts';
import { bandCentresHz } from '../audio/octave-bands.ts';
import type { Band } from '../measure/room/band-decay.ts';
import { reverberate } from '../network/kernel/reverberate.ts';
import type { Network } from '../network/network.ts';
import { measureBands } from '../measure/room/measure-bands.ts';
import type { FilteredNetwork } from '../network/kernel/program.ts';
import { designAttenuation, designedT60s } from './attenuation.ts';
import { checkDecay, isBandDecay, responseSamples, type BandDecay, type Decay } from './decay.ts';
import { flatEqualizer } from '../audio/equalizer.ts';
import { lowestCheckedHz, measuredTolerance, type BandMatch } from './match.ts';
import { designTone, levelByEnergyDb } from './tone.ts';

/** A network with the filters that give it a decay: all that rendering or an export needs. */
export interface Reverb extends FilteredNetwork {
  /** Target against result in each band; empty for a decay that is the same in all. */
  readonly match: readonly BandMatch[];
}

/** A T60 that measures further off than this is beyond what the filters can put right. */
const maxCorrectedMiss = 0.25;
const maxMeasuredS = 30;
const minPassesInT60 = 7;

/**
 * A decay that is over within a few echoes shows no slope to read a level from. Such a band goes
 * by its energy, and so does one that measures far from its T60.
 */
function measureAgainst(
  { delays, sampleRate }: Network,
  decay: BandDecay,
  response: Audio,
): Band[] {
  const shortestT60 = (minPassesInT60 * Math.max(...delays)) / sampleRate;
  return measureBands(response).map((band, index) => {
    const t60 = decay.t60[index];
    const hasSlope = t60 >= shortestT60 && Math.abs((band.t60 ?? 0) / t60 - 1) <= maxCorrectedMiss;
    return hasSlope ? band : { ...band, levelDb: levelByEnergyDb(response, band.hz, t60) };
  });
}

function designFilters(network: Network, decay: BandDecay, aims: readonly number[]) {
  const { sampleRate, delays } = network;
  const attenuation = designAttenuation(network, { t60: aims });
  const samples = Math.min(
    responseSamples(network, decay),
    Math.max(...delays) + maxMeasuredS * sampleRate,
  );
  const response = reverberate({ network, attenuation, tone: flatEqualizer(0) }, samples);
  const fromOnset = { sampleRate, channels: [response.subarray(Math.min(...delays))] };
  const measure = (audio: Audio) => measureAgainst(network, decay, audio);
  return { attenuation, ...designTone(fromOnset, measure, decay.levelsDb) };
}

/**
 * A network that mixes slowly builds up while it decays, and so measures longer than its filters
 * say. What is measured counts, so a band that is off by too much is aimed at anew.
 */
function correctedAims(t60s: readonly number[], bands: readonly Band[]): number[] | undefined {
  const misses = bands.map(({ hz, t60 }, band) =>
    t60 !== null && hz >= lowestCheckedHz ? t60 / t60s[band] - 1 : 0,
  );
  const worst = Math.max(...misses.map(Math.abs));
  if (worst <= measuredTolerance || worst > maxCorrectedMiss) return undefined;
  const kept = measuredTolerance / 2;
  return misses.map(
    (miss, band) => (t60s[band] * (1 + Math.max(-kept, Math.min(kept, miss)))) / (1 + miss),
  );
}

function designBandReverb(network: Network, decay: BandDecay): Reverb {
  const first = designFilters(network, decay, decay.t60);
  const aims = correctedAims(decay.t60, first.bands);
  const { attenuation, tone, targetLevelsDb, bands } = aims
    ? designFilters(network, decay, aims)
    : first;
  const designed = designedT60s(network, attenuation, bandCentresHz);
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
  if (isBandDecay(decay)) return designBandReverb(network, decay);
  return {
    network,
    attenuation: designAttenuation(network, decay),
    tone: flatEqualizer(0),
    match: [],
  };
}
