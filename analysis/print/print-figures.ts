import type { Drawing } from '../figures/drawing.ts';
import { toSvg } from '../figures/svg.ts';
import { printable } from '../text/markup.ts';
import { fontsFor } from './fonts.ts';
import { toPdf } from './pdf.ts';
import { toPng } from './png.ts';

/** PNGs are drawn on other threads. With several under way, those stay busy while this one is. */
const pngsAtOnce = 3;

/** Each figure's files, and the characters that no installed font has. */
export async function printFigures(figures: readonly { drawing: Drawing; dotsPerInch: number }[]) {
  const shapes = figures.flatMap(({ drawing }) => drawing.shapes);
  const text = shapes.map((shape) => ('text' in shape ? printable(shape.text) : '')).join('');
  const fonts = await fontsFor(text);

  const printed: { svg: string; pdf: Uint8Array; png: Uint8Array }[] = [];
  const waiting = figures.entries();
  async function printWaiting() {
    for (const [at, { drawing, dotsPerInch }] of waiting) {
      const svg = toSvg(drawing);
      const [png, pdf] = await Promise.all([toPng(svg, dotsPerInch, fonts), toPdf(drawing, fonts)]);
      printed[at] = { svg, pdf, png };
    }
  }
  await Promise.all(Array.from({ length: pngsAtOnce }, printWaiting));
  return { printed, missing: fonts.missing };
}
