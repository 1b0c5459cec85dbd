/** What each operation means, for the library, the editor and the command line alike. Nothing here mutates. */
import { ensure, groupBy } from '../base/collections';
import { quote, quoteAll } from '../base/wording';
import { casNumbersOf } from './cas';
import { type Catalog, type Change, claimantsOf, findOwner, namesOf, ownersOf, type Place } from './catalog';
import {
  ConflictingCasError,
  EssentialTermError,
  InconsistencyError,
  TakenTermError,
  UnassignedValuesError,
} from './errors';
import {
  createItem,
  type Item,
  mergeItems,
  nameOf,
  NO_ATTRIBUTES,
  PARENT,
  respelled,
  spellingsOf,
  withAttribute,
  withName,
  withNewTerms,
  withoutTerms,
  withTerms,
} from './item';
import { isSameTerm, toNewTerm } from './policy';
import { namedApart } from './shared-cas';
import { toTerm } from './terms';
import { keepingParents, refuseTreeBreakingMerge } from './tree';

export interface MergeOptions {
  /** Where attributes or values differ, let the dominant item win instead of refusing. */
  readonly force?: boolean;
  /** In a list that has its terms by language, that of the terms which have none yet. */
  readonly language?: string;
  /** The languages that a term has in another version of the list. */
  readonly languagesOf?: (term: string) => readonly string[];
}

export function update<Ref>(ref: Ref, item: Item): Change<Ref> {
  return { type: 'update', ref, item };
}

/** The changes with what follows from them for names and parents. */
function settled<Ref>(catalog: Catalog<Ref>, changes: Change<Ref>[]): Change<Ref>[] {
  return keepingParents(catalog, namedApart(catalog, changes));
}

export function merge<Ref>(
  catalog: Catalog<Ref>,
  dominant: Ref,
  refs: readonly Ref[],
  { force = false }: MergeOptions = {},
): Change<Ref>[] {
  const others = [...new Set(refs)].filter((ref) => ref !== dominant);
  if (others.length === 0) return [];
  if (catalog.policy.family === 'compartments') refuseTreeBreakingMerge(catalog, dominant, others);
  const otherItems = others.map((ref) => catalog.itemOf(ref));
  return namedApart(catalog, [
    update(dominant, mergeItems(catalog.itemOf(dominant), otherItems, catalog.policy, force)),
    ...others.map((ref): Change<Ref> => ({ type: 'remove', ref, heir: dominant })),
  ]);
}

export interface DetachOptions {
  /** Where the term is the name of an item with attributes: whether they go with the term, or stay with the rest. */
  readonly valuesTo?: 'term' | 'rest';
}

/** Splits a term off as a new item. A compartment stays beside the one that it leaves. */
export function detach<Ref>(
  catalog: Catalog<Ref>,
  { ref, term }: Place<Ref>,
  { valuesTo }: DetachOptions = {},
): Change<Ref>[] {
  const item = catalog.itemOf(ref);
  const spellings = spellingsOf(item, term, catalog.policy);
  const rest = withoutTerms(item, spellings);
  if (rest === undefined) return [];
  const isCompartment = catalog.policy.family === 'compartments';
  const keys = [...item.attributes.keys()].filter((key) => !isCompartment || key !== PARENT);
  const isInDoubt = keys.length > 0 && !item.hasRecordValues && spellings.includes(item.terms[0]!);
  if (isInDoubt && valuesTo === undefined) throw new UnassignedValuesError(nameOf(item), nameOf(rest), keys);

  // Whichever part keeps the values keeps the record too, with its place and its comments.
  const [kept, terms] =
    isInDoubt && valuesTo === 'term'
      ? [withoutTerms(item, rest.terms)!, rest.terms]
      : [rest, [...new Set([term, ...spellings])]];
  const parent = isCompartment ? item.attributes.get(PARENT) : undefined;
  const detached = withAttribute({ terms, attributes: NO_ATTRIBUTES }, PARENT, parent);
  return settled(catalog, [update(ref, kept), { type: 'create', item: detached, origin: ref }]);
}

export function move<Ref>(
  catalog: Catalog<Ref>,
  place: Place<Ref>,
  to: Ref,
  options?: MergeOptions,
): Change<Ref>[] {
  return moveAll(catalog, [place], to, options);
}

/** Moves terms of any items to one item. An item that gives up all its terms is merged into it. */
export function moveAll<Ref>(
  catalog: Catalog<Ref>,
  places: readonly Place<Ref>[],
  to: Ref,
  { force = false }: MergeOptions = {},
): Change<Ref>[] {
  const { policy } = catalog;
  const changes: Change<Ref>[] = [];
  let grown = catalog.itemOf(to);
  for (const [ref, leaving] of groupBy(places, (place) => place.ref)) {
    if (ref === to) continue;
    const item = catalog.itemOf(ref);
    const spellings = leaving.flatMap(({ term }) => spellingsOf(item, term, policy));
    const rest = withoutTerms(item, spellings);
    if (!rest && policy.family === 'compartments') refuseTreeBreakingMerge(catalog, to, [ref]);
    grown = rest ? withTerms(grown, spellings, policy) : mergeItems(grown, [item], policy, force);
    changes.push(rest ? update(ref, rest) : { type: 'remove', ref, heir: to });
  }
  return changes.length > 0 ? settled(catalog, [update(to, grown), ...changes]) : [];
}

