import type { Dataset } from '../../engine/dataset/dataset';
import { addSynonyms, expectTerms } from '../../engine/edit/actions/by-terms';
import { fillFrom } from './from-dataset';
import type { JsonObject, JsonValue } from '../../base/json-value';
import { quote, quoteAll } from '../../base/wording';
import { finish } from '../../base/work';
import {
  asLookedUp,
  claimantsOf,
  locate,
  lookUp,
  namesOf,
  ownerOf,
  ownersOf,
  placeIn,
} from '../../model/catalog';
import { InconsistencyError, SynListError } from '../../model/errors';
import {
  createItem,
  type Item,
  nameOf,
  spellingsOf,
  SYNONYMS,
  withAttribute,
  withName,
  withTerms,
} from '../../model/item';
import * as operations from '../../model/operations';
import type { MergeOptions } from '../../model/operations';
import { createPolicy, type Family, type PolicyOptions } from '../../model/policy';
import { renameInItem } from '../../model/rename';
import { namedApart } from '../../model/shared-cas';
import { escapeRegExp, tidyTerms, toTerm } from '../../model/terms';
import { ItemStore } from './item-store';
import { datasetOfJson, itemToJson, type JsonOptions } from './list-json';

export interface SynListOptions {
  readonly ignoreCase?: boolean;
}

/** A snapshot of one item. Changing the list later does not change it. */
export interface ItemView {
  readonly index: number;
  readonly name: string;
  /** The terms other than the name. */
  readonly synonyms: readonly string[];
  /** The name, then the synonyms. */
  readonly terms: readonly string[];
  readonly attributes: JsonObject;
}

export interface NewSetOptions {
  /** The item's name. It is added if it is not among the terms. */
  readonly name?: string;
}

export interface AddSetOptions extends NewSetOptions {
  /** Where the terms touch one item, join that item instead of making a new one. */
  readonly merge?: boolean;
}

export type ListClass<List, Options> = (new (options?: Options) => List) &
  Pick<typeof SynList, 'kind' | 'nameKey'>;

/**
 * Maps many terms to few items. A term never refers to two items, and an operation that fails changes nothing.
 * An unknown term raises `UnknownTermError`, except in `find`, `has` and `get`.
 */
export class SynList<Value = unknown> implements Iterable<ItemView> {
  /** The key under which JSON holds the entries. */
  static kind = 'SynList';
  /** The key under which an entry holds its name. */
  static nameKey = 'name';
  /** @internal */
  static family: Family = 'plain';

  readonly ignoreCase: boolean;
  /** @internal */
  readonly store: ItemStore;

  constructor(options: SynListOptions = {}) {
    this.ignoreCase = options.ignoreCase ?? false;
    this.store = new ItemStore(createPolicy(new.target.family, options satisfies PolicyOptions));
  }

  /**
   * Reads parsed JSON, or its text, in any shape that a file may have. `SynList` itself gives the class of the list's
   * kind. Inconsistent data raises `InconsistencyError`, unless its shape allows overlap.
   */
  static fromJSON<List extends SynList, Options extends SynListOptions>(
    this: ListClass<List, Options>,
    json: unknown,
    options?: Options & JsonOptions,
  ): List {
    const isGeneral = (this as unknown) === SynList;
    const dataset = datasetOfJson(
      json,
      { kind: isGeneral ? undefined : this.kind, nameKey: this.nameKey },
      options ?? {},
    );
    const Class = isGeneral ? classFor<Options>(dataset) : this;
    const list = new Class({ ignoreCase: dataset.info.ignoreCase, ...options } as Options);
    if (list.store.policy.family !== dataset.family)
      throw new SynListError(
        `The JSON holds ${dataset.info.kind}, which ${list.kind} would compare differently.`,
      );
    fillFrom(list, dataset, 'refused');
    return list as List;
  }

  get kind(): string {
    return (this.constructor as typeof SynList).kind;
  }

  get nameKey(): string {
    return (this.constructor as typeof SynList).nameKey;
  }

  /** The number of items. */
  get size(): number {
    return this.store.size;
  }

  /** The term's item, or `undefined` if the term is unknown. */
  find(term: string): ItemView | undefined {
    const index = lookUp(this.store, term);
    return index === undefined ? undefined : this.view(index);
  }

  has(term: string): boolean {
    return ownersOf(this.store, asLookedUp(this.store, term)).length > 0;
  }

  /** The index of the term's item. It is stable for the life of the list, and never reused. */
  index(term: string): number {
    return ownerOf(this.store, asLookedUp(this.store, term));
  }

