const CAS_SHAPE = /^0*[1-9]\d{1,6}-\d\d-\d$/;
const BARE_DIGITS = /^0*([1-9]\d{1,6})(\d\d)(\d)$/;
const SHORTEST = '50-00-0'.length;
const HYPHEN = 0x2d;
const ZERO = 0x30;
/** No white space lies between these two. */
const [SPACE, NO_BREAK_SPACE] = [0x20, 0xa0];

export const DASH = String.raw`[-\u2010-\u2015\u2212\ufe58\ufe63\uff0d]`;
const PUNCTUATION = String.raw`[\s.,:;#*'"()[\]]{0,4}`;
const LABEL = String.raw`CAS(?:[\s-]?(?:RN|No|Nr|Number))?`;
const DRESSED_UP = new RegExp(
  `^${PUNCTUATION}(?:${LABEL}${PUNCTUATION})?(\\d{2,12}) ?${DASH} ?(\\d\\d) ?${DASH} ?(\\d)${PUNCTUATION}$`,
  'i',
);

/** The term without zero padding if it looks like a CAS number, whatever its check digit. */
export function casShape(term: string): string | undefined {
  if (!CAS_SHAPE.test(term)) return undefined;
  return term.charCodeAt(0) === ZERO ? term.replace(/^0+/, '') : term;
}

/** The check digit that the other digits of a CAS-shaped term call for. */
export function expectedCheckDigit(shape: string): number {
  let sum = 0;
  let weight = 1;
  for (let at = shape.length - 3; at >= 0; at--) {
    const code = shape.charCodeAt(at);
    if (code !== HYPHEN) sum += (code - ZERO) * weight++;
  }
  return sum % 10;
}

/** One rule after another asks about an item's number. */
let latestValid = '';

/** The canonical form of a valid CAS number, or `undefined` for any other term. */
export function canonicalCas(term: string): string | undefined {
  if (!mayBeCas(term)) return undefined;
  if (term === latestValid) return term;
  const shape = casShape(term.trim());
  const isValid = shape && shape.charCodeAt(shape.length - 1) - ZERO === expectedCheckDigit(shape);
  return isValid ? (latestValid = shape) : undefined;
}

/** A valid CAS number as a list writes it: in canonical form, and padded with zeros if the list's numbers have a `length`. */
export function writtenCas(term: string, length: number): string | undefined {
  return canonicalCas(term)?.padStart(length, '0');
}

/** Every term is asked several times in a check, and its end tells most of them apart with no trimming and no pattern. */
function mayBeCas(term: string): boolean {
  const { length } = term;
  if (length < SHORTEST) return false;
  const last = term.charCodeAt(length - 1);
  if (last <= SPACE || last >= NO_BREAK_SPACE) return true;
  return term.charCodeAt(length - 2) === HYPHEN && term.charCodeAt(length - 5) === HYPHEN;
}

/** Reads `124389` as `124-38-9`. */
export function casFromDigits(term: string): string | undefined {
  const parts = BARE_DIGITS.exec(term.trim());
  return parts ? canonicalCas(parts.slice(1).join('-')) : undefined;
}

/** The valid CAS number that a term is, or would be without its label, odd dashes and punctuation. */
export function intendedCas(term: string): string | undefined {
  return canonicalCas(term) ?? canonicalCas(DRESSED_UP.exec(term.trim())?.slice(1).join('-') ?? '');
}

/** The different CAS numbers among the terms, in canonical form and in order. */
export function casNumbersOf(terms: readonly string[]): string[] {
  const numbers: string[] = [];
  for (const term of terms) {
    const number = canonicalCas(term);
    if (number !== undefined) numbers.push(number);
  }
  return numbers.length > 1 ? [...new Set(numbers)] : numbers;
}
