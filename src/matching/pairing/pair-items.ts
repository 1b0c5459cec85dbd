/** Which item of one version of a list has become which of another. */
import { hashOf } from '../../base/hash';
import { sameValue } from '../../base/json-value';
import { forEach, type Work } from '../../base/work';
import { casNumbersOf } from '../../model/cas';
import { type Attributes, type Item, nameOf } from '../../model/item';
import { PLACEHOLDERS } from '../../model/placeholders';
import type { KeyFunction } from '../../model/policy';
import { type Likeness, matchEqual } from './align';
import { type Comparison, MOST_OWNERS, NO_FACTS, Targets, type Traits } from './evidence';
import { type Evidence, Pairs } from './pairs';

/** Another spelling is a change to an item, so keys are compared, as they are. */
const BY_KEY: Comparison = { hashOf, likenessOf: (own, other) => (own === other ? 'same' : undefined) };

export const SAME_ITEM: Likeness<Item, Item> = { areEqual: isSameItem, labelOf: ({ terms }) => terms[0]! };

export interface Pairing<Old, New> {
  /** Items with the same name, terms and attributes, in whatever order. */
  readonly unchanged: ReadonlyMap<Old, New>;
  /** The other items of each version, in its order. */
  readonly olds: readonly Old[];
  readonly news: readonly New[];
  /** One to one: the item that a changed one still is. */
  readonly successors: Pairs<Old, New>;
  /** For an item with no successor, the one that it was merged into. */
  readonly heirs: ReadonlyMap<Old, New>;
  /** For an item that succeeds none, the one that it was split from. */
  readonly origins: ReadonlyMap<New, Old>;
}

interface KeyedItem<Of> {
  readonly item: Of;
  readonly name: string;
  readonly keys: ReadonlySet<string>;
  readonly casNumbers: readonly string[];
}

interface Overlap<Old, New> {
  readonly old: KeyedItem<Old>;
  readonly fresh: KeyedItem<New>;
  readonly id: string | undefined;
  readonly shared: number;
}

interface VersionOptions<Old, New> {
  /** With this, a repeated item that is gone counts as merged into the one that already had all its terms. */
  readonly ownersOf?: (term: string) => readonly New[];
  readonly idsOf?: (item: Old | New) => readonly string[];
}

export function* pairItems<Old extends Item, New extends Item>(
  before: readonly Old[],
  after: readonly New[],
  keyOf: KeyFunction,
  { ownersOf, idsOf }: VersionOptions<Old, New> = {},
): Work<Pairing<Old, New>> {
  const unchanged = new Map<Old, New>();
  const [oldIsKept, newIsKept] = [new Uint8Array(before.length), new Uint8Array(after.length)];
  yield* matchEqual(before, after, SAME_ITEM, (oldAt, newAt) => {
    unchanged.set(before[oldAt]!, after[newAt]!);
    oldIsKept[oldAt] = newIsKept[newAt] = 1;
  });
  const olds = before.filter((_, at) => !oldIsKept[at]);
  const news = after.filter((_, at) => !newIsKept[at]);

  const overlaps = yield* overlapsOf(olds, news, keyOf, idsOf);
  const successors = chooseSuccessors(overlaps, keyOf);
  const heirs = new Map<Old, New>();
  const origins = new Map<New, Old>();
  const has = (item: Item | undefined, key: string): boolean =>
    item?.terms.some((term) => keyOf(term) === key) ?? false;
  yield* forEach(overlaps, ({ old, fresh, shared }) => {
    const [successor, predecessor] = [successors.targetOf(old.item), successors.sourceOf(fresh.item)];
    const tookName = fresh.keys.has(old.name) && !has(predecessor, old.name);
    if (!successor && !heirs.has(old.item) && (tookName || 2 * shared > old.keys.size))
      heirs.set(old.item, fresh.item);
    const gaveName = old.keys.has(fresh.name) && !has(successor, fresh.name);
    if (!predecessor && !origins.has(fresh.item) && gaveName) origins.set(fresh.item, old.item);
  });
  yield* forEach(ownersOf ? olds : [], (old) => {
    if (successors.targetOf(old) || heirs.has(old)) return;
    const owners = ownersOf!(nameOf(old)).slice(0, MOST_OWNERS);
    const heir = owners.find(({ terms }) => {
      const keys = new Set(terms.map(keyOf));
      return old.terms.every((term) => keys.has(keyOf(term)));
    });
    if (heir) heirs.set(old, heir);
  });
  return { unchanged, olds, news, successors, heirs, origins };
}

export function isSameItem(one: Item, other: Item): boolean {
  return one === other || (hasSameTerms(one, other) && areSameAttributes(one.attributes, other.attributes));
}

