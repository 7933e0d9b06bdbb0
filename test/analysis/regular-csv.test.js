import { stringify } from 'csv-stringify/sync';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { splitRows } from '../../analysis/reading/files/csv.ts';
import { splitRegularRows } from '../../analysis/reading/files/regular-csv.ts';
import { guardCell, toCsv } from '../../analysis/text/csv.ts';

const marks = ['a', '7', 'é', '"', '""', ',', ';', '\t', ' ', '\u00a0', '\n', "'", '='];
const textOf = (units, maxLength) => fc.string({ unit: fc.constantFrom(...units), maxLength });
const separator = fc.constantFrom(',', ';', '\t', ' ');

test('any text that the fast reader takes, it reads as csv-parse does, line numbers included', () => {
  let taken = 0;
  fc.assert(
    fc.property(textOf(marks, 14), separator, (text, between) => {
      const rows = splitRegularRows(text, between);
      if (!rows) return;
      taken++;
      expect(rows).toEqual(splitRows(text, between));
    }),
    { seed: 1, numRuns: 20_000 },
  );
  expect(taken).toBeGreaterThan(5000);
});

test('the fast reader takes quoted separators, quotation marks and line breaks', () => {
  expect(splitRegularRows('a,"b,""c""\nd",\n\n"",e', ',')).toEqual([
    { line: 1, cells: ['a', 'b,"c"\nd', ''] },
    { line: 4, cells: ['', 'e'] },
  ]);
});

test('tables are written as csv-stringify writes them', () => {
  const cell = fc.oneof(textOf([...marks, '\r'], 4), fc.double(), fc.constant(null));
  fc.assert(
    fc.property(fc.array(fc.array(cell, { minLength: 1 }), { minLength: 1 }), (rows) => {
      const options = { bom: true, quoted_match: /[;\t\r]/, cast: { string: guardCell } };
      expect(toCsv(rows, { bom: true })).toBe(stringify(rows, options));
    }),
    { seed: 1, numRuns: 300 },
  );
});
