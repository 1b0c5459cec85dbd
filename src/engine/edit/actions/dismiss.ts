import { addTo } from '../../../base/collections';
import { ownersOf } from '../../../model/catalog';
import type { Entry } from '../../../model/record';
import type { Dataset } from '../../dataset/dataset';

export function withoutDismissed<Pair extends { readonly first: Entry; readonly second: Entry }>(
  dataset: Dataset,
  pairs: readonly Pair[],
): Pair[] {
  const distinct = new Map<Entry, (readonly Entry[])[]>();
  for (const terms of dataset.source.config.distinct) {
    const [these = [], those = []] = terms.map((term) => ownersOf(dataset, term));
    for (const entry of these) addTo(distinct, entry, those);
    for (const entry of those) addTo(distinct, entry, these);
  }
  return pairs.filter(({ first, second }) => !distinct.get(first)?.some((others) => others.includes(second)));
}
