import { casFromDigits } from './cas';
import { AmbiguousTermError, UnknownTermError } from './errors';
import { type Item, nameOf, spellingsOf } from './item';
import type { Policy } from './policy';
import { asText, exactKey } from './terms';

/**
 * What operations need to know of a collection of items. A `SynList` refers to its items by index and
 * a dataset by entry; only in a dataset can a key have several owners that its policy does not allow.
 */
export interface Catalog<Ref> {
  readonly policy: Policy;
  refs(): Iterable<Ref>;
  itemOf(ref: Ref): Item;
  /** In the collection's order. */
  ownersOfKey(key: string): readonly Ref[];
  /** Of several owners of a key, those that answer for it. Without this, all do. */
  foremostOf?(owners: readonly Ref[]): readonly Ref[];
  /** In a mapping, what is mapped to the item. Its name is then a target, which no source can stand in for. */
  sourcesOf?(ref: Ref): readonly string[] | undefined;
  /** At least every child of these compartments, each once. Without it, all items are looked at. */
  possibleChildrenOf?(parents: readonly Ref[]): Iterable<Ref>;
}

/** A term within one particular item. */
export interface Place<Ref> {
  readonly ref: Ref;
  readonly term: string;
}

/** An operation's result. The catalog's owner applies all of the changes or none. */
export type Change<Ref> =
  | { readonly type: 'update'; readonly ref: Ref; readonly item: Item }
  | { readonly type: 'remove'; readonly ref: Ref; readonly heir?: Ref }
  | { readonly type: 'create'; readonly item: Item; readonly origin?: Ref };

/**
 * The term as a lookup takes it: itself or, if no item has it, the CAS number that its digits spell. An edit must not
 * read a term this way, since one part number in ten has a valid check digit.
 */
export function asLookedUp<Ref>(catalog: Catalog<Ref>, term: string): string {
  const cas = catalog.policy.family === 'flowables' ? casFromDigits(asText(term)) : undefined;
  return cas !== undefined && ownersOf(catalog, term).length === 0 && ownersOf(catalog, cas).length > 0
    ? cas
    : term;
}

/** The item that a lookup of the term finds. */
export function lookUp<Ref>(catalog: Catalog<Ref>, term: string): Ref | undefined {
  return findOwner(catalog, asLookedUp(catalog, term));
}

export function ownersOf<Ref>(catalog: Catalog<Ref>, term: string): readonly Ref[] {
  const { policy } = catalog;
  const owners = catalog.ownersOfKey(policy.keyOf(asText(term)));
  if (owners.length === 0 || !policy.isFormula(term)) return owners;
  return owners.filter((ref) => spellingsOf(catalog.itemOf(ref), term, policy).length > 0);
}

/** The owners among which a lookup has to choose. */
export function foremostOwnersOf<Ref>(catalog: Catalog<Ref>, term: string): readonly Ref[] {
  const owners = ownersOf(catalog, term);
  return owners.length > 1 ? (catalog.foremostOf?.(owners) ?? owners) : owners;
}

/** The owners that keep any other item from having the term. */
export function claimantsOf<Ref>(catalog: Catalog<Ref>, term: string): readonly Ref[] {
  return catalog.policy.mayShare(asText(term)) ? [] : ownersOf(catalog, term);
}

/** The term in one of its owners, as that item spells it. */
export function placeIn<Ref>(catalog: Catalog<Ref>, ref: Ref, term: string): Place<Ref> {
  const spellings = spellingsOf(catalog.itemOf(ref), term, catalog.policy);
  const spelling =
    spellings.find((candidate) => candidate === term) ??
    spellings.find((candidate) => exactKey(candidate) === exactKey(term)) ??
    spellings[0];
  if (spelling === undefined) throw new UnknownTermError(term);
  return { ref, term: spelling };
}

/** The one item that a term refers to. Among several owners, an exact spelling decides, but not for a CAS number. */
export function findOwner<Ref>(catalog: Catalog<Ref>, term: string): Ref | undefined {
  const owners = foremostOwnersOf(catalog, term);
  if (owners.length <= 1) return owners[0];
  const spelledAs = (matches: (spelling: string) => boolean): Ref[] =>
    owners.filter((ref) => catalog.itemOf(ref).terms.some(matches));
  const trimmed = spelledAs((spelling) => spelling.trim() === term.trim());
  const exact = trimmed.length > 1 ? spelledAs((spelling) => spelling === term) : trimmed;
  if (exact.length === 1 && !catalog.policy.mayShare(term)) return exact[0];
  throw new AmbiguousTermError(term, namesOf(catalog, owners));
}

export function ownerOf<Ref>(catalog: Catalog<Ref>, term: string): Ref {
  const owner = findOwner(catalog, term);
  if (owner === undefined) throw new UnknownTermError(term);
  return owner;
}

export function locate<Ref>(catalog: Catalog<Ref>, term: string): Place<Ref> {
  return placeIn(catalog, ownerOf(catalog, term), term);
}

export function namesOf<Ref>(catalog: Catalog<Ref>, refs: readonly Ref[]): string[] {
  return refs.map((ref) => nameOf(catalog.itemOf(ref)));
}

/** A catalog that lists only these items, and looks terms up in the whole. */
export function listingOnly<Ref>(catalog: Catalog<Ref>, refs: readonly Ref[]): Catalog<Ref> {
  return {
    policy: catalog.policy,
    refs: () => refs,
    itemOf: (ref) => catalog.itemOf(ref),
    ownersOfKey: (key) => catalog.ownersOfKey(key),
  };
}