  /** `undefined` for an item that was merged into another or removed. */
  item(index: number): ItemView | undefined {
    return this.store.has(index) ? this.view(index) : undefined;
  }

  name(term: string): string {
    return nameOf(this.itemOf(term));
  }

  /** All terms of the term's item, the name first. */
  synonyms(term: string): string[] {
    return tidyTerms(this.itemOf(term).terms);
  }

  attributes(term: string): JsonObject {
    return this.view(this.index(term)).attributes;
  }

  /** The items with a term that matches. A string ignores case, and may be plain text or a regular expression. */
  search(pattern: string | RegExp): ItemView[] {
    const expressions = typeof pattern === 'string' ? expressionsFor(pattern) : [pattern];
    const matches = (term: string): boolean => expressions.some((expression) => term.search(expression) >= 0);
    return [...this.store.refs()]
      .filter((index) => tidyTerms(this.store.itemOf(index).terms).some(matches))
      .map((index) => this.view(index));
  }

  *[Symbol.iterator](): Iterator<ItemView> {
    for (const index of this.store.refs()) yield this.view(index);
  }

  /** The value stored for the term's item. Values live in memory only; files store attributes. */
  get(term: string): Value | undefined {
    const index = lookUp(this.store, term);
    return index === undefined ? undefined : (this.store.itemOf(index).value as Value | undefined);
  }

  set(term: string, value: Value): this {
    this.replace(term, (item) => ({ ...item, value }));
    return this;
  }

  /** Sets an attribute of the term's item, or removes it when `value` is `undefined`. */
  setAttribute(term: string, key: string, value: JsonValue | undefined): void {
    if (key === this.nameKey || key === SYNONYMS) {
      throw new SynListError(`${quote(key)} holds an item's terms, so it cannot be an attribute.`);
    }
    this.replace(term, (item) => withAttribute(item, key, structuredClone(value)));
  }

  /** Makes the terms synonyms, in the item that one of them has or in a new one. Terms of two items are refused. */
  add(...terms: string[]): void {
    const { store } = this;
    expectTerms(terms, 1, Infinity);
    for (const term of terms.map(toTerm)) store.rules?.refuseWrittenRule(term);
    const owner = store.rules ? undefined : operations.soleOwner(store, terms);
    // Appending is quick, but goes term by term, and so is only for a term whose refusal leaves nothing half done.
    const [term, another] = owner === undefined ? [] : operations.unknownTerms(store, terms, owner);
    if (term !== undefined && another === undefined) store.append(owner!, term);
    else store.apply(addSynonyms(store, terms, store.rules));
  }

  /** The index of the term's item: a new one if the term is unknown. */
  addTerm(term: string): number {
    return this.addSynonym(term, term);
  }

  /** Puts both terms in one item, and returns its index. Terms of two different items are refused. */
  addSynonym(a: string, b: string): number {
    const owner = operations.soleOwner(this.store, [a, b]);
    if (owner === undefined) return this.store.apply(operations.addSynonyms(this.store, [a, b]))!;
    for (const term of operations.unknownTerms(this.store, [a, b], owner)) this.store.append(owner, term);
    return owner;
  }

  /** Makes an item of the unknown terms, and returns its index, or `undefined` if there are none. */
  newSet(terms: Iterable<string>, { name }: NewSetOptions = {}): number | undefined {
    const item = this.grow(undefined, toArray(terms), name);
    return item && this.store.apply(namedApart(this.store, [{ type: 'create', item }]));
  }

  /** Like `newSet`, but refuses terms that touch several items. Returns the index of the item that holds the result. */
  addSet(terms: Iterable<string>, { merge = false, name }: AddSetOptions = {}): number | undefined {
    const all = toArray(terms);
    const touched = operations.soleOwner(this.store, all);
    if (touched === undefined || !merge) return this.newSet(all, { name }) ?? touched;
    this.store.apply(namedApart(this.store, [operations.update(touched, this.grow(touched, all, name)!)]));
    return touched;
  }

  /** Joins the other terms' items to the first, and returns its index. The last argument may be options. */
  merge(dominant: string, ...others: (string | MergeOptions)[]): number {
    const index = ownerOf(this.store, dominant);
    const indexes = others
      .filter((other) => typeof other === 'string')
      .map((term) => ownerOf(this.store, term));
    const options = others.find((other) => typeof other !== 'string');
    this.store.apply(operations.merge(this.store, index, indexes, options));
    return index;
  }

  /**
   * Makes the term an item of its own, and returns that item's index. To detach the name of an item with attributes,
   * say with `valuesTo` whether the term or the rest keeps them.
   */
  detach(term: string, options?: operations.DetachOptions): number {
    this.store.apply(operations.detach(this.store, locate(this.store, term), options));
    return this.index(term);
  }

