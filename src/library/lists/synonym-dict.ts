import { type JsonValue, sameValue } from '../../base/json-value';
import { quote, quoteAll } from '../../base/wording';
import { namesOf } from '../../model/catalog';
import { InvalidTermError, MergeError, SynListError, TermExistsError } from '../../model/errors';
import type { Item } from '../../model/item';
import { type MergeOptions, touchedBy, update } from '../../model/operations';
import { LIST_CLASSES, SynList, toArray } from './syn-list';
import { SynonymSet } from './synonym-set';

/** What becomes of a new entry that has known terms. */
export type Strategy = 'merge' | 'prune' | 'strict';

export interface MergeEntriesOptions extends MergeOptions {
  /** Keep the other entries as children, so that `split` can undo the merge. */
  readonly asChild?: boolean;
}

/** A `SynList` in the vocabulary of the Python package `synonym_dict`: its items are `SynonymSet`s. */
export class SynonymDict<Entry extends SynonymSet<unknown> = SynonymSet> extends SynList<Entry['object']> {
  static override kind = 'SynonymSets';
  /** The class of the entries. It is constructed with the entry's terms. */
  static entryClass: new (...terms: string[]) => SynonymSet<unknown> = SynonymSet;

  /** What a child's parent was like before it took the child in. */
  private readonly parentsBefore = new WeakMap<SynonymSet<unknown>, Item>();
  private readonly views = new Map<number, Entry>();

  /** The `object` of the term's entry, unless `set` has stored a value for it. */
  override get(term: string): Entry['object'] | undefined {
    if (!this.has(term)) return undefined;
    const stored = super.get(term);
    return stored === undefined ? this.entry(term).object : stored;
  }

  entry(term: string): Entry {
    return this.entryAt(this.index(term));
  }

  entries(): Entry[] {
    return Array.from(this.store.refs(), (index) => this.entryAt(index));
  }

  /**
   * `merge` joins the one entry that the terms touch, and raises `MergeError` if they touch several. `strict` raises
   * `TermExistsError` on any known term. `prune` makes an entry of the unknown terms, or none if there are none.
   */
  newEntry(terms: Iterable<string>, options?: { readonly strategy?: 'merge' | 'strict' }): Entry;
  newEntry(terms: Iterable<string>, options: { readonly strategy?: Strategy }): Entry | undefined;
  newEntry(
    terms: Iterable<string>,
    { strategy = 'merge' }: { readonly strategy?: string } = {},
  ): Entry | undefined {
    const all = toArray(terms);
    if (all.length === 0) throw new InvalidTermError('An entry needs a term.');
    const touched = touchedBy(this.store, all);
    if (strategy === 'strict') {
      if (touched.length > 0) throw new TermExistsError(all.find((term) => this.has(term))!);
    } else if (strategy === 'merge') {
      if (touched.length > 1)
        throw new MergeError(
          `The terms belong to different entries: ${quoteAll(namesOf(this.store, touched))}.`,
        );
    } else if (strategy !== 'prune') {
      throw new SynListError(`The strategy must be "merge", "prune" or "strict", not ${quote(strategy)}.`);
    }
    const index = strategy === 'merge' ? this.addSet(all, { merge: true }) : this.newSet(all);
    return index === undefined ? undefined : this.entryAt(index);
  }

  override merge(dominant: string, ...others: (string | MergeEntriesOptions)[]): number {
    const parent = this.entry(dominant);
    const terms = others.filter((other) => typeof other === 'string');
    const absorbed = new Map(terms.map((term) => [this.index(term), this.entry(term)] as const));
    absorbed.delete(this.index(dominant));
    const items = new Map([...absorbed.values()].map((entry) => [entry, entry.item!]));
    const before = parent.item!;
    const index = super.merge(dominant, ...others);

    const asChild = others.some((other) => typeof other !== 'string' && other.asChild);
    for (const [entry, item] of items) {
      this.parentsBefore.set(entry, before);
      for (const child of asChild ? [entry.hold(item, this.store.policy)] : entry.children)
        parent.adopt(child);
    }
    for (const gone of absorbed.keys()) this.views.delete(gone);
    return index;
  }

  /** Makes the child that has the term an entry of its own again, with its own attributes and value. */
  split(term: string): Entry {
    const parent = this.entry(term);
    const child = parent.children.find((candidate) => parent.owesTo(candidate, term)) as Entry | undefined;
    if (!child) throw new SynListError(`No child of ${quote(parent.name)} brought ${quote(term)}.`);
    const [item, terms] = [child.item!, child.terms];
    this.takeBack(this.index(term), item, this.parentsBefore.get(child));
    parent.removeChild(child);
    const index = this.store.restore({ ...item, terms: terms.filter((own) => !this.has(own)) });
    this.views.set(index, child.bind(this.store, index));
    return child;
  }

  /** Removes from an entry the attributes and the value that it got from a child. */
  private takeBack(index: number, child: Item, before: Item | undefined): void {
    if (!before) return;
    const item = this.store.itemOf(index);
    const isOwn = ([key, value]: [string, JsonValue]): boolean =>
      before.attributes.has(key) || !sameValue(value, child.attributes.get(key));
    const value = before.value === undefined && item.value === child.value ? undefined : item.value;
    this.store.apply([
      update(index, { ...item, attributes: new Map([...item.attributes].filter(isOwn)), value }),
    ]);
  }

  private entryAt(index: number): Entry {
    let entry = this.views.get(index);
    if (!entry) {
      const { entryClass } = this.constructor as typeof SynonymDict;
      entry = new entryClass(...this.view(index).terms).bind(this.store, index) as Entry;
      this.views.set(index, entry);
    }
    return entry;
  }
}

LIST_CLASSES.push(SynonymDict);
