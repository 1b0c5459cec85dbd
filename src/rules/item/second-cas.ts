import { quote } from '../../base/wording';
import { canonicalCas } from '../../model/cas';
import { claimantsOf } from '../../model/catalog';
import { nameOf } from '../../model/item';
import { detach, removeTerm } from '../../model/operations';
import type { ItemRule } from '../../model/rule';

export const secondCas: ItemRule = {
  scope: 'item',
  name: 'second-cas',
  severity: 'error',
  appliesTo: (list) => !list.policy.multipleCas,

  check(entry, report) {
    let first: string | undefined;
    for (let at = 0; at < entry.terms.length; at++) {
      const cas = canonicalCas(entry.terms[at]!);
      if (first === undefined) first = cas;
      else if (cas !== undefined && cas !== first)
        report(
          at,
          `${cas} is a second CAS number: ${quote(nameOf(entry))} already has ${first}. Remove the wrong one, or detach it as an item of its own.`,
        );
    }
  },
  fixes({ ref: entry, term }, list) {
    // Detaching a number that another item has would only move the conflict to a new item.
    const isShared = claimantsOf(list, term).length > 1;
    const detaching = {
      title: `Detach ${term.trim()} as an item of its own`,
      changes: () => detach(list, { ref: entry, term }),
    };
    const removing = {
      title: `Remove ${quote(term.trim())} here`,
      changes: () => removeTerm(list, term, [entry]),
    };
    return isShared ? [removing] : [detaching, removing];
  },
};
