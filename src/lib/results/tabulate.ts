type Value = string | number | boolean | null | undefined;
type Column<Row> = readonly [heading: string, valueOf: (row: Row, index: number) => Value];

/** A row of text for each of `rows`. */
export function cellsOf<Row>(rows: readonly Row[], columns: readonly Column<Row>[]): string[][] {
  return rows.map((row, index) => columns.map((column) => String(column[1](row, index) ?? '')));
}

/** Those cells under a row of headings. */
export function tabulate<Row>(rows: readonly Row[], columns: readonly Column<Row>[]): string[][] {
  return [columns.map(([heading]) => heading), ...cellsOf(rows, columns)];
}

/** Types the functions of columns that are written as an object. */
export function columnsOf<Row>(columns: Record<string, (row: Row, index: number) => Value>) {
  return Object.entries(columns);
}
