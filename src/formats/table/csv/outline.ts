import { quoteAll } from '../../../base/wording';
import { SynListError } from '../../../model/errors';
import { endOfComments, isComment } from './comments';
import { type CsvDialect, DELIMITERS, flawIn, isBlankRow, newlineOf, readRows, type Row } from './rows';

/** How a table's text divides into cells, and which row names them. */
export interface Outline extends CsvDialect {
  readonly header: Row | undefined;
  /** Where the table begins, after any declaration of its delimiter and any comments. */
  readonly start: number;
  /** Lines that begin with `#` may be comments. */
  readonly hasComments?: boolean;
  /** The first rows below the header that are not blank. */
  readonly sample: readonly Row[];
  /** How many cells a row may have, if those beyond the header are blank. */
  readonly width: number;
  /** The offset up to which the text decides all this. */
  readonly reach: number;
  /** With no header to tell, another delimiter that divides most of the rows too. */
  readonly otherDelimiter?: string;
}

export interface OutlineHints {
  readonly delimiter?: string;
  /** Ends the sentence that asks for it, where it can be given. */
  readonly howToSayDelimiter?: string;
  /** The file's ending says that it is tab-separated. */
  readonly isTsv: boolean;
  /** Off where every line counts, whatever it begins with. */
  readonly hasComments?: boolean;
  /** How many of the columns that are looked for a row names. */
  headerScore(cells: readonly string[]): number;
}

/** The score of a column that the user has named. It is no coincidence, so it outweighs all guesses. */
export const NAMED_BY_USER = 4;
export const SAMPLE_LENGTH = 256 * 1024;
export const SAMPLE_ROWS = 200;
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
  const isClose =
    second && !best.header && best.delimiter !== '\t' && scores.get(second)! > scores.get(best)! / 2;
  if (isClose && scores.get(best) === scores.get(second) && !/[\t|]/.test(second.delimiter)) {
    const advice = hints.howToSayDelimiter ? `Say which ${hints.howToSayDelimiter}` : 'Save it with tabs';
    throw new SynListError(
      `the cells could be separated by ${quoteAll([best.delimiter, second.delimiter])} alike. ${advice}.`,
    );
  }
  const reach = Math.max(...outlines.map((outline) => outline.reach));
  return { ...best, reach, otherDelimiter: isClose ? second.delimiter : undefined };
}

/** The same with a row of its sample for the header, or with none for -1. */
export function withHeader(outline: Omit<Outline, 'header' | 'width'>, at: number): Outline {
  const [header, sample] = [outline.sample[at], outline.sample.slice(at + 1)];
  const shortest = Math.min(...sample.map(({ cells }) => cells.length));
  // Some programs end every row with a delimiter. In one row alone, it means that the cells have shifted.
  const width = header ? Math.max(header.cells.length, sample.length > 0 ? shortest : 0) : Infinity;
  return { ...outline, header, sample, width };
}

/** Where the rows of data begin. */
export function bodyStartOf({ header, start }: Outline): number {
  return header?.end ?? start;
}

/** Whether a row has more cells than its header, as when a cell's delimiter lacks its quotes. */
export function overflows({ cells }: Row, { header, width }: Outline): boolean {
  if (!header || cells.length <= header.cells.length) return false;
  return cells.length > width || !isBlankRow({ cells: cells.slice(header.cells.length) });
}

function outlineWith(text: string, delimiter: string, from: number, hints: OutlineHints): Outline {
  const sample: Row[] = [];
  const { newline, reach: newlineReach } = newlineOf(text);
  // Only a row that fills the whole sample is worth having in part.
  const isPartial = text.length === SAMPLE_LENGTH && text.includes(newline);
  let reach = newlineReach;
  const { hasComments = true } = hints;
  const dialect = { delimiter, newline };
  const start = hasComments ? endOfComments(text, from, dialect, (cells) => hints.headerScore(cells)) : from;
  for (const row of readRows(text, dialect, isPartial, start)) {
    reach = Math.max(reach, row.reach);
    if (!isBlankRow(row) && !(hasComments && isComment(row)) && sample.push(row) === SAMPLE_ROWS) break;
  }
  if (sample.length < SAMPLE_ROWS) reach = Math.max(reach, text.length);
  const headerAt = headerAmong(sample.slice(0, MOST_ROWS_ABOVE_HEADER), hints);
  return withHeader({ ...dialect, hasComments, start, sample, reach }, headerAt);
}

/** A term may be a word like `name`, so a row further down is a header only if what stands above looks like no data. */
function headerAmong(rows: readonly Row[], hints: OutlineHints): number {
  let [headerAt, best] = [-1, 0];
  for (const [at, row] of rows.entries()) {
    const score = hints.headerScore(row.cells);
    // Once a row has the columns that the user has named, no guess about a later one outweighs it.
    const step = best >= NAMED_BY_USER ? NAMED_BY_USER : 1;
    if (Math.floor(score / step) <= Math.floor(best / step)) continue;
    const above = rows.slice(0, at);
    // Such as "Exported,2024". The more the row looks like a header, the less is asked of those above it.
    const isRemark = (other: Row): boolean =>
      isTitle(other) || score > 2 || (score > 1 && filledIn(other) <= 2);
    const isSetOff =
      rows[at - 1]?.end !== row.start &&
      (headerAt < 0 || isTitle(rows[headerAt]!) || score > 2) &&
      above.every(isRemark);
    const followsTitles =
      !isTitle(row) && above.every((other) => isTitle(other) || namesGroups(other, row, score));
    if (isSetOff || followsTitles || (score >= NAMED_BY_USER && best < NAMED_BY_USER))
      [headerAt, best] = [at, score];
  }
  return headerAt;
}

/** Cells that were merged over several columns leave gaps. */
function namesGroups(row: Row, header: Row, score: number): boolean {
  const hasGap = row.cells.findLastIndex((cell) => cell.trim() !== '') >= filledIn(row);
  return filledIn(row) < filledIn(header) && score > (hasGap ? 1 : 2);
}

function filledIn({ cells }: Row): number {
  return cells.filter((cell) => cell.trim() !== '').length;
}

export function isTitle(row: Row): boolean {
  return filledIn(row) <= 1 || /^#|:$/.test(row.cells[0]!.trim());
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
  // A bar divides synonyms more often than cells, so it has to be in nearly every row.
  if (delimiter === '|' && split.length < 0.9 * sample.length) return 0;
  // Commas and semicolons abound in names, but tabs do not.
  const isTabbed = delimiter === '\t' && split.length > (hints.isTsv ? 0 : sample.length / 2);
  return isTabbed ? SAMPLE_ROWS + 1 : split.length;
}
