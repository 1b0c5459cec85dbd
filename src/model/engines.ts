/** The programs whose lists SynList knows the meaning of, and what differs between them. */
import type { Analyzer } from './policy';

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
  /** Every run of a query's tokens may match. Otherwise the longest from the left does, and uses its tokens up. */
  readonly triesEveryRun?: boolean;
  /** The most tokens in a run that it looks up. */
  readonly longestRun?: number;
  /** It reads no more of a query than this. */
  readonly mostQueryTokens?: number;
  /** Words in quotes get no synonyms, and no run goes past the end of a clause. */
  readonly readsSyntax?: boolean;
}

export const ENGINES: Readonly<Record<EngineName, Engine>> = {
  solr: { title: 'Solr' },
  elasticsearch: { title: 'Elasticsearch' },
  opensearch: { title: 'OpenSearch' },
  meilisearch: {
    title: 'Meilisearch',
    folds: 'case and accents',
    triesEveryRun: true,
    longestRun: 3,
    mostQueryTokens: 10,
    readsSyntax: true,
  },
  algolia: { title: 'Algolia', folds: 'case and accents', triesEveryRun: true },
  typesense: { title: 'Typesense', folds: 'case', triesEveryRun: true },
  mongodb: { title: 'MongoDB' },
  dialogflow: { title: 'Dialogflow', folds: 'case', resolvesValues: true },
  alexa: { title: 'Alexa', folds: 'case', resolvesValues: true },
  rasa: { title: 'Rasa', folds: 'case' },
};

/** How an engine reads a term, where the list's format knows of no analyzer. */
export function foldingOf(engine: EngineName, ignoreCase: boolean): Analyzer {
  const { folds } = ENGINES[engine];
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
