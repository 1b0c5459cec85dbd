import { count, quote } from '../../../base/wording';
import { SynListError } from '../../../model/errors';
import { FileError } from '../../../model/files';
import { meaningOf } from '../../columns';
import { findColumn, findOutline, holdsNoData, labelsOf, rowTrouble } from './columns';
import { bodyStartOf, isTitle, MOST_ROWS_ABOVE_HEADER, type Outline, withHeader } from './outline';
import { isBlankRow, readRows, type Row, writtenCell } from './rows';
import { quoted, writeRow } from './write';

/** A header may be a year, but is hardly any other number. */
const AMOUNT = /^(?!(?:19|20|21)\d\d$)[+-]?\d+(?:[.,]\d+)*(?:e[+-]?\d+)?$/i;

export interface RowReaderOptions {
  readonly isTsv: boolean;
  readonly delimiter?: string;
  readonly howToSayDelimiter?: string;
  /** The row that names the columns, counted from 1 as in a spreadsheet, or 0 for none. By default it is guessed. */
  readonly headerRow?: number;
  /** The columns that will be asked for, which help to find the header. */
  readonly columns: readonly string[];
  /** Whether a synonym list knows the text, which is then unlikely to be a header. */
  readonly isTerm?: (text: string) => boolean;
}

export interface TableRow {
  /** A header may stand again further down. Titles and blank rows are `other`. */
  readonly role: 'data' | 'header' | 'other';
  /** One for each column, unless the role is `other`. */
  readonly cells: readonly string[];
  /** Of delimited text. */
  readonly source?: Row;
  /** Of JSON Lines. */
  readonly json?: {
    readonly text: string;
    readonly keys: readonly string[];
    readonly line: number;
    /** Its values as they are written. */
    members(): ReadonlyMap<string, string>;
  };
}

/** Reads a user's rows, of whatever kind, from text that may arrive in pieces. */
export interface Rows {
  readonly labels: readonly string[];
  readonly outputDelimiter: string;
  /** How much text is waiting for the end of its row. */
  readonly pendingLength: number;
  /** Where the column is that has this header or number. */
  columnOf(column: string): number;
  read(piece: string, isLast: boolean): Generator<TableRow>;
  /** The row's cells for a copy in delimited text. */
  writtenCells(row: TableRow): string[];
  /** Those cells joined, where that is known without joining them. */
  writtenLine?(row: TableRow): string | undefined;
}

/** Reads a user's own table, which is no synonym list, from text that may arrive in pieces. It leaves out no row. */
export class RowReader implements Rows {
  readonly outline: Outline;
  readonly labels: readonly string[];
  /** The first rows that are not blank, by their number. One of them is the header, if there is any. */
  readonly firstRows: ReadonlyMap<number, Row>;
  /** Counted from 1, or 0 if no row is the header. */
  readonly headerRow: number;
  /** Neither the header's number nor the name of a column was given. */
  readonly isHeaderGuessed: boolean;
  /** For a copy with more columns. In a table of one column, the delimiter was only chosen for not occurring. */
  readonly outputDelimiter: string;
  private pending = '';
  private offset = 0;
  private linesPassed = 0;

  /** `beginning` is at least the first `SAMPLE_LENGTH` characters. It is only looked at: pass it to `read` too. */
  constructor(beginning: string, { columns, headerRow, isTerm, ...dialect }: RowReaderOptions) {
    const hints = { ...dialect, hasComments: false };
    const named = findOutline(beginning, hints, columns, headerRow === 0 ? false : undefined);
    const whole = findOutline(beginning, { ...hints, delimiter: named.delimiter }, [], false);
    if (whole.sample.length === 0) throw new SynListError('the file is empty.');
    this.firstRows = numbered(beginning, whole, headerRow);
    this.isHeaderGuessed = headerRow === undefined && !named.header;
    const header = this.isHeaderGuessed
      ? guessHeader(whole, columns.length > 0 ? columns.map((column) => Number(column) - 1) : [0], isTerm)
      : headerRow === undefined
        ? named.header
        : this.firstRows.get(headerRow);
    if (headerRow && !header)
      throw new SynListError(
        `row ${count(headerRow)} cannot be the header. Give one of the first rows that is not blank.`,
      );
    const isHeader = ({ start }: Row): boolean => start === header?.start;
    this.outline = withHeader(whole, whole.sample.findIndex(isHeader));
    this.headerRow = [...this.firstRows].find(([, row]) => isHeader(row))?.[0] ?? 0;
    this.labels = labelsOf(this.outline);
    const isDelimiterMeant = this.labels.length > 1 || whole.start > 0;
    this.outputDelimiter = isDelimiterMeant ? whole.delimiter : hints.isTsv ? '\t' : ',';
  }

  get pendingLength(): number {
    return this.pending.length;
  }

  columnOf(column: string): number {
    return findColumn(this.outline, column);
  }

  /** `row 3 is the header, "id,flow"`. */
  describeHeader(): string {
    const { header } = this.outline;
    return header
      ? `row ${count(this.headerRow)} is the header, ${quote(header.text)}`
      : 'no row is a header';
  }

