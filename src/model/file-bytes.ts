/** Between the bytes of a file and its content. No encoding is ever guessed: most code pages cannot be told apart. */
import { joinBytes, startsWithBytes } from '../base/bytes';
import { decodeAs, decoderFor, encodeAs, findUnencodable, REPLACEMENT } from '../base/encodings';
import { codePointName, quote } from '../base/wording';
import { END_LENGTH, type FileContent, RefusedWriteError, type Storage, type StorageFault } from './files';

const BYTE_ORDER_MARKS = new Map([
  ['utf8', [0xef, 0xbb, 0xbf]],
  ['utf32le', [0xff, 0xfe, 0, 0]],
  ['utf32be', [0, 0, 0xfe, 0xff]],
  ['utf16le', [0xff, 0xfe]],
  ['utf16be', [0xfe, 0xff]],
]);

/** A message shows what a word would be in these. */
const USUAL_CODE_PAGES = ['windows1252', 'windows1250', 'windows1251'];
const LONGEST_WORD = 20;

/** The encoding that a file's byte-order mark names, or else the declared one. */
export function storageOf(firstBytes: Uint8Array, declared = 'utf8'): Storage {
  for (const [encoding, mark] of BYTE_ORDER_MARKS) {
    if (startsWithBytes(firstBytes, mark)) return { encoding, hasBom: true };
  }
  return { encoding: declared, hasBom: false };
}

/** Bytes that are no text in the file's encoding are a fault, since they would not survive being written back. */
export function decode(bytes: Uint8Array, declared?: string): FileContent {
  const storage = storageOf(bytes, declared);
  const text = decodeAs(bytes, storage.encoding);
  return { text, ...storage, fault: zeroFault(bytes, text, storage) ?? undecodable(bytes, text, storage) };
}

/**
 * The text of a file's two ends, given its size and a way to read part of it. A format shows in its ASCII, so any
 * file is recognised before its encoding is declared; UTF-16 without a mark is, once its zero bytes are left out.
 */
export function decodeEnds(size: number, bytesBetween: (start: number, end: number) => Uint8Array): string {
  const head = bytesBetween(0, size <= 2 * END_LENGTH ? size : END_LENGTH);
  // The tail starts on a multiple of four, so that it starts on a whole unit in UTF-16 and UTF-32.
  const tailStart = Math.max(head.length, Math.ceil((size - END_LENGTH) / 4) * 4);
  const bytes = joinBytes([head, bytesBetween(tailStart, size)]);
  return decodeAs(bytes, storageOf(head).encoding).replaceAll('\0', '');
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
  const character = findUnencodable(text, encoding);
  if (character === undefined) return;
  const advice = encoding.startsWith('utf') ? '' : ' Save the file as UTF-8, and declare no encoding for it.';
  throw new RefusedWriteError(
    path,
    `its encoding, ${encoding}, cannot hold the character ${quote(character)} (${codePointName(character)}).${advice}`,
  );
}

function zeroFault(bytes: Uint8Array, text: string, storage: Storage): StorageFault | undefined {
  const at = text.indexOf('\0');
  if (at < 0) return undefined;
  if (storage.hasBom) return faultAt(at, 'This is a zero byte, so the file is not text.');
  const message = `This is a zero byte, so the file is not text in ${shownName(storage.encoding)}. Remove it, unless the file is in UTF-16.`;
  return faultAt(at, message, bytes.indexOf(0) % 2 === 0 ? 'utf16be' : 'utf16le');
}

function undecodable(bytes: Uint8Array, text: string, storage: Storage): StorageFault | undefined {
  if (!text.includes(REPLACEMENT)) return undefined;
  // The file may hold the replacement character itself, which is written back as it was.
  const written = encode(text, storage);
  const offset = bytes.findIndex((byte, at) => byte !== written[at]);
  if (offset < 0 && written.length === bytes.length) return undefined;
  const before = decoderFor(storage.encoding).write(offset < 0 ? bytes : bytes.subarray(0, offset));
  const at = text.includes(REPLACEMENT, before.length)
    ? text.indexOf(REPLACEMENT, before.length)
    : text.indexOf(REPLACEMENT);

  const name = shownName(storage.encoding);
  if (storage.hasBom) {
    const isCutShort = storage.encoding !== 'utf8' && at === text.length - 1;
    const damage = `These bytes are not valid ${name}, which the file's byte-order mark says that it is. Retype the character.`;
    return faultAt(at, isCutShort ? 'The file ends in the middle of a character.' : damage);
  }
  const word = wordAround(bytes, offset < 0 ? bytes.length - 1 : offset);
  const readings = USUAL_CODE_PAGES.map((page) => `${quote(decodeAs(word, page))} in ${page}`);
  const preview = storage.encoding === 'utf8' ? ` The word would be ${readings.join(', ')}.` : '';
  return faultAt(at, `These bytes are not valid ${name}.${preview}`, USUAL_CODE_PAGES[0]);
}

/** The letters on both sides of a byte, where every byte beyond ASCII counts as a letter. */
function wordAround(bytes: Uint8Array, offset: number): Uint8Array {
  const isLetterAt = (at: number): boolean =>
    Math.abs(at - offset) < LONGEST_WORD && /[a-z\x80-\xff]/i.test(String.fromCharCode(bytes[at] ?? 0));
  let [start, end] = [offset, offset + 1];
  while (isLetterAt(start - 1)) start--;
  while (isLetterAt(end)) end++;
  return bytes.subarray(start, end);
}

function shownName(encoding: string): string {
  return encoding.startsWith('utf') ? encoding.replace('utf', 'UTF-').toUpperCase() : encoding;
}

function faultAt(start: number, message: string, exampleEncoding?: string): StorageFault {
  return { rule: 'encoding', start, end: start + 1, message, forbidsWrites: true, exampleEncoding };
}
