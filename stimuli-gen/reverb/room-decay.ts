import { bandName, whiteLevelDb } from '../audio/octave-bands.ts';
import { lateS, noDecay, type Band } from '../measure/room/band-decay.ts';
import type { RoomBands } from '../measure/room/measure-room.ts';
import { fillGaps } from './band-curve.ts';
import { t60Limits, type BandDecay } from './decay.ts';
import { levelOfEnergyDb } from './tone.ts';

/** A high band without a decay has sunk into the noise, or was cut off by the recording. */
const missingHighBandDb = -12;

function doubtAbout({ hz, t60, warning }: Band, standIn: string): string[] {
  const remedy = t60 === null ? standIn : `Matching ${t60.toFixed(2)} s`;
  return warning ? [`${bandName(hz)}: ${warning}. ${remedy}.`] : [];
}

/** A band that is over this much sooner than the one below holds nothing but the direct sound. */
function withoutBareClicks({ bands, highBands }: RoomBands): Band[] {
  const below = [bands[bands.length - 1], ...highBands];
  return highBands.map((band, index) =>
    band.t60 !== null && band.t60 < (below[index].t60 ?? 0) / 4
      ? noDecay(band.hz, 'only the direct sound stands out from the noise')
      : band,
  );
}

/** A high band is matched by its late energy, which a strong direct sound does not disturb. */
function withLateLevel(band: Band): Band {
  const { t60, lateEnergyDb } = band;
  if (t60 === null || lateEnergyDb === null || t60 < 2 * lateS) return band;
  return { ...band, levelDb: levelOfEnergyDb(lateEnergyDb, t60, lateS) };
}

/** A measured room as a target. A band without a decay takes after its nearest neighbour. */
export function roomDecay(room: RoomBands): { decay: BandDecay; warnings: string[] } {
  const [bands, highBands] = [room.bands, withoutBareClicks(room).map(withLateLevel)];
  const { min, max } = t60Limits;
  const densityDb = ({ hz, levelDb }: Band) => levelDb && levelDb - whiteLevelDb(hz);
  const densitiesDb = fillGaps(bands.map(densityDb), 0);
  for (const band of highBands) {
    densitiesDb.push(densityDb(band) ?? densitiesDb[densitiesDb.length - 1] + missingHighBandDb);
  }
  const all = [...bands, ...highBands];
  const decay = {
    t60: fillGaps(
      all.map(({ t60 }) => t60 && Math.min(max, Math.max(min, t60))),
      min,
    ),
    levelsDb: all.map(({ hz }, band) => densitiesDb[band] + whiteLevelDb(hz)),
  };
  const firstMissing = highBands.filter(({ t60 }) => t60 === null).slice(0, 1);
  const warnings = [
    ...bands.flatMap((band) => doubtAbout(band, 'The nearest band stands in')),
    ...firstMissing.flatMap((band) =>
      doubtAbout(band, `The band below stands in, ${-missingHighBandDb} dB lower`),
    ),
  ];
  return { decay, warnings };
}
