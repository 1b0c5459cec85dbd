import assert from 'node:assert/strict';
import fc from 'fast-check';
import Papa from 'papaparse';

const cell = fc.constantFrom(
  '',
  ' pad ',
  '007',
  '-1',
  "'=x",
  '5" pipe',
  '"',
  'a,b',
  'a;b',
  'two\nlines',
  'Äther',
);
const value = fc.constantFrom('CO2', 'EDC', 'methane', 'benzol', '', 'flow');

/** A table as a user might have it, with the rows that it was written from. Its terms are in the first column. */
export const usersTables = fc
  .record({
    above: fc.array(fc.constantFrom(['Report'], [''], ['Report', '', '']), { maxLength: 2 }),
    hasHeader: fc.boolean(),
    body: fc.array(
      fc.oneof(fc.tuple(value, cell, cell), fc.constantFrom([''], ['', '', ''], ['flow', 'b', 'c'])),
    ),
    delimiter: fc.constantFrom(',', ';', '\t'),
    newline: fc.constantFrom('\n', '\r\n'),
    quotes: fc.boolean(),
    mark: fc.constantFrom('', '\ufeff'),
  })
  .map(({ above, hasHeader, body, mark, ...dialect }) => {
    const rows = [
      ...(hasHeader ? [...above, ['flow', 'b', 'c']] : []),
      ['CO2', 'x', 'y'],
      ['EDC', 'x', 'z'],
      ...body,
    ];
    const text = mark + Papa.unparse(rows, dialect) + dialect.newline;
    return { rows, text, mark, delimiter: dialect.delimiter, column: hasHeader ? 'flow' : '1' };
  });

/** Asserts that a copy has each row and cell of the table in its place, and returns its rows. */
export function assertKept({ rows, delimiter }, output) {
  const copied = Papa.parse(output.replace(/\n$/, ''), { delimiter, newline: '\n' }).data;
  assert.deepEqual(
    copied.map((cells, at) => cells.slice(0, rows[at]?.length)),
    rows,
  );
  return copied;
}
