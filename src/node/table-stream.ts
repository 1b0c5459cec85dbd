import { createReadStream } from 'node:fs';
import { Readable } from 'node:stream';
import { decoderFor } from '../base/encodings';
import { SynListError } from '../core/errors';
import { formatByEnding } from '../formats';
import { decode, markedEncoding } from '../model/file-bytes';
import { type FileContent, FileError, type Storage } from '../model/files';
import { type Sheet, SHEET_DELIMITER } from '../model/sheet';
import { findColumn } from '../syntax/csv/columns';
import { SAMPLE_LENGTH } from '../syntax/csv/outline';
import { RowReader, type RowReaderOptions, type TableRow } from '../syntax/csv/row-reader';
import { isTsv } from '../syntax/csv/rows';
import { aboutTable } from '../syntax/csv/table-errors';
import { absolutePath, diskFiles, refuseIfMissing } from './disk-files';
import { toFileError } from './system-error';

/** Enough for the sample that a table is judged by, in any encoding. */
const PIECE_BYTES = 4 * SAMPLE_LENGTH + 4;
/** A row longer than this is an unclosed quote, and waiting for its end would fill the memory. */
const LONGEST_ROW = 16 * 1024 * 1024;
/** Few enough to be garbage before the collector would have to move them. */
const ROWS_A_BATCH = 500;
const NO_BYTES = new Uint8Array();

/** A table of any size, read a piece at a time. */
export interface TableStream {
  readonly reader: RowReader;
  readonly storage: Storage;
  readonly sheet?: Sheet;
  /** Where the columns are that were asked for. */
  readonly columns: readonly number[];
  readonly batches: AsyncIterable<TableRow[]>;
}

export interface TableOptions extends Omit<RowReaderOptions, 'isTsv'> {
  /** Of a workbook. By default, the first that has the columns. */
  readonly at?: string;
}

export async function openTable(given: string, options: TableOptions): Promise<TableStream> {
  const path = absolutePath(given);
  await refuseIfMissing(path);
  const format = formatByEnding(path);
  if (format?.unpack) {
    const fits = (text: string): boolean => hasColumns(text, options);
    const content = await format.unpack(path, await diskFiles.readBytes(path), { at: options.at, fits });
    return streamOfSheet(path, content, options);
  }
  const storage = await storageOf(path);
  const decoder = decoderFor(storage.encoding);
  const pieces = bytePiecesOf(path);
  const beginning = decoder.decode((await pieces.next()).value ?? NO_BYTES, { stream: true });
  const reader = aboutTable(path, () => new RowReader(beginning, { ...options, isTsv: isTsv(path) }));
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
    // The first piece is all of most tables, and a bad row in it is refused before any is printed.
    yield* read(beginning, false, Infinity);
    for await (const bytes of pieces) yield* read(decoder.decode(bytes, { stream: true }), false);
    yield* read(decoder.decode(NO_BYTES), true);
  }
  return { ...layoutOf(path, reader, options), storage, batches: batches() };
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
  return { ...layoutOf(path, reader, options), storage, sheet, batches: Readable.from([rows]) };
}

function readerOfSheet(text: string, options: TableOptions): RowReader {
  return new RowReader(text, { ...options, isTsv: false, delimiter: SHEET_DELIMITER });
}

function hasColumns(text: string, options: TableOptions): boolean {
  try {
    const { outline } = readerOfSheet(text, options);
    for (const column of options.columns) findColumn(outline, column);
    return true;
  } catch (error) {
    if (error instanceof SynListError) return false;
    throw error;
  }
}

function layoutOf(
  path: string,
  reader: RowReader,
  options: TableOptions,
): Omit<TableStream, 'storage' | 'batches'> {
  const { outline } = reader;
  return {
    reader,
    columns: aboutTable(path, () => options.columns.map((column) => findColumn(outline, column))),
  };
}

async function* bytePiecesOf(path: string): AsyncGenerator<Buffer, undefined> {
  try {
    yield* createReadStream(path, { highWaterMark: PIECE_BYTES });
  } catch (error) {
    throw toFileError(path, error);
  }
  return undefined;
}

/** It takes a pass of its own, since the first byte that is not UTF-8 may be in the last row. */
async function storageOf(path: string): Promise<Storage> {
  const encodings = new Set<string>();
  let line = 1;
  const judge = (bytes: Buffer): void => {
    const { text, encoding, fault } = decode(bytes);
    line += text.slice(0, fault?.start).split('\n').length - 1;
    if (fault) throw new FileError(path, `line ${line}: ${fault.message}`);
    if (/[^\0-\x7f]/.test(text)) encodings.add(encoding);
  };

  let marked: Storage | undefined;
  let rest: Buffer | undefined;
  for await (const piece of bytePiecesOf(path)) {
    marked ??= markedEncoding(piece);
    if (marked.encoding !== 'utf8') return marked;
    // Cut after an ASCII byte, so that no character is split.
    const cut = piece.findLastIndex((byte) => byte < 0x80) + 1;
    judge(Buffer.concat([rest ?? NO_BYTES, piece.subarray(0, cut)]));
    rest = piece.subarray(cut);
  }
  if (rest) judge(rest);
  if (encodings.size > 1)
    throw new FileError(path, 'it is partly in UTF-8 and partly in Windows-1252. Save it as UTF-8.');
  return { encoding: [...encodings][0] ?? 'utf8', hasBom: marked?.hasBom ?? false };
}
