import { buffer } from 'node:stream/consumers';
import { sum } from 'd3';
import PdfDocument from 'pdfkit';
import type { Dots, Drawing, Label, Path } from '../figures/drawing.ts';
import { ink } from '../figures/palette.ts';
import { printable } from '../text/markup.ts';
import { fontRuns, type Face, type Fonts } from './fonts.ts';

const pointsPerPixel = 0.75;

/** PDFKit takes a parsed font, which saves parsing it for every figure, but its types do not. */
function fontSource({ font }: Face): string {
  return font as unknown as string;
}

function drawPath(pdf: PDFKit.PDFDocument, { path, fill, stroke, strokeWidth = 1, dashed }: Path) {
  if (path === '') return;
  if (dashed) pdf.dash(4, { space: 3 });
  pdf.lineWidth(strokeWidth).path(path);
  if (fill && stroke) pdf.fillAndStroke(fill, stroke);
  else if (fill) pdf.fill(fill);
  else pdf.stroke(stroke);
}

function drawDots(pdf: PDFKit.PDFDocument, { dots, radius, fill, opacity }: Dots) {
  if (dots.length === 0) return;
  if (opacity !== undefined) pdf.strokeOpacity(opacity);
  const strokes = dots.map(
    ([x, y]) => `${x.toFixed(2)} ${y.toFixed(2)} m ${(x + 0.01).toFixed(2)} ${y.toFixed(2)} l`,
  );
  pdf
    .lineWidth(2 * radius)
    .lineCap('round')
    .strokeColor(fill)
    .addContent(strokes.join('\n'))
    .stroke();
}

function drawLabel(pdf: PDFKit.PDFDocument, label: Label, fonts: Fonts) {
  const use = (face: Face) => pdf.font(fontSource(face)).fontSize(label.size);
  const runs = fontRuns(printable(label.text), label.bold ?? false, fonts);
  const widths = runs.map(({ text, face }) => use(face).widthOfString(text));
  let x = -sum(widths) * { start: 0, middle: 0.5, end: 1 }[label.anchor ?? 'start'];
  pdf
    .translate(label.x, label.y)
    .rotate(label.angle ?? 0)
    .fillColor(label.fill ?? ink);
  runs.forEach(({ text, face }, index) => {
    use(face).text(text, x, 0, { lineBreak: false, baseline: 'alphabetic' });
    x += widths[index];
  });
}

/** The drawing as vectors and searchable text, on a page of its own size, with fonts embedded. */
export function toPdf(
  { title, width, height, shapes }: Drawing,
  fonts: Fonts,
): Promise<Uint8Array> {
  const pdf = new PdfDocument({
    size: [width * pointsPerPixel, height * pointsPerPixel],
    margin: 0,
    pdfVersion: '1.4',
    font: fontSource(fonts.regular),
    // A fixed date gives the same bytes for the same ratings.
    info: { Title: title, Creator: 'colorless', CreationDate: new Date(0) },
  });
  pdf.scale(pointsPerPixel).lineJoin('round');
  for (const shape of shapes) {
    pdf.save();
    if ('path' in shape) drawPath(pdf, shape);
    else if ('dots' in shape) drawDots(pdf, shape);
    else drawLabel(pdf, shape, fonts);
    pdf.restore();
  }
  pdf.end();
  return buffer(pdf);
}
