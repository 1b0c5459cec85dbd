/**
 * UTF-8, UTF-16, UTF-32 and Windows-1252, by the names that VS Code gives them. The libraries for this need Node's
 * `Buffer`, and the platform's own classes write only UTF-8 and know no UTF-32.
 */
import { joinBytes } from './bytes';
import { WINDOWS_1252_EXTRAS } from './windows-1252';

/** What a decoder puts for bytes that are no character. */
export const REPLACEMENT = '\ufffd';

/** For bytes that arrive in pieces. It drops the byte-order mark. */
export interface Decoder {
  decode(bytes: Uint8Array, options?: { readonly stream: boolean }): string;
}

interface Codec {
  decoder(): Decoder;
  encode(text: string): Uint8Array;
}

/** The five bytes that it leaves unassigned are no characters. */
const WINDOWS_1252_UPPER = WINDOWS_1252_EXTRAS.replace(/[\x80-\x9f]/g, REPLACEMENT);
const BEYOND_WINDOWS_1252 = new RegExp(
  `[^\\0-\\x7f\\xa0-\\xff${WINDOWS_1252_UPPER.replaceAll(REPLACEMENT, '')}]`,
  'u',
);

const CODECS: Record<string, Codec> = {
  utf8: { decoder: () => new TextDecoder(), encode: (text) => new TextEncoder().encode(text) },
  utf16le: utf16(true),
  utf16be: utf16(false),
  utf32le: utf32(true),
  utf32be: utf32(false),
  windows1252: { decoder: () => ({ decode: fromWindows1252 }), encode: toWindows1252 },
};

export function decoderFor(encoding: string): Decoder {
  return codecFor(encoding).decoder();
}

/** The text must hold nothing that `unencodableBy` finds. */
export function encodeAs(text: string, encoding: string): Uint8Array {
  return codecFor(encoding).encode(text);
}

/**
 * Matches a character that the encoding cannot hold. None holds half a surrogate pair. Of the other code pages that
 * an editor may have a file in, only ASCII is certain.
 */
export function unencodableBy(encoding: string): RegExp {
  if (encoding.startsWith('utf')) return /\p{Surrogate}/u;
  return encoding === 'windows1252' ? BEYOND_WINDOWS_1252 : /[^\0-\x7f]/u;
}

function codecFor(encoding: string): Codec {
  const codec = CODECS[encoding];
  if (!codec) throw new Error(`The encoding ${encoding} is not known.`);
  return codec;
}

function utf16(isLittleEndian: boolean): Codec {
  return {
    decoder: () => new TextDecoder(isLittleEndian ? 'utf-16le' : 'utf-16be'),
    encode(text) {
      const view = new DataView(new ArrayBuffer(2 * text.length));
      for (let at = 0; at < text.length; at++) view.setUint16(2 * at, text.charCodeAt(at), isLittleEndian);
      return new Uint8Array(view.buffer);
    },
  };
}

function utf32(isLittleEndian: boolean): Codec {
  return {
    decoder: () => new Utf32Decoder(isLittleEndian),
    encode(text) {
      const view = new DataView(new ArrayBuffer(4 * text.length));
      let length = 0;
      for (const character of text) {
        view.setUint32(length, character.codePointAt(0)!, isLittleEndian);
        length += 4;
      }
      return new Uint8Array(view.buffer, 0, length);
    },
  };
}

class Utf32Decoder implements Decoder {
  private unfinished: Uint8Array = new Uint8Array();
  private isAtStart = true;

  constructor(private readonly isLittleEndian: boolean) {}

  decode(piece: Uint8Array, { stream } = { stream: false }): string {
    const bytes = joinBytes([this.unfinished, piece]);
    const view = new DataView(bytes.buffer);
    const characters: string[] = [];
    let at = 0;
    for (; at + 4 <= bytes.length; at += 4) {
      const code = view.getUint32(at, this.isLittleEndian);
      const isCharacter = code < 0xd800 || (code > 0xdfff && code <= 0x10ffff);
      const isMark = this.isAtStart && code === 0xfeff;
      if (!isMark) characters.push(isCharacter ? String.fromCodePoint(code) : REPLACEMENT);
      this.isAtStart = false;
    }
    this.unfinished = bytes.subarray(at);
    if (!stream && this.unfinished.length > 0) characters.push(REPLACEMENT);
    return characters.join('');
  }
}

/** Not by `TextDecoder`'s own table, which in several releases of Node is that of Latin-1. */
function fromWindows1252(bytes: Uint8Array): string {
  const view = new DataView(new ArrayBuffer(2 * bytes.length));
  bytes.forEach((byte, at) => {
    const isUpper = byte >= 0x80 && byte < 0xa0;
    view.setUint16(2 * at, isUpper ? WINDOWS_1252_UPPER.charCodeAt(byte - 0x80) : byte, true);
  });
  return new TextDecoder('utf-16le').decode(view);
}

function toWindows1252(text: string): Uint8Array {
  return new Uint8Array(text.length).map((_byte, at) => {
    const code = text.charCodeAt(at);
    return code <= 0xff ? code : 0x80 + WINDOWS_1252_UPPER.indexOf(text[at]!);
  });
}
