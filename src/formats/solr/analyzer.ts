import { quote, quoteAll } from '../../base/wording';
import type { AnalysisStep, Chain } from '../../model/analysis';
import type { ListInfo } from '../../model/list-info';
import type { Analyzer } from '../../model/policy';
import { CompiledChain, inLowerCase } from './chain';
import { WILL_NOT_START } from './syntax/pitfalls';

/** Why the engine does not take a term. */
export interface Erasure {
  /** The words that it has, if any. Then they are all stop words, or one of those stands before another word. */
  readonly stopWords: readonly string[];
  /** What is left of it. */
  readonly rest: readonly string[];
  readonly lenient: Chain['lenient'];
}

/** Matches at least each term that is not its words with one space between them. */
const ODDLY_SPACED = /[^ -\u167f]|^ | (?![^ ])/;

export function analyzerOf({ analysis, ignoreCase }: ListInfo): LuceneAnalyzer | undefined {
  return analysis && new LuceneAnalyzer(analysis, ignoreCase);
}

export function hasLowerCase({ steps }: Chain): boolean {
  return steps.some(({ type }) => type === 'lowercase');
}

/** What holds of a chain whatever its unknown steps do. */
interface CertainPart {
  /** The steps before the first unknown one. */
  readonly compiled: CompiledChain;
  readonly erases: 'nothing' | 'only terms without a letter or digit' | 'any term';
  /** No later step can remove the words after a hole. */
  readonly keepsHoles: boolean;
  readonly lenient: Chain['lenient'];
}

/**
 * The analyzers that read a list. Lookups go by the first of them, as far as it is known. Checks and fixes go by what
 * is certain in each.
 */
export class LuceneAnalyzer implements Analyzer {
  private readonly first: CompiledChain;
  private readonly certain: readonly CertainPart[];
  /** There is one analyzer, and all of it is known. */
  private readonly isExact: boolean;
  private readonly onlyCutsAtSpaces: boolean;

  constructor(
    { stopWordText, chains }: NonNullable<ListInfo['analysis']>,
    private readonly ignoreCase = false,
  ) {
    const cased =
      hasLowerCase(chains[0]!) === ignoreCase ? chains : chains.map((one) => inCase(one, ignoreCase));
    const all = stopWordText ? cased.map((one) => withStopWords(one, stopWordText, ignoreCase)) : cased;
    const { steps } = all[0]!;
    this.first = new CompiledChain(steps);
    this.certain = all.map(certainPartOf);
    this.isExact = all.length === 1 && steps.every(({ type }) => type !== 'unknown');
    this.onlyCutsAtSpaces = steps.every((step) =>
      step.type === 'tokenizer' ? step.name === 'whitespace' : step.type === 'lowercase',
    );
  }

  tokensOf(text: string): string[] {
    return this.first.tokensOf(text);
  }

  likelyFormOf(term: string): string {
    if (this.onlyCutsAtSpaces && !ODDLY_SPACED.test(term)) return this.ignoreCase ? inLowerCase(term) : term;
    return formIn(this.first, term);
  }

  formOf(term: string): string {
    if (this.isExact) return this.likelyFormOf(term);
    return [this.likelyFormOf(term), ...this.certain.map(({ compiled }) => formIn(compiled, term))].join(
      '\n',
    );
  }

  /** Of several analyzers, one that refuses the term counts before one that drops it. */
  erasureOf(term: string): Erasure | undefined {
    let found: Erasure | undefined;
    for (const part of this.certain) if (!found || found.lenient) found = erasureIn(part, term) ?? found;
    return found;
  }

  drops(term: string): boolean {
    return Boolean(this.certain[0]!.lenient) && erasureIn(this.certain[0]!, term) !== undefined;
  }

  objectionTo(term: string): string | undefined {
    const erasure = this.erasureOf(term);
    if (!erasure) return undefined;
    const outcome =
      erasure.lenient === true
        ? 'The search engine drops this term from its rule'
        : erasure.lenient
          ? 'Elasticsearch drops this term from its rule, and OpenSearch will not start'
          : WILL_NOT_START;
    return `${outcome}: ${causeOf(term, erasure)}.`;
  }
}

