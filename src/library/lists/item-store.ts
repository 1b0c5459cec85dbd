import { addTo } from '../../base/collections';
import { quote, quoteAll } from '../../base/wording';
import { canonicalCas, casNumbersOf } from '../../model/cas';
import { type Catalog, type Change, claimantsOf } from '../../model/catalog';
import { ConflictingCasError, InconsistencyError } from '../../model/errors';
import { type Item, nameOf, withNewTerms } from '../../model/item';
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
  private readonly items = new Map<number, Item>();
  /** Terms that are indexed already, and join their item when it is next read. */
  private readonly appended = new Map<number, string[]>();
  private readonly indexByKey = new Map<string, number>();
  /** The same for the keys that several items have, each with its items in order. */
  private readonly indexesByKey = new Map<string, readonly number[]>();
  private readonly heirs = new Map<number, number>();
  /** For an item that was split off, the one that it came from. */
  private readonly origins = new Map<number, number>();
  private readonly observers = new Set<StoreObserver>();
  private nextIndex = 0;

  constructor(public policy: Policy) {}

  get size(): number {
    return this.items.size;
  }

  refs(): Iterable<number> {
    return this.items.keys();
  }

  has(index: number): boolean {
    return this.items.has(index);
  }

  itemOf(index: number): Item {
    const item = this.items.get(index)!;
    const appended = this.appended.get(index);
    if (!appended) return item;
    const grown = withNewTerms(item, appended, this.policy);
    this.appended.delete(index);
    this.items.set(index, grown);
    return grown;
  }

  ownersOfKey(key: string): readonly number[] {
    const index = this.indexByKey.get(key);
    return index === undefined ? (this.indexesByKey.get(key) ?? []) : [index];
  }

  foremostOf(owners: readonly number[]): readonly number[] {
    const items = owners.filter((index) => !this.secondary.has(index));
    return items.length > 0 ? items : owners;
  }

  /** The item that an index stands for now, after any merges. `undefined` once it is removed. */
  survivorOf(index: number): number | undefined {
    let at: number | undefined = index;
    while (at !== undefined && !this.items.has(at)) at = this.heirs.get(at);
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
      const index = change.type === 'create' ? (created = this.nextIndex++) : change.ref;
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
    addTo(this.appended, index, term);
    this.index(term, index);
    this.revision++;
  }

  /** Takes in a stored item as it is spelled and named, and refuses one that would make the list inconsistent. */
  restore(item: Item): number {
    for (const term of item.terms) {
      const [owner] = claimantsOf(this, term);
      if (owner === undefined) continue;
      const names = [this.itemOf(owner), item].map(nameOf);
      throw new InconsistencyError(`${quote(term)} refers to both ${quoteAll(names)}.`);
    }
    const numbers = this.policy.multipleCas ? [] : casNumbersOf(item.terms);
    if (numbers.length > 1) throw new ConflictingCasError(numbers);
    return this.apply([{ type: 'create', item }])!;
  }

  /** Drops an item's keys, unless it only gains terms. Returns how many of its first terms are still indexed. */
  private release(change: Exclude<Change<number>, { type: 'create' }>): number {
    const { terms } = this.itemOf(change.ref);
    const after = change.type === 'update' ? change.item.terms : [];
    let same = 0;
    while (same < terms.length && terms[same] === after[same]) same++;
    if (same === terms.length) return same;
    for (const term of terms) this.unindex(term, change.ref);
    return 0;
  }

  private index(term: string, index: number): void {
    const key = this.policy.keyOf(term);
    const owners = this.ownersOfKey(key);
    if (key === '' || owners.includes(index)) return;
    if (owners.length === 0) this.indexByKey.set(key, index);
    else {
      this.indexByKey.delete(key);
      this.indexesByKey.set(
        key,
        [...owners, index].sort((a, b) => a - b),
      );
    }
  }

  private unindex(term: string, index: number): void {
    const key = this.policy.keyOf(term);
    const others = this.indexesByKey.get(key)?.filter((other) => other !== index);
    if (others?.length) this.indexesByKey.set(key, others);
    else (others ? this.indexesByKey : this.indexByKey).delete(key);
  }

  private replace(index: number, item: Item | undefined, keptTerms: number): void {
    const before = this.items.get(index);
    if (item) this.items.set(index, item);
    else this.items.delete(index);
    this.revision++;
    if (!item) this.removals++;
    for (const term of item?.terms.slice(keptTerms) ?? []) this.index(term, index);
    for (const observer of this.observers) observer.replaced(index, before, item);
  }
}
