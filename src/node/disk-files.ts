import { isAscii } from 'node:buffer';
import {
  closeSync,
  createReadStream,
  type Dirent,
  fstatSync,
  lstatSync,
  openSync,
  readdirSync,
  readFileSync,
  readlinkSync,
  readSync,
  type Stats,
  statSync,
} from 'node:fs';
import { resolve, sep } from 'node:path';
import { StringDecoder } from 'node:string_decoder';
import { REPLACEMENT } from '../base/encodings';
import { joinPath } from '../base/paths';
import { quote } from '../base/wording';
import { decode, decodeEnds } from '../model/file-bytes';
import {
  END_LENGTH,
  type FileContent,
  FileError,
  type Files,
  type FolderEntry,
  inPieces,
  plainText,
  unreadable,
} from '../model/files';
import { realPath } from './real-path';
import { errorCode, naming, toFileError } from './system-error';

const LARGEST_FILE = 256 * 1024 * 1024;
/** Below this size, handing a read to another thread takes longer than the read. */
const SMALL_FILE = 2 * END_LENGTH;
/** A file system may hand a file over in pieces, but a piece smaller than this is its last. */
const SMALLEST_BLOCK = 512;
const PIECE_BYTES = 512 * 1024;
const scratch = Buffer.allocUnsafe(SMALL_FILE);

/** A path of this platform in the form that the layers below use. */
export function absolutePath(path: string): string {
  return resolve(path).replaceAll(sep, '/');
}

/** The local file system. */
export const diskFiles: Files = {
  typeOf: (path) => Promise.resolve(typeOf(path)),

  list: (folder) =>
    naming(folder, () =>
      readdirSync(folder, { withFileTypes: true })
        .map((entry) => entryOf(folder, entry))
        .filter((entry) => entry !== undefined),
    ),

  // A directory has thousands of files, so this makes one promise, and no chain of them.
  // eslint-disable-next-line @typescript-eslint/require-await
  async read(path, encoding) {
    try {
      return readIfSmall(path, encoding) ?? readLarge(path, encoding);
    } catch (error) {
      return unlessDangling(path)(toFileError(path, error));
    }
  },

  readBytes: (path) => naming(path, () => bytesIn(path)),

  readEnds: (path) =>
    naming(path, () => withFile(path, readEnds)).catch((error: unknown) => unlessDangling(path)(error).text),

  realPathOf: (path) => Promise.resolve(realPath(path)),
};

/** The same by the paths of URIs, for a host that has other work to do while a large file is read. */
export function diskFilesAt(localPathOf: (path: string) => string): Files {
  const local = (path: string): string => absolutePath(localPathOf(path));
  return {
    typeOf: (path) => diskFiles.typeOf(local(path)),
    list: (folder) => diskFiles.list(local(folder)),
    read: (path, encoding) => readPiecewise(local(path), encoding),
    readBytes: (path) => diskFiles.readBytes(local(path)),
    readEnds: (path) => diskFiles.readEnds(local(path)),
    realPathOf: (path) => diskFiles.realPathOf(local(path)),
  };
}

function entryOf(folder: string, entry: Dirent): FolderEntry | undefined {
  const isLink = entry.isSymbolicLink();
  const type = isLink ? typeOf(joinPath(folder, entry.name)) : typeFrom(entry);
  const isDangling = isLink && missingTargetOf(joinPath(folder, entry.name)) !== undefined;
  // Emacs marks a file that it edits with a hidden link to nowhere.
  if (!type || (isDangling && entry.name.startsWith('.#'))) return undefined;
  return { name: entry.name, type, isLink, isDangling };
}

/** A handler that passes an error on, unless its cause is a link that leads nowhere. */
function unlessDangling(path: string): (error: unknown) => FileContent {
  return (error) => {
    const reason = whyDangling(path);
    if (reason === undefined) throw error;
    return unreadable(reason);
  };
}

function whyDangling(path: string): string | undefined {
  const target = missingTargetOf(path);
  return target && `it is a link to ${quote(target)}, which leads to no file.`;
}

/** Rejects with the system's own reason if the path leads to no file or folder. */
export async function refuseIfMissing(path: string): Promise<void> {
  const reason = whyDangling(path);
  if (reason !== undefined) throw new FileError(path, reason);
  if (!typeFrom(await naming(path, () => statSync(path))))
    throw new FileError(path, 'this is not a regular file.');
}

