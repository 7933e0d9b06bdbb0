import { bandName } from '../../../stimuli-gen/audio/index.ts';
import type { Room } from '../../../stimuli-gen/measure/index.ts';
import { shown } from '../../lib/acoustics/describe-measures.ts';

export function roomTable({ bands }: Room) {
  return {
    headings: ['Band', 'T60 (s)', 'Level (dB)', 'Range (dB)', 'Note'],
    rows: bands.map(({ hz, t60, levelDb, rangeDb, warning }) => [
      bandName(hz),
      shown(t60, 2),
      shown(levelDb, 1),
      shown(rangeDb, 0),
      warning ?? '',
    ]),
  };
}

export function roomText(room: Room): string {
  const { headings, rows } = roomTable(room);
  const notePlace = headings.length - 1;
  const line = (cells: string[]) =>
    cells
      .map((cell, place) =>
        place === notePlace ? cell : cell.padStart(Math.max(6, headings[place].length)),
      )
      .join('  ')
      .trimEnd();
  return `${[headings, ...rows].map(line).join('\n')}\n`;
}
