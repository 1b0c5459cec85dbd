import { forEach, map, type Work } from '../base/work';
import { canonicalCas, casNumbersOf } from '../model/cas';
import { namesOf } from '../model/catalog';
import { nameOf } from '../model/item';
import { isBlank } from '../model/terms';
import { learn, type Learning } from './learn';
import { remembering } from './remembering';
import { checkThreshold, type Match, type Matcher } from './resolve/matcher';
import type { MatchKind, Resolution } from './results';

export function resolutionOf<Ref>({ catalog }: Matcher<Ref>, input: string, match: Match<Ref>): Resolution {
  return {
    input,
    name: match.ref === undefined ? null : nameOf(catalog.itemOf(match.ref)),
    match: match.kind,
    suggestions: namesOf(
      catalog,
      match.candidates.map(({ ref }) => ref),
    ),
  };
}

export interface NormalizerOptions {
  readonly threshold?: number;
  /** Without them, only the exact and variant tiers are asked, and the slow index is never built. */
  readonly suggests?: boolean;
  /** Keeps the spellings for `learn`, whose number has no bound. */
  readonly learns?: boolean;
}

interface Outcome<Ref, Answer> {
  /** That of the match, which is then not fetched from memory for most rows. */
  readonly kind: MatchKind;
  readonly match: Match<Ref>;
  readonly answer: Answer;
}

/** One pass down a column, row by row. The catalog must not change meanwhile. */
export class Normalizer<Ref> {
  /** The rows so far, by their kind of match. */
  readonly counts: Record<MatchKind, number> = { exact: 0, variant: 0, fuzzy: 0, none: 0 };
  private readonly accepted = new Map<string, Ref>();
  /** Spellings that some row's CAS number kept from their match. */
  private readonly disputed = new Set<string>();
  private readonly matchOf = this.answering((_, match) => match);

  constructor(
    private readonly matcher: Matcher<Ref>,
    private readonly options: NormalizerOptions = {},
  ) {
    checkThreshold(options.threshold);
  }

  resolve(input: string, cellsBeside: () => readonly string[] = () => []): Resolution {
    return resolutionOf(this.matcher, input, this.matchOf(input, cellsBeside));
  }

  /**
   * A function that counts a row, and gives what `describe` makes of its match. That is remembered, so that an input
   * which recurs costs one lookup. `cellsBeside` gives the rest of the row, which is only read where the input is no
   * exact match.
   */
  answering<Answer>(
    describe: (input: string, match: Match<Ref>) => Answer,
  ): (input: string, cellsBeside: () => readonly string[]) => Answer {
    const outcomeOf = (input: string, match: Match<Ref>): Outcome<Ref, Answer> => {
      const isSilent = this.options.suggests === false && match.kind === 'none';
      return {
        kind: match.kind,
        match,
        answer: describe(input, isSilent ? { ...match, candidates: [] } : match),
      };
    };
    const outcomeByName = remembering((input: string) => outcomeOf(input, this.byName(input)));
    return (input, cellsBeside) => {
      let outcome = outcomeByName(input);
      if (outcome.kind !== 'exact') {
        const match = this.withRow(outcome.match, input, cellsBeside());
        if (this.options.learns) this.note(input, outcome.match, match);
        if (match !== outcome.match) outcome = outcomeOf(input, match);
      }
      this.counts[outcome.kind]++;
      return outcome.answer;
    };
  }

  /** The changes after which the variant and fuzzy matches so far would be exact. */
  learn(): Learning<Ref> {
    return learn(
      this.matcher.catalog,
      Array.from(this.accepted, ([spelling, ref]) => ({ spelling, ref })).filter(
        ({ spelling }) => !this.disputed.has(spelling),
      ),
    );
  }

  private byName(input: string): Match<Ref> {
    const { threshold, suggests = true } = this.options;
    return suggests ? this.matcher.resolve(input, threshold) : this.matcher.identify(input);
  }

  private note(input: string, byName: Match<Ref>, { ref, kind }: Match<Ref>): void {
    if (ref !== byName.ref) this.disputed.add(input);
    if (ref !== undefined && kind !== 'exact') this.accepted.set(input, ref);
  }

  private withRow(byName: Match<Ref>, input: string, cells: readonly string[]): Match<Ref> {
    if (!cells.some(canonicalCas) || canonicalCas(input)) return byName;
    return this.matcher.withNumbers(byName, input, casNumbersOf(cells));
  }
}

export interface CountedValue<Ref> {
  /** Trimmed. */
  readonly value: string;
  readonly count: number;
  /** By the exact and variant tiers alone. Ask for suggestions when the user comes to the value. */
  readonly match: Match<Ref>;
}

/**
 * The different values that are not blank, most frequent first: the order in which a user should review them.
 * `weights` say how many rows each of `values` stands for.
 */
export function* tallyValues<Ref>(
  matcher: Matcher<Ref>,
  values: readonly string[],
  weights?: readonly number[],
): Work<CountedValue<Ref>[]> {
  const counts = new Map<string, number>();
  yield* forEach(values.entries(), ([at, value]) => {
    if (!isBlank(value)) counts.set(value.trim(), (counts.get(value.trim()) ?? 0) + (weights?.[at] ?? 1));
  });
  yield* matcher.prepareVariants();
  const tallies = yield* map(counts, ([value, count]) => ({ value, count, match: matcher.identify(value) }));
  return tallies.sort((a, b) => b.count - a.count);
}
