import { createReadStream } from 'node:fs';
import { Readable } from 'node:stream';
import { decoderFor, encodeAs } from '../base/encodings';
import { parentPath } from '../base/paths';
import { findConfig } from '../engine/project/config/find';
import {
  aboutTable,
  findColumn,
  formatByEnding,
  isTsv,
  RowReader,
  type RowReaderOptions,
  SAMPLE_LENGTH,
  type TableRow,
} from '../formats';
import { encodingFor } from '../model/config';
import { SynListError } from '../model/errors';
import { decode, storageOf } from '../model/file-bytes';
import { type FileContent, FileError, type Storage } from '../model/files';
import { type Sheet, SHEET_DELIMITER } from '../model/sheet';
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
  /** Of a file that has no byte-order mark. By default, the one that the configuration declares, or else UTF-8. */
  readonly encoding?: string;
  /** The flag that gives `encoding`, for a message to name. */
  readonly encodingFlag?: string;
}

export async function openTable(given: string, options: TableOptions): Promise<TableStream> {
  const path = absolutePath(given);
  await refuseIfMissing(path);
  const format = formatByEnding(path);
  if (format?.unpack) {
    const fits = (text: string): boolean => hasColumns(text, options);
    const content = await format.unpack(path, await diskFiles.readBytes(path), {
      at: options.at,
      fits,
      asShown: true,
    });
    return streamOfSheet(path, content, options);
  }
  const storage = await soundStorageOf(path, options);
  const decoder = decoderFor(storage.encoding);
  const pieces = bytePiecesOf(path);
  const beginning = decoder.write((await pieces.next()).value ?? NO_BYTES);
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
    for await (const bytes of pieces) yield* read(decoder.write(bytes), false);
    yield* read(decoder.end(), true);
  }
  return { ...layoutOf(path, reader, options), storage, batches: batches() };
}

/** The lines of a text file of any size. `first` are those at its start, which `batches` gives too. */
export async function openLines(
  given: string,
  options: TableOptions,
): Promise<{ first: readonly string[]; batches: AsyncIterable<readonly string[]> }> {
  const path = absolutePath(given);
  await refuseIfMissing(path);
  const decoder = decoderFor((await soundStorageOf(path, options)).encoding);
  const pieces = bytePiecesOf(path);
  let rest = '';
  const linesOf = (bytes: Uint8Array | undefined): string[] => {
    const lines = (rest + (bytes ? decoder.write(bytes) : `${decoder.end()}\n`)).split(/\r\n?|\n/);
    rest = lines.pop()!;
    if (rest.length > LONGEST_ROW) throw new FileError(path, 'a line is longer than 16 MB.');
    return lines;
  };
  const beginning = (await pieces.next()).value ?? NO_BYTES;
  const first = [...linesOf(beginning), ...(beginning.length < PIECE_BYTES ? linesOf(undefined) : [])];
  async function* batches(): AsyncGenerator<string[]> {
    yield first;
    for await (const bytes of pieces) yield linesOf(bytes);
    if (beginning.length === PIECE_BYTES) yield linesOf(undefined);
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

/** It takes a pass of its own, so that a bad byte in the last row is refused before the first row is printed. */
async function soundStorageOf(path: string, options: TableOptions): Promise<Storage> {
  const { encodingFlag: flag = '--encoding' } = options;
  const declared = options.encoding ?? encodingFor(await findConfig(diskFiles, parentPath(path)), path);
  let line = 1;
  const refuseIfFaulty = (bytes: Uint8Array, { encoding, hasBom }: Storage): void => {
    const { text, fault } = decode(bytes, encoding);
    line += text.slice(0, fault?.start).split('\n').length - 1;
    if (!fault) return;
    const example = hasBom ? undefined : fault.exampleEncoding;
    const advice = example ? ` Name the table's encoding, as with ${flag} ${example}.` : '';
    throw new FileError(path, `line ${line}: ${fault.message}${advice}`);
  };

  let storage: Storage | undefined;
  let rest: Uint8Array = NO_BYTES;
  for await (const piece of bytePiecesOf(path)) {
    storage ??= storageOf(piece, declared);
    const cut = lengthOfWholeCharacters(piece, storage.encoding);
    if (cut > 0) refuseIfFaulty(Buffer.concat([rest, piece.subarray(0, cut)]), storage);
    rest = cut > 0 ? piece.subarray(cut) : Buffer.concat([rest, piece]);
  }
  storage ??= storageOf(NO_BYTES, declared);
  refuseIfFaulty(rest, storage);
  return storage;
}

/** Up to the last space, comma, line end or the like. In no encoding is one of those a part of another character. */
function lengthOfWholeCharacters(piece: Uint8Array, encoding: string): number {
  const zero = encodeAs('0', encoding);
  const isBoundary = (end: number): boolean =>
    zero.every((byte, at) => piece[end - zero.length + at]! < Math.max(byte, 1));
  let end = piece.length - (piece.length % zero.length);
  while (end > 0 && !isBoundary(end)) end -= zero.length;
  return end;
}
