import { isObject, type JsonValue } from '../base/json-value';
import type { Dataset } from '../engine/dataset/dataset';
import type { Catalog } from '../model/catalog';
import type { Attributes, Item } from '../model/item';
import type { Entry, FileRecord } from '../model/record';
import { exactKey } from '../model/terms';

/** A number as people write it. `007` is a code, and longer digits would be rounded. */
const DECIMAL = /^[+-]?(?:0|[1-9]\d*)(?:\.\d+)?(?:e[+-]?\d{1,2})?$/i;
const MOST_EXACT_DIGITS = 15;

/** The attributes that are asked for, and the value that each must have. */
type Conditions = readonly (readonly [key: string, value: JsonValue])[];

/**
 * Tables and command lines hold only text, so values compare as text: `1`, `"1"` and `" 1.0"` are equal.
 * Case counts, as in `Co` and `CO`. Blank text and `null` are no value.
 */
function comparable(value: JsonValue | undefined): string | undefined {
  if (value === undefined || value === null) return undefined;
  if (typeof value === 'object') return JSON.stringify(value, withSortedKeys);
  const text = exactKey(String(value));
  if (text.length <= MOST_EXACT_DIGITS && DECIMAL.test(text)) return String(Number(text));
  return text === '' ? undefined : text;
}

function withSortedKeys(_key: string, value: unknown): unknown {
  return isObject(value)
    ? Object.fromEntries(Object.entries(value).sort(([a], [b]) => (a < b ? -1 : 1)))
    : value;
}

/** `undefined` unless all of the values are there. */
export function signatureOf(values: readonly (JsonValue | undefined)[]): string | undefined {
  const texts = values.map(comparable);
  return texts.includes(undefined) ? undefined : JSON.stringify(texts);
}

/** A catalog's items by their values for some attributes. An item that lacks one of them is left out. */
export class ValueIndex<Ref> {
  private readonly refs = new MultiMap<string, Ref>();

  constructor(
    catalog: Catalog<Ref>,
    readonly keys: readonly string[],
  ) {
    for (const ref of catalog.refs()) this.replaced(ref, undefined, catalog.itemOf(ref));
  }

  valuesOf(item: Item): (JsonValue | undefined)[] {
    return this.keys.map((key) => item.attributes.get(key));
  }

  find(values: readonly (JsonValue | undefined)[]): Ref[] {
    const signature = signatureOf(values);
    return signature === undefined ? [] : this.refs.get(signature);
  }

  replaced(ref: Ref, before: Item | undefined, after: Item | undefined): void {
    const [old, next] = [before, after].map((item) => item && signatureOf(this.valuesOf(item)));
    if (old === next) return;
    if (old !== undefined) this.refs.delete(old, ref);
    if (next !== undefined) this.refs.add(next, ref);
  }
}

/**
 * The items that meet all conditions, in order. An item in several rows fits if one of them does, with the values
 * that its rows agree on. For one question, reading each item beats building a `ValueIndex`.
 */
export function findWhere(dataset: Dataset, conditions: Conditions): Entry[] {
  const wanted = conditions.map(([key, value]) => [key, comparable(value)] as const);
  return [...dataset.refs()].filter((entry) =>
    entry.records.some((record) => {
      const values = valuesOfRecord(dataset, record);
      return wanted.every(([key, text]) => text !== undefined && comparable(values.get(key)) === text);
    }),
  );
}

/** Its item's attributes, and over them its own values, such as the other cells of a mapping's row. */
export function valuesOfRecord({ source }: Dataset, record: FileRecord): Attributes {
  const own = source.format.ownValuesOf?.(record) ?? [];
  return new Map([...record.entry.attributes, ...record.attributes, ...own]);
}

/** Sets of values by key. Nearly every key has one value, which is then stored without a set around it. */
class MultiMap<Key, Value> {
  private readonly single = new Map<Key, Value>();
  private readonly several = new Map<Key, Set<Value>>();

  add(key: Key, value: Value): void {
    const group = this.several.get(key);
    const only = this.single.get(key);
    if (group) group.add(value);
    else if (only === undefined) this.single.set(key, value);
    else if (only !== value) {
      this.single.delete(key);
      this.several.set(key, new Set([only, value]));
    }
  }

  delete(key: Key, value: Value): void {
    const group = this.several.get(key);
    if (group?.delete(value) && group.size === 0) this.several.delete(key);
    if (this.single.get(key) === value) this.single.delete(key);
  }

  get(key: Key): Value[] {
    const only = this.single.get(key);
    return only === undefined ? [...(this.several.get(key) ?? [])] : [only];
  }
}
