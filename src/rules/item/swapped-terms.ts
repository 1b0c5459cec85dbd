import { quoteAll } from '../../base/wording';
import type { RecordItem } from '../../model/change';
import { isMirrored } from '../../model/entry';
import { isKeyed } from '../../model/list-info';
import { update } from '../../model/operations';
import { termIn } from '../../model/record';
import type { ItemRule } from '../../model/rule';

/** Where a key is replaced by its values, `a: [b]` and `b: [a]` look like a group, but make each search miss its own term. */
export const swappedTerms: ItemRule = {
  scope: 'item',
  name: 'swapped-terms',
  severity: 'warning',
  appliesTo: ({ info }) => isKeyed(info) && !info.direction!.keepsInputs,

  check(entry, report, { policy: { keyOf } }) {
    if (!isMirrored(entry)) return;
    const keys = entry.records.map(({ terms }) => keyOf(terms[0]!));
    const lost = entry.records.filter(({ terms }, at) => !terms.slice(1).map(keyOf).includes(keys[at]!));
    if (lost.length < 2 || new Set(keys).size < 2) return;
    report(
      termIn(lost[0]!, 0),
      `${quoteAll(lost.map(({ terms }) => terms[0]!))} are replaced by each other, so none of them finds itself. List each key among its own values.`,
    );
  },

  titleForAll: (amount) => `List the keys of all ${amount} groups among their own values`,
  fixes({ ref }, list) {
    const item: RecordItem = { ...list.itemOf(ref), direction: 'two-way' };
    return [
      { title: 'List each key among its own values', safety: 'unsafe', changes: () => [update(ref, item)] },
    ];
  },
};
