/** The programs whose lists SynList knows the meaning of, and what differs between them. */
import type { Analyzer } from './policy';
import { PLAIN_WORDS } from './terms';

export const ENGINE_NAMES = [
  'solr',
  'elasticsearch',
  'opensearch',
  'meilisearch',
  'algolia',
  'typesense',
  'mongodb',
  'dialogflow',
  'alexa',
  'rasa',
] as const;

export type EngineName = (typeof ENGINE_NAMES)[number];

export interface Engine {
  readonly title: string;
  /** What it disregards in a term. Absent where that is up to the analyzer of an index. */
  readonly folds?: 'case' | 'case and accents';
  /** It tells which value a user's words mean, so a term that no record applies to matches nothing. */
  readonly resolvesValues?: boolean;
  /** Of several records for one term, only the last counts. */
  readonly laterWins?: boolean;
  /** A term can give only one value, so a second is a conflict. */
  readonly givesOneValue?: boolean;
  /** A term may give several values, so that is no conflict. */
  readonly sharesTerms?: boolean;
  /** Every run of a query's tokens may match. Otherwise the longest from the left does, and uses its tokens up. */
  readonly triesEveryRun?: boolean;
  /** The most tokens in a run that it looks up. */
  readonly longestRun?: number;
  /** It reads no more of a query than this. */
  readonly mostQueryTokens?: number;
  /** Words in quotes get no synonyms, and no run goes past the end of a clause. */
  readonly readsSyntax?: boolean;
  /** What divides the words of a term, where that is more than white space. `wi-fi` is then the same as `wi fi`. */
  readonly separators?: RegExp;
  readonly limits?: Limits;
}

/** The most that an engine takes. */
export interface Limits {
  /** Of one entry. */
  readonly inputs?: number;
  /** The terms that one input leads to, in all its rules. */
  readonly outputs?: number;
  /** The words of those terms together. */
  readonly outputWords?: number;
  /** What comes of having more of either, and what to do. */
  readonly pastOutputs?: string;
  /** Of a `synonyms_set`. */
  readonly rulesInSet?: number;
}

const LUCENE: Limits = {
  outputs: 1024,
  pastOutputs: 'A search for it fails, unless the server allows more clauses than by default. Remove some.',
};

export const ENGINES: Readonly<Record<EngineName, Engine>> = {
  solr: { title: 'Solr', limits: LUCENE },
  elasticsearch: { title: 'Elasticsearch', limits: { ...LUCENE, rulesInSet: 10_000 } },
  opensearch: { title: 'OpenSearch', limits: LUCENE },
  meilisearch: {
    title: 'Meilisearch',
    folds: 'case and accents',
    triesEveryRun: true,
    longestRun: 3,
    mostQueryTokens: 10,
    readsSyntax: true,
    separators: /[\s\p{P}\p{Sm}`]+/u,
    limits: {
      outputs: 50,
      outputWords: 100,
      pastOutputs: 'Meilisearch leaves out those that come last in the alphabet. Remove some.',
    },
  },
  algolia: { title: 'Algolia', folds: 'case and accents', triesEveryRun: true },
  typesense: { title: 'Typesense', folds: 'case', triesEveryRun: true },
  mongodb: { title: 'MongoDB' },
  dialogflow: {
    title: 'Dialogflow',
    folds: 'case',
    resolvesValues: true,
    givesOneValue: true,
    limits: { inputs: 200 },
  },
  alexa: { title: 'Alexa', folds: 'case', sharesTerms: true, resolvesValues: true },
  rasa: { title: 'Rasa', folds: 'case', givesOneValue: true, laterWins: true },
};

/** How an engine reads a term, where the list's format knows of no analyzer. */
export function foldingOf(engine: EngineName, ignoreCase: boolean): Analyzer {
  const { folds, separators } = ENGINES[engine];
  if (separators) {
    const tokensOf = (text: string): string[] =>
      withoutAccents(text.toLowerCase()).split(separators).filter(Boolean);
    const formOf = (term: string): string =>
      PLAIN_WORDS.test(term) ? term.toLowerCase() : tokensOf(term).join(' ') || term;
    return { tokensOf, formOf };
  }
  if (folds === 'case and accents') return { formOf: (term) => withoutAccents(term.toLowerCase()) };
  return { formOf: folds || ignoreCase ? (term) => term.toLowerCase() : (term) => term };
}

function withoutAccents(text: string): string {
  if (!/[^ -~]/.test(text)) return text;
  return text
    .normalize('NFD')
    .replace(/[\u0300-\u036f]/g, '')
    .normalize();
}
