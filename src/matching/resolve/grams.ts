import { hashOf } from '../../base/hash';
import { joined } from '../text/tokens';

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
  return joined(tokens, ' ').slice(0, LONGEST_PHRASE);
}

export function gramOfToken(text: string, start = 0, end = text.length): number {
  return hashOf(text, 0, start, end) & (TOKEN_GRAMS - 1);
}

export const MOST_GRAMS = 3 * (LONGEST_PHRASE + 1);

/** A bit for each gram. At 24 KB it stays in the processor's nearest cache. */
export class GramSet {
  private readonly bits = new Int32Array(GRAMS / 32);

  /** 1 or 0, to be reckoned with. */
  count(gram: number): number {
    return (this.bits[gram >> 5]! >>> gram) & 1;
  }

  add(gram: number): void {
    this.bits[gram >> 5]! |= 1 << gram;
  }

  /** Given all that it holds. */
  clear(grams: ArrayLike<number>, count = grams.length): void {
    for (let at = 0; at < count; at++) this.bits[grams[at]! >> 5] = 0;
  }
}

const seen = new GramSet();

/**
 * Writes a phrase's tokens and its runs of two and three characters, each once, and returns how many they are. This
 * runs for every term of a list, so it makes no array of its own.
 */
export function writeGrams(phrase: string, grams: Int32Array): number {
  const written = writeWithRepeats(phrase, grams);
  let count = 0;
  for (let at = 0; at < written; at++) {
    const gram = grams[at]!;
    grams[count] = gram;
    count += 1 - seen.count(gram);
    seen.add(gram);
  }
  seen.clear(grams, count);
  return count;
}

function writeWithRepeats(phrase: string, grams: Int32Array): number {
  if (phrase === '') return 0;
  let count = 0;
  let start = 0;
  let last = SPACE;
  let lastPair = 0;
  for (let at = 0; at <= phrase.length; at++) {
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
  return count;
}
