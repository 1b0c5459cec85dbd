import type { Work } from '../base/work';
import type { Dataset } from '../engine/dataset/dataset';
import { casNumbersOf, canonicalCas } from '../model/cas';
import { ownersOf, type Place, placeIn } from '../model/catalog';
import type { Entry } from '../model/record';
import { matcherOf } from './dataset-matcher';

const MOST_TERMS_TRIED = 8;
const MOST_PARTNERS = 20;

/**
 * The items that an item is likeliest to be merged with, each with the term that says so: those that share one of its
 * terms, then those with a similar one. Another CAS number rules a similar item out.
 */
export function* partnersOf(dataset: Dataset, entry: Entry): Work<Place<Entry>[]> {
  const partners = new Map<Entry, string>();
  const add = ({ ref, term }: Place<Entry>): void => {
    if (ref !== entry && !partners.has(ref)) partners.set(ref, term);
  };
  for (const term of entry.terms)
    for (const owner of ownersOf(dataset, term).slice(0, MOST_PARTNERS)) add(placeIn(dataset, owner, term));

  const matcher = yield* matcherOf(dataset);
  const hasCas = ({ terms }: Entry): boolean => !dataset.policy.multipleCas && casNumbersOf(terms).length > 0;
  const similar = [];
  for (const term of entry.terms.filter((one) => !canonicalCas(one)).slice(0, MOST_TERMS_TRIED)) {
    similar.push(...matcher.suggest(term, MOST_PARTNERS));
    yield;
  }
  for (const candidate of similar.sort((a, b) => b.score - a.score))
    if (!hasCas(entry) || !hasCas(candidate.ref)) add(candidate);
  return Array.from(partners, ([ref, term]) => ({ ref, term })).slice(0, MOST_PARTNERS);
}
