/** Fills a list with what a format's reader has found, be it in a file or in parsed JSON. */
import type { Dataset } from '../../engine/dataset/dataset';
import { selfPairsOf } from '../../engine/edit/actions/rename';
import { canonicalCas } from '../../model/cas';
import { claimantsOf } from '../../model/catalog';
import { effectsOf, hasEffects, hasSeveralTargets } from '../../model/effects';
import { type Item, nameOf } from '../../model/item';
import type { Policy } from '../../model/policy';
import { exactKey } from '../../model/terms';
import { EngineRules } from './engine-rules';
import type { ItemStore } from './item-store';

interface EmptyList {
  readonly store: ItemStore;
  restore(items: readonly Item[]): void;
}

/** What it means that items share a term, in a list that does not allow overlap. */
type Sharing = 'accepted' | 'ambiguous' | 'refused';

export function fillFrom(list: EmptyList, dataset: Dataset, sharing: Sharing): void {
  const { store } = list;
  const entries = [...dataset.refs()].filter((entry) => nameOf(entry) !== '');
  const { casLength, isCaseUnsaid } = dataset.policy;
  const policy = { ...store.policy, casLength, isCaseUnsaid };
  const isFolded = hasEffects(dataset) && !dataset.info.analysis;
  store.policy = isFolded ? foldingAsEngine(policy, dataset) : tellingSharedApart(policy, dataset, sharing);
  list.restore(entries.map((entry) => dataset.itemOf(entry)));
  for (const ref of entries)
    if (selfPairsOf({ ref, term: ref.terms[0]! }).length > 0) store.sources.add(ref.terms[0]!);
  if (!hasEffects(dataset)) return;
  const effects = effectsOf(dataset);
  for (const [index, entry] of entries.entries()) {
    const givesWay = hasSeveralTargets(entry) || entry.records.every((record) => effects.isRepeat(record));
    if (givesWay) store.secondary.add(index);
  }
  store.rules = new EngineRules(store, dataset, entries);
}

/**
 * Among items that share a key, as `Tris` and `TRIS` may, the spelling decides, as it does in the file. A term that they
 * spell alike stays shared, and a lookup of it is ambiguous.
 */
function tellingApartBySpelling(
  policy: Policy,
  dataset: Dataset,
  isShared: (key: string) => boolean,
): Policy {
  const keyOf = (term: string): string => {
    const key = policy.keyOf(term);
    return isShared(key) ? exactKey(term) : key;
  };
  const [seen, repeated] = [new Set<string>(), new Set<string>()];
  for (const { terms } of new Set(dataset.entriesThatShare()))
    for (const key of new Set(terms.map(keyOf))) (seen.has(key) ? repeated : seen).add(key);
  return { ...policy, keyOf, mayShare: (term) => repeated.has(keyOf(term)) || policy.mayShare(term) };
}

/** Terms are compared as the engine does. */
function foldingAsEngine(policy: Policy, dataset: Dataset): Policy {
  const shared = new Set(dataset.sharedKeys().keys());
  return tellingApartBySpelling({ ...policy, keyOf: dataset.policy.keyOf }, dataset, (key) =>
    shared.has(key),
  );
}

function tellingSharedApart(policy: Policy, dataset: Dataset, sharing: Sharing): Policy {
  const mayOverlap = dataset.info.mayOverlap === true || hasEffects(dataset);
  if (sharing === 'refused' && !mayOverlap) return policy;
  const terms = [...new Set(dataset.entriesThatShare())].flatMap((entry) => entry.terms);
  const shared = new Set(terms.filter((term) => claimantsOf(dataset, term).length > 1).map(policy.keyOf));
  if (shared.size === 0) return policy;
  if (sharing === 'ambiguous' || mayOverlap) {
    const mayShare = (term: string): boolean => policy.mayShare(term) || shared.has(policy.keyOf(term));
    return { ...policy, mayShare };
  }
  // Zeros before a CAS number tell no substances apart.
  return tellingApartBySpelling(policy, dataset, (key) => shared.has(key) && canonicalCas(key) === undefined);
}
