/** The ways in which one wording turns into another by accident or haste, and where that explanation is unsafe. */
import type { Policy } from '../../model/policy';
import { sharedEnds } from './difference';
import { splitAside } from './qualifiers';
import { plainShapes } from './shapes';
import { type Tokenized, tokensOf } from './tokens';
import { areDifferentFormulas, differAsEsters } from './variants';

export interface Slip {
  /** `form` is case, spacing, punctuation and notation. An `inversion` moves a part that a comma or bracket sets off. */
  readonly kind: 'form' | 'inversion' | 'order' | 'typo' | 'abbreviation';
  /** From 0 to 1. */
  readonly score: number;
  /** The words that differ, each as written and as the term has it. */
  readonly differences: readonly (readonly [written: string, meant: string])[];
}

const FORM_SCORE = 0.98;
const ORDER_SCORE = 0.9;
const ABBREVIATION_SCORE = 0.8;
/** Shorter words are too often one letter from another word. */
const SHORTEST_MISTYPED_WORD = 5;
const LONGEST_UNDOTTED_ABBREVIATION = 4;

/** Places where one letter names another substance. */
const TELLING_LETTERS = [
  // Nitrate and nitrite, ethane and ethene, ethanol and ethanal, amine and imine.
  /[aeiouy](?=n[aeioy]|l$|l[^aeiouy]|[st]es?$|mi[dn])/g,
  // Chloride, chlorine and chlorite.
  /(?<=i)[dnt](?=es?$)/g,
  /m?eth/g,
];

/** The same, where other words are too often misspelt to take that for meant. */
const TELLING_IN_SUBSTANCES = [
  // Hexan-2-one and hexen-2-one; coumaran and coumarin.
  /[aeiy](?=n$)/g,
  // Ferricyanide and ferrocyanide.
  /(?<=^(?:ferr|cupr|cobalt|mercur|stann|plumb))[io]/g,
  // Linoleic and linolenic acid.
  /en?(?=ic$|ate$|yl$)/g,
];

/** Letters that are written for each other by ear. */
const SOUND_ALIKE = /^(?:[iy]+|[ckq]+|[csz]+|[vw]+)$/;

/** How the written text could have come from the term. The two always have the same marks. */
export function slipBetween(written: Tokenized, term: Tokenized): Slip | undefined {
  if (written.tokens.length === 0) return undefined;
  const haveSameMarks = written.marks === term.marks;
  if (haveSameMarks && written.letters === term.letters)
    return { kind: 'form', score: FORM_SCORE, differences: [] };
  if (isInverted(written, term)) return { kind: 'inversion', score: ORDER_SCORE, differences: [] };
  if (!haveSameMarks) return undefined;
  if (isReordered(written, term)) return { kind: 'order', score: ORDER_SCORE, differences: [] };
  if (written.tokens.length !== term.tokens.length) return undefined;

  const differences = written.tokens
    .map((token, at) => [token, term.tokens[at]!] as const)
    .filter(([token, meant]) => token !== meant);
  if (differences.every(([word, meant]) => isTypo(word, meant))) {
    const letters = Math.max(written.words.join('').length, term.words.join('').length);
    return { kind: 'typo', score: Math.min(1 - differences.length / letters, FORM_SCORE), differences };
  }
  const isShortened = (text: string, short: string, word: string): boolean =>
    (short.length <= LONGEST_UNDOTTED_ABBREVIATION || isDotted(short, text)) && abbreviates(short, word);
  const areShortened = differences.every(
    ([word, meant]) =>
      isShortened(written.text, word, meant) ||
      (looksAbbreviated(meant, term.text) && isShortened(term.text, meant, word)),
  );
  return written.words.length > 1 && areShortened
    ? { kind: 'abbreviation', score: ABBREVIATION_SCORE, differences }
    : undefined;
}

/** Whether the difference could as well be meant, so that the two may name different things. */
export function mayBeMeant(slip: Slip, written: Tokenized, term: Tokenized, policy: Policy): boolean {
  const isSubstance = policy.family === 'flowables';
  switch (slip.kind) {
    case 'form': {
      const [a, b] = [plainShapes(written.text), plainShapes(term.text)];
      return (
        areDifferentFormulas(a, b, policy) || (isSubstance && (areGroupedApart(a, b) || differAsEsters(a, b)))
      );
    }
    case 'inversion':
      return (
        isSubstance &&
        (areGroupedApart(written.text, term.text) ||
          differAsEsters(plainShapes(written.direct.text), plainShapes(term.direct.text)))
      );
    case 'order':
      // Chocolate milk is not milk chocolate.
      return !isSubstance;
    case 'typo':
      return slip.differences.some(
        ([word, meant]) =>
          differInTellingLetter(word, meant, isSubstance) ||
          (isAcronym(word, written.text) && isAcronym(meant, term.text)),
      );
    case 'abbreviation':
      // One short word may be a whole one: a car seat is no carbon seat.
      return (
        isSubstance ||
        (slip.differences.length === 1 &&
          !slip.differences.some(
            ([a, b]) => looksAbbreviated(a, written.text) || looksAbbreviated(b, term.text),
          ))
      );
  }
}