export function setName<Ref>(catalog: Catalog<Ref>, { ref, term }: Place<Ref>): Change<Ref>[] {
  return namedApart(catalog, [update(ref, { ...withName(catalog.itemOf(ref), term), nameIsChosen: true })]);
}

/** Takes a term out of each of the items. An item that has no other term goes with it, as does a target that has no other source. */
export function removeTerm<Ref>(catalog: Catalog<Ref>, term: string, refs: readonly Ref[]): Change<Ref>[] {
  const changes = refs.map((ref): Change<Ref> => {
    const item = catalog.itemOf(ref);
    const spellings = spellingsOf(item, term, catalog.policy);
    const sources = catalog.sourcesOf?.(ref);
    if (sources?.every((source) => spellings.some((spelling) => spelling.trim() === source)))
      return { type: 'remove', ref };
    if (sources && spellings.includes(item.terms[0]!))
      throw new EssentialTermError(
        `${quote(nameOf(item))} is the target of a mapping, and its sources would be left without one. Remove the whole item, or rename it.`,
      );
    const rest = withoutTerms(item, spellings);
    return rest ? update(ref, rest) : { type: 'remove', ref };
  });
  return settled(catalog, changes);
}

export function removeItem<Ref>(catalog: Catalog<Ref>, ref: Ref): Change<Ref>[] {
  return keepingParents(catalog, [{ type: 'remove', ref }]);
}

/** The terms that an item, or else a new one, can gain: trimmed, and each once. No other item has a claim to them. */
export function unknownTerms<Ref>(catalog: Catalog<Ref>, terms: readonly string[], to?: Ref): string[] {
  const { policy } = catalog;
  const byKey = new Map<string, string[]>();
  const unknown: string[] = [];
  for (const term of terms.map((text) => toNewTerm(text, policy))) {
    const alike = ensure(byKey, policy.keyOf(term), () => []);
    const isOwn = to !== undefined && ownersOf(catalog, term).includes(to);
    const isRepeat = alike.some((other) => isSameTerm(other, term, policy));
    if (isRepeat || isOwn || claimantsOf(catalog, term).length > 0) continue;
    alike.push(term);
    unknown.push(term);
  }
  // A number that others have makes no item by itself.
  return to !== undefined || unknown.some((term) => ownersOf(catalog, term).length === 0) ? unknown : [];
}

/** The items that the terms refer to, each once. Beside other terms, one that items may share refers to none. */
export function touchedBy<Ref>(catalog: Catalog<Ref>, terms: readonly string[]): Ref[] {
  const all = terms.map(toTerm);
  const telling = all.filter((term) => !catalog.policy.mayShare(term));
  const owners = (telling.length > 0 ? telling : all).map((term) => findOwner(catalog, term));
  return [...new Set(owners)].filter((ref) => ref !== undefined);
}

/** The one item that the terms refer to, if any. */
export function soleOwner<Ref>(catalog: Catalog<Ref>, terms: readonly string[]): Ref | undefined {
  const touched = touchedBy(catalog, terms);
  if (touched.length <= 1) return touched[0];
  throw new InconsistencyError(
    `The terms belong to different items: ${quoteAll(namesOf(catalog, touched))}. If those are one thing, merge them.`,
  );
}

/** Makes the terms synonyms: the unknown ones join the item that the others refer to, or become a new item. */
export function addSynonyms<Ref>(
  catalog: Catalog<Ref>,
  terms: readonly string[],
  to = soleOwner(catalog, terms),
): Change<Ref>[] {
  const unknown = unknownTerms(catalog, terms, to);
  if (unknown.length === 0) return [];
  return namedApart(catalog, [
    to === undefined
      ? { type: 'create', item: createItem(unknown, catalog.policy) }
      : update(to, withNewTerms(catalog.itemOf(to), unknown, catalog.policy)),
  ]);
}

/** The other items that would come to share a term if this one's `from` were spelled `to`. */
export function rivalsForSpelling<Ref>(catalog: Catalog<Ref>, ref: Ref, from: string, to: string): Ref[] {
  const owners = claimantsOf(catalog, to);
  if (owners.length === 0) return [];
  const { keyOf } = catalog.policy;
  if (keyOf(from) !== keyOf(to) && owners.includes(ref)) return [];
  // Those that share the old spelling are no worse off.
  const sharing = new Set(keyOf(from) === keyOf(to) ? [ref, ...ownersOf(catalog, from)] : []);
  return owners.filter((owner) => !sharing.has(owner));
}

/** The item with new spellings. Refuses one that another item has, or that would be a second CAS number. */
export function respellItem<Ref>(
  catalog: Catalog<Ref>,
  ref: Ref,
  replacements: ReadonlyMap<string, string>,
): Item {
  const { multipleCas } = catalog.policy;
  for (const [from, to] of replacements) {
    const owners = rivalsForSpelling(catalog, ref, from, to);
    if (owners.length > 0) throw new TakenTermError(to, namesOf(catalog, owners));
  }
  const before = catalog.itemOf(ref);
  const after = respelled(before, replacements);
  const numbers = multipleCas ? [] : casNumbersOf(after.terms);
  if (numbers.length > Math.max(casNumbersOf(before.terms).length, 1)) throw new ConflictingCasError(numbers);
  return after;
}

export function respell<Ref>(
  catalog: Catalog<Ref>,
  { ref, term }: Place<Ref>,
  spelling: string,
): Change<Ref>[] {
  const replacement = new Map([[term, toNewTerm(spelling, catalog.policy)]]);
  return settled(catalog, [update(ref, respellItem(catalog, ref, replacement))]);
}
