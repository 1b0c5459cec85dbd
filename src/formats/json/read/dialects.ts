import { SYNONYMS } from '../../../model/item';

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

/**
 * Whether two keys differ at most in case, in separators, and in one letter: missing, wrong or out of order. Taken for
 * other data, a key with such a slip would hide terms or a setting.
 */
export function resembles(key: string, known: string): boolean {
  const [a, b] = [key, known].map((text) => text.toLowerCase().replace(/[\s_-]/g, '')) as [string, string];
  if (Math.abs(a.length - b.length) > 1) return false;
  let same = 0;
  while (same < a.length && a[same] === b[same]) same++;
  const agreeAfter = (inA: number, inB: number): boolean => a.slice(same + inA) === b.slice(same + inB);
  const isSwap = a[same] === b[same + 1] && a[same + 1] === b[same] && agreeAfter(2, 2);
  return isSwap || agreeAfter(1, 1) || agreeAfter(1, 0) || agreeAfter(0, 1);
}

export function resemblesSynonymsKey(key: string): boolean {
  return /^\s*s/i.test(key) && resembles(key, SYNONYMS);
}
