import { toCsv } from '../text/csv.ts';
import type { ReportTable, Value } from './table.ts';

/** The table at full precision, with a byte-order mark so that Excel reads it as UTF-8. */
export function tableCsv({ columns, parts }: ReportTable): string {
  const headings = columns.flatMap(({ key, interval }) =>
    interval ? [`${key}_low`, `${key}_high`] : key,
  );
  const cells = (row: readonly Value[]) =>
    row.flatMap((value, index): Value | readonly Value[] =>
      columns[index].interval ? (value ?? [null, null]) : value,
    );
  const rows = parts.flatMap(({ keys = {}, rows }) =>
    rows.map((row) => [...Object.values(keys), ...cells(row)]),
  );
  return toCsv([[...Object.keys(parts[0].keys ?? {}), ...headings], ...rows], { bom: true });
}
