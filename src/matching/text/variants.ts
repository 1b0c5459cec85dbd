/** When two spellings differ only in what cannot change their meaning. */
import { isFormula } from '../../model/formula';
import { isShort, type Policy } from '../../model/policy';
import { plainShapes } from './shapes';

/** Stands for a gap that carries meaning. `plainShapes` leaves no other tab in a text. */
const KEPT_GAP = '\t';

/** `1 2` is not `12`, and `m-ethyl` is not `methyl`. */
const MEANINGFUL_GAP = /(?<=\d) (?=\d)|(?<=(?<![\p{L}'])\p{L}) (?=\p{L})|(?<=\p{L}) (?=\p{L}(?!\p{L}))/gu;
/** Phenyl acetate is an ester, and phenylacetate is the anion of another acid. */
const ESTER_GAP = /(?<=yl) (?=\p{L}+[ai]te\b)/giu;
/** A hyphen that only joins words. Any other may be a sign (`Cl-`, `(-)`, `S-2`) or part of a number (`1-2`). */
const JOINING_HYPHEN = /(?<=[\p{L}\d')])(?:-| - )(?=[\p{L}(])|(?<=\p{L}{3})-(?=\d)/gu;

/** `Bed` is `bed`, but `WHO` need not be `who`, nor `Mg` be `mg`. */
const SHORT_WORD = /^\p{L}\p{Ll}{2}$/u;

const BEYOND_ASCII = /[^\0-\x7f]/;
const [ZERO, LAST_ASCII] = [0x30, 0x7f];
/** Set, it makes an ASCII letter small, and leaves a digit as it is. */
const CASE_BIT = 0x20;
const IS_ALPHANUMERIC = Array.from({ length: LAST_ASCII + 1 }, (_, code) =>
  /[a-z\d]/i.test(String.fromCharCode(code)),
);
const HASH_FACTOR = 0x01000193;

/** Variants have the same bucket. So do some terms that are not, such as `1-2` and `12`. */
export function variantBucket(text: string): string {
  // Without its leading zeros, a padded CAS number meets the plain one.
  return plainShapes(text)
    .replace(/^[ 0-]+|[ -]/g, '')
    .toLowerCase();
}

/** The same for all texts of one bucket. In ASCII it is found without making the bucket, in a third of the time. */
export function variantHash(text: string): number {
  const letters = BEYOND_ASCII.test(text) ? variantBucket(text) : text;
  let hash = 0;
  for (let at = 0; at < letters.length; at++) {
    const code = letters.charCodeAt(at);
    // A leading zero adds nothing.
    if (code > LAST_ASCII || IS_ALPHANUMERIC[code])
      hash = (Math.imul(hash, HASH_FACTOR) + (code | CASE_BIT) - ZERO) | 0;
  }
  return hash & 0x3fffffff;
}

export function areVariants(a: string, b: string, policy: Policy): boolean {
  const plainA = plainShapes(a);
  const plainB = plainShapes(b);
  const agree = (x: string, y: string): boolean =>
    x === y || spacelessKey(x, policy) === spacelessKey(y, policy);
  const unjoined = (plain: string): string => plain.replace(JOINING_HYPHEN, ' ');
  return (
    plainA !== '' &&
    !areDifferentFormulas(plainA, plainB, policy) &&
    (agree(unjoined(plainA), unjoined(plainB)) || agree(plainA, plainB))
  );
}

/** Variants but for their case, in a list that has not said that case counts. It does in formulas and symbols. */
export function areCaseVariants(a: string, b: string, policy: Policy): boolean {
  if (!policy.isCaseUnsaid) return false;
  const both = [plainShapes(a), plainShapes(b)];
  const mayBeSymbol = (plain: string): boolean => isShort(plain) && !SHORT_WORD.test(plain);
  return (
    !both.some(mayBeSymbol) && !both.every(isFormula) && areVariants(a.toLowerCase(), b.toLowerCase(), policy)
  );
}

/** `CoCl2` and `COCl2`: the same letters, read as other elements. */
export function areDifferentFormulas(a: string, b: string, policy: Policy): boolean {
  const [x, y] = [a, b].map((text) => text.replace(/[ -]/g, '')) as [string, string];
  if (policy.keyOf('Co') === policy.keyOf('CO') || x === y || x.toLowerCase() !== y.toLowerCase())
    return false;
  return isFormula(x) && isFormula(y);
}

/** One has a gap between an ester's two names, and the other has not. */
export function differAsEsters(a: string, b: string): boolean {
  const gaps = (plain: string): number => plain.replaceAll('-', ' ').split(ESTER_GAP).length;
  return gaps(a) !== gaps(b);
}

/** Whether case counts is left to the list's own key. */
function spacelessKey(plain: string, policy: Policy): string {
  const marked = policy.family === 'flowables' ? plain.replace(ESTER_GAP, KEPT_GAP) : plain;
  return policy.keyOf(marked.replace(MEANINGFUL_GAP, KEPT_GAP).replaceAll(' ', ''));
}
