import { mean } from 'simple-statistics';
import type { Audio } from '../audio/audio.ts';
import { bandCentresHz, whiteBandLevelsDb } from '../audio/octave-bands.ts';
import { bandEnvelope } from '../measure/room/measure-bands.ts';
import { powerDb } from '../measure/room/envelope.ts';
import { betweenBands, fillGaps, frequencySweep } from './band-curve.ts';
import type { BandDecay } from './decay.ts';
import { equalize, flatEqualizer, gridOf, type Equalizer } from '../audio/equalizer.ts';
import { fitEqualizer } from './fit-equalizer.ts';

interface BandLevel {
  readonly levelDb: number | null;
}

const maxRounds = 4;
const closeEnoughDb = 0.2;
const centreWeight = 10;
/** A band whose gain would be further than this from the others' is only approached. */
const maxDepartureDb = 24;

function fitGains(gainsDb: number[], sampleRate: number): Equalizer {
  const frequenciesHz = [...bandCentresHz, ...frequencySweep(sampleRate, 6)];
  const targetsDb = frequenciesHz.map((hz) => betweenBands(gainsDb, hz));
  const weight = (point: number) => (point < gainsDb.length ? centreWeight : 1);
  const residualsOf = (response: readonly number[]) =>
    response.map((db, point) => weight(point) * (db - targetsDb[point]));
  return fitEqualizer(gridOf(frequenciesHz, sampleRate), residualsOf, mean(gainsDb));
}

function limitDepartures(gainsDb: number[]): number[] {
  const [lowest, highest] = [mean(gainsDb) - maxDepartureDb, mean(gainsDb) + maxDepartureDb];
  return gainsDb.map((db) => Math.min(highest, Math.max(lowest, db)));
}

function shortfallsDb(bands: readonly BandLevel[], wantedDb: readonly number[]): number[] {
  const known = bands.map(({ levelDb }, band) =>
    levelDb === null ? null : wantedDb[band] - levelDb,
  );
  return fillGaps(known, 0);
}

/**
 * The filter that brings a response's initial band levels to `levelsDb`, or without them to those
 * of white noise as strong as the response. It goes by measurement, because a tiny network has too
 * few modes in a band for its level to be predicted.
 */
export function designTone<Band extends BandLevel>(
  response: Audio,
  measure: (audio: Audio) => Band[],
  levelsDb?: readonly number[],
) {
  const { sampleRate, channels } = response;
  let tone = flatEqualizer(0);
  let bands = measure(response);
  const whiteOffsetDb = mean(shortfallsDb(bands, whiteBandLevelsDb));
  const targetLevelsDb = levelsDb ?? whiteBandLevelsDb.map((db) => db - whiteOffsetDb);

  let gainsDb = bandCentresHz.map(() => 0);
  for (let round = 0; round < maxRounds; round++) {
    const missingDb = shortfallsDb(bands, targetLevelsDb);
    if (missingDb.every((db) => Math.abs(db) < closeEnoughDb)) break;
    gainsDb = limitDepartures(gainsDb.map((db, band) => db + missingDb[band]));
    tone = fitGains(gainsDb, sampleRate);
    bands = measure({ sampleRate, channels: [equalize(channels[0], tone, sampleRate)] });
  }
  return { tone, targetLevelsDb, bands };
}

/** The initial level of a decay with this T60 that has as much energy in the band as the response. */
export function levelByEnergyDb(response: Audio, hz: number, t60: number): number {
  const { powers, frameS } = bandEnvelope(response, hz);
  const energy = frameS * powers.reduce((sum, power) => sum + power, 0);
  return powerDb((energy * Math.log(1e6)) / t60);
}

/**
 * Gives each band of a response the energy that the decay has there. This steadier measure suits
 * a response that is not matched for its own sake, or that no single slope describes.
 */
export function withBandEnergies(response: Float32Array, decay: BandDecay, sampleRate: number) {
  const measure = (audio: Audio) =>
    bandCentresHz.map((hz, band) => ({ levelDb: levelByEnergyDb(audio, hz, decay.t60[band]) }));
  const { tone } = designTone({ sampleRate, channels: [response] }, measure, decay.levelsDb);
  return equalize(response, tone, sampleRate);
}
