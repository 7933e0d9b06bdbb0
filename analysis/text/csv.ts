/** An apostrophe keeps a spreadsheet from running text as a formula. A signed number stays one. */
export function guardCell(text: string): string {
  if (!/^['=+\-@\t\r\n]|\0/.test(text)) return text;
  const isFormula = /^'*[=+\-@\t\r\n]/.test(text) && !/^[+-]\d+(\.\d+)?$/.test(text);
  // A zero byte would make the file pass for a binary one.
  return (isFormula ? `'${text}` : text).replaceAll('\0', '\ufffd');
}

export function unguardCell(cell: string): string {
  return cell.startsWith("'") && /^'+[=+\-@\t\n]/.test(cell) ? cell.slice(1) : cell;
}

export function withPlainLineEnds(text: string): string {
  if (!text.includes('\r')) return text;
  return text.replace(/\r+\n?/g, (ends) => (ends.endsWith('\n') ? '\n' : '\n'.repeat(ends.length)));
}

export type CsvValue = string | number | boolean | null | undefined;

function csvCell(value: CsvValue): string {
  if (typeof value === 'boolean') return value ? 'TRUE' : 'FALSE';
  if (typeof value !== 'string') return String(value ?? '');
  const text = guardCell(value);
  // Spreadsheets in many countries split at semicolons and tabs, where a formula could start too.
  return /[",;\t\r\n]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}

export function toCsv(rows: readonly (readonly CsvValue[])[], { bom = false } = {}): string {
  return (bom ? '\ufeff' : '') + rows.map((row) => `${row.map(csvCell).join()}\n`).join('');
}
