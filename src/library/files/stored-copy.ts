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
  /** By the index of their item. */
  private readonly entries: (Entry | undefined)[];
  /** The items as they were. A file may have more than they do, such as the keys that a new record was given. */
  private readonly items: (Item | undefined)[];

  /** The list and the dataset must hold the same items. */
  constructor(
    private readonly list: SynList,
    readonly source: Source,
    readonly dataset: Dataset,
  ) {
    this.items = list.store.snapshot();
    this.entries = this.items.map(() => undefined);
    let index = -1;
    for (const entry of dataset.refs()) {
      // Most entries stand in the order of their items, and need no lookup.
      const isNext = !this.entries[index + 1] && sameValue(this.items[index + 1]?.terms, entry.terms);
      if (!isNext && nameOf(entry) === '') continue;
      index = isNext ? index + 1 : this.indexOf(entry);
      this.entries[index] = entry;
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
    const free = rarest.filter((index) => !this.entries[index]);
    const terms = withoutRepeatedName(entry);
    return free.find((index) => sameValue(withoutRepeatedName(store.itemOf(index)), terms)) ?? free[0]!;
  }

  /** Gives the entries that an item comes from: its own first, then those merged into it. With no item, the removed ones. */
  lineage(): (index: number | undefined) => Entry[] {
    const { store } = this.list;
    const byHeir = new Map<number | undefined, Entry[]>();
    this.entries.forEach((entry, index) => {
      if (entry && !store.has(index)) addTo(byHeir, store.survivorOf(index), entry);
    });
    return (index) => {
      const own = index === undefined ? undefined : this.entries[index];
      const absorbed = byHeir.get(index) ?? [];
      return own ? [own, ...absorbed] : absorbed;
    };
  }

  /** What has been done to the list since. A new item that absorbed a stored one takes over its entry. */
  changes(): Change<Entry>[] {
    const { store } = this.list;
    const entriesOf = this.lineage();
    const changes = entriesOf(undefined).map((ref): Change<Entry> => ({ type: 'remove', ref }));
    for (const index of store.refs()) {
      const [item, entries] = [store.itemOf(index), entriesOf(index)];
      if (entries.length === 1 && item === this.items[index]) continue;
      const [entry, ...absorbed] = entries;
      if (!entry) changes.push({ type: 'create', item, origin: this.splitFrom(index) });
      else if (absorbed.length > 0 || !isStoredAs(item, entry))
        changes.push(update(entry, this.withFilesOwn(item, index, entry)));
      for (const ref of absorbed) changes.push({ type: 'remove', ref, heir: entry });
    }
    return changes;
  }

  /** The stored entry that a new item was split off, whose records hold what the file says of its terms. */
  private splitFrom(index: number): Entry | undefined {
    const origin = this.list.store.originOf(index);
    return origin === undefined ? undefined : (this.entries[origin] ?? this.splitFrom(origin));
  }

  private withFilesOwn(item: Item, index: number, entry: Entry): Item {
    const known = this.entries[index] && this.items[index]?.attributes;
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
