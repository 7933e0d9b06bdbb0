import { toCsv, type CsvValue } from '../text/csv.ts';
import type { ReportTable } from './table.ts';

/** The table at full precision, with a byte-order mark so that Excel reads it as UTF-8. */
export function tableCsv({ columns, parts }: ReportTable): string {
  const headings = columns.flatMap(({ key, interval }) =>
    interval ? [`${key}_low`, `${key}_high`] : key,
  );
  const rows = parts.flatMap(({ keys = {}, rows }) =>
    rows.map((row) => {
      const cells: CsvValue[] = Object.values(keys);
      row.forEach((value, index) => {
        if (typeof value === 'object' && value !== null) cells.push(...value);
        else if (columns[index].interval) cells.push(null, null);
        else cells.push(value);
      });
      return cells;
    }),
  );
  return toCsv([[...Object.keys(parts[0].keys ?? {}), ...headings], ...rows], { bom: true });
}
