/** Runs the steps of an analyzer on a text, as Lucene does. */
import type { AnalysisStep, Tokenizer } from '../../model/analysis';
import { escapeRegExp, PLAIN_WORDS } from '../../model/terms';
import { standardTokens } from './standard-tokenizer';

/** Java's white space. The no-break spaces are not among it. */
export const WHITE_SPACE = /[\t-\r\x1c-\x20\u1680\u2000-\u2006\u2008-\u200a\u2028\u2029\u205f\u3000]+/; // eslint-disable-line no-control-regex

const TOKENIZERS: Record<Tokenizer, (text: string) => string[]> = {
  standard: standardTokens,
  whitespace: (text) => text.split(WHITE_SPACE).filter(Boolean),
  keyword: (text) => (text === '' ? [] : [text]),
  letter: (text) => text.match(/\p{L}+/gu) ?? [],
};

/** Words of ASCII, with one space or hyphen between them where the tokenizer cuts at that. */
const PLAIN_TEXT: Partial<Record<Tokenizer, RegExp>> = {
  standard: /^[a-z\d]{1,99}(?:[ -][a-z\d]{1,99}){0,99}$/i,
  whitespace: PLAIN_WORDS,
};

type Filter = (text: string) => string;

export class CompiledChain {
  private readonly characterFilters: readonly Filter[];
  private readonly tokenize: (text: string) => string[];
  private readonly tokenFilters: readonly Filter[];
  private readonly plain: RegExp | undefined;
  private readonly stopWord: RegExp | undefined;

  /** It passes over the steps that are unknown. Without a tokenizer, a text stays in one piece. */
  constructor(steps: readonly AnalysisStep[]) {
    this.characterFilters = steps.filter(({ type }) => type === 'mapping').flatMap(filterFor);
    const tokenizer = steps.find((step) => step.type === 'tokenizer')?.name ?? 'keyword';
    this.tokenize = TOKENIZERS[tokenizer];
    this.tokenFilters = steps.filter(({ type }) => type !== 'mapping').flatMap(filterFor);
    this.plain = this.characterFilters.length === 0 ? PLAIN_TEXT[tokenizer] : undefined;
    const stopWords = steps
      .flatMap((step) => (step.type === 'stop' ? step.words.map(inLowerCase) : []))
      .filter((word) => /^[a-z\d]+$/.test(word));
    this.stopWord = stopWords.length > 0 ? new RegExp(`\\b(?:${stopWords.join('|')})\\b`, 'i') : undefined;
  }

  /** Whether it is sure that the text loses no word, and that the token filters can take it whole. Most terms are such. */
  isPlain(text: string): boolean {
    return this.plain?.test(text) === true && !this.stopWord?.test(text);
  }

  /** As the tokenizer gives them. */
  wordsOf(text: string): string[] {
    return this.tokenize(this.characterFilters.reduce(apply, text));
  }

  /** What the token filters make of a word. Of a stop word they leave `''`. */
  readonly tokenOf = (word: string): string => this.tokenFilters.reduce(apply, word);

  /** Stop words at the end leave no hole, so the engine drops them in silence. */
  tokensOf(text: string): string[] {
    const tokens = this.wordsOf(text).map(this.tokenOf);
    while (tokens.at(-1) === '') tokens.pop();
    return tokens;
  }
}

function apply(text: string, filter: Filter): string {
  return filter(text);
}

function filterFor(step: AnalysisStep): Filter[] {
  switch (step.type) {
    case 'mapping':
      return [replacing(new Map(step.mappings))];
    case 'lowercase':
      return [inLowerCase];
    case 'uppercase':
      return [(word) => Array.from(word, inUpperCase).join('')];
    case 'asciifolding':
      return [(word) => word.replace(FOLDED, inAscii)];
    case 'trim':
      return [(word) => word.replace(SPACE_AROUND, '')];
    case 'stop': {
      const inCase: Filter = step.ignoreCase ? inLowerCase : (word) => word;
      const stopWords = new Set(step.words.map(inCase));
      return [(word) => (stopWords.has(inCase(word)) ? '' : word)];
    }
    case 'tokenizer':
    case 'unknown':
      return [];
  }
}

const SPACE_AROUND = new RegExp(`^${WHITE_SPACE.source}|(?<!\\s)${WHITE_SPACE.source}$`, 'g');

/** The longest match wins, and what it puts in is not looked at again. */
function replacing(mappings: ReadonlyMap<string, string>): Filter {
  const sources = [...mappings.keys()].sort((a, b) => b.length - a.length);
  const pattern = new RegExp(sources.map(escapeRegExp).join('|'), 'g');
  return (text) => text.replace(pattern, (from) => mappings.get(from) ?? from);
}

/** Lucene takes each character by itself, so it has no final sigma, and leaves no dot of a Turkish İ. */
export function inLowerCase(text: string): string {
  return (/[İΣ]/.test(text) ? text.replaceAll('İ', 'i').replaceAll('Σ', 'σ') : text).toLowerCase();
}

/** Nor does it make two letters of one, as of `ß`. */
function inUpperCase(character: string): string {
  const upper = character.toUpperCase();
  return upper.length === character.length ? upper : character;
}

/** Those that Unicode does not take apart. */
const ASCII_SPELLINGS = new Map(
  `ÆAE æae ÐD ðd ØO øo ÞTH þth ßss ẞSS ĐD đd ĦH ħh ıi ĿL ŀl ŁL łl ŊN ŋn ŒOE œoe ŦT ŧt ƏA əa ǧG ‐- ‑- ‒- –- —- ‘' ’' ‚' “" ”" „" «" »"`
    .split(' ')
    .map((pair) => [pair[0]!, pair.slice(1)]),
);

/** Lucene also folds phonetic letters and rare symbols. Terms that differ only in those stay different here. */
const FOLDED = new RegExp(
  `[${[...ASCII_SPELLINGS.keys()].join('')}²³¹\u00c0-\u024f\u1e00-\u1e99\u1ea0-\u1ef9⁰⁴-⁹₀-₉\ufb00-\ufb04\uff10-\uff19\uff21-\uff3a\uff41-\uff5a]`,
  'g',
);

function inAscii(character: string): string {
  const bare = ASCII_SPELLINGS.get(character) ?? character.normalize('NFKD').replace(/\p{M}/gu, '');
  return /^[ -~]+$/.test(bare) ? bare : character;
}
