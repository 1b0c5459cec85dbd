/** Which of the queries that people really make are expanded otherwise after a change. */
import { ensure } from '../base/collections';
import { forEach, type Work } from '../base/work';
import { type Expansion, expandedText, expandQuery, type QueryMatch } from '../model/expansion';
import type { List } from '../model/list';
import { LONGEST_TERM } from '../model/terms';
import { foundBy, lacking } from './diff-effects';

export interface ChangedQuery {
  /** Of several spellings that the engine reads alike, the most frequent. */
  readonly query: string;
  readonly count: number;
  readonly before: string;
  readonly after: string;
}

/** The most frequent first. Either version may be missing, and then changes no query. */
export function* changedQueries(
  before: List | undefined,
  after: List | undefined,
  counts: ReadonlyMap<string, number>,
): Work<ChangedQuery[]> {
  const lists = [before, after].filter((list) => list !== undefined);
  const changes = new Map<string, ChangedQuery & { query: string; count: number }>();
  yield* forEach(counts, ([query, count]) => {
    // No engine takes such a query, and one odd line must not stop the report.
    if (query.length > LONGEST_TERM) return;
    const expansions = lists.map((list) => expandQuery(list, query));
    const untouched = { tokens: expansions[0]!.tokens, matches: [] };
    const [old, fresh] = [before ? expansions[0]! : untouched, after ? expansions.at(-1)! : untouched];
    if (findTheSame(old, fresh, lists)) return;
    const texts = { before: expandedText(old), after: expandedText(fresh) };
    const change = ensure(changes, JSON.stringify([old.tokens, texts]), () => ({
      query,
      count: 0,
      ...texts,
    }));
    change.count += count;
    if (count > counts.get(change.query)!) change.query = query;
  });
  return [...changes.values()].sort((a, b) => b.count - a.count);
}

/** The order of a rule's terms is no difference, and neither is a rule that leaves its words as they are. */
function findTheSame(old: Expansion, fresh: Expansion, lists: List[]): boolean {
  const effective = ({ matches }: Expansion): QueryMatch[] =>
    matches.filter(({ targets }) => targets.length > 0);
  const areSame = (some: readonly string[], others: readonly string[]): boolean =>
    lacking(some, others, ...lists).length + lacking(others, some, ...lists).length === 0;
  const [olds, news] = [effective(old), effective(fresh)];
  return (
    olds.length === news.length &&
    olds.every((match, at) => {
      const other = news[at]!;
      return (
        areSame([match.term], [other.term]) && areSame(foundBy(match.term, match), foundBy(other.term, other))
      );
    })
  );
}
