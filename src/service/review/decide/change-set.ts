import type { Dataset } from '../../../engine/dataset/dataset';
import { casNumbersOf } from '../../../model/cas';
import type { EntryChange } from '../../../model/change';
import type { Item } from '../../../model/item';
import { update } from '../../../model/operations';
import type { Entry } from '../../../model/record';

/** The changes of several operations that were each worked out on the same dataset, as far as they go together. */
export class ChangeSet {
  /** By the entry that they change, or for a new item by themselves. */
  private readonly byOwner = new Map<object, EntryChange[]>();
  /** The keys that the changes bring into being, each with its owner. */
  private readonly claimed = new Map<string, object>();
  private hasRemoval = false;

  constructor(private readonly dataset: Dataset) {}

  get changes(): EntryChange[] {
    return [...this.byOwner.values()].flat();
  }

  /** Takes all of an operation's changes, or none. */
  add(changes: readonly EntryChange[]): boolean {
    const removes = changes.some(({ type }) => type === 'remove');
    // Two merges that are each sound can together put a compartment within itself.
    if (removes && this.hasRemoval && this.dataset.family === 'compartments') return false;

    const byOwner = new Map<object, EntryChange[]>();
    const claims: [string, object][] = [];
    for (const change of changes) {
      const owner = change.type === 'create' ? change : change.ref;
      const [earlier] = this.byOwner.get(owner) ?? [];
      const joint = earlier ? (removes ? undefined : this.joined(earlier, change)) : change;
      if (!joint) return false;
      byOwner.set(owner, [...(byOwner.get(owner) ?? []), joint]);
      for (const key of this.newKeysOf(change)) claims.push([key, owner]);
    }
    if (claims.some(([key, owner]) => (this.claimed.get(key) ?? owner) !== owner)) return false;

    for (const [owner, own] of byOwner) this.byOwner.set(owner, own);
    for (const [key, owner] of claims) this.claimed.set(key, owner);
    this.hasRemoval ||= removes;
    return true;
  }

  private newKeysOf(change: EntryChange): string[] {
    if (change.type !== 'create' && change.type !== 'update') return [];
    const had = new Set(change.type === 'update' ? change.ref.terms : []);
    return change.item.terms.filter((term) => !had.has(term)).map(this.dataset.policy.keyOf);
  }

  /** Two updates of one item go together if each only respells terms of its own, or appends some. */
  private joined(earlier: EntryChange, later: EntryChange): EntryChange | undefined {
    if (earlier.type !== 'update' || later.type !== 'update') return undefined;
    const [entry, one, other] = [later.ref, earlier.item, later.item];
    if (!keepsPlaces(entry, one) || !keepsPlaces(entry, other)) return undefined;
    const terms = [...one.terms];
    for (const [at, term] of other.terms.entries()) {
      if (term === entry.terms[at]) continue;
      if (terms.includes(term)) return undefined;
      if (at >= entry.terms.length) terms.push(term);
      else if (terms[at] === entry.terms[at]) terms[at] = term;
      else return undefined;
    }
    const allowed = Math.max(casNumbersOf(entry.terms).length, 1);
    if (!this.dataset.policy.multipleCas && casNumbersOf(terms).length > allowed) return undefined;
    return update(entry, { ...one, terms });
  }
}

/** Whether the terms that stay are where they were, and the attributes are untouched. */
function keepsPlaces(entry: Entry, { terms, attributes }: Item): boolean {
  const had = new Set(entry.terms);
  return (
    attributes === entry.attributes &&
    terms.length >= entry.terms.length &&
    terms.every((term, at) => term === entry.terms[at] || !had.has(term))
  );
}
