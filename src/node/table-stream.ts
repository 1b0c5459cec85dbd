import { Readable } from 'node:stream';
import {
  aboutTable,
  formatByEnding,
  isTsv,
  JsonLinesReader,
  LineReader,
  LineSplitter,
  type Rows,
  RowReader,
  type RowReaderOptions,
  SAMPLE_LENGTH,
  type TableRow,
} from '../formats';
import { SynListError } from '../model/errors';
import { type FileContent, FileError, type Storage } from '../model/files';
import { type Sheet, SHEET_DELIMITER } from '../model/sheet';
import { absolutePath, diskFiles, refuseIfMissing } from './disk-files';
import { openText, type TextOptions, type TextStream } from './text-stream';

/** A row longer than this is an unclosed quote, and waiting for its end would fill the memory. */
const LONGEST_ROW = 16 * 1024 * 1024;
/** Few enough to be garbage before the collector would have to move them. */
const ROWS_A_BATCH = 500;

export const ROW_KINDS = ['csv', 'tsv', 'jsonl', 'lines'] as const;
export type RowKind = (typeof ROW_KINDS)[number];

/** Rows of any number, read a piece at a time. */
export interface RowStream<Reader extends Rows = Rows> {
  /** For messages. */
  readonly path: string;
  readonly kind: RowKind;
  readonly reader: Reader;
  readonly storage: Storage;
  readonly sheet?: Sheet;
  /** Where the columns are that were asked for. */
  readonly columns: readonly number[];
  readonly batches: AsyncIterable<TableRow[]>;
}

export type TableStream = RowStream<RowReader>;

export interface TableOptions extends Omit<RowReaderOptions, 'isTsv'>, TextOptions {
  /** By default, what the file's ending says, or else `csv`. */
  readonly rows?: RowKind;
  /** Of a workbook. By default, the first that has the columns. */
  readonly at?: string;
}

export function rowsByEnding(path: string): RowKind | undefined {
  if (/\.(?:jsonl|ndjson)$/i.test(path)) return 'jsonl';
  return isTsv(path) ? 'tsv' : /\.csv$/i.test(path) ? 'csv' : undefined;
}

/** `-` is standard input. */
export async function openRows(given: string, options: TableOptions): Promise<RowStream> {
  const kind = options.rows ?? rowsByEnding(given);
  if (kind !== 'jsonl' && kind !== 'lines') return openTable(given, options);
  const text = await openText(given, options);
  if (kind === 'lines') return streamOf(text, kind, new LineReader(), options);
  const readerOf = (beginning: string, isWhole = false): Rows => new JsonLinesReader(beginning, isWhole);
  await text.sample((lines) => hasColumns(() => readerOf(lines), options));
  const reader = aboutTable(text.path, () => readerOf(text.beginning, text.isWhole));
  return streamOf(text, kind, reader, options);
}

/** Delimited text, or a sheet of a workbook. */
export async function openTable(given: string, options: TableOptions): Promise<TableStream> {
  const format = formatByEnding(given);
  if (format?.unpack) {
    const path = absolutePath(given);
    await refuseIfMissing(path);
    const content = await format.unpack(path, await diskFiles.readBytes(path), {
      at: options.at,
      fits: (text) => hasColumns(() => readerOfSheet(text, options), options),
      asShown: true,
    });
    return streamOfSheet(path, content, options);
  }
  const kind = (options.rows ?? rowsByEnding(given)) === 'tsv' ? 'tsv' : 'csv';
  const text = await openText(given, options);
  const readerOf = (beginning: string): RowReader =>
    new RowReader(beginning, { ...options, isTsv: kind === 'tsv' });
  await text.sample((lines) => hasColumns(() => readerOf(lines), options) && isSettled(readerOf(lines)));
  const reader = aboutTable(text.path, () => readerOf(text.beginning));
  return streamOf(text, kind, reader, options);
}

/** Whether a header names every column, so that no later row could change how the table is read. */
function isSettled({ isHeaderGuessed, outline: { header } }: RowReader): boolean {
  return !isHeaderGuessed && !!header && header.cells.length > 1 && header.cells.at(-1)!.trim() !== '';
}

function streamOf<Reader extends Rows>(
  input: TextStream,
  kind: RowKind,
  reader: Reader,
  options: TableOptions,
): RowStream<Reader> {
  const { path, storage } = input;
  function* read(text: string, isLast: boolean, most = ROWS_A_BATCH): Generator<TableRow[]> {
    if (reader.pendingLength > LONGEST_ROW)
      throw new FileError(path, 'a row is longer than 16 MB. Look for a quote that is never closed.');
    const rows = reader.read(text, isLast);
    for (let isFull = true; isFull;) {
      const batch = aboutTable(path, () => take(rows, most));
      isFull = batch.length === most;
      yield batch;
    }
  }

  async function* batches(): TableStream['batches'] {
    // In a short table, a bad row is refused before any is printed. To keep many rows would make V8 take all for long-lived.
    yield* read(input.beginning, false, input.beginning.length < SAMPLE_LENGTH / 2 ? Infinity : ROWS_A_BATCH);
    for await (const piece of input.rest()) yield* read(piece, false);
    yield* read('', true);
  }
  return { path, kind, reader, columns: columnsOf(path, reader, options), storage, batches: batches() };
}

/** The lines of a text file of any size. `first` are those at its start, which `batches` gives too. */
export async function openLines(
  given: string,
  options: TableOptions,
): Promise<{ first: readonly string[]; batches: AsyncIterable<readonly string[]> }> {
  const text = await openText(given, options);
  await text.sample(() => false);
  const splitter = new LineSplitter();
  const first = splitter.split(text.beginning, text.isWhole);
  async function* batches(): AsyncGenerator<string[]> {
    yield first;
    for await (const piece of text.rest()) {
      if (splitter.pendingLength > LONGEST_ROW)
        throw new FileError(text.path, 'a line is longer than 16 MB.');
      yield splitter.split(piece, false);
    }
    yield splitter.split('', true);
  }
  return { first, batches: batches() };
}

/** Leaves the iterator open, which a loop over it would not. */
function take<Element>(elements: Iterator<Element>, most: number): Element[] {
  const taken: Element[] = [];
  while (taken.length < most) {
    const next = elements.next();
    if (next.done) break;
    taken.push(next.value);
  }
  return taken;
}

function streamOfSheet(path: string, { text, sheet }: FileContent, options: TableOptions): TableStream {
  const reader = aboutTable(path, () => readerOfSheet(text, options));
  const rows = aboutTable(path, () => [...reader.read(text, true)]);
  // Without the mark, Excel would read the result in a legacy code page.
  const storage = { encoding: 'utf8', hasBom: /[^\0-\x7f]/.test(text) };
  const columns = columnsOf(path, reader, options);
  return { path, kind: 'csv', reader, columns, storage, sheet, batches: Readable.from([rows]) };
}

function readerOfSheet(text: string, options: TableOptions): RowReader {
  return new RowReader(text, { ...options, isTsv: false, delimiter: SHEET_DELIMITER });
}

function hasColumns(read: () => Rows, options: TableOptions): boolean {
  try {
    const reader = read();
    for (const column of options.columns) reader.columnOf(column);
    return true;
  } catch (error) {
    if (error instanceof SynListError) return false;
    throw error;
  }
}

function columnsOf(path: string, reader: Rows, options: TableOptions): number[] {
  return aboutTable(path, () => options.columns.map((column) => reader.columnOf(column)));
}
