import { isTimeToPause, type Work } from '../../base/work';
import type { Dataset } from '../../engine/dataset/dataset';
import { asLookedUp, ownersOf } from '../../model/catalog';
import { spellingsOf } from '../../model/item';
import type { Entry } from '../../model/record';
import { escapeRegExp } from '../../model/terms';

export interface TermMatch {
  readonly dataset: Dataset;
  readonly entry: Entry;
  /** The entry's term that fits the query best, as written. */
  readonly term: string;
}

/**
 * The items that have a term with every word of the query in it, whatever the case: first the item that
 * the query itself refers to, then those with a term that begins with it. An empty query gives the first items.
 */
export function* searchTerms(dataset: Dataset, query: string, limit: number): Work<TermMatch[]> {
  const words = query.trim().split(/\s+/).map(escapeRegExp);
  const patterns = words.map((word) => new RegExp(word, 'i'));
  const beginning = new RegExp(`^\\s*${words.join('\\s+')}`, 'i');
  const hasEveryWord = (term: string): boolean => patterns.every((pattern) => pattern.test(term));

  const best = new Map<Entry, string>();
  for (const entry of ownersOf(dataset, asLookedUp(dataset, query)).slice(0, limit)) {
    best.set(entry, spellingsOf(entry, query, dataset.policy)[0] ?? entry.terms[0]!);
  }
  const others = new Map<Entry, string>();
  let steps = 0;
  for (const entry of dataset.refs()) {
    if (best.size >= limit) break;
    if (isTimeToPause(++steps)) yield;
    const term = entry.terms.find(hasEveryWord);
    if (term === undefined || best.has(entry)) continue;
    const begun = entry.terms.find((candidate) => beginning.test(candidate));
    if (begun !== undefined) best.set(entry, begun);
    else if (others.size < limit) others.set(entry, term);
  }
  return [...best, ...others].slice(0, limit).map(([entry, term]) => ({ dataset, entry, term }));
}
