/** Lengths are in CSS pixels. A figure is 180 mm wide, the text width of a two-column journal. */
export const figureWidth = 680;

export interface Path {
  /** SVG path data. */
  readonly path: string;
  readonly fill?: string;
  readonly stroke?: string;
  readonly strokeWidth?: number;
  readonly dashed?: boolean;
}

/** Round dots of one size and colour. */
export interface Dots {
  readonly dots: readonly (readonly [x: number, y: number])[];
  readonly radius: number;
  readonly fill: string;
  readonly opacity?: number;
}

/** One line of text, with `y` on its baseline. */
export interface Label {
  readonly text: string;
  readonly x: number;
  readonly y: number;
  readonly size: number;
  readonly anchor?: 'middle' | 'end';
  readonly bold?: boolean;
  readonly fill?: string;
  /** Degrees clockwise about (x, y). */
  readonly angle?: number;
}

export type Shape = Path | Dots | Label;

/** A figure as plain data, from which the SVG, the PDF and the PNG are all made. */
export interface Drawing {
  /** What the figure shows, for screen readers and the PDF's title. */
  readonly title: string;
  readonly width: number;
  readonly height: number;
  readonly shapes: readonly Shape[];
}

/** Two decimals are finer than any printer, and keep the files small. */
export function rounded(length: number): number {
  return Math.round(length * 100) / 100;
}

export function segment(x1: number, y1: number, x2: number, y2: number): string {
  return `M${rounded(x1)} ${rounded(y1)}L${rounded(x2)} ${rounded(y2)}`;
}

export function polygon(corners: readonly (readonly [number, number])[]): string {
  return `M${corners.map(([x, y]) => `${rounded(x)} ${rounded(y)}`).join('L')}Z`;
}

export function rectangle(x: number, y: number, width: number, height: number): string {
  return `M${rounded(x)} ${rounded(y)}h${rounded(width)}v${rounded(height)}h${rounded(-width)}Z`;
}
