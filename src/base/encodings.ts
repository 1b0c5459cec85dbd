/** Encodings, by the names that VS Code gives them. The platform converts UTF-8, and iconv-lite all others. */
import type * as Iconv from 'iconv-lite/web';

/** What a decoder puts for bytes that are no character. */
export const REPLACEMENT = '\ufffd';

/** Each with what it is used for. The likeliest come first. */
export const ENCODINGS: ReadonlyMap<string, string> = new Map(
  Object.entries({
    'Western European': 'windows1252 iso88591 iso885915 macroman cp850 cp437',
    'Central European': 'windows1250 iso88592 cp852',
    Cyrillic: 'windows1251 koi8r koi8u koi8ru koi8t iso88595 cp866 cp1125',
    Greek: 'windows1253 iso88597',
    Turkish: 'windows1254 iso88599 cp857',
    Baltic: 'windows1257 iso88594 iso885913',
    Japanese: 'shiftjis eucjp',
    'Simplified Chinese': 'gbk gb18030 gb2312',
    'Traditional Chinese': 'cp950 big5hkscs',
    Korean: 'euckr',
    Hebrew: 'windows1255 iso88598',
    Arabic: 'windows1256 iso88596',
    Vietnamese: 'windows1258',
    Thai: 'windows874 iso885911',
    Nordic: 'iso885910 cp865',
    'South European': 'iso88593 iso885916',
    Celtic: 'iso885914',
    Unicode: 'utf16le utf16be utf32le utf32be utf8',
  }).flatMap(([use, names]) => names.split(' ').map((name) => [name, use] as const)),
);

const OTHER_NAMES = new Map([
  ['latin1', 'iso88591'],
  ['latin2', 'iso88592'],
  ['latin9', 'iso885915'],
  ['sjis', 'shiftjis'],
  ['cp932', 'shiftjis'],
  ['cp936', 'gbk'],
  ['cp949', 'euckr'],
  ['big5', 'cp950'],
  ['utf8bom', 'utf8'],
  ['utf8sig', 'utf8'],
]);

/** iconv-lite, like a browser, takes these names for Windows code pages. VS Code means the ISO standards. */
const ICONV_NAMES = new Map([
  ['iso88591', 'cp28591'],
  ['iso88599', 'cp28599'],
  ['iso885911', 'cp28601'],
]);

export const UNKNOWN_ENCODING =
  'This encoding is not known. Use a name such as windows1252, windows1250, iso88591, shiftjis or utf16le.';

/** The one name of an encoding that may be spelt `Windows-1250`, `cp1250` or `windows1250`. */
export function encodingNamed(spelling: string): string | undefined {
  const name = spelling
    .toLowerCase()
    .replace(/[-_ ]/g, '')
    .replace(/^cp(?=125\d$|874$)/, 'windows');
  return ENCODINGS.has(name) ? name : OTHER_NAMES.get(name);
}

/** For bytes that arrive in pieces. It drops the byte-order mark. */
export interface Decoder {
  write(bytes: Uint8Array): string;
  end(): string;
}

/** Without the byte-order mark. iconv-lite takes half as long again for UTF-8, and has to be loaded first. */
export function decodeAs(bytes: Uint8Array, encoding: string): string {
  return encoding === 'utf8' ? new TextDecoder().decode(bytes) : iconv().decode(bytes, iconvName(encoding));
}

export function decoderFor(encoding: string): Decoder {
  if (encoding === 'utf8') {
    const decoder = new TextDecoder();
    return { write: (bytes) => decoder.decode(bytes, { stream: true }), end: () => decoder.decode() };
  }
  const decoder = iconv().getDecoder(iconvName(encoding));
  return { write: (bytes) => decoder.write(bytes), end: () => decoder.end() ?? '' };
}

/** A character that `findUnencodable` finds is stored as another one. */
export function encodeAs(text: string, encoding: string): Uint8Array {
  return encoding === 'utf8' ? new TextEncoder().encode(text) : iconv().encode(text, iconvName(encoding));
}

/** The first character that would not be read back. Some code pages store a look-alike for one, such as `\` for `¥`. */
export function findUnencodable(text: string, encoding: string): string | undefined {
  // The first test takes a quarter of the time, and settles nearly every text.
  if (encoding.startsWith('utf'))
    return /[\ud800-\udfff]/.test(text) ? /\p{Surrogate}/u.exec(text)?.[0] : undefined;
  return [...new Set(text.match(/[^\0-\x7f]/gu))].find(
    (character) =>
      character === REPLACEMENT || decodeAs(encodeAs(character, encoding), encoding) !== character,
  );
}

function iconvName(encoding: string): string {
  return ICONV_NAMES.get(encoding) ?? encoding;
}

/** Its tables are as large as half of this program, and few runs need them. `import()` would make every caller wait. */
function iconv(): typeof Iconv {
  // eslint-disable-next-line @typescript-eslint/no-require-imports, no-restricted-globals -- the bundler resolves it
  return require('iconv-lite/web') as typeof Iconv;
}
