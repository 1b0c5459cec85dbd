import { compareEntries } from '../../model/entry';
import type { KeyFunction } from '../../model/policy';
import type { Entry } from '../../model/record';
import { KeyTable } from './key-table';

const ENTRIES_AT_ONCE = 32;

/** The entries of a key that several have. Edits never reorder entries, so they are sorted once for each change. */
class Owners {
  /** Each with the position of its first term that has the key. */
  readonly places = new Map<Entry, number>();
  private sorted: Entry[] | undefined;

  get inOrder(): readonly Entry[] {
    return (this.sorted ??= [...this.places.keys()].sort(compareEntries));
  }

  add(entry: Entry, at: number): this {
    if (!this.places.has(entry)) this.places.set(entry, at);
    this.sorted = undefined;
    return this;
  }

  delete(entry: Entry): void {
    this.places.delete(entry);
    this.sorted = undefined;
  }
}

/** Which entries have which key. It is updated one entry at a time, and always knows the keys that are shared. */
export class TermIndex {
  private readonly oneOwner: KeyTable;
  private readonly shared = new Map<string, Owners>();
  /** Added, but not in the table yet, which takes keys faster in batches. */
  private waiting: Entry[] = [];

  constructor(private readonly keyOf: KeyFunction) {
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

  add(entry: Entry): void {
    if (this.waiting.push(entry) >= ENTRIES_AT_ONCE) this.flush();
  }

  delete(entry: Entry): void {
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
  ownersOf(key: string): readonly Entry[] {
    this.flush();
    const owners = this.shared.get(key);
    if (owners) return owners.inOrder;
    const owner = this.oneOwner.get(key);
    return owner ? [owner] : [];
  }

  /** Where a shared key first stands among the terms of one of its owners. */
  positionOfShared(key: string, owner: Entry): number {
    this.flush();
    return this.shared.get(key)!.places.get(owner)!;
  }

  *entriesThatShare(): Generator<Entry> {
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
    for (const entry of entries) {
      for (let at = 0; at < entry.terms.length; at++, next++) {
        const key = keys[next]!;
        const holder = key === '' ? undefined : this.oneOwner.claim(key, entry, at, hashes[next]);
        if (!holder || holder[0] === entry) continue;
        this.shared.set(key, (this.shared.get(key) ?? new Owners().add(...holder)).add(entry, at));
      }
    }
  }
}
