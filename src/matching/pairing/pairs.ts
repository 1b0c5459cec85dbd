/**
 * Which item of one list is which item of another, and what shows it. There are two ways to decide, since the same
 * evidence calls for opposite answers:
 *
 * - `mapItems` pairs the lists of different authors, for `map` and the crosswalk. A wrong pair costs more there than a
 *   missing one, so it never chooses between rivals, and never pairs two CAS numbers.
 * - `pairItems` pairs two versions of one list, for `diff` and the merge. It must account for every item, so it takes
 *   the likeliest rival, calls the others merged or split, and takes another CAS number for a correction.
 */

/** What two items have in common, strongest first. */
export type Evidence = 'cas' | 'name' | 'term';

export interface Pair<From, To> {
  readonly from: From;
  readonly to: To;
  readonly by: Evidence;
  /** The CAS number, name or term that both have. */
  readonly term: string;
}

/** Pairs that are one to one, and can be looked up from either end. */
export class Pairs<From, To> implements Iterable<Pair<From, To>> {
  private readonly byFrom = new Map<From, Pair<From, To>>();
  private readonly byTo = new Map<To, Pair<From, To>>();

  add(pair: Pair<From, To>): void {
    this.byFrom.set(pair.from, pair);
    this.byTo.set(pair.to, pair);
  }

  targetOf(from: From): To | undefined {
    return this.byFrom.get(from)?.to;
  }

  sourceOf(to: To): From | undefined {
    return this.byTo.get(to)?.from;
  }

  [Symbol.iterator](): Iterator<Pair<From, To>> {
    return this.byFrom.values();
  }
}
