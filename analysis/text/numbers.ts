/** A number with a decimal point or comma, perhaps in per cent; otherwise NaN. */
export function toNumber(cell: string): number {
  if (/^\d{1,15}$/.test(cell)) return Number(cell);
  const text = cell.slice(0, 40).normalize('NFKC').replace('−', '-').replace(',', '.');
  return /^[+-]?(\d+(\.\d*)?|\.\d+)(e[+-]?\d{1,2})?( ?%)?$/i.test(text) ? parseFloat(text) : NaN;
}

export function areNumbers(cells: readonly string[]): boolean {
  return !cells.map(toNumber).some(Number.isNaN);
}
