import { hashOf } from '../../base/hash';

/** The rest of a longer text adds work, and nothing to tell it from others. */
const LONGEST_PHRASE = 300;
/** Whole tokens share this many grams, so that a list of serial numbers does not get one for each term. */
const TOKEN_GRAMS = 65_536;
const RUN_BITS = 17;
/** Grams are numbers below this. */
export const GRAMS = TOKEN_GRAMS + 2 ** RUN_BITS;
const SPACE = 32;
const SPREADER = 0x9e3779b1;

/** Tokens as one text, which is what grams and rewrites are taken from. */
export function phraseOf(tokens: readonly string[]): string {
  return tokens.join(' ').slice(0, LONGEST_PHRASE);
}

export function gramOfToken(text: string, start = 0, end = text.length): number {
  return hashOf(text, 0, start, end) % TOKEN_GRAMS;
}

const grams = new Int32Array(3 * (LONGEST_PHRASE + 1));

/**
 * A phrase's tokens and its runs of two and three characters, some perhaps repeated. This runs for every term of a
 * list, so the array is reused: it holds only until the next call.
 */
export function gramsOf(phrase: string): Int32Array {
  let count = 0;
  let start = 0;
  let last = SPACE;
  let lastPair = 0;
  for (let at = 0; at <= phrase.length && phrase !== ''; at++) {
    const code = at < phrase.length ? phrase.charCodeAt(at) : SPACE;
    const pair = Math.imul((last << 16) | code, SPREADER);
    grams[count++] = TOKEN_GRAMS + (pair >>> (32 - RUN_BITS));
    if (at > 0) {
      const triple = Math.imul((lastPair ^ (lastPair >>> 15)) + code, SPREADER);
      grams[count++] = TOKEN_GRAMS + (triple >>> (32 - RUN_BITS));
    }
    if (code === SPACE) {
      grams[count++] = gramOfToken(phrase, start, at);
      start = at + 1;
    }
    last = code;
    lastPair = pair;
  }
  return grams.subarray(0, count);
}
