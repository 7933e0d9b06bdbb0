import { setImmediate } from 'node:timers/promises';
import type { Results } from '../results/results.ts';
import { listOf, quoted } from '../text/wording.ts';
import type { Figure, ReportSection } from './content.ts';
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

/** The tables, results.json and the page. Between them it lets the figures' printing move on. */
async function textFiles(results: Results, outline: ReportSection[], figurePaths: string[]) {
  const files = new Map<string, string | Uint8Array>();
  const add = (path: string, text: string) => {
    files.set(path, text);
    return setImmediate();
  };
  const contents = outline.flatMap(({ content }) => content);
  for (const table of contents.filter((content) => 'parts' in content)) {
    await add(`tables/${table.name}.csv`, tableCsv(table));
    await add(`tables/${table.name}.tex`, tableLatex(table));
  }
  await add('results.json', toJson({ ...results, files: [...figurePaths, ...files.keys()] }));
  await add('report.html', outlineHtml(results.title, outline));
  return files;
}

/** The report with results.json, each figure as SVG, PDF and PNG, each table as CSV and LaTeX. */
export async function reportFiles(results: Results): Promise<Report> {
  // The PDF and PNG libraries are slow to load, and a page of figures needs neither.
  const { printFigures } = await import('../print/print-figures.ts');
  const outline = outlineOf(results);
  const figures = outline.flatMap(({ content }) => content.filter((one) => 'drawing' in one));
  const figurePaths = figures.flatMap((figure) =>
    figureTypes.map((type) => figurePath(figure, type)),
  );
  const [{ printed, missing }, files] = await Promise.all([
    printFigures(figures),
    textFiles(results, outline, figurePaths),
  ]);
  figures.forEach((figure, at) => {
    for (const type of figureTypes) files.set(figurePath(figure, type), printed[at][type]);
  });

  const fontWarning = `No installed font has ${listOf(missing.map(quoted))}, so the PDF and PNG figures show boxes instead. Install a font for that script, such as Noto Sans, or set "labels" in the plan.`;
  return {
    files,
    warnings: [...results.warnings, ...(missing.length > 0 ? [fontWarning] : [])],
  };
}
