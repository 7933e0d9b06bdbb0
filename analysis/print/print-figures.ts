import type { Drawing } from '../figures/drawing.ts';
import { toSvg } from '../figures/svg.ts';
import { printable } from '../text/markup.ts';
import { fontsFor } from './fonts.ts';
import { toPdf } from './pdf.ts';
import { toPng } from './png.ts';

/** Makes each figure's files, and returns the characters that no installed font has. */
export async function printFigures<Figure extends { drawing: Drawing; dotsPerInch: number }>(
  figures: readonly Figure[],
  onFile: (figure: Figure, type: 'svg' | 'pdf' | 'png', content: string | Uint8Array) => void,
): Promise<readonly string[]> {
  const shapes = figures.flatMap(({ drawing }) => drawing.shapes);
  const text = shapes.map((shape) => ('text' in shape ? printable(shape.text) : '')).join('');
  const fonts = await fontsFor(text);

  // Two figures are in the making at once: PNGs are drawn on another thread, and PDFs on this one.
  const waiting = figures.values();
  async function printWaiting() {
    for (const figure of waiting) {
      const svg = toSvg(figure.drawing);
      const [png, pdf] = await Promise.all([
        toPng(svg, figure.dotsPerInch, fonts),
        toPdf(figure.drawing, fonts),
      ]);
      onFile(figure, 'svg', svg);
      onFile(figure, 'pdf', pdf);
      onFile(figure, 'png', png);
    }
  }
  await Promise.all([printWaiting(), printWaiting()]);
  return fonts.missing;
}
