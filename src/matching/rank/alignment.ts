/** Lays two names side by side, and finds how much of each token the other name accounts for. */
import { isLinkingWord } from '../text/acronyms';
import { ROMAN_NUMERALS } from '../text/numbers';
import { isMark } from '../text/tokens';

/** Shorter stretches are common to most words. */
const SHORTEST_STRETCH = 3;
const LONGEST_ACRONYM = 6;
/** Work grows with the product of two names' lengths. */
const MOST_TOKENS = 32;
const MOST_LETTERS = 160;

/** Marks that mostly mean the same. That is enough to rank by, but not to match: `IV` need not be `4`. */
const LIKE_MARKS = new Map([
  ...ROMAN_NUMERALS.map((numeral, at) => [numeral, String(at + 1)] as const),
  ...Object.entries({ o: '2', ortho: '2', m: '3', meta: '3', p: '4', para: '4' }),
  ...Object.entries({ cis: 'z', trans: 'e', alpha: 'a', beta: 'b', gamma: 'g', tert: 't', sec: 's' }),
]);

/** A name's tokens, made ready to be aligned with many others. */
export class Sequence {
  readonly tokens: readonly string[];
  readonly areMarks: readonly boolean[];
  /** Equal for tokens that are taken to be the same. */
  readonly keys: readonly string[];

  constructor(tokens: readonly string[]) {
    this.tokens = tokens.slice(0, MOST_TOKENS);
    this.areMarks = this.tokens.map(isMark);
    this.keys = this.tokens.map((token, at) => (this.areMarks[at] ? markKey(token) : singular(token)));
  }
}

/** For each token of either side, the share of it that the other accounts for, from 0 to 1. */
export function align(a: Sequence, b: Sequence): [ofA: number[], ofB: number[]] {
  const ofA = a.keys.map(() => 0);
  const ofB = b.keys.map(() => 0);
  for (let at = 0; at < a.keys.length; at++) {
    let other = b.keys.indexOf(a.keys[at]!);
    while (other >= 0 && ofB[other] === 1) other = b.keys.indexOf(a.keys[at]!, other + 1);
    if (other >= 0) ofA[at] = ofB[other] = 1;
  }
  alignAcronyms(a, ofA, b, ofB);
  alignAcronyms(b, ofB, a, ofA);
  alignStretches(a, ofA, b, ofB);
  return [ofA, ofB];
}

function markKey(mark: string): string {
  return LIKE_MARKS.get(mark) ?? (mark.length > 2 ? mark.replace(/(?<=\d)[a-z]+$/, '') : mark);
}

function singular(word: string): string {
  return word.length > 3 && word.endsWith('s') ? word.slice(0, -1) : word;
}

/** `NEC` accounts for `Northern European Cup`, and they for it. */
function alignAcronyms(short: Sequence, ofShort: number[], long: Sequence, ofLong: number[]): void {
  for (let at = 0; at < short.tokens.length; at++) {
    const letters = short.tokens[at]!;
    if (ofShort[at] === 1 || short.areMarks[at] || letters.length > LONGEST_ACRONYM) continue;
    for (let start = 0; start < long.tokens.length; start++) {
      let matched = 0;
      let end = start;
      for (; end < long.tokens.length && matched < letters.length; end++) {
        const word = long.tokens[end]!;
        if (ofLong[end] === 0 && word[0] === letters[matched]) matched++;
        else if (matched === 0 || !isLinkingWord(word)) break;
      }
      if (matched < letters.length) continue;
      ofShort[at] = 1;
      ofLong.fill(1, start, end);
      break;
    }
  }
}

/** The letters of the words that are still open, each with its token. A used letter is struck out. */
class OpenLetters {
  readonly codes = new Int32Array(MOST_LETTERS + 1);
  readonly owners = new Int32Array(MOST_LETTERS);
  length = 0;

  /** `struck` is negative, and differs between the two sides, so that it equals nothing. */
  constructor(readonly struck: number) {}

  fill({ tokens, areMarks }: Sequence, shares: readonly number[]): void {
    this.length = 0;
    for (let owner = 0; owner < tokens.length; owner++) {
      const token = tokens[owner]!;
      if (shares[owner] === 1 || areMarks[owner]) continue;
      for (let at = 0; at < token.length && this.length < MOST_LETTERS; at++) {
        this.owners[this.length] = owner;
        this.codes[this.length++] = token.charCodeAt(at);
      }
    }
    this.codes[this.length] = this.struck;
  }

  use(start: number, length: number, { tokens }: Sequence, shares: number[]): void {
    for (let at = start; at < start + length; at++)
      shares[this.owners[at]!]! += 1 / tokens[this.owners[at]!]!.length;
    this.codes.fill(this.struck, start, start + length);
  }
}

const [left, right] = [new OpenLetters(-1), new OpenLetters(-2)];

/** Common stretches of letters, longest first and in any order, which sees through words that are run together. */
function alignStretches(a: Sequence, ofA: number[], b: Sequence, ofB: number[]): void {
  left.fill(a, ofA);
  right.fill(b, ofB);
  const [x, y] = [left.codes, right.codes];
  for (;;) {
    let [longest, startA, startB] = [SHORTEST_STRETCH - 1, -1, -1];
    for (let i = 0; i + longest < left.length; i++) {
      const code = x[i]!;
      if (code < 0) continue;
      for (let j = 0; j + longest < right.length; j++) {
        if (y[j] !== code) continue;
        let length = 1;
        while (x[i + length] === y[j + length]) length++;
        if (length > longest) [longest, startA, startB] = [length, i, j];
      }
    }
    if (startA < 0) return;
    left.use(startA, longest, a, ofA);
    right.use(startB, longest, b, ofB);
  }
}