export function hasSameTerms({ terms: ones }: Item, { terms: others }: Item): boolean {
  if (ones[0] !== others[0]) return false;
  if (ones.length === others.length && ones.every((term, at) => term === others[at])) return true;
  const known = new Set(ones);
  return others.every((term) => known.has(term)) && new Set(others).size === known.size;
}

export function areSameAttributes(ones: Attributes, others: Attributes): boolean {
  if (ones === others) return true;
  if (ones.size !== others.size) return false;
  for (const [key, value] of ones) if (!sameValue(value, others.get(key))) return false;
  return true;
}

/** Each old and new item that have an id or a term in common, those with the most terms first. */
function* overlapsOf<Old extends Item, New extends Item>(
  olds: readonly Old[],
  news: readonly New[],
  keyOf: KeyFunction,
  idsOf: VersionOptions<Old, New>['idsOf'],
): Work<Overlap<Old, New>[]> {
  if (olds.length === 0 || news.length === 0) return [];
  const traitsOf = <Of extends Old | New>(item: Of): Traits<KeyedItem<Of>> => {
    const casNumbers = casNumbersOf(item.terms);
    const name = keyOf(nameOf(item));
    const keys = new Set([name]);
    for (const term of item.terms) if (!PLACEHOLDERS.has(term.trim())) keys.add(keyOf(term));
    if (keys.size > 1) keys.delete('');
    const ref = { item, name, keys, casNumbers };
    return { ref, terms: [...keys], casNumbers, ids: idsOf?.(item) ?? NO_FACTS.ids, formula: '' };
  };
  const targets = new Targets<KeyedItem<New>>(BY_KEY, news.length);
  yield* forEach(news, (item) => targets.add(traitsOf(item)));
  const overlaps: Overlap<Old, New>[] = [];
  yield* forEach(olds, (item) => {
    const source = traitsOf(item);
    for (const { target, id, shared } of targets.linksOf(source).links)
      overlaps.push({ old: source.ref, fresh: target.ref, id, shared });
  });
  return overlaps.sort((a, b) => b.shared - a.shared);
}

/** By id, then by CAS number or name, then by the other terms. */
function chooseSuccessors<Old extends Item, New>(
  overlaps: readonly Overlap<Old, New>[],
  keyOf: KeyFunction,
): Pairs<Old, New> {
  const sharesName = ({ old, fresh }: Overlap<Old, New>): boolean => old.name === fresh.name;
  const casOf = ({ old, fresh }: Overlap<Old, New>): string | undefined =>
    old.casNumbers.find((cas) => fresh.casNumbers.includes(cas));
  const termOf = ({ old, fresh }: Overlap<Old, New>): string | undefined =>
    old.item.terms.find((term) => fresh.keys.has(keyOf(term)));
  const named = new Set(overlaps.filter(sharesName).flatMap(({ old, fresh }) => [old, fresh]));
  const mostShared = new Map<KeyedItem<unknown>, number>();
  for (const { old, fresh, shared } of overlaps.toReversed()) mostShared.set(old, shared).set(fresh, shared);
  const goesOnWithout = ({ old, fresh, shared }: Overlap<Old, New>): boolean =>
    [old, fresh].every((one) => named.has(one) || mostShared.get(one)! > shared);
  // Each round gives the term that pairs two items, if it pairs them.
  const rounds: [Evidence, (overlap: Overlap<Old, New>) => string | false | undefined][] = [
    // A copied row has the id of its original.
    ['id', (overlap) => sharesName(overlap) && overlap.id],
    ['id', ({ id }) => id],
    ['cas', (overlap) => sharesName(overlap) && casOf(overlap)],
    // Where each item goes on without the other, it is the number that has moved.
    ['cas', (overlap) => !goesOnWithout(overlap) && casOf(overlap)],
    ['name', (overlap) => sharesName(overlap) && nameOf(overlap.old.item)],
    [
      'term',
      (overlap) => overlap.shared === mostShared.get(overlap.old) && isRenaming(overlap) && termOf(overlap),
    ],
  ];
  const successors = new Pairs<Old, New>();
  for (const [by, pairingTermOf] of rounds) {
    for (const overlap of overlaps) {
      const [from, to] = [overlap.old.item, overlap.fresh.item];
      const term = !successors.targetOf(from) && !successors.sourceOf(to) && pairingTermOf(overlap);
      if (typeof term === 'string') successors.add({ from, to, by, term });
    }
  }
  return successors;
}

/** One stray term in common does not make two items one. */
function isRenaming({ old, fresh, shared }: Overlap<unknown, unknown>): boolean {
  if (fresh.keys.has(old.name) || old.keys.has(fresh.name)) return true;
  return 2 * shared >= Math.min(old.keys.size, fresh.keys.size);
}
