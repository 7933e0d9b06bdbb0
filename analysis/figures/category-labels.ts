import { max } from 'd3';
import { tickSize } from './axes.ts';
import type { Label } from './drawing.ts';
import { shortened, textWidth, wrapped } from './text.ts';

/** Wider names would take more of a figure than its data, and go into a key instead. */
export const widestName = 125;

const slantDegrees = 45;
const slantShare = Math.SQRT1_2;

/** Names under an axis: level where each fits its `room` in two lines, and otherwise slanted. */
export function categoryLabels(
  categories: readonly { readonly text: string; readonly x: number; readonly bold?: boolean }[],
  top: number,
  room: number,
): { shapes: Label[]; height: number } {
  const inLines = categories.map(({ text }) => wrapped(text, tickSize, room - 4, 2));
  const keepsWords = ([first, second]: string[], index: number) =>
    [first, `${first} ${second}`, /[_/-]$/.test(first) && first + second].includes(
      categories[index].text,
    );
  if (inLines.every(keepsWords)) {
    const shapes = categories.flatMap(({ x, bold }, index) =>
      inLines[index].map((text, line): Label => ({
        text,
        x,
        y: top + 13 + 12 * line,
        size: tickSize,
        anchor: 'middle',
        bold,
      })),
    );
    return { shapes, height: 5 + 12 * (max(inLines, (lines) => lines.length) ?? 0) };
  }
  const size = Math.min(tickSize, Math.max(7, room * slantShare));
  const shapes = categories.map(({ text, x, bold }): Label => {
    // A name must not run off the figure's left edge.
    const width = Math.min(widestName, x / slantShare);
    return {
      text: shortened(text, size, width),
      x: x + 3,
      y: top + 10,
      size,
      anchor: 'end',
      angle: -slantDegrees,
      bold,
    };
  });
  return {
    shapes,
    height: 14 + slantShare * (max(shapes, ({ text }) => textWidth(text, size)) ?? 0),
  };
}
