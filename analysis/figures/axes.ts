import { rectangle, segment, type Shape } from './drawing.ts';
import { gridColor, ink } from './palette.ts';

export const tickSize = 10;
export const labelSize = 11;

/** The rectangle in which data is drawn. */
export interface Frame {
  readonly left: number;
  readonly right: number;
  readonly top: number;
  readonly bottom: number;
}

export interface Tick {
  readonly position: number;
  readonly text: string;
}

export function frameOutline({ left, right, top, bottom }: Frame): Shape {
  return { path: rectangle(left, top, right - left, bottom - top), stroke: ink, strokeWidth: 0.7 };
}

/** Grid lines, numbers and the title of a vertical axis, which stands at `titleX`. */
export function verticalAxis(
  frame: Frame,
  ticks: readonly Tick[],
  title: string,
  titleX = 12,
): Shape[] {
  const { left, right, top, bottom } = frame;
  const grid = ticks.map(({ position }) => segment(left, position, right, position)).join('');
  return [
    { path: grid, stroke: gridColor, strokeWidth: 0.7 },
    ...ticks.map(({ position, text }): Shape => {
      return { text, x: left - 5, y: position + 3.5, size: tickSize, anchor: 'end' };
    }),
    {
      text: title,
      x: titleX,
      y: (top + bottom) / 2,
      size: labelSize,
      anchor: 'middle',
      angle: -90,
    },
  ];
}

export function horizontalAxis(frame: Frame, ticks: readonly Tick[], title: string): Shape[] {
  const { left, right, top, bottom } = frame;
  const grid = ticks.map(({ position }) => segment(position, top, position, bottom)).join('');
  return [
    { path: grid, stroke: gridColor, strokeWidth: 0.7 },
    ...ticks.map(({ position, text }): Shape => {
      return { text, x: position, y: bottom + 14, size: tickSize, anchor: 'middle' };
    }),
    { text: title, x: (left + right) / 2, y: bottom + 30, size: labelSize, anchor: 'middle' },
  ];
}
