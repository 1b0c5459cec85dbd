/** Between the bytes of a file and its content. */
import { areSameBytes, joinBytes, startsWithBytes } from '../base/bytes';
import { decoderFor, encodeAs, REPLACEMENT, unencodableBy } from '../base/encodings';
import { codePointName, quote } from '../base/wording';
import type { Fault } from './block';
import { END_LENGTH, type FileContent, RefusedWriteError, type Storage } from './files';

const BYTE_ORDER_MARKS = new Map([
  ['utf8', [0xef, 0xbb, 0xbf]],
  ['utf32le', [0xff, 0xfe, 0, 0]],
  ['utf32be', [0, 0, 0xfe, 0xff]],
  ['utf16le', [0xff, 0xfe]],
  ['utf16be', [0xfe, 0xff]],
]);

/** This many bytes are enough to tell UTF-16 from text of single bytes. */
const SAMPLE_LENGTH = 1024;

/** The encoding that the start of a file shows: by its byte-order mark, or by the zero bytes of UTF-16. */
export function markedEncoding(bytes: Uint8Array): Storage {
  for (const [encoding, mark] of BYTE_ORDER_MARKS) {
    if (startsWithBytes(bytes, mark)) return { encoding, hasBom: true };
  }
  const sample = bytes.subarray(0, SAMPLE_LENGTH);
  const zerosAt = (parity: number): number =>
    sample.filter((byte, at) => byte === 0 && at % 2 === parity).length;
  const [even, odd] = sample.includes(0) ? [zerosAt(0), zerosAt(1)] : [0, 0];
  const isWide = Math.abs(odd - even) > sample.length / 4;
  return { encoding: !isWide ? 'utf8' : odd > even ? 'utf16le' : 'utf16be', hasBom: false };
}

/** Reads UTF-8, UTF-16, UTF-32 and Windows-1252. Bytes that would not survive being written back are a fault. */
export function decode(bytes: Uint8Array): FileContent {
  const marked = markedEncoding(bytes);
  const text = decodeAs(bytes, marked.encoding);
  const isSound = !text.includes(REPLACEMENT) || areSameBytes(encode(text, marked), bytes);
  if (isSound) return { text, ...marked, fault: bytes.includes(0) ? zeroFault(text) : undefined };

  // Text in Windows-1252 almost never happens to hold a valid UTF-8 sequence. Text that does is damaged UTF-8.
  if (marked.encoding === 'utf8' && !marked.hasBom && !/[^\0-\x7f\ufffd]/.test(text)) {
    const legacy = decodeAs(bytes, 'windows1252');
    const fault =
      zeroFault(legacy) ?? undecodable(legacy, 'neither UTF-8 nor Windows-1252') ?? otherCodePage(legacy);
    return { text: legacy, encoding: 'windows1252', hasBom: false, fault };
  }
  const message = `not valid ${marked.encoding.replace('utf', 'UTF-').toUpperCase()}, though the rest of the file is`;
  const isCutShort = marked.encoding !== 'utf8' && text.indexOf(REPLACEMENT) === text.length - 1;
  const damage = isCutShort
    ? faultAt(text.length - 1, 'The file ends in the middle of a character.')
    : undecodable(text, message);
  return { text, ...marked, fault: zeroFault(text) ?? damage };
}

/** The text of a file's two ends, given its size and a way to read part of it. */
export function decodeEnds(size: number, bytesBetween: (start: number, end: number) => Uint8Array): string {
  const head = bytesBetween(0, size <= 2 * END_LENGTH ? size : END_LENGTH);
  // The tail starts on a multiple of four, so that it starts on a whole unit in UTF-16 and UTF-32.
  const tailStart = Math.max(head.length, Math.ceil((size - END_LENGTH) / 4) * 4);
  return decodeAs(joinBytes([head, bytesBetween(tailStart, size)]), markedEncoding(head).encoding);
}

/** Without the byte-order mark. */
export function decodeAs(bytes: Uint8Array, encoding: string): string {
  return decoderFor(encoding).decode(bytes);
}

export function encode(text: string, { encoding, hasBom }: Storage): Uint8Array {
  return encodeAs(hasBom ? `\ufeff${text}` : text, encoding);
}

/** Refuses what the encoding cannot hold, such as half a surrogate pair, which would be stored as something else. */
export function bytesOf(path: string, content: FileContent): Uint8Array {
  refuseUnencodable(path, content.encoding, content.text);
  return encode(content.text, content);
}

export function refuseUnencodable(path: string, encoding: string, text: string): void {
  const character = unencodableBy(encoding).exec(text)?.[0];
  if (character === undefined) return;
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
