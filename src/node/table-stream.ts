import { createReadStream } from 'node:fs';
import { decoderFor } from '../base/encodings';
import { decode, markedEncoding } from '../model/file-bytes';
import { FileError, type Storage } from '../model/files';
import { findColumn } from '../syntax/csv/columns';
import { SAMPLE_LENGTH } from '../syntax/csv/outline';
import { RowReader, type RowReaderOptions } from '../syntax/csv/row-reader';
import { isTsv } from '../syntax/csv/rows';
import { aboutTable } from '../syntax/csv/table-errors';
import { absolutePath, refuseIfMissing } from './disk-files';
import { toFileError } from './system-error';

/** Enough for the sample that a table is judged by, in any encoding. */
const PIECE_BYTES = 4 * SAMPLE_LENGTH + 4;
/** A row longer than this is an unclosed quote, and waiting for its end would fill the memory. */
const LONGEST_ROW = 16 * 1024 * 1024;
const NO_BYTES = new Uint8Array();

/** A table of any size, read a piece at a time. */
export interface TableStream {
  readonly labels: readonly string[];
  readonly hasHeader: boolean;
  readonly delimiter: string;
  readonly storage: Storage;
  /** Where the columns are that were asked for. */
  readonly columns: readonly number[];
  readonly batches: AsyncIterable<(readonly string[])[]>;
}

export async function openTable(
  given: string,
  options: Omit<RowReaderOptions, 'isTsv'>,
): Promise<TableStream> {
  const path = absolutePath(given);
  await refuseIfMissing(path);
  const storage = await storageOf(path);
  const decoder = decoderFor(storage.encoding);
  const pieces = bytePiecesOf(path);
  const beginning = decoder.decode((await pieces.next()).value ?? NO_BYTES, { stream: true });
  const reader = aboutTable(path, () => new RowReader(beginning, { ...options, isTsv: isTsv(path) }));
  const read = (text: string, isLast: boolean): (readonly string[])[] => {
    if (reader.pendingLength > LONGEST_ROW)
      throw new FileError(path, 'a row is longer than 16 MB. Look for a quote that is never closed.');
    return aboutTable(path, () => [...reader.read(text, isLast)]);
  };

  async function* batches(): TableStream['batches'] {
    yield read(beginning, false);
    for await (const bytes of pieces) yield read(decoder.decode(bytes, { stream: true }), false);
    yield read(decoder.decode(NO_BYTES), true);
  }
  const { labels, outline } = reader;
  return {
    labels,
    hasHeader: outline.header !== undefined,
    delimiter: reader.outputDelimiter,
    storage,
    columns: aboutTable(path, () => options.columns.map((column) => findColumn(outline, column))),
    batches: batches(),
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
