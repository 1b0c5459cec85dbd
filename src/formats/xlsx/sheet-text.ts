/** A sheet as the text of a CSV file, row for row and column for column, so that the same code reads both. */
import { lastAtMost } from '../../base/binary-search';
import type { Span } from '../../base/text-edit';
import { count, quote, quoteAll } from '../../base/wording';
import { type FileContent, FileError, plainText } from '../../model/files';
import {
  addressOf,
  type Cell,
  type ErrorCell,
  type Sheet,
  SHEET_DELIMITER,
  type SheetChoice,
} from '../../model/sheet';
import { guarded } from '../table/csv/cells';
import { writeRow } from '../table/csv/write';
import { LARGEST_CONTENT, TOO_LARGE } from './archive';
import type { CellValue, SheetCells } from './read-workbook';

/** The text fills the whole rectangle from A1 to a sheet's last value. */
const MOST_CELLS = 30_000_000;
const MOST_EMPTY_ROWS = 100_000;
/** Enough to tell whether a sheet has the table that is looked for. */
const ROWS_SAMPLED = 300;

export function chosenSheet(
  path: string,
  sheets: readonly SheetCells[],
  { at, fits }: SheetChoice,
): FileContent {
  const filled = sheets.filter(({ rows }) => rows.size > 0);
  const visible = filled.filter(({ isHidden }) => !isHidden);
  const candidates = visible.length > 0 ? visible : filled;
  const isFitting = ({ name, rows }: SheetCells): boolean => {
    const sample = new Map([...rows].filter(([row]) => row <= ROWS_SAMPLED));
    return fits?.(asContent(path, name, sample, { others: [], alike: [] }).text) ?? true;
  };
  const [first, ...alike] = at === undefined && candidates.length > 1 ? candidates.filter(isFitting) : [];
  const sheet = at === undefined ? (first ?? candidates[0]) : sheetAt(path, sheets, at);
  if (!sheet) throw new FileError(path, 'this workbook has nothing in it.');
  const others = filled.flatMap((other) => (other === sheet ? [] : other.name));
  return asContent(path, sheet.name, sheet.rows, { others, alike: alike.map(({ name }) => name) });
}

/** A spreadsheet tells no two names apart by case. */
function sheetAt(path: string, sheets: readonly SheetCells[], at: string): SheetCells {
  const sheet =
    sheets.find(({ name }) => name.toLowerCase() === at.toLowerCase()) ??
    (/^\d+$/.test(at) ? sheets[Number(at) - 1] : undefined);
  if (sheet) return sheet;
  throw new FileError(
    path,
    `it has no sheet ${quote(at)}, only ${quoteAll(sheets.map(({ name }) => name))}.`,
  );
}

function asContent(
  path: string,
  name: string,
  rows: SheetCells['rows'],
  neighbours: Pick<Sheet, 'others' | 'alike'>,
): FileContent {
  const { height, width } = sizeOf(path, name, rows);
  const rowStarts: number[] = [];
  const lines: string[] = [];
  const errors: ErrorCell[] = [];
  let length = 0;
  for (let row = 1; row <= height; row++) {
    const values = rows.get(row) ?? [];
    const cells = Array.from({ length: width }, (_, at) => textOf(values[at]));
    // One long text that a million cells refer to is stored once.
    if (cells.reduce((sum, cell) => sum + cell.length, length) > LARGEST_CONTENT)
      throw new FileError(path, TOO_LARGE);
    const line = writeRow(cells, SHEET_DELIMITER);
    if (values.some((value) => typeof value === 'object')) {
      for (const [at, { start, end }] of [...cellSpans(line, 0)].entries()) {
        const value = values[at];
        if (typeof value === 'object')
          errors.push({ row, column: at + 1, start: length + start, end: length + end, shown: value.shown });
      }
    }
    rowStarts.push(length);
    lines.push(line);
    length += line.length;
  }
  const text = lines.join('');
  return { ...plainText(text), sheet: { name, ...neighbours, errors, cellAt: cellFinder(text, rowStarts) } };
}

/** Refuses a sheet whose values lie so far apart that the empty cells between them would fill the memory. */
function sizeOf(path: string, name: string, rows: SheetCells['rows']): { height: number; width: number } {
  let lowest: Cell = { row: 0, column: 0 };
  let rightmost = lowest;
  for (const [row, { length: column }] of rows) {
    if (row > lowest.row) lowest = { row, column };
    if (column > rightmost.column) rightmost = { row, column };
  }
  const refusal = (limit: string, cell: Cell): FileError =>
    new FileError(
      path,
      `the sheet ${quote(name)} spans more than the limit of ${limit}. If cell ${addressOf(cell)} holds a stray value, delete it.`,
    );
  if (lowest.row - rows.size > MOST_EMPTY_ROWS) throw refusal(count(MOST_EMPTY_ROWS, 'empty row'), lowest);
  if (lowest.row * rightmost.column > MOST_CELLS) throw refusal(count(MOST_CELLS, 'cell'), rightmost);
  return { height: lowest.row, width: rightmost.column };
}

function textOf(value: CellValue = ''): string {
  if (typeof value !== 'string') return value.shown;
  return /^-\d[\d.e+-]*$/.test(value) && Number.isFinite(Number(value)) ? value : guarded(value);
}

/** A function of its own, so that the sheets' values do not stay in memory with it. */
function cellFinder(text: string, rowStarts: readonly number[]): (offset: number) => Cell {
  return (offset) => {
    const index = Math.max(
      lastAtMost(rowStarts.length, (at) => rowStarts[at]!, offset),
      0,
    );
    let column = 0;
    for (const { end } of cellSpans(text, rowStarts[index] ?? 0)) {
      column++;
      if (end >= offset) break;
    }
    return { row: index + 1, column: Math.max(column, 1) };
  };
}

/** Of the row that begins at `start`, quotes included. */
function* cellSpans(text: string, start: number): Generator<Span> {
  let isQuoted = false;
  for (let at = start; at < text.length; at++) {
    if (text[at] === '"') isQuoted = !isQuoted;
    if (isQuoted || (text[at] !== SHEET_DELIMITER && text[at] !== '\n')) continue;
    yield { start, end: at };
    if (text[at] === '\n') return;
    start = at + 1;
  }
}
