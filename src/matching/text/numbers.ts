/** English number words, read as the digits that they stand for. */

const UNITS =
  `zero one two three four five six seven eight nine ten eleven twelve thirteen fourteen fifteen sixteen
  seventeen eighteen nineteen`.split(/\s+/);
const TENS = ['twenty', 'thirty', 'forty', 'fifty', 'sixty', 'seventy', 'eighty', 'ninety'];
const IRREGULAR_ORDINALS = new Map([
  [1, 'first'],
  [2, 'second'],
  [3, 'third'],
  [5, 'fifth'],
  [8, 'eighth'],
  [9, 'ninth'],
  [12, 'twelfth'],
]);

const CARDINALS = new Map([
  ...UNITS.map((word, value) => [word, value] as const),
  ...TENS.map((word, at) => [word, 20 + 10 * at] as const),
]);
const ORDINALS = new Map(
  Array.from(CARDINALS, ([word, value]) => [
    IRREGULAR_ORDINALS.get(value) ?? `${word.replace(/y$/, 'ie')}th`,
    value,
  ]),
);

const anyOf = (words: Iterable<string>): string => [...words].join('|');
const SIMPLE = anyOf([...CARDINALS.keys(), ...ORDINALS.keys()]);
const COMPOUND_END = anyOf(
  [...CARDINALS, ...ORDINALS].filter(([, value]) => value > 0 && value < 10).map(([word]) => word),
);
const MAY_HAVE_NUMBER_WORD = new RegExp(`\\b(?:${SIMPLE})\\b`);
/** After a locant, `one` ends a ketone: `butan-2-one`. */
const NUMBER_WORD = new RegExp(
  `(?<![\\p{L}\\p{M}\\d]|[\\d)]-)(?:(${anyOf(TENS)})[ -](${COMPOUND_END})|(${SIMPLE}))(?![\\p{L}\\p{M}\\d])`,
  'gu',
);

/** `twenty-first` gives `21st`, and `three` gives `3`. The text is in lower case. */
export function withDigits(text: string): string {
  if (!MAY_HAVE_NUMBER_WORD.test(text)) return text;
  return text.replace(NUMBER_WORD, (_all, tens = '', unit?: string, simple?: string) => {
    const last = (unit ?? simple)!;
    const value = (CARDINALS.get(tens as string) ?? 0) + (CARDINALS.get(last) ?? ORDINALS.get(last)!);
    return ORDINALS.has(last) ? `${value}${last.endsWith('th') ? 'th' : last.slice(-2)}` : String(value);
  });
}

/** By value, from 1. */
export const ROMAN_NUMERALS: readonly string[] = ['', 'x', 'xx', 'xxx']
  .flatMap((tens) => ['', 'i', 'ii', 'iii', 'iv', 'v', 'vi', 'vii', 'viii', 'ix'].map((unit) => tens + unit))
  .slice(1);
