/** The rows of delimited text. A library's parser could not say where a cell stands, or how far it had to look. */
import type { Span } from '../../../base/text-edit';

export const DELIMITERS = [',', ';', '\t', '|'] as const;

/** Its span includes its line break. */
export interface Row extends Span {
  /** As written, without its line break. */
  readonly text: string;
  readonly cells: readonly string[];
  /** Where each cell begins in `text`: at its quote, if it has one. */
  readonly cellStarts: readonly number[];
  /** Its quotes do not pair up, so it is one line, split at every delimiter. */
  readonly hasStrayQuotes: boolean;
  /** The offset up to which the text decides how this row is read. */
  readonly reach: number;
}

export type Newline = '\n' | '\r';

export interface CsvDialect {
  readonly delimiter: string;
  readonly newline: Newline;
}

const STRAY_QUOTES =
  'The quotes in this row do not pair up. A quoted cell must begin and end in a quote, with no space before it, and a quote within it must be doubled.';

/** A quote that is still open after this many lines is a stray one. So typing it does not read the whole file again. */
const MOST_LINES_IN_CELL = 1000;
/** How far beyond the first line break the kind of line end is judged. */
const NEWLINE_SAMPLE = 2048;

/** A quote further into a cell or a comment opens nothing. */
const QUOTED_CELL = new RegExp(`"(?<=(?:^|[${DELIMITERS.join('')}"\\r\\n]) *")[^"]*"`, 'g');

const QUOTE = 0x22;
const SPACE = 0x20;
const RETURN = 0x0d;

/** Rows end at a line feed, with or without a return before it, unless the text is from an old Mac. */
export function newlineOf(text: string): { newline: Newline; reach: number } {
  const reach = text.search(/[\r\n]|$/) + NEWLINE_SAMPLE;
  const unquoted = text.slice(0, reach).replace(QUOTED_CELL, '');
  return { newline: /\r\n?|\n/.exec(unquoted)?.[0] === '\r' ? '\r' : '\n', reach };
}

/** Where `isPartial`, more text will follow, and a row that may not be whole yet is left for the caller to pass again. */
export function* readRows(text: string, dialect: CsvDialect, isPartial = false, from = 0): Generator<Row> {
  for (let start = from; start < text.length;) {
    const row = scanRow(text, start, dialect);
    if (isPartial && row.reach > text.length) return;
    yield row;
    start = row.end;
  }
}

export function scanRow(text: string, start: number, { delimiter, newline }: CsvDialect): Row {
  const firstReach = lineReach(text, start, newline);
  const firstLine = lineTo(text, start, firstReach);
  // Searches stay within the row's own text, or a rare character would have each row search the whole file.
  let [line, reach] = [firstLine, firstReach];
  const cells: string[] = [];
  const cellStarts: number[] = [];
  for (let at = 0; at <= line.length; at++) {
    cellStarts.push(at);
    if (at === line.length || line.charCodeAt(at) !== QUOTE) {
      const found = line.indexOf(delimiter, at);
      const end = found < 0 ? line.length : found;
      cells.push(line.slice(at, end));
      at = end;
      continue;
    }
    let close = closingQuote(line, at + 1);
    for (let lines = 1; close < 0 && reach <= text.length && lines < MOST_LINES_IN_CELL; lines++) {
      const searched = line.length;
      reach = lineReach(text, reach, newline);
      line = lineTo(text, start, reach);
      close = closingQuote(line, searched);
    }
    let after = close + 1;
    while (after < line.length && line.charCodeAt(after) === SPACE && delimiter !== ' ') after++;
    if (close < 0 || (after < line.length && line[after] !== delimiter))
      return strayRow(firstLine, { start, end: Math.min(firstReach, text.length) }, reach, delimiter);
    const cell = line.slice(at + 1, close);
    cells.push(cell.includes('"') ? cell.replaceAll('""', '"') : cell);
    at = after;
  }
  const end = Math.min(reach, text.length);
  return { start, end, text: line, cells, cellStarts, hasStrayQuotes: false, reach };
}

