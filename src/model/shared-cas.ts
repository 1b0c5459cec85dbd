/** Where items may share a CAS number, the number says what an item is made of, but not which item it is. */
import { quote, quoteAll } from '../base/wording';
import { type Catalog, type Change, namesOf, ownersOf } from './catalog';
import { InconsistencyError } from './errors';
import { nameOf, withName } from './item';
import { isPlaceholderIn } from './placeholders';
import { isBlank } from './terms';

/** Whether several items have this number, on purpose. */
export function isSharedCas<Ref>(catalog: Catalog<Ref>, term: string): boolean {
  return catalog.policy.mayShare(term) && ownersOf(catalog, term).length > 1;
}

/**
 * The changes, with no number newly the name of an item while another item has it too: the next term names that item.
 * Where the name was asked for, or is the item's only term, it stays, unless it is the other item's name already.
 */
export function namedApart<Ref>(catalog: Catalog<Ref>, changes: Change<Ref>[]): Change<Ref>[] {
  const { sharedCas, mayShare, keyOf } = catalog.policy;
  if (!sharedCas) return changes;
  const changed = new Set(changes.flatMap((change) => (change.type === 'create' ? [] : [change.ref])));
  const results = changes.flatMap((change) => (change.type === 'remove' ? [] : [change.item]));

  return changes.map((change) => {
    if (change.type === 'remove') return change;
    const { item } = change;
    const name = nameOf(item);
    const isName = (term: string): boolean => keyOf(term) === keyOf(name);
    if (!mayShare(name) || (change.type === 'update' && isName(nameOf(catalog.itemOf(change.ref)))))
      return change;

    const unchanged = ownersOf(catalog, name).filter((ref) => !changed.has(ref));
    const others = [
      ...unchanged.map((ref) => catalog.itemOf(ref)),
      ...results.filter((other) => other !== item && other.terms.some(isName)),
    ];
    if (others.length === 0) return change;
    const word = item.nameIsChosen ? undefined : item.terms.find((term) => !isBlank(term) && !mayShare(term));
    if (word !== undefined) return { ...change, item: withName(item, word) };
    if (!others.some((other) => isName(nameOf(other)))) return change;
    throw new InconsistencyError(
      `${quote(name)} is the name of another item. Items may share a CAS number, but not a name.`,
    );
  });
}

export function refuseToMergeBy<Ref>(catalog: Catalog<Ref>, term: string): void {
  if (isPlaceholderIn(catalog, term)) {
    throw new InconsistencyError(
      `${quote(term.trim())} is a placeholder, and does not show that its items are one thing. Remove it, or give a term of each item to merge.`,
    );
  }
  if (!isSharedCas(catalog, term)) return;
  const names = quoteAll(namesOf(catalog, ownersOf(catalog, term)));
  throw new InconsistencyError(
    `${names} share ${quote(term.trim())} on purpose. To merge them all the same, give a term of each.`,
  );
}
