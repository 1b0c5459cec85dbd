import { Normalizer, resolutionOf } from '../../matching/normalize';
import { checkThreshold, type Matcher } from '../../matching/resolve/matcher';
import type { Resolution } from '../../matching/results';
import { nameOf } from '../../model/item';
import { type SynList, toArray } from '../lists/syn-list';
import { cellOf, matcherOf } from './shared';

export interface ResolverOptions {
  /** From 0 to 1. A clear best suggestion with at least this score is taken as `fuzzy`. Without it, none is. */
  readonly threshold?: number;
}

export interface Suggestion {
  readonly name: string;
  /** The item's term that is most like the text. */
  readonly term: string;
  /** From 0 to 1. Only an exact or variant hit has 1. */
  readonly score: number;
}

/** Finds the item that a dirty spelling means. It stays right as the list changes. */
export class Resolver {
  private readonly matcher: Matcher<number>;
  private readonly threshold: number | undefined;

  constructor(
    readonly list: SynList,
    { threshold }: ResolverOptions = {},
  ) {
    checkThreshold(threshold);
    this.threshold = threshold;
    this.matcher = matcherOf(list);
  }

  resolve(text: string): Resolution {
    return resolutionOf(this.matcher, text, this.matcher.resolve(text, this.threshold));
  }

  /** The items most like the text, best first: five, unless `limit` says otherwise. */
  suggest(text: string, limit?: number): Suggestion[] {
    return this.matcher
      .suggest(text, limit)
      .map(({ ref, term, score }) => ({ name: nameOf(this.list.store.itemOf(ref)), term, score }));
  }

  /** Resolves one column of each row, reading a row only when its result is asked for. */
  *normalize<Row extends object>(
    rows: Iterable<Row>,
    column: keyof Row & string,
  ): Generator<Resolution & { readonly row: Row }> {
    const { store } = this.list;
    let normalizer: Normalizer<number> | undefined;
    let { revision } = store;
    for (const row of rows) {
      // The caller may change the list between two rows, which spoils what the normalizer remembers.
      if (!normalizer || revision !== store.revision)
        normalizer = new Normalizer(this.matcher, this.threshold);
      revision = store.revision;
      const cells = (): string[] => Object.values(row).filter((cell) => typeof cell === 'string');
      yield { ...normalizer.resolve(cellOf(row, column), cells), row };
    }
  }

  /** Stores each text that has a variant or fuzzy match as a synonym, and returns those that it stored. */
  learn(texts: Iterable<string>): string[] {
    const normalizer = new Normalizer(this.matcher, this.threshold);
    for (const text of toArray(texts)) normalizer.resolve(text);
    const { changes, learned } = normalizer.learn();
    this.list.store.apply(changes);
    return learned.map(({ spelling }) => spelling);
  }
}
