import { quote } from '../../base/wording';
import { canonicalCas } from '../../core/cas';
import { nameOf, withName } from '../../core/item';
import type { ItemRule } from '../rule';

export const casNotName: ItemRule = {
  scope: 'item',
  name: 'cas-not-name',
  severity: 'warning',
  appliesTo: ({ policy }) => policy.casAsName && !policy.sharedCas,

  check(entry, report) {
    const at = entry.terms.findIndex(canonicalCas);
    if (at > 0 && entry.terms[0] !== '')
      report(at, `Items here are named by their CAS number, but this one is named ${quote(nameOf(entry))}.`);
  },
  tidying: {
    title: 'Make the CAS number the name',
    safety: 'unsafe',
    apply: (item) => withName(item, item.terms.find(canonicalCas)!),
  },
};
