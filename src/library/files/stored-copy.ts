import { addTo } from '../../base/collections';
import { sameValue } from '../../base/json-value';
import type { Dataset } from '../../engine/dataset/dataset';
import type { Source } from '../../engine/dataset/source';
import { withoutRepeatedName } from '../../engine/edit/convert';
import { areSameAttributes } from '../../matching/pairing/pair-items';
import { type Change, ownersOf } from '../../model/catalog';
import { type Item, nameOf } from '../../model/item';
import { update } from '../../model/operations';
import type { Entry } from '../../model/record';
import type { SynList } from '../lists/syn-list';

/** A place where a list is stored, as it was when the list was last read from it or saved to it. */
export class StoredCopy {
  private readonly entries = new Map<number, Entry>();
  /** The items as they were. A file may have more than they do, such as the keys that a new record was given. */
  private readonly items = new Map<number, Item>();

  /** The list and the dataset must hold the same items. */
  constructor(
    private readonly list: SynList,
    readonly source: Source,
    readonly dataset: Dataset,
  ) {
    for (const entry of dataset.refs()) {
      if (nameOf(entry) === '') continue;
      const index = this.indexOf(entry);
      this.entries.set(index, entry);
      this.items.set(index, list.store.itemOf(index));
    }
  }

  /** A term that only one item has tells which item an entry is. Items that have no such term are taken in turn. */
  private indexOf(entry: Entry): number {
    const { store } = this.list;
    let rarest: readonly number[] = [];
    for (const term of entry.terms) {
      const owners = ownersOf(store, term);
      if (owners.length === 1) return owners[0]!;
      if (owners.length > 0 && (rarest.length === 0 || owners.length < rarest.length)) rarest = owners;
    }
    const free = rarest.filter((index) => !this.entries.has(index));
    const terms = withoutRepeatedName(entry);
    return free.find((index) => sameValue(withoutRepeatedName(store.itemOf(index)), terms)) ?? free[0]!;
  }

  /** For each item, the entries that it comes from: its own first, then those of the items merged into it. */
  lineage(): Map<number | undefined, Entry[]> {
    const { store } = this.list;
    const lineage = new Map<number | undefined, Entry[]>();
    for (const isOwn of [true, false]) {
      for (const [index, entry] of this.entries)
        if (store.has(index) === isOwn) addTo(lineage, store.survivorOf(index), entry);
    }
    return lineage;
  }

  /** What has been done to the list since. A new item that absorbed a stored one takes over its entry. */
  changes(): Change<Entry>[] {
    const { store } = this.list;
    const lineage = this.lineage();
    const changes = (lineage.get(undefined) ?? []).map((ref): Change<Entry> => ({ type: 'remove', ref }));
    for (const index of store.refs()) {
      const item = store.itemOf(index);
      const [entry, ...absorbed] = lineage.get(index) ?? [];
      if (!entry) changes.push({ type: 'create', item, origin: this.splitFrom(index) });
      else if (absorbed.length > 0 || (item !== this.items.get(index) && !isStoredAs(item, entry)))
        changes.push(update(entry, this.withFilesOwn(item, index, entry)));
      for (const ref of absorbed) changes.push({ type: 'remove', ref, heir: entry });
    }
    return changes;
  }

  /** The stored entry that a new item was split off, whose records hold what the file says of its terms. */
  private splitFrom(index: number): Entry | undefined {
    const origin = this.list.store.originOf(index);
    return origin === undefined ? undefined : (this.entries.get(origin) ?? this.splitFrom(origin));
  }

  private withFilesOwn(item: Item, index: number, entry: Entry): Item {
    const known = this.items.get(index)?.attributes;
    const unknown = known ? [...entry.attributes].filter(([key]) => !known.has(key)) : [];
    return unknown.length > 0 ? { ...item, attributes: new Map([...unknown, ...item.attributes]) } : item;
  }
}

function isStoredAs({ terms, attributes, spellsOutCas }: Item, entry: Entry): boolean {
  return !spellsOutCas && sameValue(terms, entry.terms) && areSameAttributes(attributes, entry.attributes);
}

const copiesByList = new WeakMap<SynList, Map<string, StoredCopy>>();

export function rememberCopy(list: SynList, source: Source, dataset: Dataset): void {
  const copies = copiesByList.get(list) ?? new Map<string, StoredCopy>();
  copiesByList.set(list, copies.set(source.path, new StoredCopy(list, source, dataset)));
}

/** The first is where the list was loaded from, if it was loaded. */
export function storedCopiesOf(list: SynList): ReadonlyMap<string, StoredCopy> {
  return copiesByList.get(list) ?? new Map();
}
