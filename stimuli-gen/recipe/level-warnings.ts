import { bandCentresHz, bandName } from '../audio/octave-bands.ts';
import type { Stimulus } from './stimuli.ts';

type Matched = Stimulus & { readonly gain: number };

const toleranceDb = 1;

/** The band in which a stimulus is furthest from its reference, and whether all are off alike. */
function largestDeparture(stimulus: Matched, reference: Matched) {
  const gainDb = 20 * Math.log10(stimulus.gain / reference.gain);
  const departuresDb = stimulus.bandEnergiesDb.map(
    (db, band) => db + gainDb - reference.bandEnergiesDb[band],
  );
  const isUniform = Math.max(...departuresDb) - Math.min(...departuresDb) <= toleranceDb;
  return departuresDb
    .map((db, band) => ({ file: stimulus.file, hz: bandCentresHz[band], db, isUniform }))
    .reduce(furthest);
}

function furthest<T extends { readonly db: number }>(first: T, second: T): T {
  return Math.abs(second.db) > Math.abs(first.db) ? second : first;
}

/** One warning for each reference whose stimuli, at equal loudness, do not have its band levels. */
export function levelWarnings(stimuli: readonly Matched[]): string[] {
  return stimuli.flatMap((reference) => {
    const rated = stimuli.filter(({ referenceFile }) => referenceFile === reference.file);
    const departures = rated
      .map((stimulus) => largestDeparture(stimulus, reference))
      .filter(({ db }) => Math.abs(db) > toleranceDb);
    if (departures.length === 0) return [];
    const { file, hz, db, isUniform } = departures.reduce(furthest);
    const count = `${departures.length} of ${rated.length} stimuli differ from ${reference.file} by over ${toleranceDb} dB in an octave band`;
    const cause = isUniform
      ? 'Its other bands are off alike, as equal gated loudness is not equal energy.'
      : 'Only the networks of a section with a room or eight T60s are equalised.';
    return `${count}, most of all ${file}: ${Math.abs(db).toFixed(1)} dB ${db > 0 ? 'above' : 'below'} it at ${bandName(hz)}. Listeners may rate that too. ${cause}`;
  });
}
