import { evenChunks } from '../figures/chunks.ts';
import { toSvg } from '../figures/svg.ts';
import { printable } from '../markup.ts';
import { fontsFor, type Fonts } from '../print/fonts.ts';
import { toPdf } from '../print/pdf.ts';
import { toPng } from '../print/png.ts';
import type { Results } from '../results/results.ts';
import { listOf, quoted } from '../wording.ts';
import type { Figure } from './content.ts';
import { tableCsv } from './csv.ts';
import { tableLatex } from './latex.ts';
import { outlineOf } from './outline.ts';
import { outlineHtml } from './report-html.ts';

export interface Report {
  /** By their paths in the report's folder, with forward slashes. */
  readonly files: ReadonlyMap<string, string | Uint8Array>;
  /** Those of the results, and any about the files themselves. */
  readonly warnings: readonly string[];
}

function textOf({ drawing }: Figure): string {
  return drawing.shapes.map((shape) => ('text' in shape ? printable(shape.text) : '')).join('');
}

async function figureFiles({ name, drawing, dotsPerInch }: Figure, fonts: Fonts) {
  const svg = toSvg(drawing);
  const [png, pdf] = await Promise.all([toPng(svg, dotsPerInch, fonts), toPdf(drawing, fonts)]);
  return Object.entries({ svg, pdf, png }).map(
    ([type, content]) => [`figures/${name}.${type}`, content] as const,
  );
}

/** Indented, but with each list of numbers on one line. */
function toJson(value: unknown): string {
  const indented = JSON.stringify(value, null, 2);
  return `${indented.replace(/\[\n[\s\d.,e+-]*\]/g, (list) => list.replace(/\s+/g, '').replaceAll(',', ', '))}\n`;
}

/** The report with results.json, each figure as SVG, PDF and PNG, each table as CSV and LaTeX. */
export async function reportFiles(results: Results): Promise<Report> {
  const outline = outlineOf(results);
  const contents = outline.flatMap(({ content }) => content);
  const figures = contents.filter((content) => 'drawing' in content);
  const fonts = await fontsFor(figures.map(textOf).join(''));

  const files = new Map<string, string | Uint8Array>();
  // Two at a time keep both the main thread and a rendering thread busy.
  for (const pair of evenChunks(figures, 2)) {
    const made = await Promise.all(pair.map((figure) => figureFiles(figure, fonts)));
    for (const [path, content] of made.flat()) files.set(path, content);
  }
  for (const table of contents.filter((content) => 'parts' in content)) {
    files
      .set(`tables/${table.name}.csv`, tableCsv(table))
      .set(`tables/${table.name}.tex`, tableLatex(table));
  }
  files.set('results.json', toJson({ ...results, files: [...files.keys()] }));
  files.set('report.html', outlineHtml(results.title, outline));

  const fontWarning = `No installed font has ${listOf(fonts.missing.map(quoted))}, so the PDF and PNG figures show boxes instead. Install a font for that script, such as Noto Sans, or set "labels" in the plan.`;
  return {
    files,
    warnings: [...results.warnings, ...(fonts.missing.length > 0 ? [fontWarning] : [])],
  };
}
