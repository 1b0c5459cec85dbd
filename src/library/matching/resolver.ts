import { Normalizer } from '../../matching/normalize';
import { checkThreshold, type Matcher } from '../../matching/resolve/matcher';
import type { Resolution } from '../../matching/results';
import { nameOf } from '../../model/item';
import { type SynList, toArray } from '../lists/syn-list';
import { cellOf, matcherOf, textOf } from './shared';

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
  private cache: { readonly revision: number; readonly normalizer: Normalizer<number> } | undefined;

  constructor(
    readonly list: SynList,
    { threshold }: ResolverOptions = {},
  ) {
    checkThreshold(threshold);
    this.threshold = threshold;
    this.matcher = matcherOf(list);
  }

  /** A missing value is `none`. Answers are remembered until the list changes. */
  resolve(text: string | null | undefined): Resolution {
    return this.normalizer().resolve(textOf(text));
  }

  /** The items most like the text, best first: five, unless `limit` says otherwise. */
  suggest(text: string, limit?: number): Suggestion[] {
    return this.matcher
      .suggest(text, limit)
      .map(({ ref, term, score }) => ({ name: nameOf(this.list.store.itemOf(ref)), term, score }));
  }

  /** Resolves one column of each row, reading a row only when its result is asked for. */
  normalize<Row extends object>(
    rows: Iterable<Row>,
    column: keyof Row & string,
  ): Generator<Resolution & { readonly row: Row }>;
  normalize<Row extends object>(
    rows: AsyncIterable<Row>,
    column: keyof Row & string,
  ): AsyncGenerator<Resolution & { readonly row: Row }>;
  normalize(
    rows: Iterable<object> | AsyncIterable<object>,
    column: string,
  ): Generator<Resolution> | AsyncGenerator<Resolution> {
    let isFirst = true;
    const resolve = (row: object): Resolution & { readonly row: object } => {
      // Once a row has had the column, its name is not mistyped, and a record without it only lacks a value.
      const text = isFirst || column in row ? cellOf(row, column) : '';
      isFirst = false;
      const cells = (): string[] => Object.values(row).filter((cell) => typeof cell === 'string');
      return { ...this.normalizer().resolve(text, cells), row };
    };
    function* inTurn(source: Iterable<object>): Generator<Resolution> {
      for (const row of source) yield resolve(row);
    }
    async function* asTheyCome(source: AsyncIterable<object>): AsyncGenerator<Resolution> {
      for await (const row of source) yield resolve(row);
    }
    return Symbol.iterator in rows ? inTurn(rows) : asTheyCome(rows);
  }

  /** Stores each text that has a variant or fuzzy match as a synonym, and returns those that it stored. */
  learn(texts: Iterable<string>): string[] {
    const normalizer = new Normalizer(this.matcher, { threshold: this.threshold, learns: true });
    for (const text of toArray(texts)) normalizer.resolve(text);
    const { changes, learned } = normalizer.learn();
    this.list.store.apply(changes);
    return learned.map(({ spelling }) => spelling);
  }

  private normalizer(): Normalizer<number> {
    const { revision } = this.list.store;
    if (this.cache?.revision !== revision)
      this.cache = { revision, normalizer: new Normalizer(this.matcher, { threshold: this.threshold }) };
    return this.cache.normalizer;
  }
}
