import type { KeyFunction } from '../../model/policy';
import type { Entry } from '../../model/record';
import { KeyTable } from './key-table';

type Order<Owner> = (a: Owner, b: Owner) => number;

const ENTRIES_AT_ONCE = 32;

/** The entries of a key that several have. Edits never reorder entries, so they are sorted once for each change. */
class Owners<Owner> {
  /** Each with the position of its first term that has the key. */
  readonly places = new Map<Owner, number>();
  private sorted: Owner[] | undefined;

  constructor(private readonly order: Order<Owner>) {}

  get inOrder(): readonly Owner[] {
    return (this.sorted ??= [...this.places.keys()].sort(this.order));
  }

  add(entry: Owner, at: number): this {
    if (!this.places.has(entry)) this.places.set(entry, at);
    this.sorted = undefined;
    return this;
  }

  delete(entry: Owner): void {
    this.places.delete(entry);
    this.sorted = undefined;
  }
}

/** Which entries have which key. It is updated one entry at a time, and always knows the keys that are shared. */
export class TermIndex<Owner extends Pick<Entry, 'terms'> = Entry> {
  private readonly oneOwner: KeyTable<Owner>;
  private readonly shared = new Map<string, Owners<Owner>>();
  /** Added, but not in the table yet, which takes keys faster in batches. */
  private waiting: Owner[] = [];

  constructor(
    private readonly keyOf: KeyFunction,
    private readonly order: Order<Owner>,
  ) {
    this.oneOwner = new KeyTable(keyOf);
  }

  /** The number of distinct keys. */
  get size(): number {
    this.flush();
    return this.oneOwner.size;
  }

  get sharedKeys(): ReadonlyMap<string, unknown> {
    this.flush();
    return this.shared;
  }

  reserve(terms: number): void {
    this.oneOwner.reserve(terms);
  }

  add(entry: Owner): void {
    if (this.waiting.push(entry) >= ENTRIES_AT_ONCE) this.flush();
  }

  /** Takes in the terms that an entry has gained at its end. */
  extend(entry: Owner, from: number): void {
    this.flush();
    for (let at = from; at < entry.terms.length; at++) this.claim(this.keyOf(entry.terms[at]!), entry, at);
  }

  delete(entry: Owner): void {
    this.flush();
    for (const key of entry.terms.map(this.keyOf)) {
      const owners = this.shared.get(key);
      owners?.delete(entry);
      if (owners?.places.size === 1) this.shared.delete(key);
      if (this.oneOwner.get(key) !== entry) continue;
      this.oneOwner.delete(key);
      const [heir] = owners?.places ?? [];
      if (heir) this.oneOwner.claim(key, ...heir);
    }
  }

  /** In the order of the files. */
  ownersOf(key: string): readonly Owner[] {
    this.flush();
    const owners = this.shared.get(key);
    if (owners) return owners.inOrder;
    const owner = this.oneOwner.get(key);
    return owner ? [owner] : [];
  }

  /** Where a shared key first stands among the terms of one of its owners. */
  positionOfShared(key: string, owner: Owner): number {
    this.flush();
    return this.shared.get(key)!.places.get(owner)!;
  }

  *entriesThatShare(): Generator<Owner> {
    this.flush();
    for (const owners of this.shared.values()) yield* owners.places.keys();
  }

  private flush(): void {
    const entries = this.waiting;
    if (entries.length === 0) return;
    this.waiting = [];
    const keys: string[] = [];
    for (const { terms } of entries)
      for (let at = 0; at < terms.length; at++) keys.push(this.keyOf(terms[at]!));
    const hashes = this.oneOwner.prefetch(keys);
    let next = 0;
    for (const entry of entries)
      for (let at = 0; at < entry.terms.length; at++, next++)
        this.claim(keys[next]!, entry, at, hashes[next]);
  }

  private claim(key: string, entry: Owner, at: number, hash?: number): void {
    const holder = key === '' ? undefined : this.oneOwner.claim(key, entry, at, hash);
    if (!holder || holder[0] === entry) return;
    this.shared.set(key, (this.shared.get(key) ?? new Owners(this.order).add(...holder)).add(entry, at));
  }
}