  /** Refuses a row whose cells may have shifted. */
  *read(piece: string, isLast: boolean): Generator<TableRow> {
    const { outline, offset } = this;
    const text = this.pending + piece;
    const linesBefore = (end: number): number =>
      this.linesPassed + text.slice(0, end).split(outline.newline).length - 1;
    let consumed = 0;
    for (const row of readRows(text, outline, !isLast)) {
      consumed = row.end;
      const role = this.roleOf(row, offset + row.start);
      const trouble = role === 'data' ? (rowTrouble(row, outline) ?? this.unlabelledIn(row)) : undefined;
      if (trouble !== undefined) throw new SynListError(`line ${linesBefore(row.start) + 1}: ${trouble}`);
      const width = outline.header ? this.labels.length : Math.max(this.labels.length, row.cells.length);
      const fits = role === 'other' || row.cells.length === width;
      const cells = fits ? row.cells : Array.from({ length: width }, (_, at) => row.cells[at] ?? '');
      yield { role, cells, source: row };
    }
    this.linesPassed = isLast ? 0 : linesBefore(consumed);
    this.pending = text.slice(consumed);
    this.offset += consumed;
  }

  /** As the file has them, quotes and all, wherever that is safe. */
  writtenCells({ cells, source }: TableRow): string[] {
    return this.canCopy(source)
      ? cells.map((_, at) => writtenCell(source!, at))
      : cells.map((cell) => writeCell(cell, this.outputDelimiter));
  }

  writtenLine({ cells, source }: TableRow): string | undefined {
    return cells === source?.cells && this.canCopy(source) ? source.text : undefined;
  }

  /** A stray quote could pair up with one in an added cell. */
  private canCopy(source: Row | undefined): boolean {
    return source?.hasStrayQuotes === false && this.outputDelimiter === this.outline.delimiter;
  }

  private roleOf(row: Row, start: number): TableRow['role'] {
    const { outline } = this;
    if (start < bodyStartOf(outline)) return start === outline.header?.start ? 'header' : 'other';
    if (!holdsNoData(row, outline)) return 'data';
    return row.text === outline.header?.text ? 'header' : 'other';
  }

  /** The columns were settled by the first rows, and what stands beyond them would be dropped. */
  private unlabelledIn({ cells }: Row): string | undefined {
    const { length } = this.labels;
    const fits = !this.outline.header || cells.length <= length || isBlankRow({ cells: cells.slice(length) });
    return fits ? undefined : `This row has a value beyond column ${length}. Give each column a header.`;
  }
}

/** A cell for a row whose other cells are written already, and may be quoted. */
export function writeCell(cell: string, delimiter: string): string {
  return cell.startsWith('"') ? quoted(cell) : writeRow([cell], delimiter).slice(0, -1);
}

/** As many rows of the sample as may stand above a header, or as it takes to reach the row `wanted`. */
function numbered(beginning: string, outline: Outline, wanted = 0): Map<number, Row> {
  const rows = new Map<number, Row>();
  let number = 0;
  for (const { start } of readRows(beginning, outline)) {
    const next = outline.sample[rows.size];
    if (!next || (rows.size >= MOST_ROWS_ABOVE_HEADER && number >= wanted)) break;
    number++;
    if (start === next.start) rows.set(number, next);
  }
  return rows;
}

/** The first row below any titles, unless it looks like the rows below it. Terms are looked for in `termColumns`. */
function guessHeader(
  { sample }: Outline,
  termColumns: readonly number[],
  isTerm: RowReaderOptions['isTerm'],
): Row | undefined {
  const looksLikeData = (row: Row): boolean => {
    const cells = row.cells.map((cell) => cell.trim());
    if (cells.some((cell) => meaningOf(cell) !== undefined)) return false;
    const below = sample.filter(({ start, text }) => start > row.start && text !== row.text);
    const recurs = (cell: string, at: number): boolean =>
      below.some((other) => other.cells[at]?.trim() === cell);
    return cells.some(
      (cell, at) =>
        cell !== '' &&
        (AMOUNT.test(cell) || recurs(cell, at) || (termColumns.includes(at) && isTerm?.(cell))),
    );
  };
  const [first] = sample as [Row];
  const at = sample.slice(0, MOST_ROWS_ABOVE_HEADER).findIndex((row) => !isTitle(row));
  // In a table of one column every row looks like a title, but for the few whose cell holds the delimiter.
  const isWide =
    at > 0 && sample.slice(at).filter(({ cells }) => cells.length > 1).length > (sample.length - at) / 2;
  if (isWide && !looksLikeData(sample[at]!)) return sample[at];
  const isSetOff = isWide && sample[at]!.start > sample[at - 1]!.end;
  return isSetOff || looksLikeData(first) ? undefined : first;
}

/** Runs something that judges a table, and puts the file's name on its complaint. */
export function aboutTable<Result>(path: string, judge: () => Result): Result {
  try {
    return judge();
  } catch (error) {
    throw toTableError(path, error);
  }
}

export function toTableError(path: string, error: unknown): unknown {
  return error instanceof SynListError ? new FileError(path, error.message) : error;
}
