import { mean } from 'simple-statistics';
import type { Audio } from '../audio/audio.ts';
import { bandCentresHz, whiteLevelDb } from '../audio/octave-bands.ts';
import { bandEnvelopes } from '../measure/room/measure-bands.ts';
import { powerDb, type Envelope } from '../measure/room/envelope.ts';
import { betweenBands, centresOf, fillGaps, fitFrequencies, isHighBand } from './band-curve.ts';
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
  const frequenciesHz = fitFrequencies(gainsDb, sampleRate, 6);
  const targetsDb = frequenciesHz.map((hz) => betweenBands(gainsDb, hz));
  const weight = (point: number) => (point < gainsDb.length ? centreWeight : 1);
  const residualsOf = (response: readonly number[]) =>
    response.map((db, point) => weight(point) * (db - targetsDb[point]));
  return fitEqualizer(
    gainsDb.length,
    gridOf(frequenciesHz, sampleRate),
    residualsOf,
    mean(gainsDb),
  );
}

/** Recordings are often cut off towards 20 kHz, so the bands above the octaves may lie far lower. */
function limitDepartures(gainsDb: number[]): number[] {
  const middleDb = mean(gainsDb.slice(0, bandCentresHz.length));
  return gainsDb.map((db, band) => {
    const lowestDb = middleDb - (isHighBand(band) ? 2 : 1) * maxDepartureDb;
    return Math.min(middleDb + maxDepartureDb, Math.max(lowestDb, db));
  });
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
  let [tone, toned] = [flatEqualizer(0), channels[0]];
  let bands = measure(response);
  const whiteBandLevelsDb = centresOf(bands).map(whiteLevelDb);
  const whiteOffsetDb = mean(shortfallsDb(bands, whiteBandLevelsDb));
  const targetLevelsDb = levelsDb ?? whiteBandLevelsDb.map((db) => db - whiteOffsetDb);

  let gainsDb = bands.map(() => 0);
  for (let round = 0; round < maxRounds; round++) {
    const missingDb = shortfallsDb(bands, targetLevelsDb);
    if (missingDb.every((db) => Math.abs(db) < closeEnoughDb)) break;
    gainsDb = limitDepartures(gainsDb.map((db, band) => db + missingDb[band]));
    tone = fitGains(gainsDb, sampleRate);
    toned = equalize(channels[0], tone, sampleRate);
    bands = measure({ sampleRate, channels: [toned] });
  }
  return { tone, toned, targetLevelsDb, bands };
}

/** A band's energy from `fromS` on, in dB relative to one second at full scale. */
export function bandEnergyDb({ powers, frameS }: Envelope, fromS = 0): number {
  let sum = 0;
  for (let frame = Math.round(fromS / frameS); frame < powers.length; frame++) sum += powers[frame];
  return powerDb(frameS * sum);
}

/** The energy in each of these bands that the sample rate has room for. */
export function bandEnergiesDb(response: Audio, centresHz = bandCentresHz): number[] {
  return [...bandEnvelopes(response, centresHz).values()].map((envelope) => bandEnergyDb(envelope));
}

/** The initial level of a decay with this T60 that has so much energy left at `fromS`. */
export function levelOfEnergyDb(energyDb: number, t60: number, fromS = 0): number {
  return energyDb + powerDb(Math.log(1e6) / t60) + (60 * fromS) / t60;
}

/**
 * Gives each band of a response the energy that the decay has there. This steadier measure suits
 * a response that is not matched for its own sake, or that no single slope describes.
 */
export function withBandEnergies(response: Float32Array, decay: BandDecay, sampleRate: number) {
  const measure = (audio: Audio) =>
    bandEnergiesDb(audio, centresOf(decay.t60)).map((energyDb, band) => ({
      levelDb: levelOfEnergyDb(energyDb, decay.t60[band]),
    }));
  return designTone({ sampleRate, channels: [response] }, measure, decay.levelsDb).toned;
}
