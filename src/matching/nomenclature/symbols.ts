/** Substances that are written in the symbols of their elements. */
import { atomsOf } from '../../model/atoms';
import { isFormulaKey, type Item } from '../../model/item';
import { atomicNumberOf, elementsMentionedIn, isElement, nameOfElement } from '../../model/elements';
import { MULTIPLIERS } from './skeletons';

const ANIONS: Readonly<Record<string, string>> = {
  ox: 'O',
  sulf: 'S',
  sulph: 'S',
  fluor: 'F',
  chlor: 'Cl',
  brom: 'Br',
  iod: 'I',
  hydr: 'H',
};
const COUNT = '(mon|di|tri|tetr|pent|hex|hept|dec)?[ao]??';
const BINARY_NAME = new RegExp(`^(?:(di|tri|tetra))?([a-z]+) ${COUNT}(${Object.keys(ANIONS).join('|')})ide$`);

/** One letter before a number is too often something else, such as a chain of twenty in `C20`. */
const SYMBOL_FIRST = /^([a-z]{2}|[a-z](?=-))[ -]?(\d{1,3})(m?)$/;
const MASS_FIRST = /^(\d{1,3})(m?)-?([a-z]{1,2})$/;
/** The neutrons for each proton in the nuclei that last long enough to be emitted. Tritium has more. */
const [LEAST_NEUTRONS, MOST_NEUTRONS] = [0.75, 1.65];

/** `strontium-90` for `sr-90`, `sr90` or `90sr`. */
export function isotopeName(code: string): string | undefined {
  const [first, last] = [SYMBOL_FIRST.exec(code), MASS_FIRST.exec(code)];
  const [letters, mass, state] = first ? first.slice(1) : [last?.[3], last?.[1], last?.[2]];
  if (letters === undefined) return undefined;
  const symbol = letters[0]!.toUpperCase() + letters.slice(1);
  if (!isElement(symbol)) return undefined;
  const neutrons = Number(mass) / atomicNumberOf(symbol) - 1;
  return (neutrons >= LEAST_NEUTRONS && neutrons <= MOST_NEUTRONS) || code === 'h-3'
    ? `${nameOfElement(symbol)}-${mass!}${state!}`
    : undefined;
}

/** `N2O1` for `dinitrogen monoxide`. Without a count, a name does not fix the ratio. */
export function binaryFormula(name: string): string | undefined {
  const [, firstCount, element = '', count, anion] = BINARY_NAME.exec(name.toLowerCase()) ?? [];
  const [symbol] = elementsMentionedIn(element);
  if (symbol === undefined || (firstCount ?? count) === undefined) return undefined;
  const times = (prefix = 'mon'): number => MULTIPLIERS.findIndex((word) => word.startsWith(prefix)) + 1;
  return `${symbol}${times(firstCount)}${ANIONS[anion!]!}${times(count)}`;
}

/** The same for `NH3` and `H3N`. */
export function formulaKey(text: string): string | undefined {
  const atoms = atomsOf(text);
  return atoms && [...atoms].sort().join();
}

export function formulaOf({ attributes }: Item): string | undefined {
  for (const [key, value] of attributes) if (typeof value === 'string' && isFormulaKey(key)) return value;
  return undefined;
}
