/**
 * Which item of one list is which item of another, and what shows it. `evidence.ts` finds what two items have in
 * common. It is weighed in two ways, since the same evidence calls for opposite answers:
 *
 * - `pairLists` pairs the lists of different authors. A wrong pair costs more there than a missing one, so it leaves
 *   undecided whatever is contradicted.
 * - `pairItems` pairs two versions of one list, for `diff` and the merge. It must account for every item, so it takes
 *   the likeliest rival, calls the others merged or split, and takes another CAS number for a correction.
 */

/** What two items may have in common, strongest first. */
export const EVIDENCE = ['id', 'name', 'cas', 'term', 'variant', 'slip'] as const;
export type Evidence = (typeof EVIDENCE)[number];

export interface Pair<From, To> {
  readonly from: From;
  readonly to: To;
  readonly by: Evidence;
  /** The id, name, CAS number or term that both have. For a variant or a slip, the target's spelling. */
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
