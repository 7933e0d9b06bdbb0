import { bandName, whiteBandLevelsDb } from '../audio/octave-bands.ts';
import type { Room } from '../measure/room/measure-room.ts';
import { fillGaps } from './band-curve.ts';
import { t60Limits, type BandDecay } from './decay.ts';

/** A measured room as a target. A band without a decay takes after its nearest neighbour. */
export function roomDecay({ bands }: Room): { decay: BandDecay; warnings: string[] } {
  const { min, max } = t60Limits;
  const densitiesDb = bands.map(({ levelDb }, band) =>
    levelDb === null ? null : levelDb - whiteBandLevelsDb[band],
  );
  const t60s = bands.map(({ t60 }) => t60 && Math.min(max, Math.max(min, t60)));
  const decay = {
    t60: fillGaps(t60s, min),
    levelsDb: fillGaps(densitiesDb, 0).map((db, band) => db + whiteBandLevelsDb[band]),
  };
  const warnings = bands.flatMap(({ hz, t60, warning }) => {
    const remedy = t60 === null ? 'The nearest band stands in' : `Matching ${t60.toFixed(2)} s`;
    return warning ? `${bandName(hz)}: ${warning}. ${remedy}.` : [];
  });
  return { decay, warnings };
}
