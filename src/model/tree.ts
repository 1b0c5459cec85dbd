import { addTo } from '../base/collections';
import { quote, quoteAll } from '../base/wording';
import { type Catalog, type Change, namesOf, ownerOf, ownersOf } from './catalog';
import { InconsistencyError, SynListError } from './errors';
import { type Item, nameOf, PARENT, withAttribute } from './item';
import { lowerKey } from './terms';

/** In a path, these words stand for the step before them. */
const MEANS_PARENT = new Set(['unspecified', 'unknown', 'undefined', 'none', 'nonspecific', 'non-specific']);

export function parentTermOf(item: Item): string | undefined {
  const parent = item.attributes.get(PARENT);
  return typeof parent === 'string' ? parent : undefined;
}

export function parentOf<Ref>(catalog: Catalog<Ref>, ref: Ref): Ref | undefined {
  const term = parentTermOf(catalog.itemOf(ref));
  return term === undefined ? undefined : catalog.ownersOfKey(catalog.policy.keyOf(term))[0];
}

export function childrenOf<Ref>(catalog: Catalog<Ref>, parent: Ref): Ref[] {
  return [...(catalog.possibleChildrenOf?.([parent]) ?? catalog.refs())].filter(
    (ref) => parentOf(catalog, ref) === parent,
  );
}

/** The item, its parent, and so on up to the root. In a broken tree it ends before it would repeat. */
export function lineageOf<Ref>(catalog: Catalog<Ref>, ref: Ref): Ref[] {
  const lineage = new Set<Ref>();
  for (let at: Ref | undefined = ref; at !== undefined && !lineage.has(at); at = parentOf(catalog, at)) {
    lineage.add(at);
  }
  return [...lineage];
}

/**
 * The item within `from` that a step of a path names, a child before a deeper one. Where a step occurs in several
 * branches, all but one are called `parent, step`, as `synonym_dict` names them.
 */
export function stepDown<Ref>(catalog: Catalog<Ref>, from: Ref, step: string): Ref | undefined {
  const names = [step, ...catalog.itemOf(from).terms.map((term) => `${term.trim()}, ${step.trim()}`)];
  const named = names.flatMap((name) => ownersOf(catalog, name));
  return (
    named.find((ref) => parentOf(catalog, ref) === from) ??
    named.find((ref) => lineageOf(catalog, ref).includes(from))
  );
}

/** The most specific item of a path. Steps may be left out, but each must lie within the one before. */
export function followPath<Ref>(catalog: Catalog<Ref>, path: readonly string[]): Ref {
  let reached: Ref | undefined;
  for (const step of path.filter((term) => !MEANS_PARENT.has(lowerKey(term)))) {
    const ref =
      (reached === undefined ? undefined : stepDown(catalog, reached, step)) ?? ownerOf(catalog, step);
    if (reached !== undefined && !lineageOf(catalog, ref).includes(reached))
      throw new InconsistencyError(
        `${quote(step)} does not lie within ${quoteAll(namesOf(catalog, [reached]))}.`,
      );
    reached = ref;
  }
  if (reached === undefined) throw new SynListError('The path names no compartment.');
  return reached;
}

/**
 * The ring of items that are their own ancestors, if the way up from `start` leads into one that is not in `seen`.
 * Calls that share `seen` visit each item once, however deep the tree.
 */
export function ringAbove<Ref>(start: Ref, parent: (ref: Ref) => Ref | undefined, seen: Set<Ref>): Ref[] {
  const walk: Ref[] = [];
  let at: Ref | undefined = start;
  for (; at !== undefined && !seen.has(at); at = parent(at)) {
    seen.add(at);
    walk.push(at);
  }
  const ringStart = at === undefined ? -1 : walk.indexOf(at);
  return ringStart < 0 ? [] : walk.slice(ringStart);
}

