import { stringify } from 'csv-stringify/sync';

/** An apostrophe keeps a spreadsheet from running text as a formula. A signed number stays one. */
export function guardCell(text: string): string {
  const isFormula = /^'*[=+\-@\t\r\n]/.test(text) && !/^[+-]\d+(\.\d+)?$/.test(text);
  // A zero byte would make the file pass for a binary one.
  return (isFormula ? `'${text}` : text).replaceAll('\0', '\ufffd');
}

export function unguardCell(cell: string): string {
  return /^'+[=+\-@\t\n]/.test(cell) ? cell.slice(1) : cell;
}

export function withPlainLineEnds(text: string): string {
  return text.replace(/\r+\n?/g, (ends) => (ends.endsWith('\n') ? '\n' : '\n'.repeat(ends.length)));
}

export function toCsv(rows: readonly (readonly unknown[])[], { bom = false } = {}): string {
  return stringify(rows as unknown[][], {
    bom,
    // Spreadsheets in many countries split at semicolons and tabs, where a formula could start too.
    quoted_match: /[;\t\r]/,
    cast: { boolean: (flag) => (flag ? 'TRUE' : 'FALSE'), string: guardCell },
  });
}
