import { bandCentresHz, bandName } from '../audio/octave-bands.ts';
import type { Stimulus } from './stimuli.ts';

type Matched = Stimulus & { readonly gain: number };

const toleranceDb = 1;

/** The band in which a stimulus is furthest from its reference. */
function largestDeparture(stimulus: Matched, reference: Matched) {
  const gainDb = 20 * Math.log10(stimulus.gain / reference.gain);
  return bandCentresHz
    .map((hz, band) => ({
      file: stimulus.file,
      hz,
      db: stimulus.bandEnergiesDb[band] - reference.bandEnergiesDb[band] + gainDb,
    }))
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
    const { file, hz, db } = departures.reduce(furthest);
    const count = `${departures.length} of ${rated.length} stimuli differ from ${reference.file} by over ${toleranceDb} dB in an octave band`;
    return `${count}, most of all ${file}: ${Math.abs(db).toFixed(1)} dB ${db > 0 ? 'above' : 'below'} it at ${bandName(hz)}. Listeners may rate that too. Networks are equalised only in a section with a room or eight T60s.`;
  });
}
