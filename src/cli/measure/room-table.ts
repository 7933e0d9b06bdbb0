import { bandName } from '../../../stimuli-gen/audio/index.ts';
import type { Room } from '../../../stimuli-gen/measure/index.ts';
import { shown } from '../../lib/acoustics/describe-measures.ts';

export function roomTable({ bands, highBands }: Room) {
  return {
    headings: [
      'Band',
      'T60 (s)',
      'Read from',
      'EDT',
      'T20',
      'T30',
      'C50 (dB)',
      'Level (dB)',
      'Range (dB)',
      'Note',
    ],
    rows: [...bands, ...highBands].map((band) => [
      bandName(band.hz),
      shown(band.t60, 2),
      band.t60From ?? '',
      ...[band.edt, band.t20, band.t30].map((seconds) => shown(seconds, 2)),
      shown(band.c50Db, 1),
      shown(band.levelDb, 1),
      shown(band.rangeDb, 0),
      band.warning ?? '',
    ]),
  };
}

export function roomText(room: Room): string {
  const { headings, rows } = roomTable(room);
  const widths = headings.map((_, place) =>
    Math.max(...[headings, ...rows].map((cells) => cells[place].length)),
  );
  const notePlace = headings.length - 1;
  const line = (cells: string[]) =>
    cells
      .map((cell, place) => (place === notePlace ? cell : cell.padStart(widths[place])))
      .join('  ')
      .trimEnd();
  return `${[headings, ...rows].map(line).join('\n')}\n`;
}
