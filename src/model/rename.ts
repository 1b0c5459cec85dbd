/** Renaming a term among items. A search engine's rules are no items, and are respelled where they stand. */
import { forEach, type Work } from '../base/work';
import { type Catalog, type Change, claimantsOf, namesOf, type Place } from './catalog';
import { TakenTermError } from './errors';
import { type Item, PARENT, spellingsOf, withAttribute } from './item';
import { respellItem, update } from './operations';
import { toNewTerm } from './policy';
import { namedApart } from './shared-cas';
import { childrenOf, parentTermOf } from './tree';

/**
 * Respells a term, and with it each `parent` that is written with that term. Where it `isAlsoSource` of a mapping, it
 * is a key of another system, and so goes on mapping when its target gets another name.
 */
export function* renameInItem<Ref>(
  catalog: Catalog<Ref>,
  place: Place<Ref>,
  text: string,
  isAlsoSource: boolean,
): Work<Change<Ref>[]> {
  const { ref, term } = place;
  const spelling = toNewTerm(text, catalog.policy);
  if (spelling === term) return [];
  const renamed = renamedItem(catalog, place, spelling);
  const terms = isAlsoSource ? [...new Set([spelling, term, ...renamed.terms])] : renamed.terms;
  const items = new Map<Ref, Item>([[ref, { ...renamed, terms }]]);
  yield* forEach(catalog.policy.family === 'compartments' ? childrenOf(catalog, ref) : [], (child) => {
    const item = items.get(child) ?? catalog.itemOf(child);
    const parent = parentTermOf(item)!;
    if (parent.trim() === term.trim() || spellingsOf(renamed, parent, catalog.policy).length === 0)
      items.set(child, withAttribute(item, PARENT, spelling));
  });
  return namedApart(
    catalog,
    Array.from(items, ([changed, item]) => update(changed, item)),
  );
}

/** The term's own item after a rename. It throws whatever the rename would. */
export function renamedItem<Ref>(catalog: Catalog<Ref>, place: Place<Ref>, spelling: string): Item {
  const others = rivalsFor(catalog, place, spelling);
  if (others.length > 0)
    throw new TakenTermError(spelling, namesOf(catalog, others), 'If they are one thing, merge the items.');
  return respellItem(catalog, place.ref, new Map([[place.term, spelling]]));
}

/** The other items that have the new spelling. Even if this item shares it already, a `parent` might lead to them. */
export function rivalsFor<Ref>(catalog: Catalog<Ref>, { ref, term }: Place<Ref>, spelling: string): Ref[] {
  const { keyOf } = catalog.policy;
  return keyOf(spelling) === keyOf(term)
    ? []
    : claimantsOf(catalog, spelling).filter((owner) => owner !== ref);
}
