import { resembles } from './near-keys';

/** Who wrote a JSON file: SynList, or one of the Python packages `SynList` and `synonym_dict`. */
export type Dialect = 'synlist' | 'python-synlist' | 'python-synonym-dict';

export const KNOWN_KINDS: readonly string[] = ['SynList', 'SynonymSets', 'Flowables', 'Compartments'];

/** The spelling of the case flag tells the dialect. `synonym_dict` has no flag. */
export const CASE_FLAGS: ReadonlyMap<string, Dialect> = new Map([
  ['ignoreCase', 'synlist'],
  ['ignore_case', 'python-synlist'],
]);

export function kindResembling(key: string): string | undefined {
  return KNOWN_KINDS.find((kind) => resembles(key, kind));
}
