import type { Results } from '../results/results.ts';
import { listOf, quoted } from '../text/wording.ts';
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

const figureTypes = ['svg', 'pdf', 'png'] as const;

function figurePath({ name }: Figure, type: (typeof figureTypes)[number]): string {
  return `figures/${name}.${type}`;
}

/** Indented, but with each list of numbers on one line. */
function toJson(value: unknown): string {
  const indented = JSON.stringify(value, null, 2);
  return `${indented.replace(/\[\n[\s\d.,e+-]*\]/g, (list) => list.replace(/\s+/g, '').replaceAll(',', ', '))}\n`;
}

/** The page, the tables and results.json, with the figures that are still to be printed. */
function textFiles(results: Results) {
  const outline = outlineOf(results);
  const contents = outline.flatMap(({ content }) => content);
  const figures = contents.filter((content) => 'drawing' in content);
  const files = new Map<string, string | Uint8Array>();
  for (const table of contents.filter((content) => 'parts' in content)) {
    files.set(`tables/${table.name}.csv`, tableCsv(table));
    files.set(`tables/${table.name}.tex`, tableLatex(table));
  }
  const figurePaths = figures.flatMap((figure) =>
    figureTypes.map((type) => figurePath(figure, type)),
  );
  files.set('results.json', toJson({ ...results, files: [...figurePaths, ...files.keys()] }));
  files.set('report.html', outlineHtml(results.title, outline));
  return { files, figures };
}

/** The report with results.json, each figure as SVG, PDF and PNG, each table as CSV and LaTeX. */
export async function reportFiles(results: Results): Promise<Report> {
  // Text comes first, so that its garbage is gone before the images take their memory.
  const { files, figures } = textFiles(results);
  // The PDF and PNG libraries are slow to load, and a page of figures needs neither.
  const { printFigures } = await import('../print/print-figures.ts');
  const missing = await printFigures(figures, (figure, type, content) =>
    files.set(figurePath(figure, type), content),
  );

  const fontWarning = `No installed font has ${listOf(missing.map(quoted))}, so the PDF and PNG figures show boxes instead. Install a font for that script, such as Noto Sans, or set "labels" in the plan.`;
  return {
    files,
    warnings: [...results.warnings, ...(missing.length > 0 ? [fontWarning] : [])],
  };
}
