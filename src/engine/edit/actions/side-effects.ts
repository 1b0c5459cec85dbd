import { quote, quoteAll } from '../../../base/wording';
import {
  asLookedUp,
  type Catalog,
  type Change,
  claimantsOf,
  namesOf,
  ownersOf,
} from '../../../model/catalog';
import { nameOf, spellingsOf } from '../../../model/item';

const MOST_SENTENCES = 3;

/**
 * Sentences on what a user might not expect of terms that an item gains: that the item which gave up its name has
 * another now, that a term is still shared, or that it hides a CAS number. The catalog must be as it was before.
 */
export function sideEffectsOf<Ref>(catalog: Catalog<Ref>, changes: readonly Change<Ref>[]): string[] {
  const changed = new Set(changes.flatMap((change) => (change.type === 'create' ? [] : [change.ref])));
  const arriving = new Set(
    changes.flatMap((change) => {
      if (change.type === 'remove') return [];
      const had = new Set(change.type === 'update' ? catalog.itemOf(change.ref).terms : []);
      return change.item.terms.filter((term) => !had.has(term));
    }),
  );
  const sentences: string[] = [];
  for (const change of changes) {
    if (change.type !== 'update') continue;
    const name = catalog.itemOf(change.ref).terms[0]!;
    if (arriving.has(name) && !change.item.terms.includes(name))
      sentences.push(`The item that ${quote(name.trim())} left is now named ${quote(nameOf(change.item))}.`);
  }
  for (const term of arriving) {
    const others = claimantsOf(catalog, term).filter((ref) => !changed.has(ref));
    if (others.length > 0)
      sentences.push(`${quote(term.trim())} is still shared with ${quoteAll(namesOf(catalog, others))}.`);
  }
  for (const change of changes) {
    if (change.type === 'remove') continue;
    for (const term of change.item.terms.filter((each) => arriving.has(each))) {
      const cas = asLookedUp(catalog, term);
      if (cas === term || spellingsOf(change.item, cas, catalog.policy).length > 0) continue;
      const names = quoteAll(namesOf(catalog, ownersOf(catalog, cas)));
      sentences.push(
        `A lookup of ${quote(term)} no longer finds ${names}, whose CAS number has these digits.`,
      );
    }
  }
  return sentences.slice(0, MOST_SENTENCES);
}