/** Where a cell stands in its row's text, quotes included. One that the row lacks is empty, and at the end. */
export function spanOfCell({ text, cellStarts }: Row, column: number): Span {
  return { start: cellStarts[column] ?? text.length, end: (cellStarts[column + 1] ?? text.length + 1) - 1 };
}

export function writtenCell(row: Row, column: number): string {
  const { start, end } = spanOfCell(row, column);
  return row.text.slice(start, end);
}

export function isQuoted({ text, cellStarts, hasStrayQuotes }: Row, column: number): boolean {
  const start = cellStarts[column] ?? text.length;
  return !hasStrayQuotes && start < text.length && text.charCodeAt(start) === QUOTE;
}

/** Why a row cannot be trusted to have been divided as its writer meant. */
export function flawIn(row: Row, delimiter: string): string | undefined {
  const { text, cells, hasStrayQuotes } = row;
  const spansLines = text.includes('\n') || text.includes('\r');
  if (spansLines && /[\r\n]/.test(text.replace(/"[^"]*"/g, '')))
    return 'This row has another kind of line end in it. Save the file with one kind throughout.';
  if (delimiter !== '\t') return hasStrayQuotes || hasQuoteAfterSpace(row) ? STRAY_QUOTES : undefined;
  // Many programs write tab-separated text with no quoting, so there a stray quote is a character, unless two pair up.
  const swallowsRows =
    spansLines &&
    cells.some(looksLikeRows) &&
    !/^"[^]*"$/.test(text) &&
    text.split(/\r\n?|\n/).every((line) => line.includes('\t'));
  return swallowsRows
    ? 'A quote in this row is closed only several rows later. If it is text, double it and quote its cell.'
    : undefined;
}

export function looksLikeRows(cell: string): boolean {
  return cell.includes('\t') && /[\r\n]/.test(cell);
}

export function isBlankRow({ cells }: Pick<Row, 'cells'>): boolean {
  return cells.every((cell) => cell.trim() === '');
}

/** A column's cells, trimmed. */
export function valuesIn(rows: readonly Row[], column: number): string[] {
  return rows.map(({ cells }) => cells[column]?.trim() ?? '');
}

export function isTsv(path: string): boolean {
  return path.toLowerCase().endsWith('.tsv');
}

/** The delimiter that a user's word stands for, if it can be one. */
export function delimiterNamed(name: string): string | undefined {
  if (name === 'tab' || name === '\\t') return '\t';
  return /^[^"\r\n\ufeff]$/.test(name) ? name : undefined;
}

/** The end of the line with its break, or one beyond the text's end if it has no break yet. */
function lineReach(text: string, from: number, newline: Newline): number {
  return text.indexOf(newline, from) + 1 || text.length + 1;
}

/** Line ends may be mixed, so a return before a line feed is dropped wherever there is one. */
function lineTo(text: string, start: number, reach: number): string {
  const end = reach - 1;
  return text.slice(start, end > start && text.charCodeAt(end - 1) === RETURN ? end - 1 : end);
}

function closingQuote(line: string, from: number): number {
  let at = line.indexOf('"', from);
  while (at >= 0 && at + 1 < line.length && line.charCodeAt(at + 1) === QUOTE) at = line.indexOf('"', at + 2);
  return at;
}

function strayRow(text: string, { start, end }: Span, reach: number, delimiter: string): Row {
  const cells = text.split(delimiter);
  let next = 0;
  const cellStarts = cells.map(({ length }) => (next += length + 1) - length - 1);
  return { start, end, text, cells, cellStarts, hasStrayQuotes: true, reach };
}

/** There a quote would be read as text, and protect nothing. */
function hasQuoteAfterSpace({ text, cells, cellStarts }: Row): boolean {
  for (let column = 1; column < cells.length; column++) {
    const cell = cells[column]!;
    if (cell !== '' && text.charCodeAt(cellStarts[column]!) === SPACE && /^ +"/.test(cell)) return true;
  }
  return false;
}
