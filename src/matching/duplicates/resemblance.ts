import { hashOf } from '../../base/hash';
import { quote, quoteAll } from '../../base/wording';
import { casNumbersOf } from '../../model/cas';
import type { Item } from '../../model/item';
import type { Policy } from '../../model/policy';
import { unmixed } from '../../model/scripts';
import { splitAside } from '../text/qualifiers';
import { plainShapes } from '../text/shapes';
import {
  isPlainMisspelling,
  isPluralOf,
  mayBeMeant,
  mayBeMistyped,
  type Slip,
  slipBetween,
  swapsConsonant,
} from '../text/slips';
import type { Tokenized } from '../text/tokens';
import { areDifferentFormulas, areVariants } from '../text/variants';

export interface Resemblance {
  /** From 0 to 1. */
  readonly score: number;
  /** A sentence for the user. */
  readonly reason: string;
}

const VARIANT_SCORE = 0.99;
/** Below that of any slip. */
const OTHER_WORD_SCORE = 0.5;
/** From this length on, a vowel or a missing letter seldom makes another word. */
const LONG_WORD = 8;

const WORDING: Readonly<Record<Slip['kind'], string>> = {
  form: 'differ only in case, spacing or punctuation',
  inversion: 'have the same words in another order',
  order: 'have the same words in another order',
  typo: 'differ as if by a typing error',
  abbreviation: 'may be the short and the long form of one name',
};

/** Why two terms of different items may mean one thing. `isCommon` says whether several items use a word. */
export function resemblanceOf(
  a: Tokenized,
  b: Tokenized,
  policy: Policy,
  isCommon: (word: string) => boolean,
): Resemblance | undefined {
  if (policy.keyOf(a.text) === policy.keyOf(b.text)) {
    if (areDifferentFormulas(a.text, b.text, policy)) return undefined;
    return { score: 1, reason: `Both have the term ${quote(a.text)}.` };
  }
  const both = (wording: string): string => `${quoteAll([a.text, b.text])} ${wording}.`;
  if (a.letters === b.letters && areVariants(a.text, b.text, policy)) {
    const isMixed = [a, b].some(({ text }) => unmixed(text) !== text);
    const wording = isMixed
      ? 'look the same, but one has a letter of another alphabet'
      : 'differ only in spacing, accents or the shape of punctuation';
    return { score: VARIANT_SCORE, reason: both(wording) };
  }

  const [short, long] = a.letters.length <= b.letters.length ? [a, b] : [b, a];
  const slip = slipBetween(short, long);
  // A person decides here, so words in another order are worth a look.
  if (!slip || (slip.kind !== 'order' && mayBeMeant(slip, short, long, policy))) return undefined;
  if (slip.kind === 'typo' && slip.differences.some((words) => words.every(isCommon))) return undefined;
  // Nobody vouches here that one term is an abbreviation, so it must look like one.
  if (slip.kind === 'abbreviation' && !short.text.includes('.')) return undefined;
  if (slip.kind === 'typo' && slip.differences.some(([word, other]) => mayBeTwoWords(word, other)))
    return { score: OTHER_WORD_SCORE, reason: both('are a letter apart, but may well be different words') };
  const isNotation = slip.kind === 'form' && bare(a.text) !== bare(b.text);
  return {
    score: slip.score,
    reason: both(isNotation ? 'say the same in two notations' : WORDING[slip.kind]),
  };
}

/** The numbers that the sieve keeps of a term. */
const [KEY, LETTERS, ODD_LETTERS, LEEWAY, WIDTH] = [0, 1, 2, 3, 4];
const ANY_DIFFERENCE = 2 ** 20;

/**
 * Tells most terms apart without reading them again: in a large list, each meets dozens that only have its initials.
 * It must let through every pair in which `resemblanceOf` finds something.
 */
export class Sieve {
  private readonly numbers: Int32Array;

  constructor(
    terms: number,
    private readonly policy: Policy,
  ) {
    this.numbers = new Int32Array(WIDTH * terms);
  }

  set(at: number, term: Tokenized): void {
    const { numbers } = this;
    numbers[WIDTH * at + KEY] = hashOf(this.policy.keyOf(term.text));
    numbers[WIDTH * at + LETTERS] = term.letters.length;
    numbers[WIDTH * at + ODD_LETTERS] = oddLettersOf(term.letters);
    // Only an abbreviation or an inverted name differs by more than a letter a word.
    const isElastic = term.text.includes('.') || term.direct !== term || splitAside(term.text);
    numbers[WIDTH * at + LEEWAY] = isElastic ? ANY_DIFFERENCE : term.tokens.filter(mayBeMistyped).length;
  }

  mayResemble(one: number, other: number): boolean {
    const { numbers } = this;
    const a = WIDTH * one;
    const b = WIDTH * other;
    const leeway = Math.max(numbers[a + LEEWAY]!, numbers[b + LEEWAY]!);
    const isNear =
      Math.abs(numbers[a + LETTERS]! - numbers[b + LETTERS]!) <= leeway &&
      bitsIn(numbers[a + ODD_LETTERS]! ^ numbers[b + ODD_LETTERS]!) <= 2 * leeway;
    return isNear || numbers[a + KEY] === numbers[b + KEY];
  }
}

/** A bit for each letter that occurs an odd number of times. A typing error flips two at most: `h` has none, because of `ph` for `f`. */
function oddLettersOf(letters: string): number {
  let bits = 0;
  for (let at = 0; at < letters.length; at++) bits ^= 1 << letters.charCodeAt(at);
  return bits & ~(1 << 'h'.charCodeAt(0));
}

function bitsIn(bits: number): number {
  let count = 0;
  for (; bits !== 0; bits &= bits - 1) count++;
  return count;
}

function bare(text: string): string {
  return plainShapes(text)
    .toLowerCase()
    .replace(/[^\p{L}\p{N}]/gu, '');
}

function mayBeTwoWords(a: string, b: string): boolean {
  if (isPlainMisspelling(a, b) || isPluralOf(a, b)) return false;
  return swapsConsonant(a, b) || Math.max(a.length, b.length) < LONG_WORD;
}

/** Both have CAS numbers, and none in common. */
export function haveDifferentCas(a: Item, b: Item): boolean {
  const ofA = casNumbersOf(a.terms);
  const ofB = casNumbersOf(b.terms);
  return ofA.length > 0 && ofB.length > 0 && !ofA.some((number) => ofB.includes(number));
}
