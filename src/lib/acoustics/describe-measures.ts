import { counted, fixed } from '../../../analysis/text/index.ts';
import type { NetworkMeasures } from '../../../stimuli-gen/measure/index.ts';
import type { Network } from '../../../stimuli-gen/network/index.ts';

export function describeNetwork({ delays, feedback, sampleRate }: Network): string {
  return `${delays.length} lines, ${feedback.type} feedback, ${sampleRate / 1000} kHz`;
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
  ];
  return rows.map(([label, value]) => `${label.padEnd(14)}${value}\n`).join('');
}
