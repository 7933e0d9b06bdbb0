import { counted, fixed } from '../../../analysis/text/index.ts';
import type { NetworkMeasures, ResponseColoration } from '../../../stimuli-gen/measure/index.ts';
import type { Network } from '../../../stimuli-gen/network/index.ts';

export function describeNetwork({ delays, feedback, diffuser, sampleRate }: Network): string {
  const sections = diffuser?.length ? `${counted(diffuser.length, 'allpass section')}, ` : '';
  return `${delays.length} lines, ${feedback.type} feedback, ${sections}${sampleRate / 1000} kHz`;
}

/** A measure as tables show it; a dash where it has no value. */
export function shown(value: number | null, decimals: number): string {
  return value === null ? '–' : fixed(value, decimals);
}

/** What a reader must know before quoting these measures. */
export function caveats({ modes, modesExamined, silentModes, ripple }: NetworkMeasures): string[] {
  const notes = [];
  if (ripple === null) notes.push('No sound reaches the output. Check the gains and the feedback.');
  if (modesExamined < modes) {
    notes.push(
      `The network is too large to decompose whole, so the spread is estimated from ` +
        `${modesExamined.toLocaleString('en')} of its ${counted(modes, 'mode')}.`,
    );
  }
  if (silentModes > 0) {
    notes.push(
      `The spread leaves out ${counted(silentModes, 'silent mode')}: ` +
        'repeated poles, or poles that the gains do not reach.',
    );
  }
  return notes;
}

const densityTimesS = [0.1, 0.25, 0.5, 1, 2];

function densitySummary({ echoDensity: { timesS, values } }: NetworkMeasures): string {
  const at = (timeS: number) => values[timesS.findIndex((centre) => centre >= timeS)];
  return densityTimesS.map((timeS) => `${at(timeS).toFixed(2)} at ${timeS} s`).join(', ');
}

function rowsText(rows: readonly (readonly string[])[]): string {
  return rows.map(([label, value]) => `${label.padEnd(14)}${value}\n`).join('');
}

export const predictionNote = 'A predicted rating is no listening test.';

/** Empty if the prediction stays within what listeners have rated. */
export function extrapolationNote(reasons: readonly string[], subject = 'The prediction'): string {
  if (reasons.length === 0) return '';
  return `${subject} extrapolates beyond the rated sounds: ${reasons.join(', ')}.`;
}

export function extrapolationNotes(measures: NetworkMeasures): string[] {
  return [
    extrapolationNote(measures.extrapolation, 'The decaying prediction'),
    extrapolationNote(measures.extrapolationLossless, 'The lossless prediction'),
  ].filter(Boolean);
}

type Terms = Pick<NetworkMeasures, 'ringing' | 'grain' | 'lumpiness'>;

function colorationText(terms: Terms, rating: string, notes: readonly string[]): string {
  const rows = [
    ['Ringing', shown(terms.ringing, 2)],
    ['Grain', shown(terms.grain, 3)],
    ['Lumpiness', shown(terms.lumpiness, 3)],
    ['Predicted', rating],
  ];
  return `${rowsText(rows)}\n${[predictionNote, ...notes].filter(Boolean).join('\n')}\n`;
}

export function responseColorationText(coloration: ResponseColoration | null): string {
  if (!coloration) return 'No rating is predicted: too little decay stands clear of the noise.\n';
  const { predictedRating, excerptS, bandwidthHz, extrapolation } = coloration;
  const extent = `${fixed(excerptS, 2)} s, with ringing up to ${fixed(bandwidthHz / 1000, 1)} kHz`;
  const rating = `${shown(predictedRating, 0)} of 100, from ${extent}`;
  return colorationText(coloration, rating, [extrapolationNote(extrapolation)]);
}

export function measuresText(network: Network, measures: NetworkMeasures): string {
  const { spreadDb, mixingTimeS } = measures;
  const rows = [
    ['Network', describeNetwork(network)],
    ['Modes', String(measures.modes)],
    ['Spread', spreadDb === null ? 'no mode sounds' : `${spreadDb.toFixed(2)} dB`],
    ['Ripple', shown(measures.ripple, 3)],
    ['Sparsity', shown(measures.sparsity, 3)],
    ['Echo density', densitySummary(measures)],
    ['Mixing time', mixingTimeS === null ? 'not within 5 s' : `${mixingTimeS.toFixed(3)} s`],
    ['Operations', `${measures.operationsPerSample} a sample, with attenuation filters`],
    ['Delay memory', `${measures.delayMemorySamples} samples`],
  ];
  const [decaying, lossless] = [measures.predictedRating, measures.predictedRatingLossless];
  const rating = `${shown(decaying, 0)} of 100 with a T60 of 2 s, ${shown(lossless, 0)} lossless`;
  return rowsText(rows) + colorationText(measures, rating, extrapolationNotes(measures));
}
