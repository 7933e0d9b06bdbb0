import type { Drawing } from '../figures/drawing.ts';
import type { Block } from './figure-page.ts';
import type { ReportTable } from './table.ts';

export interface Figure {
  /** The name of its CSV, LaTeX or image files, without the extension. */
  readonly name: string;
  readonly caption: string;
  readonly drawing: Drawing;
  /** The PNG's resolution. It is lower for a chart of many parts, which would be slow to draw. */
  readonly dotsPerInch: number;
}

type Prose = Exclude<Block, { caption: string }>;

export type Content = Prose | Figure | ReportTable;

export interface ReportSection {
  readonly heading: string;
  /** A section without content is left out. */
  readonly content: readonly Content[];
}

/** The figures of one chart, numbered if it took several. */
export function figuresOf(name: string, caption: string, drawings: readonly Drawing[]): Figure[] {
  const dotsPerInch = drawings.length > 4 ? 120 : 300;
  if (drawings.length === 1) return [{ name, caption, drawing: drawings[0], dotsPerInch }];
  const digits = String(drawings.length).length;
  return drawings.map((drawing, index) => ({
    name: `${name}-${String(index + 1).padStart(digits, '0')}`,
    caption: `${index === 0 ? caption : `${drawing.title}, continued.`} Part ${index + 1} of ${drawings.length}.`,
    drawing,
    dotsPerInch,
  }));
}
