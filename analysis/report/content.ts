import type { Drawing } from '../figures/drawing.ts';
import type { Block } from './figure-page.ts';
import type { Table } from './table.ts';

export interface Figure {
  /** Of its files, without the extension. */
  readonly name: string;
  readonly caption: string;
  readonly drawing: Drawing;
  /** Of the PNG. A chart of many parts is for browsing, and would be slow to make for print. */
  readonly dotsPerInch: number;
}

type Prose = Exclude<Block, { caption: string }>;

export type Content = Prose | Figure | Table;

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