function erasureIn(
  { compiled, erases, keepsHoles, lenient }: CertainPart,
  term: string,
): Erasure | undefined {
  if (erases === 'nothing' || (erases === 'any term' ? compiled.isPlain(term) : hasAsciiWord(term)))
    return undefined;
  const words = compiled.wordsOf(term);
  const isKept = (word: string): boolean => compiled.tokenOf(word) !== '';
  const rest = words.filter(isKept);
  if (rest.length > 0 && (!keepsHoles || words.slice(0, rest.length).every(isKept))) return undefined;
  return { stopWords: words.filter((word) => !isKept(word)), rest, lenient };
}

/** A term that the engine refuses keeps a form of its own. */
function formIn(chain: CompiledChain, term: string): string {
  if (chain.isPlain(term)) return chain.tokenOf(term.includes('-') ? term.replaceAll('-', ' ') : term);
  const words = chain.wordsOf(term);
  const tokens = words.map(chain.tokenOf);
  while (tokens.at(-1) === '') tokens.pop();
  if (tokens.length === 0) return chain.tokenOf(term) || inLowerCase(term);
  const spelt = tokens.includes('') ? tokens.map((token, at) => token || inLowerCase(words[at]!)) : tokens;
  // Lucene joins words with a zero, so one that is written in a word divides it like a space.
  return spelt.join(' ').replaceAll('\0', ' ');
}

function certainPartOf({ steps, lenient }: Chain): CertainPart {
  const unknownAt = steps.findIndex(({ type }) => type === 'unknown');
  const known = unknownAt < 0 ? steps : steps.slice(0, unknownAt);
  const erasesWords = known.some((step) =>
    step.type === 'tokenizer' ? step.name === 'letter' : step.type === 'stop' || step.type === 'mapping',
  );
  const isCut = known.some(({ type }) => type === 'tokenizer');
  const keepsHoles = steps
    .slice(known.length)
    .every((step) => (step.type === 'unknown' ? step.keepsWords : step.type !== 'stop'));
  return {
    compiled: new CompiledChain(known),
    erases: !isCut ? 'nothing' : erasesWords ? 'any term' : 'only terms without a letter or digit',
    keepsHoles,
    lenient,
  };
}

function inCase(chain: Chain, ignoreCase: boolean): Chain {
  const steps = chain.steps.flatMap((step): AnalysisStep[] => {
    if (step.type === 'lowercase') return [];
    return step.type === 'tokenizer' && ignoreCase ? [step, { type: 'lowercase' }] : [step];
  });
  return { ...chain, steps };
}

function withStopWords(chain: Chain, text: string, ignoreCase: boolean): Chain {
  const others = chain.steps.filter(({ type }) => type !== 'stop');
  return { ...chain, steps: [...others, { type: 'stop', words: parseStopWords(text), ignoreCase }] };
}

function causeOf(term: string, { stopWords, rest }: Erasure): string {
  if (stopWords.length === 0) return `the analyzer leaves nothing of ${quote(term)}`;
  if (rest.length === 0)
    return `${quote(term)} ${stopWords.length > 1 ? 'has only stop words' : 'is a stop word'}, so nothing is left of it`;
  const words = [...new Set(stopWords)];
  const subject = words.length > 1 ? `words ${quoteAll(words)} leave` : `word ${quoteAll(words)} leaves`;
  return `the stop ${subject} a hole in ${quote(term)}`;
}

function hasAsciiWord(term: string): boolean {
  // Nearly every term begins with a letter, which is quicker seen than searched for.
  const first = term.charCodeAt(0) | 0x20;
  return (first >= 0x61 && first <= 0x7a) || /[a-z\d]/i.test(term);
}

/** The words of a stop-word file: one on each line with `#` before a comment, or Snowball's form with `|` before one. */
function parseStopWords(text: string): string[] {
  const lines = text.split(/\r\n?|\n/).filter((line) => !line.startsWith('#'));
  const isSnowball = lines.some((line) => /\|\s*\S|\S\s+\|/.test(line));
  const words = isSnowball ? lines.flatMap((line) => line.replace(/\|.*/, '').split(/\s+/)) : lines;
  return words.map((word) => word.trim()).filter(Boolean);
}
