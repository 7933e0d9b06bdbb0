import { mean } from 'simple-statistics';
import { bandCentresHz, whiteBandLevelsDb } from '../../audio/octave-bands.ts';
import type { Band } from '../../measure/room/band-decay.ts';
import { betweenBands, fillGaps, frequencySweep } from './band-curve.ts';
import { flatEqualizer, gridOf, type Equalizer } from './equalizer.ts';
import { fitEqualizer } from './fit-equalizer.ts';
import type { Probe } from './probe.ts';

export interface ToneDesign {
  readonly tone: Equalizer;
  readonly targetLevelsDb: readonly number[];
  /** The response as it measures with this filter. */
  readonly bands: readonly Band[];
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

function shortfallsDb(bands: readonly Band[], wantedDb: readonly number[]): number[] {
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
export function designTone(
  probe: Probe,
  sampleRate: number,
  levelsDb?: readonly number[],
): ToneDesign {
  let tone = flatEqualizer(0);
  let bands = probe(tone);
  const whiteOffsetDb = mean(shortfallsDb(bands, whiteBandLevelsDb));
  const targetLevelsDb = levelsDb ?? whiteBandLevelsDb.map((db) => db - whiteOffsetDb);

  let gainsDb = bandCentresHz.map(() => 0);
  for (let round = 0; round < maxRounds; round++) {
    const missingDb = shortfallsDb(bands, targetLevelsDb);
    if (missingDb.every((db) => Math.abs(db) < closeEnoughDb)) break;
    gainsDb = limitDepartures(gainsDb.map((db, band) => db + missingDb[band]));
    tone = fitGains(gainsDb, sampleRate);
    bands = probe(tone);
  }
  return { tone, targetLevelsDb, bands };
}