/** One consonant stands for another that does not sound like it, as in `silver` and `silvex`. */
export function swapsConsonant(a: string, b: string): boolean {
  const [x, y] = differenceOf(a, b);
  return x.length === 1 && y.length === 1 && !/[aeiouy]{2}/.test(x + y) && !SOUND_ALIKE.test(x + y);
}

/** A difference that seldom makes another word: letters swapped or doubled, or a sound spelt in another way. */
export function isPlainMisspelling(a: string, b: string): boolean {
  const [x, y] = differenceOf(a, b);
  const single = (word: string): string => word.replace(/(.)\1/g, '$1');
  return (
    x.length + y.length > 2 || (x !== '' && y !== '' ? SOUND_ALIKE.test(x + y) : single(a) === single(b))
  );
}

export function isPluralOf(a: string, b: string): boolean {
  return a === `${b}s` || b === `${a}s`;
}

/** The words differ by more than a plain misspelling, or a last `e` or `s`: `maleic` and `malic`, but not `dioxid`. */
export function differInStem(a: string, b: string): boolean {
  const stemOf = (word: string): string => word.replace(/e?s?$/, '');
  return stemOf(a) !== stemOf(b) && !isPlainMisspelling(a, b);
}

/** `2-methyl-, butyl ester` is not `2-methylbutyl ester`, nor `Benzene, (chloromethyl)-` `Benzene, chloromethyl-`. */
function areGroupedApart(a: string, b: string): boolean {
  const differIn = (sign: string, ending: RegExp): boolean =>
    a.includes(sign) !== b.includes(sign) && ending.test(a) && ending.test(b);
  return differIn('-, ', / ester$/i) || differIn(', (', /-$/);
}

function isInverted(a: Tokenized, b: Tokenized): boolean {
  if (a.direct.marks === b.direct.marks && a.direct.letters === b.direct.letters) return true;
  if (a.marks !== b.marks || a.letters.length !== b.letters.length) return false;
  const asideFirst = ({ text }: Tokenized): string | undefined =>
    splitAside(text)?.toReversed().flatMap(tokensOf).join('');
  return asideFirst(a) === b.direct.letters || asideFirst(b) === a.direct.letters;
}

function isReordered(a: Tokenized, b: Tokenized): boolean {
  // Marks belong to the words beside them: 2-chloro-4-nitro is not 2-nitro-4-chloro.
  const mayMove =
    a.marks === '' && a.words.length === b.words.length && a.letters.length === b.letters.length;
  return mayMove && a.words.toSorted().join() === b.words.toSorted().join();
}

function isDotted(word: string, text: string): boolean {
  return text.toLowerCase().includes(`${word}.`);
}

/** `Gen.` or `Mgr`, but not `FC`. */
function looksAbbreviated(word: string, text: string): boolean {
  return isDotted(word, text) || (/^[b-df-hj-np-tv-xz]+$/.test(word) && !isAcronym(word, text));
}

/** In capitals, where the rest of the text is not. */
function isAcronym(word: string, text: string): boolean {
  const capitals = word.toUpperCase();
  return capitals !== word && text.includes(capitals) && text !== text.toUpperCase();
}

function differenceOf(a: string, b: string): [string, string] {
  const { head, tail } = sharedEnds(a, b);
  return [a.slice(head, a.length - tail), b.slice(head, b.length - tail)];
}

function differInTellingLetter(a: string, b: string, isSubstance: boolean): boolean {
  const isAt = (letters: RegExp): boolean => a.replace(letters, '?') === b.replace(letters, '?');
  // Typing errors seldom hit the first letter, and names often differ there: citric and nitric.
  return a[0] !== b[0] || TELLING_LETTERS.some(isAt) || (isSubstance && TELLING_IN_SUBSTANCES.some(isAt));
}

/** Whether a token is long enough to be either side of a typing error. */
export function mayBeMistyped(token: string): boolean {
  return token.length + 1 >= SHORTEST_MISTYPED_WORD;
}

/** One letter added, dropped or replaced, or two neighbours swapped. `ph` for `f` counts as one. */
function isTypo(a: string, b: string): boolean {
  if (Math.max(a.length, b.length) < SHORTEST_MISTYPED_WORD || Math.abs(a.length - b.length) > 1)
    return false;
  const [x, y] = differenceOf(a, b);
  if (x.length <= 1 && y.length <= 1) return true;
  const isSwap = x.length === 2 && y === x[1]! + x[0]!;
  return isSwap || (x === 'ph' && y === 'f') || (x === 'f' && y === 'ph');
}

/** The word's beginning (`Dir`), or its first letter and some of the consonants after it (`Mgr`). */
function abbreviates(short: string, word: string): boolean {
  if (word.startsWith(short)) return true;
  if (short[0] !== word[0] || /[aeiou]/.test(short.slice(2))) return false;
  let matched = 0;
  for (const letter of word) if (letter === short[matched]) matched++;
  return matched === short.length;
}
