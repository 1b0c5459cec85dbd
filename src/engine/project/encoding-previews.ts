import { decodeAs, ENCODINGS, REPLACEMENT } from '../../base/encodings';

const SAMPLE_BYTES = 16 * 1024;
const WORDS_SHOWN = 8;
const LINE_FEED = 0x0a;

/** What a file's own words would be in an encoding. Only their author can tell which is right. */
export interface EncodingPreview {
  readonly encoding: string;
  /** The languages that it is for. */
  readonly use: string;
  readonly words: readonly string[];
}

/** The encodings in which the file's first doubtful lines are text, the most usual first. */
export function previewEncodings(bytes: Uint8Array): EncodingPreview[] {
  // Text has zero bytes in UTF-16 and UTF-32 alone, and nearly any bytes are valid UTF-16.
  const isWide = bytes.includes(0);
  const sample = isWide ? bytes.subarray(0, SAMPLE_BYTES) : linesBeyondAscii(bytes);
  const previews = [...ENCODINGS].flatMap(([encoding, use]) => {
    if (/^utf(?:16|32)/.test(encoding) !== isWide) return [];
    const text = decodeAs(sample, encoding);
    // The sample may end in the middle of a character.
    const whole = sample.length === SAMPLE_BYTES ? text.slice(0, -1) : text;
    return whole.includes(REPLACEMENT) || /[\0\x80-\x9f]/.test(whole)
      ? []
      : [{ encoding, use, words: wordsOf(whole) }];
  });
  const isUsual = (preview: EncodingPreview): boolean =>
    previews.find(({ use }) => use === preview.use) === preview;
  return [...previews.filter(isUsual), ...previews.filter((preview) => !isUsual(preview))];
}

function linesBeyondAscii(bytes: Uint8Array): Uint8Array {
  const first = Math.max(
    0,
    bytes.findIndex((byte) => byte > 0x7f),
  );
  const start = Math.max(bytes.lastIndexOf(LINE_FEED, first) + 1, first - 100);
  return bytes.subarray(start, start + SAMPLE_BYTES);
}

/** Those that tell encodings apart, if there are any. */
function wordsOf(text: string): string[] {
  const words = [...new Set(text.split(/[ \t\r\n,;|:"[\]{}]+/))].filter(Boolean);
  const telling = words.filter((word) => /[^\0-\x7f]/.test(word));
  return (telling.length > 0 ? telling : words).slice(0, WORDS_SHOWN);
}
