import { escapeMarkup } from '../text/markup.ts';
import { fontFacesFor } from './page-fonts.ts';
import { pageStyle } from './page-style.ts';

export interface PageTable {
  readonly caption: string;
  readonly headings: readonly string[];
  /** Cells as they are to be shown. A row of a single cell is a subheading. */
  readonly rows: readonly (readonly string[])[];
}

interface PageSound {
  readonly label: string;
  readonly url: string;
}

/** Everything but `svg` is plain text, which the page escapes. */
export type Block =
  | { readonly text: string }
  | { readonly warning: string }
  | { readonly list: readonly string[] }
  | { readonly svg: string; readonly caption: string }
  | { readonly sounds: readonly PageSound[] }
  | PageTable;

export interface Section {
  readonly heading: string;
  readonly blocks: readonly Block[];
}

export interface FigurePage {
  readonly title: string;
  readonly subtitle?: string;
  readonly sections: readonly Section[];
}

/** Longer tables start folded, so that the page can be read through. */
const mostOpenRows = 40;

function isNumberColumn({ headings, rows }: PageTable, column: number): boolean {
  const numberOrInterval = /^[<>[ −–+-]*[\d.,−–+e\] %-]*$/;
  return rows.every((row) => row.length < headings.length || numberOrInterval.test(row[column]));
}

function tableHtml(table: PageTable, number: number): string {
  const numeric = table.headings.map((_, column) => isNumberColumn(table, column));
  const cell = (tag: string) => (text: string, column: number) => {
    const long = text.length > 24 ? ' class="long"' : '';
    return `<${tag}${numeric[column] ? ' class="number"' : long}>${escapeMarkup(text)}</${tag}>`;
  };
  const rows = table.rows.map((row) =>
    row.length < table.headings.length
      ? `<tr class="part"><td colspan="${table.headings.length}">${escapeMarkup(row[0])}</td></tr>`
      : `<tr>${row.map(cell('td')).join('')}</tr>`,
  );
  const caption = `<b>Table ${number}.</b> ${escapeMarkup(table.caption)}`;
  const body = `<div class="scroll" tabindex="0"><table aria-label="Table ${number}">
<thead><tr>${table.headings.map(cell('th')).join('')}</tr></thead>
<tbody>\n${rows.join('\n')}\n</tbody></table></div>`;
  return rows.length > mostOpenRows
    ? `<details class="table"><summary>${caption}</summary>${body}</details>`
    : `<div class="table"><p class="caption">${caption}</p>${body}</div>`;
}

function soundHtml({ label, url }: PageSound): string {
  const [text, source] = [label, url].map(escapeMarkup);
  return `<div>${text}<audio controls preload="none" aria-label="${text}" src="${source}"></audio></div>`;
}

/** One HTML file of text, numbered figures and tables. It has no script, and loads only sounds. */
export function figurePage({ title, subtitle, sections }: FigurePage): string {
  let [figures, tables] = [0, 0];
  const blockHtml = (block: Block): string => {
    if ('text' in block) return `<p>${escapeMarkup(block.text)}</p>`;
    if ('warning' in block) return `<p class="warning">${escapeMarkup(block.warning)}</p>`;
    if ('rows' in block) return tableHtml(block, ++tables);
    if ('sounds' in block)
      return `<div class="sounds">${block.sounds.map(soundHtml).join('\n')}</div>`;
    if ('list' in block) {
      return `<ul>${block.list.map((item) => `<li>${escapeMarkup(item)}</li>`).join('\n')}</ul>`;
    }
    const caption = `<b>Figure ${++figures}.</b> ${escapeMarkup(block.caption)}`;
    return `<figure>${block.svg}<figcaption>${caption}</figcaption></figure>`;
  };
  const links = sections.map(
    ({ heading }, index) => `<a href="#section-${index + 1}">${escapeMarkup(heading)}</a>`,
  );
  const body = sections
    .map(
      ({ heading, blocks }, index) => `<section id="section-${index + 1}">
<h2>${escapeMarkup(heading)}</h2>\n${blocks.map(blockHtml).join('\n')}\n</section>`,
    )
    .join('\n');
  return `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>${escapeMarkup(title)}</title>
<style>${fontFacesFor(title + body)}${pageStyle}</style>
</head>
<body>
<header>
<h1>${escapeMarkup(title)}</h1>
${subtitle ? `<p class="subtitle">${escapeMarkup(subtitle)}</p>` : ''}
${sections.length > 3 ? `<nav>${links.join('\n')}</nav>` : ''}
</header>
<main>
${body}
</main>
</body>
</html>
`;
}
