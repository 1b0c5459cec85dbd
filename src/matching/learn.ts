import { groupBy } from '../base/collections';
import { quote, quoteAll } from '../base/wording';
import { type Catalog, type Change, namesOf, ownersOf } from '../model/catalog';
import { InconsistencyError, SynListError } from '../model/errors';
import { createItem, type Item, withTerms } from '../model/item';
import { update } from '../model/operations';
import { namedApart } from '../model/shared-cas';
import { toNewTerm } from '../model/policy';

/** A spelling with the item that it means. Without a `ref`, it is to be a new item. */
interface Lesson<Ref> {
  readonly spelling: string;
  readonly ref: Ref | undefined;
}

export interface Learning<Ref> {
  /** One change for each item, however many spellings it gains. */
  readonly changes: Change<Ref>[];
  readonly learned: Lesson<Ref>[];
  readonly refused: { readonly spelling: string; readonly reason: string }[];
}

/**
 * Stores spellings as synonyms. One that would join two items, or be a second CAS number, is refused
 * on its own, so that it does not cost the user all other decisions. One that the item has is passed over.
 */
export function learn<Ref>(catalog: Catalog<Ref>, lessons: Iterable<Lesson<Ref>>): Learning<Ref> {
  const { policy } = catalog;
  const learning: Learning<Ref> = { changes: [], learned: [], refused: [] };
  const grown = new Map<Ref, Item>();
  const termOf = ({ spelling }: Lesson<Ref>): string =>
    policy.isFormula(spelling) ? spelling.trim() : policy.keyOf(spelling);

  for (const rivals of groupBy(lessons, termOf).values()) {
    const { spelling, ref } = rivals[0]!;
    const owners = ownersOf(catalog, spelling);
    try {
      if (rivals.some((rival) => rival.ref !== ref)) {
        throw new InconsistencyError(`${quote(spelling)} was accepted for more than one item.`);
      }
      if (ref !== undefined && owners.includes(ref)) continue;
      if (owners.length > 0 && (ref === undefined || !policy.mayShare(spelling))) {
        throw new InconsistencyError(
          `${quote(spelling)} already refers to ${quoteAll(namesOf(catalog, owners))}.`,
        );
      }
      const terms = [toNewTerm(spelling, policy)];
      if (ref === undefined) learning.changes.push({ type: 'create', item: createItem(terms, policy) });
      else grown.set(ref, withTerms(grown.get(ref) ?? catalog.itemOf(ref), terms, policy));
      learning.learned.push({ spelling: spelling.trim(), ref });
    } catch (error) {
      if (!(error instanceof SynListError)) throw error;
      learning.refused.push({ spelling, reason: error.message });
    }
  }
  for (const [ref, item] of grown) learning.changes.push(update(ref, item));
  return { ...learning, changes: namedApart(catalog, learning.changes) };
}
