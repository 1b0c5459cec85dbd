/** Attributes that identify an item, such as an InChIKey, so that two items with one value may be one thing. */
import { ensure } from '../base/collections';
import type { JsonValue } from '../base/json-value';
import type { Attributes } from './item';
import { PLACEHOLDERS } from './placeholders';

export interface SharedIdentifier<Ref> {
  readonly key: string;
  readonly value: string;
  readonly refs: ReadonlySet<Ref>;
}

const INCHI_KEY = /^[A-Z]{14}-[A-Z]{10}-[A-Z]$/;
const INCHI_KEY_LENGTH = 27;
const IDENTIFIES =
  /^(?:id|identifier|[gu]uid|(?:std|standard)?[ _-]?inchi(?:[ _-]?key)?|dtxsid|(?:pubchem[ _-]?)?cid|unii|sku|gtin|ean|isbn|doi|orcid)$/i;
/** Such a key may as well point at something else, such as a category. */
const MAY_IDENTIFY =
  /(?:^|[ _.-])(?:[Ii][Dd]|[Uu][Uu][Ii][Dd]|[Ii]dentifier)$|[a-z](?:Id|ID|UUID)$|^(?:[Cc]ode|EC[ _-]?(?:[Nn]umber|No\.?))$/;
const POINTS_ELSEWHERE = /parent|broader|group|categor|class|type|source|accepted/i;
/** A key that says so identifies in a short list too, where so many repeats are more than a tenth. */
const FEW_REPEATS = 2;

class Column<Ref> {
  /** The first item of each value. */
  readonly holders = new Map<string, Ref>();
  readonly shared = new Map<string, Set<Ref>>();
  values = 0;

  /** Otherwise only the InChIKeys among its values count. */
  readonly isNamedSo: boolean;
  private readonly isCertain: boolean;

  constructor(key: string) {
    this.isNamedSo = IDENTIFIES.test(key) || (MAY_IDENTIFY.test(key) && !POINTS_ELSEWHERE.test(key));
    this.isCertain = !this.isNamedSo || IDENTIFIES.test(key);
  }

  add(value: string, ref: Ref): void {
    this.values++;
    const holder = this.holders.get(value);
    if (holder === undefined) this.holders.set(value, ref);
    else ensure(this.shared, value, () => new Set([holder])).add(ref);
  }

  delete(value: string, ref: Ref): void {
    this.values--;
    const refs = this.shared.get(value);
    if (!refs) return void this.holders.delete(value);
    refs.delete(ref);
    const [heir] = refs;
    this.holders.set(value, heir!);
    if (refs.size === 1) this.shared.delete(value);
  }

  /** Whether nearly every value is that of one item. */
  get identifies(): boolean {
    const repeats = this.values - this.holders.size;
    return 10 * repeats <= this.values || (this.isCertain && repeats <= FEW_REPEATS);
  }
}

/** Which items have which identifier. It is updated one item at a time. */
export class IdentifierIndex<Ref> {
  private readonly columns = new Map<string, Column<Ref>>();

  add(ref: Ref, attributes: Attributes): void {
    if (attributes.size > 0) attributes.forEach((value, key) => this.note('add', ref, key, value));
  }

  delete(ref: Ref, attributes: Attributes): void {
    attributes.forEach((value, key) => this.note('delete', ref, key, value));
  }

  *shared(): Generator<SharedIdentifier<Ref>> {
    for (const [key, column] of this.columns)
      if (column.identifies) for (const [value, refs] of column.shared) yield { key, value, refs };
  }

  /** Those of an item's identifiers that others have too. */
  sharedAmong(attributes: Attributes): SharedIdentifier<Ref>[] {
    return [...attributes].flatMap(([key, written]) => {
      const [column, value] = [this.columns.get(key), textOf(written)];
      const refs = column?.identifies ? column.shared.get(value) : undefined;
      return refs ? { key, value, refs } : [];
    });
  }

  private note(change: 'add' | 'delete', ref: Ref, key: string, written: JsonValue): void {
    const column = this.columns.get(key) ?? ensure(this.columns, key, () => new Column<Ref>(key));
    if (!column.isNamedSo && !isInchiKey(written)) return;
    const value = textOf(written);
    if (value !== '' && value !== '0' && value !== '-1' && !PLACEHOLDERS.has(value))
      column[change](value, ref);
  }
}

function isInchiKey(value: JsonValue): boolean {
  return typeof value === 'string' && value.length === INCHI_KEY_LENGTH && INCHI_KEY.test(value);
}

function textOf(value: JsonValue): string {
  return typeof value === 'string' || typeof value === 'number' ? String(value).trim() : '';
}
