import { withPlainCharges } from './charges';
import { uninverted } from './index-names';
import { withDigits } from './numbers';
import { plainShapes } from './shapes';

const NUMBER = /\d+(?:st|nd|rd|th)(?!\p{L})|\p{N}+(?:[.,:/-]\p{N}+)*/u;
const WORD = /[\p{L}\p{M}]+/u;
/** A minus ends a short symbol or a name that is not inverted, stands in brackets, or begins a number. Other hyphens only join. */
const MINUS = /(?<!\p{L}{4}| )-(?=$|[ )/,-])|-$(?<=^[^,]*\p{L}-)|(?<![^ (])-(?=\d|[iv]+\))/u;
const SYMBOL = /[\p{S}'#%*]/u;
const TOKEN = new RegExp([NUMBER, WORD, MINUS, SYMBOL].map(({ source }) => source).join('|'), 'gu');
/** The same for ASCII, which most texts are. It runs several times as fast. */
const ASCII_TOKEN = new RegExp(
  TOKEN.source
    .replace(WORD.source, '[a-z]+')
    .replaceAll('\\p{L}', '[a-z]')
    .replaceAll('\\p{N}', '\\d')
    .replace('\\p{S}', '$+<=>^`|~'),
  'g',
);
/** A CAS number or a code, as a third of many lists' terms are. */
const ONE_NUMBER = /^\d+(?:-\d+)*$/;
const BEYOND_ASCII = /[^ -~]/;

const APOSTROPHE = /(?<=\p{L}{2})'(?=\p{L})/gu;
const GREEK_NAMES: Readonly<Record<string, string>> = { α: 'alpha', β: 'beta', γ: 'gamma', δ: 'delta' };

const LONGEST_MARK = 'xxxviii'.length;
const [LOWER_A, LOWER_Z] = [97, 122];
const ORDINARY_WORD = /^[\p{L}\p{M}]{2}/u;
const NUMBER_OR_PLACE_IN_LETTERS =
  /^(?:[ivx]+|.+valent|dl|cis|trans|sec|tert|ortho|meta|para|alpha|beta|gamma|delta)$/;

/** A text's words, numbers and signs, in lower case and in order. Numbers and charges have one notation each. */
export function tokensOf(text: string): string[] {
  if (ONE_NUMBER.test(text)) return [text];
  const lower = withDigits(withPlainCharges(plainShapes(text)).toLowerCase());
  const plain = lower.includes("'") ? lower.replace(APOSTROPHE, '') : lower;
  if (!BEYOND_ASCII.test(plain)) return plain.match(ASCII_TOKEN) ?? [];
  return (plain.match(TOKEN) ?? []).map((token) =>
    token.length === 1 ? (GREEK_NAMES[token] ?? token) : token,
  );
}

/** A token in which any difference makes another thing: a number, prime, charge, lone letter or stereo mark. */
export function isMark(token: string): boolean {
  if (token.length === 1 || token.charCodeAt(0) < LOWER_A) return true;
  const mayBeMark = token.length <= LONGEST_MARK || token.endsWith('valent');
  return (
    (token.charCodeAt(0) > LOWER_Z && !ORDINARY_WORD.test(token)) ||
    (mayBeMark && NUMBER_OR_PLACE_IN_LETTERS.test(token))
  );
}

/** Half of all terms are one token, for which `join` would take as long as for several. */
export function joined(tokens: readonly string[], separator: string): string {
  return tokens.length === 1 ? tokens[0]! : tokens.join(separator);
}

/** A text taken apart for comparing. */
export class Tokenized {
  readonly tokens: readonly string[];
  /** The tokens that are no marks. */
  readonly words: readonly string[];
  /** The marks in order, as one string. */
  readonly marks: string = '';
  /** The tokens run together. */
  readonly letters: string;
  private uninverted: Tokenized | undefined;

  constructor(readonly text: string) {
    const tokens = (this.tokens = tokensOf(text));
    for (const token of tokens) if (isMark(token)) this.marks += `${token} `;
    this.words = this.marks === '' ? tokens : tokens.filter((token) => !isMark(token));
    this.letters = joined(tokens, '');
  }

  /** The name as it is spoken, if it is inverted as in an index. Else this one. */
  get direct(): Tokenized {
    if (!this.uninverted) {
      const text = uninverted(this.text);
      this.uninverted = text === this.text ? this : new Tokenized(text);
    }
    return this.uninverted;
  }
}

export function tokenize(text: string): Tokenized {
  return new Tokenized(text);
}
