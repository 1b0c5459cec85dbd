import { quoteAll } from '../../base/wording';
import { SynListError } from '../../core/errors';
import { DELIMITERS, flawIn, isBlankRow, type Newline, newlineOf, readRows, type Row } from './rows';

/** How a table's text divides into cells, and which row names them. */
export interface Outline {
  readonly delimiter: string;
  readonly newline: Newline;
  readonly header: Row | undefined;
  /** Where the table begins, after any declaration of its delimiter. */
  readonly start: number;
  /** The first rows below the header that are not blank. */
  readonly sample: readonly Row[];
}

export interface OutlineHints {
  readonly delimiter?: string;
  /** The file's ending says that it is tab-separated. */
  readonly isTsv: boolean;
  /** How many of the columns that are looked for a row names. */
  headerScore(cells: readonly string[]): number;
}

/** The score of a column that the user has named. It is no coincidence, so it outweighs all guesses. */
export const NAMED_BY_USER = 4;
export const SAMPLE_LENGTH = 256 * 1024;
const SAMPLE_ROWS = 100;
export const MOST_ROWS_ABOVE_HEADER = 20;
/** Excel's way to name the delimiter. */
const DECLARATION = /^"?sep=(.)"?\r?[\r\n]/;

/** Judged from the start of the text. Refuses a table whose delimiter cannot be told. */
export function outlineOf(wholeText: string, hints: OutlineHints): Outline {
  const text = wholeText.slice(0, SAMPLE_LENGTH);
  const [declaration = '', declared] = DECLARATION.exec(text) ?? [];
  const given = hints.delimiter ?? declared;
  const usual = hints.isTsv ? '\t' : ',';
  const outlines = (given ? [given] : [usual, ...DELIMITERS.filter((other) => other !== usual)]).map(
    (delimiter) => outlineWith(text, delimiter, declaration.length, hints),
  );
  const scores = new Map(outlines.map((outline) => [outline, scoreOf(outline, hints)]));
  const [best, second] = outlines.sort((a, b) => scores.get(b)! - scores.get(a)!) as [Outline, Outline?];
  const isTie = second && scores.get(best)! > 0 && scores.get(best) === scores.get(second);
  if (isTie && !best.header && best.delimiter !== '\t' && second.delimiter !== '\t') {
    throw new SynListError(
      `the cells could be separated by ${quoteAll([best.delimiter, second.delimiter])} alike. Say which with --delimiter.`,
    );
  }
  return best;
}

/** Whether a row has more cells than its header, as when a cell's delimiter lacks its quotes. */
export function overflows({ cells }: Row, { header, sample }: Outline): boolean {
  if (!header) return false;
  const named = header.cells.findLastIndex((cell) => cell.trim() !== '') + 1;
  if (cells.length <= named) return false;
  if (cells.slice(named).some((cell) => cell.trim() !== '')) return true;
  // Some programs end every row with a delimiter. In one row alone, it means that the cells have shifted.
  return cells.length > header.cells.length && sample.some((row) => row.cells.length < cells.length);
}

function outlineWith(text: string, delimiter: string, start: number, hints: OutlineHints): Outline {
  const rows: Row[] = [];
  const newline = newlineOf(text);
  // Only a row that fills the whole sample is worth having in part.
  const isPartial = text.length === SAMPLE_LENGTH && text.includes(newline);
  for (const row of readRows(text, delimiter, newline, isPartial)) {
    if (row.start >= start && !isBlankRow(row)) rows.push(row);
    if (rows.length >= SAMPLE_ROWS) break;
  }
  const headerAt = headerAmong(rows.slice(0, MOST_ROWS_ABOVE_HEADER), hints);
  return { delimiter, newline, header: rows[headerAt], start, sample: rows.slice(headerAt + 1) };
}

/** A term may be a word like `name`, so a row further down is a header only if what stands above looks like no data. */
function headerAmong(rows: readonly Row[], hints: OutlineHints): number {
  let [headerAt, best] = [-1, 0];
  for (const [at, row] of rows.entries()) {
    const score = hints.headerScore(row.cells);
    const above = rows.slice(0, at);
    const isSetOff = rows[at - 1]?.end !== row.start && (headerAt < 0 || isTitle(rows[headerAt]!));
    const followsTitles = !isTitle(row) && above.every(isTitle);
    if (score > best && (isSetOff || followsTitles || (score >= NAMED_BY_USER && best < NAMED_BY_USER)))
      [headerAt, best] = [at, score];
  }
  return headerAt;
}

export function isTitle({ cells }: Row): boolean {
  return cells.filter((cell) => cell.trim() !== '').length <= 1 || /^#|:$/.test(cells[0]!.trim());
}

/** A header that is understood counts most, and then the rows that fit under it. With none, the rows that are split. */
function scoreOf(outline: Outline, hints: OutlineHints): number {
  const { delimiter, header, sample } = outline;
  if (header) {
    const misfits = sample.filter(
      (row) => flawIn(row, delimiter) !== undefined || row.hasStrayQuotes || overflows(row, outline),
    );
    return (
      (2 * hints.headerScore(header.cells) + Number(header.cells.length > 1)) * 2 * SAMPLE_ROWS -
      misfits.length
    );
  }
  const split = sample.filter(({ text }) => text.replace(/"[^"]*"/g, '').includes(delimiter));
  // Commas and semicolons abound in names, but tabs do not.
  const isTabbed = delimiter === '\t' && split.length > (hints.isTsv ? 0 : sample.length / 2);
  return isTabbed ? SAMPLE_ROWS + 1 : split.length;
}
