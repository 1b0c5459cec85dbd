/** What a search engine built on Lucene does to a text before it meets the synonyms. All of it is plain data. */

export type Tokenizer = 'standard' | 'whitespace' | 'keyword' | 'letter';

export type AnalysisStep =
  | { readonly type: 'mapping'; readonly mappings: readonly (readonly [from: string, to: string])[] }
  | { readonly type: 'tokenizer'; readonly name: Tokenizer }
  | { readonly type: 'lowercase' | 'uppercase' | 'asciifolding' | 'trim' }
  | { readonly type: 'stop'; readonly words: readonly string[]; readonly ignoreCase: boolean }
  /**
   * One that SynList cannot follow. With `keepsWords`, it is known to respell words and to remove none. With `isRefused`,
   * the engines do not allow it before a synonym filter.
   */
  | {
      readonly type: 'unknown';
      readonly name: string;
      readonly keepsWords?: boolean;
      readonly isRefused?: boolean;
    };

/** One analyzer, as far as its synonym filter. */
export interface Chain {
  /** The character filters, one tokenizer, and the token filters. */
  readonly steps: readonly AnalysisStep[];
  /** An erased term is dropped, and the rest of its rule stays. The two engines may differ in that. */
  readonly lenient?: boolean | 'in Elasticsearch';
  /** No query goes through it. */
  readonly actsOnDocuments?: boolean;
}

/** How the rules of one list are read. */
export interface Analysis {
  /** At least one. The first is the one that a query most likely goes through. */
  readonly chains: readonly Chain[];
  /** The tokenizer of that one. Absent where nothing names it, so that terms are cut at white space, as Solr does. */
  readonly analyzer?: Tokenizer;
  /** The rules stand only in analyzers that no query goes through. */
  readonly actsOnDocuments?: boolean;
  /** The declared file of stop words, which takes the place of any stop filter. */
  readonly stopWordText?: string;
}

export function isLenient({ chains }: Analysis): boolean {
  return chains.every(({ lenient }) => lenient);
}

/** A token filter of type `synonym` or `synonym_graph`, in the settings of an index. */
export interface SynonymFilter {
  readonly name: string;
  /** The keys that lead to it, joined by dots. */
  readonly place: string;
  /** Its `synonyms_path`, as it is written. */
  readonly path?: string;
  readonly isWordNet: boolean;
  readonly expand: boolean;
  /** It has a setting that only OpenSearch knows. */
  readonly isOpenSearch: boolean;
  /** One for each analyzer that uses it. */
  readonly chains: readonly Chain[];
}

/** What opening a file has found in other files, by way of index settings. */
export interface IndexSettings {
  /** For a file of rules: the filters that name it, each with the path of its settings from a folder that holds both. */
  readonly filters?: readonly (SynonymFilter & { readonly file: string })[];
  /** For settings: the word lists that they name, by the path as it is written. One that was not found has no text. */
  readonly wordLists?: WordLists;
}

export type WordLists = readonly { readonly path: string; readonly text?: string }[];
