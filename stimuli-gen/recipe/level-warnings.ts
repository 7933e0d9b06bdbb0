import { bandCentresHz, bandName } from '../audio/octave-bands.ts';
import { lowestCheckedHz } from '../reverb/match.ts';
import type { Stimulus } from './stimuli.ts';

type Matched = Stimulus & { readonly gain: number };

const equalisedWithinDb = 1;

/** Without a tone filter, even the two references differ by 1 dB by chance, and by 2 dB in the bass. */
function toleranceDb(hz: number, isEqualised?: boolean): number {
  if (isEqualised) return equalisedWithinDb;
  return hz < lowestCheckedHz ? 6 : 3;
}

/** The bands in which a stimulus is too far from its reference, and whether all are off alike. */
function departures(stimulus: Matched, reference: Matched) {
  const gainDb = 20 * Math.log10(stimulus.gain / reference.gain);
  const departuresDb = stimulus.bandEnergiesDb.map(
    (db, band) => db + gainDb - reference.bandEnergiesDb[band],
  );
  const isUniform = Math.max(...departuresDb) - Math.min(...departuresDb) <= equalisedWithinDb;
  return departuresDb
    .map((db, band) => ({ file: stimulus.file, hz: bandCentresHz[band], db, isUniform }))
    .filter(({ hz, db }) => Math.abs(db) > toleranceDb(hz, stimulus.levelsLike?.isEqualised));
}

/** One warning for each reference whose stimuli, at equal loudness, do not have its band levels. */
export function levelWarnings(stimuli: readonly Matched[]): string[] {
  return stimuli.flatMap((reference) => {
    const compared = stimuli.filter(({ levelsLike }) => levelsLike?.file === reference.file);
    const off = compared
      .map((own) => departures(own, reference))
      .filter(({ length }) => length > 0);
    if (off.length === 0) return [];
    const { file, hz, db, isUniform } = off
      .flat()
      .reduce((a, b) => (Math.abs(b.db) > Math.abs(a.db) ? b : a));
    const count = `${off.length} of ${compared.length} stimuli differ from ${reference.file} in the level of an octave band`;
    const cause = isUniform
      ? 'All its bands are off alike: it is as loud, but decays differently.'
      : 'Band levels are matched only for networks, in a section with a room or eight T60s.';
    return `${count}, most of all ${file}: ${Math.abs(db).toFixed(1)} dB ${db > 0 ? 'above' : 'below'} it at ${bandName(hz)}. Listeners may rate that too. ${cause}`;
  });
}
