import { ANY_SYMBOL, elementsMentionedIn, elementsNamedIn, isElement } from '../../model/elements';

const PLACEHOLDER =
  /^(?:n\.?[ad]\.?|nan|no|nil|none|null|tb[ad]|uvcb|unk(?:nown)?|various|varies|(?:see|not|no) .*)$/i;
const SYMBOL = /[A-Z][a-z]?/g;
/** What stands between symbols: counts, brackets, charges, a hydrate's dot, and the `n` of `(C2H4)n`. */
const FILLING = /^(?:[\d\s()[\]{}+\-.,·•*₀-₉²³⁺⁻]|(?<=[).·])[nmxyz])*$/;
/** What nearly every formula is. */
const MOLECULAR = new RegExp(`^(?:${ANY_SYMBOL}\\d*)+$`);
const HYDROGEN_ISOTOPES = ['D', 'T'];

/** Letters, counts and brackets alone. Only here can a slip of case be told from another notation. */
const PLAIN = /^[A-Za-z(][A-Za-z\d()]{1,39}$/;
/** `(C2H4)n`, `CnH2n` and `PhCl` mean what they say, and so does the ring of `c1ccccc1`. */
const SHORTHAND = /\)[nmxy]|[CH][nmxy]H|Ph|Me|Et|Bu|Bn|Bz|Cp|[cn]1[cnos(]/;
/** A correction brings in no other two-letter symbol unless the name has it: `PM10` is no promethium. */
const COMMON = new Set(['Cl', 'Br', 'Na', 'Ca', 'Mg', 'Al', 'Si', 'Fe', 'Cu', 'Zn', 'Li']);
const MOST_READINGS = 4;

export function isPlaceholder(text: string): boolean {
  return !/[a-z]/i.test(text) || (PLACEHOLDER.test(text) && text !== 'NO' && text !== 'Na' && text !== 'Nd');
}

/** Words in place of a formula. A remark beside one, as in `CaSO4, dried powder`, is none. */
export function isProse(text: string): boolean {
  if (!text.includes(' ') || isPlaceholder(text)) return false;
  const words = text.match(/\b[A-Za-z][a-z]{2,}\b/g) ?? [];
  return words.length >= 2 && !elementsOf(/^[^\s,;]*/.exec(text)![0].replace(/^[A-Z]$/, ''));
}

/** `undefined` where it has anything but elements, as with the `X` or `R` that stands for a rest. */
export function elementsOf(formula: string): Set<string> | undefined {
  if (isPlaceholder(formula) || !FILLING.test(formula.replace(SYMBOL, ''))) return undefined;
  const symbols = formula.match(SYMBOL)?.map((symbol) => (HYDROGEN_ISOTOPES.includes(symbol) ? 'H' : symbol));
  return symbols?.every(isElement) ? new Set(symbols) : undefined;
}

/** The elements that the name has and the formula lacks. */
export function missingFrom(formula: string, name: string): string[] {
  if (elementsMentionedIn(name).every((symbol) => hasSymbol(formula, symbol))) return [];
  const present = elementsOf(formula);
  return present ? elementsNamedIn(name).filter((symbol) => !present.has(symbol)) : [];
}

/** `Fe` has no `F`. */
function hasSymbol(formula: string, symbol: string): boolean {
  for (let at = formula.indexOf(symbol); at >= 0; at = formula.indexOf(symbol, at + 1))
    if (!/[a-z]/.test(formula.charAt(at + symbol.length))) return true;
  return false;
}

/** What a formula would be with its symbols in the right case. None if it is right, or is no formula either way. */
export function recased(formula: string, name: string): string[] {
  const isSound = MOLECULAR.test(formula) || elementsOf(formula) !== undefined;
  // `SIO2` reads as sulfur, iodine and oxygen. Only the name shows that it is meant otherwise.
  if (isSound && (!/[A-Z]{2}/.test(formula) || missingFrom(formula, name).length === 0)) return [];
  if (!PLAIN.test(formula) || SHORTHAND.test(formula) || isPlaceholder(formula)) return [];
  const named = elementsNamedIn(name);
  // Many a word can be spelled in symbols.
  if (!/\d/.test(formula) && named.length === 0) return [];
  const readings = readingsOf(formula, (symbol) => COMMON.has(symbol) || named.includes(symbol));
  const fitting = readings.filter((reading) => missingFrom(reading, name).length === 0);
  return isSound || fitting.length > 0 ? fitting : readings;
}

/** Works from the end, so that each rest of the text is read once. */
function readingsOf(text: string, isLikely: (symbol: string) => boolean): string[] {
  const readings: string[][] = [];
  readings[text.length] = [''];
  for (let at = text.length - 1; at >= 0; at--) {
    const one = text[at]!.toUpperCase();
    const two = one + (text[at + 1]?.toLowerCase() ?? '-');
    const starts = [
      (isElement(one) || !/[A-Z]/.test(one)) && one,
      isElement(two) && (isLikely(two) || text.startsWith(two, at)) && two,
    ].filter((start) => start !== false);
    readings[at] = starts
      .flatMap((start) => readings[at + start.length]!.map((rest) => start + rest))
      .slice(0, MOST_READINGS);
  }
  return readings[0]!;
}