  /** Moves the term to the item that `to` refers to. Moving an item's last term merges the item. */
  move(term: string, to: string, options?: MergeOptions): void {
    this.store.apply(operations.move(this.store, locate(this.store, term), ownerOf(this.store, to), options));
  }

  setName(term: string): void {
    this.store.apply(operations.setName(this.store, locate(this.store, term)));
  }

  /** Gives the term a new spelling, also in each `parent` that uses it. One that another item has is refused. */
  rename(term: string, spelling: string): void {
    const { store } = this;
    const wanted = toTerm(spelling);
    if (store.rules) {
      store.apply(store.rules.rename(term, wanted));
      return;
    }
    const place = locate(store, term);
    if (place.term === wanted) return;
    const isAlsoSource = store.sources.has(place.term) && store.itemOf(place.ref).terms[0] === place.term;
    store.apply(finish(renameInItem(store, place, wanted, isAlsoSource)));
  }

  /** Removing an item's last term removes the item. */
  removeTerm(term: string): void {
    const place = locate(this.store, term);
    this.store.apply(operations.removeTerm(this.store, place.term, [place.ref]));
  }

  removeItem(term: string): void {
    this.store.apply(operations.removeItem(this.store, ownerOf(this.store, term)));
  }

  toJSON(): JsonObject {
    const entries = [...this.store.refs()].map((index) => itemToJson(this.store.itemOf(index), this.nameKey));
    return { [this.kind]: entries, ignoreCase: this.ignoreCase };
  }

  /**
   * Fills a new list with stored items, which take the indexes 0, 1, 2…
   * @internal
   */
  restore(items: readonly Item[]): void {
    this.store.fill(items);
  }

  /** @internal */
  view(index: number): ItemView {
    const item = this.store.itemOf(index);
    const terms = tidyTerms(item.terms);
    const attributes = item.attributes.size > 0 ? Object.fromEntries(structuredClone(item.attributes)) : {};
    return { index, name: terms[0]!, synonyms: terms.slice(1), terms, attributes };
  }

  private itemOf(term: string): Item {
    return this.store.itemOf(this.index(term));
  }

  private replace(term: string, change: (item: Item) => Item): void {
    this.store.apply([operations.update(this.index(term), change(this.itemOf(term)))]);
  }

  /** An existing item, or a new one, with the unknown terms added and with the name that was asked for. */
  private grow(
    index: number | undefined,
    terms: readonly string[],
    name: string | undefined,
  ): Item | undefined {
    const { store } = this;
    const [nameOwner] = name === undefined ? [] : claimantsOf(store, toTerm(name));
    if (name !== undefined && nameOwner !== undefined && nameOwner !== index) {
      throw new InconsistencyError(
        `The name ${quote(name)} belongs to ${quoteAll(namesOf(store, [nameOwner]))}.`,
      );
    }
    if (index === undefined && operations.unknownTerms(store, terms).length === 0) return undefined;

    const unknown = operations.unknownTerms(store, name === undefined ? terms : [name, ...terms], index);
    const item =
      index === undefined
        ? createItem(unknown, store.policy)
        : withTerms(store.itemOf(index), unknown, store.policy);
    if (name === undefined) return item;
    const spelling =
      nameOwner === undefined
        ? spellingsOf(item, name, store.policy)[0]!
        : placeIn(store, nameOwner, name).term;
    return { ...withName(item, spelling), nameIsChosen: true };
  }
}

/** The classes that stand for a kind. Each adds itself, since this module cannot import its own subclasses. */
export const LIST_CLASSES: ListClass<SynList, SynListOptions>[] = [SynList];

export function classFor<Options extends SynListOptions>({
  info,
  source,
}: Dataset): ListClass<SynList, Options> {
  const { nameKey } = source.config;
  const known = LIST_CLASSES.find(({ kind }) => kind === info.kind);
  if (known?.nameKey === nameKey) return known;
  return class extends ((known ?? SynList) as typeof SynList) {
    static override kind = info.kind;
    static override nameKey = nameKey;
  };
}

/** Names such as `Iron(III)` are full of what a regular expression takes for syntax. */
function expressionsFor(pattern: string): RegExp[] {
  const plain = new RegExp(escapeRegExp(pattern), 'i');
  try {
    return [plain, new RegExp(pattern, 'i')];
  } catch {
    return [plain];
  }
}

/** A string is iterable too, and would become one term for each of its letters. */
export function toArray(terms: Iterable<string>): string[] {
  return typeof terms === 'string' ? [terms] : [...terms];
}
