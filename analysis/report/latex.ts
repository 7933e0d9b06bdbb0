import { max, sum } from 'd3';
import { printable } from '../text/markup.ts';
import { shownTable, type ReportTable } from './table.ts';

const commands: Readonly<Record<string, string>> = {
  '\\': '\\textbackslash{}',
  '^': '\\textasciicircum{}',
  '~': '\\textasciitilde{}',
  '|': '\\textbar{}',
  '"': "''",
  '`': '\\textasciigrave{}',
  '<': '$<$',
  '>': '$>$',
  '−': '$-$',
  '–': '\\textendash{}',
  '’': "'",
  '×': '$\\times$',
  '±': '$\\pm$',
  '²': '$^2$',
  α: '$\\alpha$',
  χ: '$\\chi$',
  ε: '$\\varepsilon$',
  η: '$\\eta$',
  // After \\ or a rule, these would be read as its arguments.
  '[': '{[}',
  '*': '{*}',
};

function escapeLatex(text: string): string {
  return printable(text)
    .replace(/\s+/g, ' ')
    .replace(
      /[\\^~|"`<>−–’×±²[*&%$#_{}]|(?<!\p{L})[αχεη](?![^\P{L}])/gu,
      (mark) => commands[mark] ?? `\\${mark}`,
    )
    .replace(/-(?=-)/g, '-{}');
}

/** About the characters of \footnotesize across an article's text. */
const lineCharacters = 76;
const mostFloatRows = 40;

/** Text columns wrap when the table would be too wide, and share the room that numbers leave. */
function columnTypes({ headings, isText, rows }: ReturnType<typeof shownTable>): string {
  const full = [headings, ...rows.filter((row) => row.length === headings.length)];
  const widths = headings.map((_, column) => 2 + (max(full, (row) => row[column].length) ?? 0));
  const wraps = widths.map(
    (width, column) => isText[column] && width > 14 && sum(widths) > lineCharacters,
  );
  const room = Math.max(
    0.3,
    1 - sum(widths, (width, column) => (wraps[column] ? 2 : width)) / lineCharacters,
  );
  const claims = widths.map((width, column) => (wraps[column] ? Math.min(width, 60) : 0));
  return widths
    .map((_, column) => {
      if (!wraps[column]) return isText[column] ? 'l' : 'r';
      return `p{${((room * claims[column]) / sum(claims)).toFixed(2)}\\linewidth}`;
    })
    .join('');
}

/** A float to \input, or a longtable when it would not fit on a page. */
export function tableLatex(table: ReportTable): string {
  const shown = shownTable(table);
  const types = `@{}${columnTypes(shown)}@{}`;
  // The same names and numbers come in row after row.
  const escaped = new Map<string, string>();
  const cell = (text: string) => {
    let latex = escaped.get(text);
    // Names like a_long_file_name have no other place to break.
    if (latex === undefined) {
      escaped.set(text, (latex = escapeLatex(text).replaceAll('\\_', '\\_\\allowbreak{}')));
    }
    return latex;
  };
  const line = (cells: readonly string[]) => `${cells.map(cell).join(' & ')} \\\\`;
  const subheading = (text: string) =>
    `\\addlinespace\n\\multicolumn{${shown.headings.length}}{@{}${text.length > 60 ? 'p{0.9\\linewidth}' : 'l'}@{}}{\\textbf{${cell(text)}}} \\\\*`;
  const body = shown.rows.map((row) =>
    row.length < shown.headings.length ? subheading(row[0]) : line(row),
  );
  const caption = `\\caption{${escapeLatex(table.caption)}}\\label{tab:${table.name}}`;
  const head = ['\\toprule', line(shown.headings), '\\midrule'];
  const small = '\\footnotesize\\setlength{\\tabcolsep}{3pt}';

  const isLong =
    shown.rows.length > mostFloatRows ||
    sum(shown.rows, (row) => Math.ceil(row.join().length / lineCharacters)) > mostFloatRows;
  const text = (
    isLong
      ? [
          `{${small}`,
          `\\begin{longtable}{${types}}`,
          `${caption} \\\\`,
          ...head,
          '\\endfirsthead',
          ...head,
          '\\endhead',
          ...body,
          '\\bottomrule',
          '\\end{longtable}}',
        ]
      : [
          '\\begin{table}',
          `\\centering${small}`,
          `${caption}\\smallskip`,
          `\\begin{tabular}{${types}}`,
          ...head,
          ...body,
          '\\bottomrule',
          '\\end{tabular}',
          '\\end{table}',
        ]
  ).join('\n');
  const engine = /[\u0180-\u{10ffff}]/u.test(text)
    ? ' Its non-Latin text needs XeLaTeX or LuaLaTeX and a font that has it.'
    : '';
  return `% Needs \\usepackage{booktabs${isLong ? ',longtable' : ''}}.${engine}\n${text}\n`;
}