/** Refuses changes that would put an item within itself, by a new parent or by a new term that a `parent` names. */
export function refuseNewRing<Ref>(catalog: Catalog<Ref>, changes: readonly Change<Ref>[]): void {
  const { family, keyOf } = catalog.policy;
  if (family !== 'compartments') return;
  // A new item has no ref yet, so its change stands for it.
  type Node = Ref | Change<Ref>;
  const changed = new Map<Node, Item | undefined>();
  const holders = new Map<string, Node[]>();
  const created = new Set<Node>();
  for (const change of changes) {
    const node = change.type === 'create' ? change : change.ref;
    if (change.type === 'create') created.add(node);
    changed.set(node, change.type === 'remove' ? undefined : change.item);
  }
  for (const [node, item] of changed) for (const term of item?.terms ?? []) addTo(holders, keyOf(term), node);

  const itemOf = (node: Node): Item => changed.get(node) ?? catalog.itemOf(node as Ref);
  const parentAfter = (node: Node): Node | undefined => {
    const term = parentTermOf(itemOf(node));
    if (term === undefined) return undefined;
    const key = keyOf(term);
    const own = holders.get(key) ?? [];
    return catalog.ownersOfKey(key).find((ref) => !changed.has(ref) || own.includes(ref)) ?? own[0];
  };
  const seen = new Set<Node>();
  for (const [start, item] of changed) {
    const ring = item ? ringAbove(start, parentAfter, seen) : [];
    // A ring that was there before must not stand in the way of other edits.
    const culprit = ring.find(
      (node) => created.has(node) || parentOf(catalog, node as Ref) !== parentAfter(node),
    );
    if (culprit === undefined) continue;
    const within = itemOf(culprit);
    throw new InconsistencyError(
      `With the parent ${quote(parentTermOf(within)!)}, ${quote(nameOf(within))} would lie within itself.`,
    );
  }
}

export function refuseTreeBreakingMerge<Ref>(
  catalog: Catalog<Ref>,
  dominant: Ref,
  others: readonly Ref[],
): void {
  const lineage = lineageOf(catalog, dominant);
  for (const other of others) {
    const [name, otherName] = namesOf(catalog, [dominant, other]).map(quote) as [string, string];
    if (lineage.includes(other)) {
      throw new InconsistencyError(
        `${name} lies within ${otherName}, so it would become its own parent. Merge them the other way round.`,
      );
    }
    const roots = [lineage.at(-1)!, lineageOf(catalog, other).at(-1)!] as const;
    if (areSeparateTrees(catalog, ...roots)) {
      throw new InconsistencyError(
        `${name} and ${otherName} are in different trees, under ${quoteAll(namesOf(catalog, roots))}.`,
      );
    }
  }
}

/** Roots that share a term are one tree written twice, and two childless roots are no trees at all. */
function areSeparateTrees<Ref>(catalog: Catalog<Ref>, a: Ref, b: Ref): boolean {
  const sharesTerm = catalog
    .itemOf(a)
    .terms.some((term) => catalog.ownersOfKey(catalog.policy.keyOf(term)).includes(b));
  return !sharesTerm && (childrenOf(catalog, a).length > 0 || childrenOf(catalog, b).length > 0);
}

/** Adds the changes that keep each `parent` on the same item, where the term that it used has left that item. */
export function keepingParents<Ref>(catalog: Catalog<Ref>, changes: readonly Change<Ref>[]): Change<Ref>[] {
  if (catalog.policy.family !== 'compartments') return [...changes];
  const { keyOf } = catalog.policy;
  const updated = new Map(
    changes.flatMap((change) => (change.type === 'update' ? [[change.ref, change.item]] : [])),
  );
  const heirs = new Map(
    changes.flatMap((change) => (change.type === 'remove' ? [[change.ref, change.heir]] : [])),
  );
  const keysAfter = new Map([...updated].map(([ref, item]) => [ref, new Set(item.terms.map(keyOf))]));

  for (const child of catalog.possibleChildrenOf?.([...updated.keys(), ...heirs.keys()]) ?? catalog.refs()) {
    const parent = parentOf(catalog, child);
    if (parent === undefined || heirs.has(child)) continue;
    const item = updated.get(child) ?? catalog.itemOf(child);
    if (heirs.has(parent) && heirs.get(parent) === undefined) {
      throw new InconsistencyError(
        `${quoteAll(namesOf(catalog, [parent]))} cannot be removed: it is the parent of ${quote(nameOf(item))}.`,
      );
    }
    if (keysAfter.get(parent)?.has(keyOf(parentTermOf(item) ?? '')) === false) {
      updated.set(child, withAttribute(item, PARENT, nameOf(updated.get(parent)!)));
    }
  }
  return [
    ...[...updated].map(([ref, item]): Change<Ref> => ({ type: 'update', ref, item })),
    ...changes.filter((change) => change.type !== 'update'),
  ];
}
