import { count, quote } from '../../base/wording';
import { canonicalCas } from '../../model/cas';
import { nameOf, withName } from '../../model/item';
import type { ItemRule } from '../../model/rule';

export const casNotName: ItemRule = {
  scope: 'item',
  name: 'cas-not-name',
  severity: 'warning',
  titleForAll: (amount) => `Name all ${amount} items by their CAS number`,
  appliesTo: ({ policy }) => policy.casAsName && !policy.sharedCas,

  check(entry, report) {
    const at = entry.terms.findIndex(canonicalCas);
    if (at > 0 && entry.terms[0] !== '')
      report(at, `${quote(nameOf(entry))} is not named by its CAS number.`);
  },
  explain(_, { source, namedByCas }) {
    if (source.config.casAsName) return 'The setting "casAsName" asks for that.';
    if (namedByCas === 0) return 'To keep names as they are, set "casAsName" to false.';
    return `This list names ${count(namedByCas, 'other item')} that way.`;
  },
  tidying: {
    title: 'Make the CAS number the name',
    safetyFor: () => 'unsafe',
    apply: (item) => withName(item, item.terms.find(canonicalCas)!),
  },
};
