import { quote } from '../../base/wording';
import { locate, ownersOf } from '../../model/catalog';
import { InconsistencyError, SynListError, UnknownTermError } from '../../model/errors';
import type { Item } from '../../model/item';
import { addSynonyms, removeTerm, setName } from '../../model/operations';
import { createPolicy, type Policy } from '../../model/policy';
import { tidyTerms } from '../../model/terms';
import { ItemStore } from './item-store';

/**
 * Terms that mean one thing. It is a live view of an item: one of a `SynonymDict`, or one that it holds alone.
 * A subclass says what the terms stand for by overriding `object`.
 */
export class SynonymSet<Meaning = string> implements Iterable<string> {
  private store = new ItemStore(createPolicy('plain'));
  private index: number | undefined;
  private parent: SynonymSet<unknown> | undefined;
  /** Each child, with the terms that this set had before the child brought them too. */
  private readonly adopted = new Map<SynonymSet<unknown>, readonly string[]>();

  constructor(...terms: string[]) {
    this.add(terms);
  }

  /** The name, then the synonyms, those of the children included. */
  get terms(): string[] {
    const own = tidyTerms(this.item?.terms ?? []);
    return own.filter((term) => this.parent?.has(term) ?? true);
  }

  /** Empty while the set has no term. */
  get name(): string {
    return this.terms[0] ?? '';
  }

  /** What the terms stand for: the name, unless a subclass says otherwise. */
  get object(): Meaning {
    return this.name as Meaning;
  }

  get children(): SynonymSet<unknown>[] {
    return [...this.adopted.keys()];
  }

  has(term: string): boolean {
    const ref = this.ref;
    return ref !== undefined && ownersOf(this.store, term).includes(ref) && (this.parent?.has(term) ?? true);
  }

  [Symbol.iterator](): Iterator<string> {
    return this.terms.values();
  }

  toString(): string {
    return this.name;
  }

  /** In a `SynonymDict`, a term of another entry raises `InconsistencyError`. */
  addTerm(term: string): void {
    this.add([term]);
  }

  setName(term: string): void {
    if (!this.has(term)) throw new UnknownTermError(term);
    this.store.apply(setName(this.store, locate(this.store, term)));
  }

  /** Makes the child's terms, now and later, count as this set's own. */
  addChild(child: SynonymSet<unknown>): void {
    if (child.parent || child.store === this.store || this.liesWithin(child)) {
      throw new InconsistencyError(`${quote(child.name)} is already part of a set, or holds this one.`);
    }
    const shared = this.alreadyOwn(child.terms);
    this.add(child.terms);
    this.adopt(child, shared);
  }

  /** Lets a child go, and with it the terms that only it brought. */
  removeChild(child: SynonymSet<unknown>): void {
    if (!this.adopted.has(child))
      throw new SynListError(`${quote(child.name)} is not a child of ${quote(this.name)}.`);
    this.drop(child.terms.filter((term) => this.owesTo(child, term)));
    this.adopted.delete(child);
    child.parent = undefined;
  }

  /** @internal */
  get item(): Item | undefined {
    const ref = this.ref;
    return ref === undefined ? undefined : this.store.itemOf(ref);
  }

  /**
   * Makes this set the view of an item.
   * @internal
   */
  bind(store: ItemStore, index: number): this {
    this.store = store;
    this.index = index;
    return this;
  }

  /**
   * Makes this set hold an item alone.
   * @internal
   */
  hold(item: Item, policy: Policy): this {
    const store = new ItemStore(policy);
    return this.bind(store, store.restore(item));
  }

  /**
   * Records a child whose terms this set has already.
   * @internal
   */
  adopt(child: SynonymSet<unknown>, shared: readonly string[] = []): void {
    const before = child.parent?.adopted.get(child) ?? [];
    if (child.parent !== this) child.parent?.adopted.delete(child);
    child.parent = this;
    this.adopted.set(child, [...before, ...shared]);
  }

  /**
   * Whether this set has the term only because of that child.
   * @internal
   */
  owesTo(child: SynonymSet<unknown>, term: string): boolean {
    const key = this.store.policy.keyOf(term);
    const shared = this.adopted.get(child) ?? [];
    return (
      this.children.every((other) => other.has(term) === (other === child)) &&
      shared.every((own) => this.store.policy.keyOf(own) !== key)
    );
  }

  private get ref(): number | undefined {
    return this.index === undefined ? undefined : this.store.survivorOf(this.index);
  }

  /** Those of the terms that this set has, and not because of one child. */
  private alreadyOwn(terms: readonly string[]): string[] {
    return terms.filter((term) => this.has(term) && !this.children.some((child) => this.owesTo(child, term)));
  }

  private liesWithin(other: SynonymSet<unknown>): boolean {
    return this === other || (this.parent?.liesWithin(other) ?? false);
  }

  private add(terms: readonly string[]): void {
    const changes = addSynonyms(this.store, [...this.ownName(), ...terms]);
    // The parent may refuse, and then nothing must have changed here.
    const shared = this.parent?.alreadyOwn(terms) ?? [];
    this.parent?.add(terms);
    this.parent?.adopt(this, shared);
    this.index = this.store.apply(changes) ?? this.index;
  }

  private ownName(): string[] {
    return tidyTerms(this.item?.terms ?? []).slice(0, 1);
  }

  private drop(terms: readonly string[]): void {
    const { parent } = this;
    parent?.drop(terms.filter((term) => parent.owesTo(this, term)));
    for (const term of terms) this.store.apply(removeTerm(this.store, term, ownersOf(this.store, term)));
  }
}
