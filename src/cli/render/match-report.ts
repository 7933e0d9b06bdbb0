import { figurePage } from '../../../analysis/report/index.ts';
import { fixed } from '../../../analysis/text/index.ts';
import { bandName } from '../../../stimuli-gen/audio/index.ts';
import {
  designedT60s,
  frequencySweep,
  matchWarnings,
  type BandMatch,
  type Reverb,
} from '../../../stimuli-gen/reverb/index.ts';
import { describeNetwork, shown } from '../../lib/acoustics/describe-measures.ts';
import { bandPoints, chartRangeHz, levelChart, t60Chart } from '../../lib/acoustics/band-chart.ts';

function tableRow({
  hz,
  targetT60,
  designedT60,
  measuredT60,
  targetLevelDb,
  measuredLevelDb,
}: BandMatch) {
  const withError = (t60: number | null) => [
    shown(t60, 2),
    shown(t60 && 100 * (t60 / targetT60 - 1), 1),
  ];
  return [
    bandName(hz),
    fixed(targetT60, 2),
    ...withError(designedT60),
    ...withError(measuredT60),
    fixed(targetLevelDb, 1),
    shown(measuredLevelDb, 1),
  ];
}

/** One HTML page that overlays a reverb's target and result. */
export function matchReport(
  { network, attenuation, match }: Reverb,
  networkName: string,
  roomName?: string,
): string {
  const sweep = frequencySweep(network.sampleRate, 24).filter(
    (hz) => hz >= chartRangeHz[0] && hz <= chartRangeHz[1],
  );
  const designed = designedT60s(network, attenuation, sweep).map(
    (t60, point) => [sweep[point], t60] as const,
  );
  const column = (key: keyof BandMatch) => bandPoints(match.map((band) => band[key]));
  const target = { name: 'Target', style: 'line-and-points', dashed: true, color: 1 } as const;
  const measured = { name: 'Measured on the response', style: 'points', color: 0 } as const;

  const figures = [
    {
      svg: t60Chart([
        { ...target, points: column('targetT60') },
        { name: 'Designed', color: 2, points: designed },
        { ...measured, points: column('measuredT60') },
      ]),
      caption:
        'Reverberation time. The designed curve is what the attenuation filters give at each frequency; the measured points are whole bands.',
    },
    {
      svg: levelChart([
        { ...target, points: column('targetLevelDb') },
        { ...measured, points: column('measuredLevelDb') },
      ]),
      caption:
        'Level of each band at the start of its decay, which the tone filter sets. White noise rises by 3 dB an octave band.',
    },
  ];
  const table = {
    caption:
      'Target and result. Below 250 Hz a band holds few modes, so its measured T60 scatters.',
    headings: [
      'Band',
      'Target (s)',
      'Designed (s)',
      'Error (%)',
      'Measured (s)',
      'Error (%)',
      'Target (dB)',
      'Measured (dB)',
    ],
    rows: match.map(tableRow),
  };
  const warnings = matchWarnings(match).map((warning) => ({ warning: `Warning: ${warning}` }));
  return figurePage({
    title: `${networkName} matched to ${roomName ?? 'given decay times'}`,
    subtitle: describeNetwork(network),
    sections: [{ heading: 'Target and result', blocks: [...warnings, ...figures, table] }],
  });
}