/** A directory has thousands of small files, for which a buffer and a look at the size would cost more than the read. */
function readIfSmall(path: string, encoding?: string): FileContent | undefined {
  return withFile(path, (descriptor) => {
    const bytes = readInto(scratch, descriptor, 0);
    return bytes.length < scratch.length ? contentOf(bytes, encoding) : undefined;
  });
}

function readLarge(path: string, encoding?: string): FileContent {
  return contentOf(bytesIn(path), encoding);
}

function bytesIn(path: string): Buffer {
  refuseIfTooLarge(path);
  return readFileSync(path);
}

/** Most files are plain ASCII, which Node reads several times as fast. */
export function contentOf(bytes: Buffer, encoding = 'utf8'): FileContent {
  return encoding === 'utf8' && isAscii(bytes) && !bytes.includes(0)
    ? plainText(bytes.toString('latin1'))
    : decode(bytes, encoding);
}

/** Like `diskFiles.read`, but a large file in UTF-8 is decoded as it arrives, so that other work gets a turn. */
export function readPiecewise(path: string, encoding = 'utf8'): Promise<FileContent> {
  return naming(path, async () => {
    const small = readIfSmall(path, encoding);
    if (small) return small;
    if (encoding !== 'utf8') return readLarge(path, encoding);
    refuseIfTooLarge(path);
    return (
      (await decodeUtf8Stream(createReadStream(path, { highWaterMark: PIECE_BYTES }))) ?? readLarge(path)
    );
  }).catch(unlessDangling(path));
}

/** `undefined` for anything but sound UTF-8, which takes the whole of a file to judge. */
async function decodeUtf8Stream(chunks: AsyncIterable<Buffer>): Promise<FileContent | undefined> {
  const decoder = new StringDecoder();
  const pieces: string[] = [];
  for await (const chunk of chunks) {
    const piece = decoder.write(chunk);
    if (piece.includes(REPLACEMENT) || piece.includes('\0')) return undefined;
    pieces.push(piece);
  }
  const hasBom = pieces[0]?.startsWith('\ufeff') ?? false;
  if (hasBom) pieces[0] = pieces[0]!.slice(1);
  return decoder.end() === '' ? { ...inPieces(pieces), encoding: 'utf8', hasBom } : undefined;
}

function refuseIfTooLarge(path: string): void {
  if (statSync(path).size > LARGEST_FILE)
    throw new FileError(path, 'the file is larger than the limit of 256 MB.');
}

function readEnds(descriptor: number): string {
  return decodeEnds(fstatSync(descriptor).size, (start, end) =>
    readInto(Buffer.allocUnsafe(end - start), descriptor, start),
  );
}

function withFile<Result>(path: string, use: (descriptor: number) => Result): Result {
  const descriptor = openSync(path, 'r');
  try {
    return use(descriptor);
  } finally {
    closeSync(descriptor);
  }
}

function readInto(buffer: Buffer, descriptor: number, start: number): Buffer {
  let filled = 0;
  for (let read = SMALLEST_BLOCK; read >= SMALLEST_BLOCK && filled < buffer.length; filled += read) {
    read = readSync(descriptor, buffer, filled, buffer.length - filled, start + filled);
  }
  return buffer.subarray(0, filled);
}

function typeOf(path: string): FolderEntry['type'] | undefined {
  try {
    const stats = statSync(path, { throwIfNoEntry: false });
    if (stats) return typeFrom(stats);
  } catch {
    // A path through a file, a loop of links or a closed folder leads to nothing that could be read.
  }
  return missingTargetOf(path) === undefined ? undefined : 'file';
}

function typeFrom(entry: Pick<Stats, 'isFile' | 'isDirectory'>): FolderEntry['type'] | undefined {
  if (entry.isFile()) return 'file';
  return entry.isDirectory() ? 'folder' : undefined;
}

/** Where a link points, if there is nothing there. */
function missingTargetOf(path: string): string | undefined {
  try {
    return lstatSync(path, { throwIfNoEntry: false })?.isSymbolicLink() && leadsNowhere(path)
      ? readlinkSync(path)
      : undefined;
  } catch {
    // A path through a file or a closed folder is no link that could be seen.
    return undefined;
  }
}

function leadsNowhere(link: string): boolean {
  try {
    return !statSync(link, { throwIfNoEntry: false });
  } catch (error) {
    return errorCode(error) === 'ELOOP' || errorCode(error) === 'ENOTDIR';
  }
}
