import { tickSize } from './axes.ts';
import { figureWidth, rectangle, type Shape } from './drawing.ts';
import { textWidth, wrapped } from './text.ts';

export interface LegendEntry {
  readonly text: string;
  /** Draws the entry's sample, 16 wide, from `x` and centred on `y`. */
  readonly sample: (x: number, y: number) => Shape;
}

export function swatch(fill: string, stroke = fill): LegendEntry['sample'] {
  return (x, y) => ({ path: rectangle(x + 5, y - 5, 11, 10), fill, stroke, strokeWidth: 0.8 });
}

const lineHeight = 14;
const sampleWidth = 21;

/** Entries in as many columns as fit between `left` and the figure's right edge. */
export function legend(
  entries: readonly LegendEntry[],
  left: number,
  top: number,
): { shapes: Shape[]; height: number } {
  const room = figureWidth - left - 6;
  const widths = entries.map(({ text }) => textWidth(text, tickSize) + sampleWidth + 14);
  const fitsOneRow = widths.reduce((sum, width) => sum + width, 0) <= room;
  // One long entry should wrap rather than force a long list into a single column.
  const columnWidth = Math.min(entries.length > 4 ? room / 2 : room, Math.max(...widths));
  const shapes: Shape[] = [];
  let [x, y, height] = [left, top, 0];
  entries.forEach(({ text, sample }, index) => {
    const width = fitsOneRow ? widths[index] : columnWidth;
    if (x + width > left + room + 0.01) [x, y] = [left, top + height];
    const lines = wrapped(text, tickSize, width - sampleWidth, 3);
    shapes.push(sample(x, y + 7));
    lines.forEach((line, row) => {
      shapes.push({
        text: line,
        x: x + sampleWidth,
        y: y + 10.5 + row * lineHeight,
        size: tickSize,
      });
    });
    height = Math.max(height, y - top + lines.length * lineHeight);
    x += width;
  });
  return { shapes, height };
}
