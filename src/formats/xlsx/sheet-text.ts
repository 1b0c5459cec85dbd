/** A sheet as the text of a CSV file, row for row and column for column, so that the same code reads both. */
import { lastAtMost } from '../../base/binary-search';
import { quote, quoteAll } from '../../base/wording';
import { type FileContent, FileError, plainText } from '../../model/files';
import { type Cell, SHEET_DELIMITER, type SheetChoice } from '../../model/sheet';
import { guarded } from '../../syntax/csv/cells';
import { writeRow } from '../../syntax/csv/write';
import { type CellValue, LARGEST_CONTENT, type SheetCells, TOO_LARGE } from './read-workbook';

/** A spreadsheet shows no more, and what follows is the noise of binary fractions. */
const DIGITS_SHOWN = 15;
const DAY = 24 * 60 * 60 * 1000;
const FIRST_GREGORIAN_DAY = Date.UTC(1582, 9, 15);

export function chosenSheet(
  path: string,
  sheets: readonly SheetCells[],
  { at, fits }: SheetChoice,
): FileContent {
  const filled = sheets.filter(({ rows }) => rows.length > 0);
  const contentOf = (sheet: SheetCells): FileContent =>
    asContent(
      path,
      sheet,
      filled.flatMap((other) => (other === sheet ? [] : other.name)),
    );
  if (at !== undefined) return contentOf(sheetAt(path, sheets, at));
  if (!filled[0]) throw new FileError(path, 'this workbook has nothing in it.');
  for (const sheet of filled.length > 1 && fits ? filled : []) {
    const content = contentOf(sheet);
    if (fits?.(content.text)) return content;
  }
  return contentOf(filled[0]);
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

function asContent(path: string, { name, rows }: SheetCells, others: readonly string[]): FileContent {
  const rowStarts: number[] = [];
  let length = 0;
  const lines = rows.map((row) => {
    // One long text that a million cells refer to is stored once.
    const characters = row.reduce<number>(
      (sum, cell) => sum + (typeof cell === 'string' ? cell.length : 0),
      0,
    );
    if (length + characters > LARGEST_CONTENT) throw new FileError(path, TOO_LARGE);
    const line = writeRow(row.map(textOf), SHEET_DELIMITER);
    rowStarts.push(length);
    length += line.length;
    return line;
  });
  const text = lines.join('');
  return { ...plainText(text), sheet: { name, others, cellAt: cellFinder(text, rowStarts) } };
}

/** A function of its own, so that the sheets' values do not stay in memory with it. */
function cellFinder(text: string, rowStarts: readonly number[]): (offset: number) => Cell {
  return (offset) => {
    const index = Math.max(
      lastAtMost(rowStarts.length, (at) => rowStarts[at]!, offset),
      0,
    );
    let [column, isQuoted] = [1, false];
    for (let at = rowStarts[index] ?? 0; at < offset; at++) {
      if (text[at] === '"') isQuoted = !isQuoted;
      else if (text[at] === SHEET_DELIMITER && !isQuoted) column++;
    }
    return { row: index + 1, column };
  };
}

/** A date has the form of ISO 8601, in which no rule has to guess whether the month comes first. */
function textOf(value: CellValue): string {
  if (value === null) return '';
  if (typeof value === 'string') return guarded(value);
  if (typeof value === 'boolean') return value ? 'TRUE' : 'FALSE';
  if (typeof value === 'number') return String(Number(value.toPrecision(DIGITS_SHOWN)));
  // A number too large for a date is shown as hashes.
  if (Number.isNaN(value.getTime())) return '###';
  return asShown(value)
    .toISOString()
    .replace(/(?:T00:00:00)?\.\d+Z$/, '')
    .replace('T', ' ');
}

/**
 * LibreOffice makes a date of `141-05-9` too, and counts such early days by the Julian calendar. Read as Gregorian,
 * it would be a day or more off, and so another CAS number.
 */
function asShown(date: Date): Date {
  if (date.getTime() >= FIRST_GREGORIAN_DAY) return date;
  // The calendars drift apart at the end of February, by three days in four centuries.
  const shifted = (near: Date): Date => {
    const century = Math.floor((near.getUTCFullYear() - Number(near.getUTCMonth() < 2)) / 100);
    return new Date(date.getTime() - (century - Math.floor(century / 4) - 2) * DAY);
  };
  return shifted(shifted(date));
}
