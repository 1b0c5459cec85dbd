/** Letters of different alphabets that look the same, and so get typed for each other. */

export type Script = 'Latin' | 'Cyrillic' | 'Greek';

/** A letter in a word of another alphabet. */
export interface StrayLetter {
  readonly at: number;
  readonly script: Script;
  /** The letter that looks like it in the word's own alphabet. */
  readonly twin: string;
  readonly wordScript: Script;
}

/** A Greek or Cyrillic letter that touches a Latin one. */
export const SCRIPTS_MEET = /[\u0386-\u04ff](?:[A-Za-z]|(?<=[A-Za-z].))/;

/** Each Latin letter, and at the same position its twin. Small Greek letters such as α and μ have none. */
const TWINS = {
  Cyrillic: [
    'ABCEHIKMOPTXaceiopxyJSjs',
    '\u0410\u0412\u0421\u0415\u041d\u0406\u041a\u041c\u041e\u0420\u0422\u0425\u0430\u0441\u0435\u0456\u043e\u0440\u0445\u0443\u0408\u0405\u0458\u0455',
  ],
  Greek: [
    'ABEHIKMNOPTXYZo',
    '\u0391\u0392\u0395\u0397\u0399\u039a\u039c\u039d\u039f\u03a1\u03a4\u03a7\u03a5\u0396\u03bf',
  ],
} as const;

const WORD = /[\p{Script=Latin}\p{Script=Cyrillic}\p{Script=Greek}]+/gu;
const LETTERS = {
  Latin: /\p{Script=Latin}/gu,
  Cyrillic: /\p{Script=Cyrillic}/gu,
  Greek: /\p{Script=Greek}/gu,
};
/** Russian declines a Latin abbreviation, as in `SMSка`. */
const DECLINED_ABBREVIATION = /^[A-Z]{2,}[\u0430-\u045f]+$/;
/** What `toUpperCase` makes of `TNFα`, `NF-κB` and `µmol`. */
const CAPITALIZED_SYMBOL = /^[^a-z\u03ac-\u03ce]*$|^\u039c[a-z]{1,3}$/;
/** Fewer Greek letters than this are symbols, as in `μM` and `αβT`. */
const SHORTEST_GREEK_WORD = 3;

export function strayLettersIn(text: string): StrayLetter[] {
  if (!SCRIPTS_MEET.test(text)) return [];
  const counts = new Map(Object.entries(LETTERS).map(([name, all]) => [name, text.match(all)?.length ?? 0]));
  return [...text.matchAll(WORD)].flatMap(({ 0: word, index }) => {
    if (!SCRIPTS_MEET.test(word) || DECLINED_ABBREVIATION.test(word)) return [];
    const other = word.match(LETTERS.Cyrillic) ? 'Cyrillic' : 'Greek';
    if (other === 'Greek' && CAPITALIZED_SYMBOL.test(word)) return [];
    const [latin, foreign] = TWINS[other];
    const straysOf = (script: Script, wordScript: Script, from: string, to: string): StrayLetter[] => {
      const strays = Array.from(word.matchAll(LETTERS[script]), ({ 0: letter, index: at }) => {
        return { at: index + at, script, twin: to[from.indexOf(letter)] ?? '', wordScript };
      });
      const isSymbol = wordScript === 'Greek' && word.length - strays.length < SHORTEST_GREEK_WORD;
      return !isSymbol && strays.every(({ twin }) => twin !== '') ? strays : [];
    };
    const readings = [straysOf(other, 'Latin', foreign, latin), straysOf('Latin', other, latin, foreign)];
    // A word such as `copy` can be spelled in either alphabet.
    if (counts.get(other)! > counts.get('Latin')!) readings.reverse();
    return readings.find(({ length }) => length > 0) ?? [];
  });
}

/** The text with each word in one alphabet. */
export function unmixed(text: string): string {
  const strays = strayLettersIn(text);
  if (strays.length === 0) return text;
  const letters = text.split('');
  for (const { at, twin } of strays) letters[at] = twin;
  return letters.join('');
}
