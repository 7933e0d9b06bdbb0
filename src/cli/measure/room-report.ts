import { figurePage, lineChart } from '../../../analysis/report/index.ts';
import { allBandCentresHz, bandName, type Audio } from '../../../stimuli-gen/audio/index.ts';
import {
  bandEnvelopes,
  smoothedLevels,
  trimResponse,
  type Room,
} from '../../../stimuli-gen/measure/index.ts';
import { bandPoints, levelChart, t60Chart } from '../../lib/acoustics/band-chart.ts';
import { roomTable } from './room-table.ts';

const windowsPerT60 = 80;

/** Each band's envelope under its fitted slope, so that a poor fit shows. */
function decayFigures({ bands, highBands }: Room, response: Audio) {
  const envelopes = bandEnvelopes(response, allBandCentresHz);
  return [...bands, ...highBands].flatMap(({ hz, t60, levelDb, warning }) => {
    const envelope = envelopes.get(hz);
    if (!envelope || t60 === null || levelDb === null) return [];
    const { powers, frameS } = envelope;
    const shownFrames = powers.subarray(0, Math.ceil((2 * t60) / frameS));
    const levels = smoothedLevels(shownFrames, Math.ceil(t60 / frameS / windowsPerT60));
    const endS = shownFrames.length * frameS;
    const fittedS = Math.min(t60, endS);
    const svg = lineChart({
      title: `Decay at ${bandName(hz)}`,
      x: { label: 'Time (s)', domain: [0, endS] },
      y: { label: 'Level (dB)', domain: [levelDb - 85, levelDb + 20] },
      series: [
        { name: 'Response', points: levels.map(([frame, db]) => [frame * frameS, db]) },
        {
          name: 'Fitted slope',
          dashed: true,
          points: [
            [0, levelDb],
            [fittedS, levelDb - (60 * fittedS) / t60],
          ],
        },
      ],
      height: 150,
    });
    return {
      svg,
      caption: `${bandName(hz)}: T60 = ${t60.toFixed(2)} s${warning ? `; ${warning}` : ''}.`,
    };
  });
}

export function roomReport(room: Room, audio: Audio, name: string): string {
  const bands = [...room.bands, ...room.highBands];
  const series = (key: 't60' | 'levelDb') => [
    { style: 'line-and-points', points: bandPoints(bands.map((band) => band[key])) } as const,
  ];
  const overview = [
    {
      svg: t60Chart(series('t60')),
      caption:
        'Reverberation time of each band: octaves up to 8 kHz, and three narrower bands above.',
    },
    {
      svg: levelChart(series('levelDb')),
      caption:
        'Level of each band at the start of its decay. White noise rises by 3 dB an octave band.',
    },
    {
      ...roomTable(room),
      caption:
        'Decay times are in seconds. The range is how far a band falls before noise, a fade or the end of the file hides it.',
    },
  ];
  return figurePage({
    title: `Room report: ${name}`,
    sections: [
      { heading: 'Bands', blocks: overview },
      { heading: 'Decays', blocks: decayFigures(room, trimResponse(audio).response) },
    ],
  });
}
