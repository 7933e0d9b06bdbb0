/** Lengths are in CSS pixels. A figure is 180 mm wide, the text width of a two-column journal. */
export const figureWidth = 680;

export interface Path {
  /** SVG path data, with the commands M, L, h, v and Z only. */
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

/** ".01" to ".99", without a last zero. */
const fractions = Array.from({ length: 100 }, (_, hundredths) => String(hundredths / 100).slice(1));

/**
 * A length to two decimals, which are finer than any printer and keep the files small. Whole
 * numbers become text several times faster than others, and a report has a million lengths.
 */
export function lengthText(length: number): string {
  const hundredths = Math.round(length * 100);
  const size = Math.abs(hundredths);
  return `${hundredths < 0 ? '-' : ''}${Math.floor(size / 100)}${fractions[size % 100]}`;
}

export function segment(x1: number, y1: number, x2: number, y2: number): string {
  return `M${lengthText(x1)} ${lengthText(y1)}L${lengthText(x2)} ${lengthText(y2)}`;
}

export function polygon(corners: readonly (readonly [number, number])[]): string {
  return `M${corners.map(([x, y]) => `${lengthText(x)} ${lengthText(y)}`).join('L')}Z`;
}

export function rectangle(x: number, y: number, width: number, height: number): string {
  return `M${lengthText(x)} ${lengthText(y)}h${lengthText(width)}v${lengthText(height)}h${lengthText(-width)}Z`;
}
