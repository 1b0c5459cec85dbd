import { quote, quoteAll } from '../../base/wording';
import { finish } from '../../base/work';
import { mappingOf } from '../../matching/pairing/map-items';
import { pairLists } from '../../matching/pairing/pair-lists';
import { lookUp, namesOf } from '../../model/catalog';
import { InconsistencyError } from '../../model/errors';
import type { SynList } from '../lists/syn-list';
import { type Axis, CellStore, turned } from './cells';
import { inOrderOfNames } from './shared';

/** The names of some items of each list. */
export interface CrosswalkSides {
  readonly from: string[];
  readonly to: string[];
}

/** A one-to-one map between the items of two lists, reached by any of their terms. It follows merges and removals. */
export class Crosswalk implements Iterable<[from: string, to: string]> {
  private links: CellStore<true>;
  /** The axis of `links` that holds the items of `from`. */
  private axis: Axis = 0;

  constructor(
    readonly from: SynList,
    readonly to: SynList,
  ) {
    this.links = new CellStore([from.store, to.store]);
  }

  /** Pairs items by name, CAS number, shared term or spelling. Those in doubt, or with no partner, are set apart. */
  static map(
    from: SynList,
    to: SynList,
  ): { crosswalk: Crosswalk; ambiguous: CrosswalkSides[]; unmatched: CrosswalkSides } {
    const verdicts = finish(pairLists(from.store, to.store, { oneToOne: true }));
    const { pairs, ambiguous, unmatched } = finish(mappingOf(verdicts, to.store.refs(), true));
    const crosswalk = new Crosswalk(from, to);
    for (const pair of pairs) crosswalk.links.set([pair.from, pair.to], true);
    const named = (sides: typeof unmatched): CrosswalkSides => ({
      from: namesOf(from.store, sides.from),
      to: namesOf(to.store, sides.to),
    });
    return { crosswalk, ambiguous: ambiguous.map(named), unmatched: named(unmatched) };
  }

  /** The number of pairs. */
  get size(): number {
    return this.links.size;
  }

  /** The same pairs the other way round. A change to either shows in both. */
  get inverse(): Crosswalk {
    const inverse = new Crosswalk(this.to, this.from);
    inverse.links = this.links;
    inverse.axis = this.axis === 0 ? 1 : 0;
    return inverse;
  }

  /** The name of the term's partner. Raises `InconsistencyError` if a merge has left it with several. */
  get(term: string): string | undefined {
    const partners = namesOf(this.to.store, this.partnersOf(lookUp(this.from.store, term)));
    if (partners.length <= 1) return partners[0];
    throw new InconsistencyError(
      `A merge left ${quote(term)} paired with ${quoteAll(partners)}. Force one of them.`,
    );
  }

  /** Pairs two items. Raises `InconsistencyError` if either has another partner. */
  put(from: string, to: string): this {
    this.refuseOtherPartner(from, to);
    this.inverse.refuseOtherPartner(to, from);
    return this.forcePut(from, to);
  }

  /** Pairs two items, and ends the pairs that either was in. */
  forcePut(from: string, to: string): this {
    const address = turned(this.axis, [this.from.index(from), this.to.index(to)]);
    this.delete(from);
    this.inverse.delete(to);
    this.links.set(address, true);
    return this;
  }

  delete(term: string): boolean {
    const index = this.from.index(term);
    const partners = this.partnersOf(index);
    for (const partner of partners) this.links.delete(turned(this.axis, [index, partner]));
    return partners.length > 0;
  }

  /** The items that a merge has left with several partners. Merging those too, or `forcePut`, resolves one. */
  conflicts(): CrosswalkSides[] {
    const mirrored = this.inverse.crowded().map(({ from, to }) => ({ from: to, to: from }));
    return [...this.crowded(), ...mirrored];
  }

  /** The pairs of names, in sorted order. */
  *[Symbol.iterator](): Iterator<[from: string, to: string]> {
    for (const [name] of this.paired()) yield [name, this.get(name)!];
  }

  private paired(): [name: string, index: number][] {
    return inOrderOfNames(this.from, this.links.indexes(this.axis));
  }

  private partnersOf(index: number | undefined): number[] {
    return [...this.links.line(this.axis, index).keys()];
  }

  private crowded(): CrosswalkSides[] {
    return this.paired()
      .map(([name, index]) => ({ from: [name], to: namesOf(this.to.store, this.partnersOf(index)) }))
      .filter(({ to }) => to.length > 1);
  }

  private refuseOtherPartner(term: string, partner: string): void {
    const wanted = this.to.index(partner);
    const others = this.partnersOf(this.from.index(term)).filter((index) => index !== wanted);
    if (others.length === 0) return;
    throw new InconsistencyError(
      `${quote(term)} is already paired with ${quoteAll(namesOf(this.to.store, others))}.`,
    );
  }
}
