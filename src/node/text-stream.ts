import { createReadStream } from 'node:fs';
import { decoderFor, encodeAs } from '../base/encodings';
import { parentPath } from '../base/paths';
import { findConfig } from '../engine/project/config/find';
import { SAMPLE_LENGTH } from '../formats';
import { encodingFor } from '../model/config';
import { decode, storageOf } from '../model/file-bytes';
import { FileError, type Storage } from '../model/files';
import { absolutePath, diskFiles, refuseIfMissing } from './disk-files';
import { toFileError } from './system-error';

export const STANDARD_INPUT = '-';

/** Small enough for its text to be garbage before the collector would have to move it. */
const PIECE_BYTES = 64 * 1024;
/** Up to this length, a file's rows are all judged before any is printed. */
const BEGINNING_LENGTH = 4 * SAMPLE_LENGTH;
const LONGEST_BYTE_ORDER_MARK = 4;
const LINE_FEED = 0x0a;

export interface TextOptions {
  /** Of a file that has no byte-order mark. By default, the one that the configuration declares, or else UTF-8. */
  readonly encoding?: string;
  /** The flag that gives `encoding`, for a message to name. */
  readonly encodingFlag?: string;
}

/** A text of any size, from a file or a pipe. */
export class TextStream {
  /** What `sample` has read. */
  beginning = '';
  /** Nothing follows the beginning. */
  isWhole = false;

  constructor(
    readonly path: string,
    readonly storage: Storage,
    private readonly pieces: AsyncGenerator<string, void>,
    private readonly isPipe: boolean,
  ) {}

  /** Reads enough to judge the text by. A pipe may be slow, and is read only until its whole lines are enough. */
  async sample(areEnough: (lines: string) => boolean): Promise<void> {
    while (!this.isWhole && this.beginning.length < BEGINNING_LENGTH) {
      const { done, value } = await this.pieces.next();
      if (done) this.isWhole = true;
      else this.beginning += value;
      if (this.isPipe && areEnough(this.beginning.slice(0, this.beginning.lastIndexOf('\n') + 1))) return;
    }
  }

  rest(): AsyncIterable<string> {
    return this.pieces;
  }
}

export async function openText(given: string, options: TextOptions): Promise<TextStream> {
  const isStandardInput = given === STANDARD_INPUT;
  const path = absolutePath(isStandardInput ? 'standard input' : given);
  if (!isStandardInput) await refuseIfMissing(path);
  const declared = options.encoding ?? encodingFor(await findConfig(diskFiles, parentPath(path)), path);
  const open = (): AsyncGenerator<Buffer> =>
    bytesFrom(path, isStandardInput ? process.stdin : createReadStream(path, { highWaterMark: PIECE_BYTES }));
  const bytes = open();
  const { value: first = Buffer.alloc(0) } = (await bytes.next()) as IteratorResult<Buffer, undefined>;
  const storage = storageOf(first, declared);
  const sound = soundPieces(path, first, bytes, storage, options);
  if (isStandardInput) return new TextStream(path, storage, decoded(sound, storage), true);
  // A file takes a pass of its own, so that a bad byte in the last row is refused before the first row is printed.
  while (!(await sound.next()).done);
  return new TextStream(path, storage, decoded(open(), storage), false);
}

/** The first piece holds all of a byte-order mark. */
async function* bytesFrom(path: string, stream: AsyncIterable<Buffer>): AsyncGenerator<Buffer> {
  let first: Buffer | undefined = Buffer.alloc(0);
  try {
    for await (const piece of stream) {
      const bytes: Buffer = first ? Buffer.concat([first, piece]) : piece;
      first =
        first && bytes.length < LONGEST_BYTE_ORDER_MARK && !bytes.includes(LINE_FEED) ? bytes : undefined;
      if (!first) yield bytes;
    }
  } catch (error) {
    throw toFileError(path, error);
  }
  if (first) yield first;
}

async function* decoded(
  pieces: AsyncIterable<Uint8Array>,
  { encoding }: Storage,
): AsyncGenerator<string, void> {
  const decoder = decoderFor(encoding);
  for await (const piece of pieces) yield decoder.write(piece);
  yield decoder.end();
}

/** Refuses bytes that are no text in the encoding. */
async function* soundPieces(
  path: string,
  first: Buffer,
  others: AsyncIterable<Buffer>,
  { encoding, hasBom }: Storage,
  { encodingFlag: flag = '--encoding' }: TextOptions,
): AsyncGenerator<Buffer> {
  const zero = encodeAs('0', encoding);
  let line = 1;
  let rest: Buffer = Buffer.alloc(0);
  const judged = (piece: Buffer, isLast = false): Buffer => {
    const bytes = rest.length > 0 ? Buffer.concat([rest, piece]) : piece;
    const whole = bytes.subarray(0, isLast ? undefined : lengthOfWholeCharacters(bytes, zero));
    rest = bytes.subarray(whole.length);
    const { text, fault } = decode(whole, encoding);
    const end = fault?.start ?? text.length;
    for (let at = text.indexOf('\n'); at >= 0 && at < end; at = text.indexOf('\n', at + 1)) line++;
    if (!fault) return whole;
    const example = hasBom ? undefined : fault.exampleEncoding;
    const advice = example ? ` Name the table's encoding, as with ${flag} ${example}.` : '';
    throw new FileError(path, `line ${line}: ${fault.message}${advice}`);
  };
  yield judged(first);
  for await (const piece of others) yield judged(piece);
  yield judged(Buffer.alloc(0), true);
}

/** Up to the last space, comma, line end or the like. In no encoding is one of those a part of another character. */
function lengthOfWholeCharacters(piece: Uint8Array, zero: Uint8Array): number {
  const isBoundary = (end: number): boolean =>
    zero.every((byte, at) => piece[end - zero.length + at]! < Math.max(byte, 1));
  let end = piece.length - (piece.length % zero.length);
  while (end > 0 && !isBoundary(end)) end -= zero.length;
  return end;
}
