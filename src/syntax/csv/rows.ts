import Papa from 'papaparse';
import type { Span } from '../../base/text-edit';
import { CONFLICT_MARKER } from '../conflict-marker';

export const DELIMITERS = [',', ';', '\t'] as const;

/** Its span includes its line break. */
export interface Row extends Span {
  /** As written, without its line break. */
  readonly text: string;
  readonly cells: readonly string[];
  /** Its quotes do not pair up, so it is one line, split at every delimiter. */
  readonly hasStrayQuotes: boolean;
}

const STRAY_QUOTES =
  'The quotes in this row do not pair up. A quoted cell must begin and end in a quote, with no space before it, and a quote within it must be doubled.';

export type Newline = '\n' | '\r';

const LARGEST_BATCH = 256 * 1024;

/** Rows end at a line feed, with or without a return before it, unless the text is from an old Mac. */
export function newlineOf(text: string): Newline {
  const unquoted = text.replace(/"[^"]*"/g, '');
  return /\r\n?|\n/.exec(unquoted)?.[0] === '\r' ? '\r' : '\n';
}

/**
 * The rows of a text, parsed a batch at a time so that the caller can pause. Where `isPartial`, more text will
 * follow, and a row that may not be whole yet is left for the caller to pass again.
 */
export function* readRows(
  text: string,
  delimiter: string,
  newline: Newline,
  isPartial = false,
): Generator<Row> {
  const limit = isPartial ? text.lastIndexOf(newline) + 1 : text.length;
  const lineEnd = (from: number): number => Math.min(text.indexOf(newline, from) + 1 || limit, limit);

  for (let start = 0, size = 1; start < limit;) {
    const end = lineEnd(start + size);
    const { rows, trouble } = parseBatch(text, { start, end }, delimiter, newline);
    yield* rows;
    start = rows.at(-1)?.end ?? start;
    if (trouble === 'unclosed' && end === limit && isPartial) return;
    if (!trouble || (trouble === 'unclosed' && end < limit)) {
      size = rows.length > 0 ? Math.min(2 * size, LARGEST_BATCH) : 2 * (end - start);
      continue;
    }
    const rowEnd = lineEnd(start);
    const line = withoutLineBreak(text.slice(start, rowEnd));
    yield { start, end: rowEnd, text: line, cells: line.split(delimiter), hasStrayQuotes: true };
    // Small batches keep a file that is full of such rows from being read over and over.
    [start, size] = [rowEnd, 1];
  }
}

/** Why a row cannot be trusted to have been divided as its writer meant. */
export function flawIn({ text, cells, hasStrayQuotes }: Row, delimiter: string): string | undefined {
  const spansLines = /[\r\n]/.test(text);
  if (spansLines && /[\r\n]/.test(text.replace(/"[^"]*"/g, '')))
    return 'This row has another kind of line end in it. Save the file with one kind throughout.';
  // After a space, a quote would be read as text, and protect nothing.
  if (delimiter !== '\t')
    return hasStrayQuotes || cells.some((cell) => /^ +"/.test(cell) && text.includes(delimiter + cell))
      ? STRAY_QUOTES
      : undefined;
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

export function isBlankRow({ cells }: Row): boolean {
  return cells.every((cell) => cell.trim() === '');
}

/** Where each cell's text begins, and whether it is in quotes. */
export function cellPlaces(
  text: string,
  row: Row,
  delimiter: string,
): { start: number; isQuoted: boolean }[] {
  let at = row.start;
  return row.cells.map((cell) => {
    const isQuoted = !row.hasStrayQuotes && text[at] === '"';
    const start = at + Number(isQuoted);
    const end = start + cell.length + (isQuoted ? quotesIn(cell) : 0);
    at = end;
    while (at < row.end && text[at] !== delimiter) at++;
    at++;
    return { start, isQuoted };
  });
}

export function quotesIn(text: string): number {
  return text.includes('"') ? text.split('"').length - 1 : 0;
}

export function writeRow(cells: readonly string[], delimiter: string, quotesAll = false): string {
  // With every delimiter quoted, none can be mistaken for the one in use.
  const isDoubtful = quotesAll || cells.some(looksLikeRows);
  const quotes = (cell: string): boolean => isDoubtful || /[,;\t]/.test(cell) || CONFLICT_MARKER.test(cell);
  return `${Papa.unparse([cells], { delimiter, quotes })}\n`;
}

function looksLikeRows(cell: string): boolean {
  return cell.includes('\t') && /[\r\n]/.test(cell);
}

function withoutLineBreak(line: string): string {
  return line.slice(
    0,
    line.endsWith('\r\n') ? -2 : line.endsWith('\n') || line.endsWith('\r') ? -1 : undefined,
  );
}

function parseBatch(
  text: string,
  { start, end }: Span,
  delimiter: string,
  newline: Newline,
): { rows: Row[]; trouble?: 'unclosed' | 'stray' } {
  const rows: Row[] = [];
  let trouble: 'unclosed' | 'stray' | undefined;
  // The parser drops one byte-order mark from the start of its input, which must not be one of the text's.
  Papa.parse<string[]>(`\ufeff${text.slice(start, end)}`, {
    delimiter,
    newline,
    step({ data: cells, errors: [error], meta }, parser) {
      const [from, to] = [rows.at(-1)?.end ?? start, start + meta.cursor];
      const row = {
        start: from,
        end: to,
        text: withoutLineBreak(text.slice(from, to)),
        cells,
        hasStrayQuotes: false,
      };
      if (error) {
        trouble = error.code === 'MissingQuotes' ? 'unclosed' : 'stray';
        parser.abort();
      } else if (row.end > row.start) {
        // Line ends may be mixed, so rows end at the line feed, and a carriage return before it is dropped here.
        if (text[row.end - 2] === '\r' && text[row.end - 3] !== '"')
          cells.push(cells.pop()!.replace(/\r$/, ''));
        else if (cells.at(-1)!.endsWith('"\r')) cells.push(cells.pop()!.slice(0, -1));
        rows.push(row);
      }
    },
  });
  return { rows, trouble };
}

export function isTsv(path: string): boolean {
  return path.toLowerCase().endsWith('.tsv');
}

/** The delimiter that a user's word stands for, if it can be one. */
export function delimiterNamed(name: string): string | undefined {
  if (name === 'tab' || name === '\\t') return '\t';
  return /^[^"\r\n\ufeff]$/.test(name) ? name : undefined;
}
