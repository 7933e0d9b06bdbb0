import { buffer } from 'node:stream/consumers';
import { promisify } from 'node:util';
import { deflate } from 'node:zlib';
import { sum } from 'd3';
import PdfDocument from 'pdfkit';
import { lengthText, type Dots, type Drawing, type Label, type Path } from '../figures/drawing.ts';
import { ink } from '../figures/palette.ts';
import { printable } from '../text/markup.ts';
import { fontRuns, type Face, type Fonts } from './fonts.ts';

const pointsPerPixel = 0.75;

/** PDFKit takes a parsed font, which saves parsing it for every figure, but its types do not. */
function fontSource({ font }: Face): string {
  return font as unknown as string;
}

/**
 * PDFKit makes a buffer of each operator, and compresses them on the main thread. For a figure of
 * thousands of marks that takes longer than drawing it, so the page's operators are collected here.
 */
class FigureDocument extends PdfDocument {
  // PDFKit's constructor already adds to it, before a field could be initialised.
  declare private operators?: string[];

  override addContent(operator: string): this {
    (this.operators ??= []).push(operator);
    return this;
  }

  async toBytes(): Promise<Uint8Array> {
    const { content } = this.page;
    content.compress = false;
    Object.assign(content.data, { Filter: 'FlateDecode' });
    content.write(await promisify(deflate)(this.operators?.join('\n') ?? '', { level: 3 }));
    this.end();
    return buffer(this);
  }
}

/** A path's commands as PDF operators. */
function pathOperators(path: string): string {
  let [x, y] = [0, 0];
  return path.replace(/([MLhvZ])([^ ,MLhvZ]*)[ ,]?([^MLhvZ]*)/g, (_, command, first, second) => {
    if (command === 'Z') return 'h ';
    if (command === 'h') x += Number(first);
    else if (command === 'v') y += Number(first);
    else {
      x = Number(first);
      y = Number(second);
    }
    return `${lengthText(x)} ${lengthText(y)} ${command === 'M' ? 'm' : 'l'} `;
  });
}

function drawPath(pdf: PDFKit.PDFDocument, { path, fill, stroke, strokeWidth = 1, dashed }: Path) {
  if (path === '') return;
  if (dashed) pdf.dash(4, { space: 3 });
  pdf.lineWidth(strokeWidth).addContent(pathOperators(path));
  if (fill && stroke) pdf.fillAndStroke(fill, stroke);
  else if (fill) pdf.fill(fill);
  else pdf.stroke(stroke);
}

function drawDots(pdf: PDFKit.PDFDocument, { dots, radius, fill, opacity }: Dots) {
  if (dots.length === 0) return;
  if (opacity !== undefined) pdf.strokeOpacity(opacity);
  const strokes = dots.map(
    ([x, y]) => `${lengthText(x)} ${lengthText(y)} m ${lengthText(x + 0.01)} ${lengthText(y)} l`,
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
  const pdf = new FigureDocument({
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
  return pdf.toBytes();
}
