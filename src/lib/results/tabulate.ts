type Value = string | number | boolean | null | undefined;

/** A row of headings, and under it a row of text for each of `rows`. */
export function tabulate<Row>(
  rows: readonly Row[],
  columns: Iterable<readonly [heading: string, valueOf: (row: Row, index: number) => Value]>,
): string[][] {
  const all = [...columns];
  const cells = rows.map((row, index) =>
    all.map(([, valueOf]) => String(valueOf(row, index) ?? '')),
  );
  return [all.map(([heading]) => heading), ...cells];
}

/** Types the functions of columns that are written as an object. */
export function columnsOf<Row>(columns: Record<string, (row: Row, index: number) => Value>) {
  return Object.entries(columns);
}
