/** Units as analysts write them. The library would take `kt` for a knot and `ton` for a short ton, so it is given only what is certain. */
import type Quantity from 'js-quantities';

const PREFIXES = {
  p: 'pico',
  n: 'nano',
  µ: 'micro',
  μ: 'micro',
  u: 'micro',
  m: 'milli',
  c: 'centi',
  d: 'deci',
  h: 'hecto',
  k: 'kilo',
  K: 'kilo',
  M: 'mega',
  G: 'giga',
  T: 'tera',
  P: 'peta',
};
const PREFIXED = {
  g: 'gram',
  m: 'meter',
  l: 'liter',
  L: 'liter',
  J: 'joule',
  Wh: 'Wh',
  W: 'watt',
  Bq: 'becquerel',
  Ci: 'curie',
  mol: 'mole',
};

/** By symbol, in which case counts, the library's name. */
const SYMBOLS = new Map([
  ...Object.entries({ ...PREFIXES, '': '' }).flatMap(([prefix, multiple]) =>
    Object.entries(PREFIXED).map(([symbol, name]) => [prefix + symbol, multiple + name] as const),
  ),
  ...Object.entries({
    t: 'tonne',
    kt: 'kilotonne',
    Mt: 'megatonne',
    Gt: 'gigatonne',
    ha: 'hectare',
    p: 'each',
  }),
  ...Object.entries({ a: 'year', y: 'year', d: 'day', h: 'hour', s: 'second' }),
]);

/** The same by words and by symbols that have one meaning in any case. */
const WORDS = new Map([
  ...[...SYMBOLS.values()].map((name) => [name.toLowerCase(), name] as const),
  ...Object.entries({ kg: 'kilogram', kwh: 'kiloWh', kbq: 'kilobecquerel', bq: 'becquerel', btu: 'btu' }),
  ...Object.entries({
    lb: 'pound',
    pound: 'pound',
    ft: 'foot',
    acre: 'acre',
    yr: 'year',
    hr: 'hour',
    min: 'minute',
  }),
  ...Object.entries({ item: 'each', piece: 'each', unit: 'each', pcs: 'each' }),
]);

const LONGEST_UNIT = 40;
const MOST_REMEMBERED = 2000;
/** Fewer than a number has, so that no error of rounding shows. */
const DIGITS = 12;

const factors = new Map<string, number | null | undefined>();

/** How many of `to` one of `from` makes. There is none for an unknown unit, or between two quantities, such as volume and mass. */
export function conversionFactor(from: string, to: string): number | undefined {
  return factorBetween(from, to) ?? undefined;
}

/** Whether both units are known, and measure different quantities. */
export function areIncompatible(from: string, to: string): boolean {
  return factorBetween(from, to) === null;
}

export function withoutStrayDigits(factor: number): number {
  return Number(factor.toPrecision(DIGITS));
}

/** People round a factor, as in 0.45 for a pound. */
export function isAbout(factor: number, other: number): boolean {
  return Math.abs(factor / other - 1) < 0.02;
}

function factorBetween(from: string, to: string): number | null | undefined {
  if (from === '' || to === '') return undefined;
  if (from === to) return 1;
  if (factors.size >= MOST_REMEMBERED) factors.clear();
  const key = `${from}\0${to}`;
  if (!factors.has(key)) factors.set(key, ratioOf(quantityOf(from), quantityOf(to)));
  return factors.get(key);
}

function ratioOf(from?: Quantity | null, to?: Quantity | null): number | null | undefined {
  if (!from || !to) return undefined;
  return from.isCompatible(to) ? withoutStrayDigits(from.baseScalar / to.baseScalar) : null;
}

function quantityOf(unit: string): Quantity | null | undefined {
  if (unit.length > LONGEST_UNIT) return undefined;
  const sides = unit.split('/').map(productOf);
  if (sides.length > 2 || sides.includes(undefined)) return undefined;
  // eslint-disable-next-line @typescript-eslint/no-require-imports, no-restricted-globals -- few runs need it, and rules cannot wait for `import()`
  const library = require('js-quantities') as typeof Quantity;
  return library.parse(sides.join('/'));
}

/** In the library's notation: `m2a` is `meter^2*year`. */
function productOf(text: string): string | undefined {
  const parts = text
    .normalize('NFKC')
    .trim()
    .replace(/\(s\)|\^|\*\*/g, '')
    .replace(
      /\b(square|cubic)[ _](\p{L}+)/giu,
      (_, power: string, base: string) => base + (/^s/i.test(power) ? '2' : '3'),
    )
    .replace(/\b(kilo|mega|giga) /gi, '$1')
    .replace(/^(t|kg)(km)$/, '$1*$2')
    .split(/[\s*·⋅.-]+(?=\p{L})|(?<=\d)(?=\p{L})/u)
    .map((part) => {
      const [, base = '', power] = /^(\p{L}+)([23])?$/u.exec(part) ?? [];
      const word = base.toLowerCase().replace(/tre(?=s?$)/, 'ter');
      const name = SYMBOLS.get(base) ?? WORDS.get(word) ?? WORDS.get(word.replace(/s$/, ''));
      return name && (power ? `${name}^${power}` : name);
    });
  return parts.includes(undefined) ? undefined : parts.join('*');
}
