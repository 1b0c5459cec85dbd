import { addTo } from '../../base/collections';
import { ownersOf } from '../../core/catalog';
import type { Dataset } from '../../dataset/dataset';
import type { FileSet } from '../../dataset/file-set';
import type { Step } from '../../model/change';
import type { Entry } from '../../model/record';
import { planAppending } from '../config-edits';

/** Records that the items of each pair of terms are different things. It holds for as long as they have those terms. */
export function planDismissals(source: FileSet, pairs: readonly (readonly [string, string])[]): Step[] {
  return pairs.length > 0 ? [planAppending(source, ['distinct'], pairs)] : [];
}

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
