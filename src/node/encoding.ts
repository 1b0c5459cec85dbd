import { isAscii, isUtf8 } from 'node:buffer';
import { StringDecoder } from 'node:string_decoder';
import iconv from 'iconv-lite';
import { codePointName, quote } from '../base/wording';
import type { Fault } from '../model/block';
import { type FileContent, inPieces, plainText, RefusedWriteError, type Storage } from '../model/files';

const BYTE_ORDER_MARKS = new Map([
  ['utf8', Buffer.of(0xef, 0xbb, 0xbf)],
  ['utf32le', Buffer.of(0xff, 0xfe, 0, 0)],
  ['utf32be', Buffer.of(0, 0, 0xfe, 0xff)],
  ['utf16le', Buffer.of(0xff, 0xfe)],
  ['utf16be', Buffer.of(0xfe, 0xff)],
]);

const REPLACEMENT = '\ufffd';
/** This many bytes are enough to tell UTF-16 from text of single bytes. */
const SAMPLE_LENGTH = 1024;

/** The encoding that the start of a file shows: by its byte-order mark, or by the zero bytes of UTF-16. */
export function markedEncoding(bytes: Buffer): Storage {
  for (const [encoding, mark] of BYTE_ORDER_MARKS) {
    if (mark[0] === bytes[0] && mark.equals(bytes.subarray(0, mark.length)))
      return { encoding, hasBom: true };
  }
  const sample = bytes.subarray(0, SAMPLE_LENGTH);
  const zerosAt = (parity: number): number =>
    sample.filter((byte, at) => byte === 0 && at % 2 === parity).length;
  const [even, odd] = sample.includes(0) ? [zerosAt(0), zerosAt(1)] : [0, 0];
  const isWide = Math.abs(odd - even) > sample.length / 4;
  return { encoding: !isWide ? 'utf8' : odd > even ? 'utf16le' : 'utf16be', hasBom: false };
}

/** Reads UTF-8, UTF-16, UTF-32 and Windows-1252. Bytes that would not survive being written back are a fault. */
export function decode(bytes: Buffer): FileContent {
  // Most of a directory's thousands of files are plain ASCII, and that leaves nothing to decide.
  if (isAscii(bytes) && !bytes.includes(0)) return plainText(bytes.toString('latin1'));
  const marked = markedEncoding(bytes);
  const text = decodeAs(bytes, marked.encoding);
  const isSound = marked.encoding === 'utf8' ? isUtf8(bytes) : encode(text, marked).equals(bytes);
  if (isSound) return { text, ...marked, fault: zeroFault(text) };

  // Text in Windows-1252 almost never happens to hold a valid UTF-8 sequence. Text that does is damaged UTF-8.
  if (marked.encoding === 'utf8' && !marked.hasBom && !/[^\0-\x7f\ufffd]/.test(text)) {
    const legacy = iconv.decode(bytes, 'windows1252');
    const fault =
      zeroFault(legacy) ?? undecodable(legacy, 'neither UTF-8 nor Windows-1252') ?? otherCodePage(legacy);
    return { text: legacy, encoding: 'windows1252', hasBom: false, fault };
  }
  const message = `not valid ${marked.encoding.replace('utf', 'UTF-').toUpperCase()}, though the rest of the file is`;
  return {
    text,
    ...marked,
    fault:
      zeroFault(text) ??
      undecodable(text, message) ??
      faultAt(text.length, 'The file ends in the middle of a character.'),
  };
}

/** `undefined` for anything but sound UTF-8, which takes the whole of a file to judge. */
export async function decodeUtf8Stream(chunks: AsyncIterable<Buffer>): Promise<FileContent | undefined> {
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

/** Without the byte-order mark. */
export function decodeAs(bytes: Buffer, encoding: string): string {
  if (encoding !== 'utf8') return iconv.decode(bytes, encoding);
  const text = bytes.toString();
  return text.startsWith('\ufeff') ? text.slice(1) : text;
}

/** For bytes that arrive in pieces. It drops the byte-order mark. */
export function decoderFor(encoding: string): { write(bytes: Buffer): string; end(): string | undefined } {
  return iconv.getDecoder(encoding);
}

export function encode(text: string, { encoding, hasBom }: Storage): Buffer {
  return iconv.encode(text, encoding, { addBOM: hasBom });
}

/** Refuses what the encoding cannot hold, such as half a surrogate pair, which would be stored as a question mark. */
export function bytesOf(path: string, content: FileContent): Buffer {
  const { text, encoding } = content;
  const bytes = encode(text, content);
  const stored = iconv.decode(bytes, encoding, { stripBOM: content.hasBom });
  if (stored === text) return bytes;
  let at = 0;
  while (stored[at] === text[at]) at++;
  const [character = ''] = text.slice(at, at + 2);
  throw new RefusedWriteError(
    path,
    `its encoding, ${encoding}, cannot hold the character ${quote(character)} (${codePointName(character)}).`,
  );
}

function zeroFault(text: string): Fault | undefined {
  const at = text.indexOf('\0');
  return at < 0 ? undefined : faultAt(at, 'This is a zero byte, so the file is not text.');
}

/** Western text has an accent here and there. Where whole words lie beyond ASCII, the script is another one. */
function otherCodePage(text: string): Fault | undefined {
  const runs = text.match(/[^\0-\x7f]+/g) ?? [];
  const words = runs.filter(({ length }) => length >= 4);
  if (3 * words.join('').length <= runs.join('').length) return undefined;
  return faultAt(
    text.indexOf(words[0]!),
    'The file is in a code page other than Windows-1252. Save it as UTF-8.',
  );
}

function undecodable(text: string, whatTheyAre: string): Fault | undefined {
  const at = text.indexOf(REPLACEMENT);
  return at < 0
    ? undefined
    : faultAt(at, `These bytes are ${whatTheyAre}. Retype the character and save the file as UTF-8.`);
}

function faultAt(start: number, message: string): Fault {
  return { rule: 'encoding', start, end: start + 1, message, forbidsWrites: true };
}
