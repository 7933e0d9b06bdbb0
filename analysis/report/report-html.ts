import { toSvg } from '../figures/svg.ts';
import type { Results } from '../results/results.ts';
import type { Content, ReportSection } from './content.ts';
import { figurePage, type Block } from './figure-page.ts';
import { outlineOf } from './outline.ts';
import { shownTable } from './table.ts';

/** More would only slow the browser down; the CSV and LaTeX files have every row. */
const mostRows = 1000;

function toBlock(content: Content): Block {
  if ('drawing' in content) return { svg: toSvg(content.drawing), caption: content.caption };
  if (!('parts' in content)) return content;
  const { headings, rows } = shownTable(content, mostRows + 1);
  const cut =
    rows.length > mostRows
      ? ` Only the start is shown here; tables/${content.name}.csv has it all.`
      : '';
  return { caption: content.caption + cut, headings, rows: rows.slice(0, mostRows) };
}

export function outlineHtml(title: string, outline: readonly ReportSection[]): string {
  return figurePage({
    title,
    sections: outline.map(({ heading, content }) => ({ heading, blocks: content.map(toBlock) })),
  });
}

/** The report alone, as one HTML page without scripts. */
export function reportHtml(results: Results): string {
  return outlineHtml(results.title, outlineOf(results));
}
