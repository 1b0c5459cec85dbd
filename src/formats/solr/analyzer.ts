import type { ListInfo } from '../../model/list-info';
import type { Analyzer } from '../../model/policy';
import { standardTokens } from './standard-tokenizer';

/** Why the engine refuses a term. */
export interface Erasure {
  /** The words that it has, if any. Then they are all stop words, or one of those stands before another word. */
  readonly stopWords: readonly string[];
  /** What is left of it. */
  readonly rest: readonly string[];
}

/** Java's white space. The no-break spaces are not among it. */
export const WHITE_SPACE = /[\t-\r\x1c-\x20\u1680\u2000-\u2006\u2008-\u200a\u2028\u2029\u205f\u3000]+/; // eslint-disable-line no-control-regex

/** Matches at least each term that is not its words with one space between them. */
const ODDLY_SPACED = /[^ -\u167f]|^ | (?![^ ])/;

export function analyzerOf({ analysis, ignoreCase }: ListInfo): LuceneAnalyzer | undefined {
  return analysis && new LuceneAnalyzer(analysis, ignoreCase);
}

/** A tokenizer, then lower case, then a stop filter. Unless a tokenizer is named, terms are cut at white space, as Solr does. */
export class LuceneAnalyzer implements Analyzer {
  private readonly isStandard: boolean;
  private readonly stopWords: ReadonlySet<string>;

  constructor(
    { analyzer, stopWordText = '' }: NonNullable<ListInfo['analysis']>,
    private readonly ignoreCase = false,
  ) {
    this.isStandard = analyzer === 'standard';
    this.stopWords = new Set(parseStopWords(stopWordText).map((word) => this.inCase(word)));
  }

  /** A term that the engine refuses keeps a form of its own. */
  formOf(term: string): string {
    if (!this.isStandard && this.stopWords.size === 0 && !ODDLY_SPACED.test(term)) return this.inCase(term);
    const words = this.wordsOf(term);
    const kept = words.slice(0, words.findLastIndex(this.isKept) + 1);
    // Lucene joins words with a zero, so one that is written in a word divides it like a space.
    return this.inCase(kept.length > 0 ? kept.join(' ').replaceAll('\0', ' ') : term);
  }

  /** Stop words at the end of a term leave no hole, so the engine drops them in silence. */
  erasureOf(term: string): Erasure | undefined {
    if (this.stopWords.size === 0 && hasAsciiWord(term)) return undefined;
    const words = this.wordsOf(term);
    const rest = words.filter(this.isKept);
    if (rest.length > 0 && words.slice(0, rest.length).every(this.isKept)) return undefined;
    return { stopWords: words.filter((word) => !this.isKept(word)), rest };
  }

  private wordsOf(term: string): string[] {
    return this.isStandard ? standardTokens(term) : term.split(WHITE_SPACE).filter(Boolean);
  }

  private readonly isKept = (word: string): boolean => !this.stopWords.has(this.inCase(word));

  private inCase(text: string): string {
    return this.ignoreCase ? inLowerCase(text) : text;
  }
}

function hasAsciiWord(term: string): boolean {
  // Nearly every term begins with a letter, which is quicker seen than searched for.
  const first = term.charCodeAt(0) | 0x20;
  return (first >= 0x61 && first <= 0x7a) || /[a-z\d]/i.test(term);
}

/** Lucene takes each character by itself, so it has no final sigma, and leaves no dot of a Turkish İ. */
function inLowerCase(text: string): string {
  return (/[İΣ]/.test(text) ? text.replaceAll('İ', 'i').replaceAll('Σ', 'σ') : text).toLowerCase();
}

/** The words of a stop-word file: one on each line with `#` before a comment, or Snowball's form with `|` before one. */
function parseStopWords(text: string): string[] {
  const lines = text.split(/\r\n?|\n/).filter((line) => !line.startsWith('#'));
  const isSnowball = lines.some((line) => /\|\s*\S|\S\s+\|/.test(line));
  const words = isSnowball ? lines.flatMap((line) => line.replace(/\|.*/, '').split(/\s+/)) : lines;
  return words.map((word) => word.trim()).filter(Boolean);
}
