import { quote, quoteAll } from '../../base/wording';
import { TermIndex } from '../../engine/dataset/term-index';
import { canonicalCas, casNumbersOf } from '../../model/cas';
import { type Catalog, type Change, claimantsOf } from '../../model/catalog';
import { ConflictingCasError, InconsistencyError } from '../../model/errors';
import { type Item, nameOf } from '../../model/item';
import { addSynonyms } from '../../model/operations';
import type { Policy } from '../../model/policy';
import type { EngineRules } from './engine-rules';

/** Keeps something derived from the items, such as an attribute index, in step with them. */
export interface StoreObserver {
  /** May throw to refuse the changes. Nothing has been applied yet. */
  review?(changes: readonly Change<number>[]): void;
  /** `before` is missing for a new item, and `after` for a removed one. */
  replaced(index: number, before: Item | undefined, after: Item | undefined): void;
}

/** An item at its index. */
interface Slot {
  readonly index: number;
  item: Item;
  /** The item's terms, and any that were appended since it was last read. */
  terms: readonly string[];
}

/** The items of a `SynList` by index, and the index by key. Every change to a list passes through `apply` or `append`. */
export class ItemStore implements Catalog<number> {
  /** Counts changes to items, so that what is derived from them can tell that it is stale. */
  revision = 0;
  /** Counts only the items that were merged away or removed. */
  removals = 0;
  /** Items that give way to others in a lookup: rules with several targets, and those that repeat another. */
  readonly secondary = new Set<number>();
  /** The names that their file also maps to themselves, and that so stay terms when they are renamed. */
  readonly sources = new Set<string>();
  /** Present in a search engine's list. */
  rules: EngineRules | undefined;
  size = 0;
  /** By index, with a gap where an item is gone. */
  private readonly slots: (Slot | undefined)[] = [];
  private readonly keys = new TermIndex<Slot>(
    (term) => this.policy.keyOf(term),
    (a, b) => a.index - b.index,
  );
  private readonly heirs = new Map<number, number>();
  /** For an item that was split off, the one that it came from. */
  private readonly origins = new Map<number, number>();
  private readonly observers = new Set<StoreObserver>();

  constructor(public policy: Policy) {}

  *refs(): Generator<number> {
    for (let index = 0; index < this.slots.length; index++) if (this.slots[index]) yield index;
  }

  has(index: number): boolean {
    return Number.isInteger(index) && this.slots[index] !== undefined;
  }

  itemOf(index: number): Item {
    const slot = this.slots[index]!;
    if (slot.terms !== slot.item.terms) slot.item = { ...slot.item, terms: slot.terms };
    return slot.item;
  }

  /** The items as they are now, by index. */
  snapshot(): (Item | undefined)[] {
    return this.slots.map((slot) => slot && this.itemOf(slot.index));
  }

  ownersOfKey(key: string): readonly number[] {
    return this.keys.ownersOf(key).map(({ index }) => index);
  }

  foremostOf(owners: readonly number[]): readonly number[] {
    const items = owners.filter((index) => !this.secondary.has(index));
    return items.length > 0 ? items : owners;
  }

  /** The item that an index stands for now, after any merges. `undefined` once it is removed. */
  survivorOf(index: number): number | undefined {
    let at: number | undefined = index;
    while (at !== undefined && !this.has(at)) at = this.heirs.get(at);
    return at;
  }

  originOf(index: number): number | undefined {
    return this.origins.get(index);
  }

  observe(observer: StoreObserver): void {
    this.observers.add(observer);
  }

  unobserve(observer: StoreObserver): void {
    this.observers.delete(observer);
  }

  /** Applies an operation's result, and returns the index of the last item that it created. */
  apply(changes: readonly Change<number>[]): number | undefined {
    for (const observer of this.observers) observer.review?.(changes);
    // A key may pass from one item to another, so all old keys go before any new one comes.
    const keptTerms = changes.map((change) => (change.type === 'create' ? 0 : this.release(change)));
    let created: number | undefined;
    for (const [at, change] of changes.entries()) {
      if (change.type === 'remove' && change.heir !== undefined) this.heirs.set(change.ref, change.heir);
      const index = change.type === 'create' ? (created = this.slots.length) : change.ref;
      if (change.type === 'create' && change.origin !== undefined) this.origins.set(index, change.origin);
      this.replace(index, change.type === 'remove' ? undefined : change.item, keptTerms[at]!);
    }
    return created;
  }

  /** Gives an item a term that no item has. Items are immutable, so a copy for each of many terms would be quadratic. */
  append(index: number, term: string): void {
    // A CAS number may be refused or become the name, and observers must see each change.
    if (this.observers.size > 0 || canonicalCas(term) !== undefined) {
      this.apply(addSynonyms(this, [term], index));
      return;
    }
    const slot = this.slots[index]!;
    // An array that no item has yet is our own.
    const terms = slot.terms === slot.item.terms ? [...slot.terms] : (slot.terms as string[]);
    slot.terms = terms;
    this.keys.extend(slot, terms.push(term) - 1);
    this.revision++;
  }

  /** Takes in a stored item as it is spelled and named, and refuses one that would make the list inconsistent. */
  restore(item: Item): number {
    this.refuseClaimedTerms(item, this.slots.length);
    this.refuseSecondCas(item);
    return this.apply([{ type: 'create', item }])!;
  }

  /** The same for all the items of a new list. They are indexed first, so that only those that share a key are looked up. */
  fill(items: readonly Item[]): void {
    this.keys.reserve(items.reduce((sum, { terms }) => sum + terms.length, 0));
    for (const item of items) this.replace(this.slots.length, item, 0);
    const sharing = new Set(Array.from(this.keys.entriesThatShare(), ({ index }) => index));
    items.forEach((item, index) => {
      if (sharing.has(index)) this.refuseClaimedTerms(item, index);
      this.refuseSecondCas(item);
    });
  }

  private refuseClaimedTerms(item: Item, index: number): void {
    for (const term of item.terms) {
      const [owner] = claimantsOf(this, term);
      if (owner === undefined || owner >= index) continue;
      const names = [this.itemOf(owner), item].map(nameOf);
      throw new InconsistencyError(`${quote(term)} refers to both ${quoteAll(names)}.`);
    }
  }

  private refuseSecondCas({ terms }: Item): void {
    const numbers = this.policy.multipleCas ? [] : casNumbersOf(terms);
    if (numbers.length > 1) throw new ConflictingCasError(numbers);
  }

  /** Drops an item's keys, unless it only gains terms. Returns how many of its first terms are still indexed. */
  private release(change: Exclude<Change<number>, { type: 'create' }>): number {
    const { terms } = this.itemOf(change.ref);
    const after = change.type === 'update' ? change.item.terms : [];
    let same = 0;
    while (same < terms.length && terms[same] === after[same]) same++;
    if (same === terms.length) return same;
    this.keys.delete(this.slots[change.ref]!);
    return 0;
  }

  private replace(index: number, item: Item | undefined, keptTerms: number): void {
    const old = this.slots[index];
    const before = old?.item;
    const slot =
      item && (old ? Object.assign(old, { item, terms: item.terms }) : { index, item, terms: item.terms });
    this.slots[index] = slot;
    this.size += (slot ? 1 : 0) - (old ? 1 : 0);
    this.revision++;
    if (!slot) this.removals++;
    else if (keptTerms === 0) this.keys.add(slot);
    else this.keys.extend(slot, keptTerms);
    if (this.observers.size > 0)
      for (const observer of this.observers) observer.replaced(index, before, item);
  }
}
