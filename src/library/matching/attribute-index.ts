import type { JsonValue } from '../../base/json-value';
import { count, quoteAll } from '../../base/wording';
import { signatureOf, ValueIndex } from '../../matching/attributes';
import { type Change, lookUp } from '../../model/catalog';
import { InconsistencyError, SynListError } from '../../model/errors';
import { type Item, nameOf } from '../../model/item';
import type { StoreObserver } from '../lists/item-store';
import { type ItemView, type SynList, toArray } from '../lists/syn-list';

export interface AttributeIndexOptions {
  /** Refuse any operation that would give two items the same values. */
  readonly unique?: boolean;
}

/** Finds items by one attribute or several, without a scan. It stays right through every operation on the list. */
export class AttributeIndex {
  readonly keys: readonly string[];
  readonly unique: boolean;
  private index: ValueIndex<number> | undefined;
  private readonly observer: StoreObserver;

  /** A unique index on a list that has a repeated value raises `InconsistencyError`. */
  constructor(
    readonly list: SynList,
    keys: string | readonly string[],
    { unique = false }: AttributeIndexOptions = {},
  ) {
    this.keys = toArray(keys);
    this.unique = unique;
    if (this.keys.length === 0) throw new SynListError('An index needs an attribute.');
    const { store } = list;
    const index = (this.index = new ValueIndex(store, this.keys));
    if (unique) {
      for (const ref of store.refs()) {
        const holders = index.find(index.valuesOf(store.itemOf(ref)));
        if (holders.length > 1) throw this.clash(holders.map((holder) => store.itemOf(holder)));
      }
    }
    this.observer = {
      review: unique ? (changes) => this.refuseClashes(index, changes) : undefined,
      replaced: (ref, before, after) => index.replaced(ref, before, after),
    };
    store.observe(this.observer);
  }

  /** The items with these values, one for each of `keys`, in the list's order. */
  find(...values: readonly (JsonValue | undefined)[]): ItemView[] {
    if (!this.index) throw new SynListError('The index was dropped.');
    if (values.length !== this.keys.length) {
      throw new SynListError(`The index takes ${count(this.keys.length, 'value')}, not ${values.length}.`);
    }
    return this.index
      .find(values)
      .sort((a, b) => a - b)
      .map((ref) => this.list.view(ref));
  }

  /** Takes the index off the list, and with it the demand for unique values. */
  drop(): void {
    this.list.store.unobserve(this.observer);
    this.index = undefined;
  }

  private refuseClashes(index: ValueIndex<number>, changes: readonly Change<number>[]): void {
    const changing = new Set(changes.map((change) => (change.type === 'create' ? undefined : change.ref)));
    const claims = new Map<string, Item>();
    for (const change of changes) {
      if (change.type === 'remove') continue;
      const values = index.valuesOf(change.item);
      const signature = signatureOf(values);
      if (signature === undefined) continue;
      const holder = index.find(values).find((ref) => !changing.has(ref));
      const rival = holder === undefined ? claims.get(signature) : this.list.store.itemOf(holder);
      if (rival) throw this.clash([rival, change.item]);
      claims.set(signature, change.item);
    }
  }

  private clash(items: readonly Item[]): InconsistencyError {
    return new InconsistencyError(
      `${quoteAll(items.map(nameOf))} cannot have the same ${quoteAll(this.keys)}.`,
    );
  }
}

/**
 * Tries lookups in order, and gives the item of the first that finds exactly one. A lookup is a term, or an
 * index followed by its values. Missing ones are passed over, so the cells of a row can be given as they are.
 */
export function findFirst(
  list: SynList,
  ...lookups: readonly (string | null | undefined | readonly [AttributeIndex, ...(JsonValue | undefined)[]])[]
): ItemView | undefined {
  for (const lookup of lookups) {
    if (typeof lookup === 'string') {
      const owner = lookUp(list.store, lookup);
      if (owner !== undefined) return list.view(owner);
    } else if (lookup) {
      const [index, ...values] = lookup;
      if (index.list !== list) throw new SynListError('The index belongs to another list.');
      const found = index.find(...values);
      if (found.length === 1) return found[0];
    }
  }
  return undefined;
}
