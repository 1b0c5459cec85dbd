import { quote } from '../../base/wording';
import { Matcher } from '../../matching/resolve/matcher';
import { SynListError } from '../../model/errors';
import { nameOf } from '../../model/item';
import type { SynList } from '../lists/syn-list';

const matchers = new WeakMap<SynList, Matcher<number>>();

/** The list's one matcher, which follows its changes and lives as long as it does. */
export function matcherOf(list: SynList): Matcher<number> {
  let matcher = matchers.get(list);
  if (!matcher) {
    matchers.set(list, (matcher = new Matcher(list.store)));
    list.store.observe(matcher);
  }
  return matcher;
}

/** A row's cell as text. A missing column is more likely a mistyped heading than an empty cell. */
export function cellOf(row: object, column: string): string {
  if (!(column in row)) throw new SynListError(`A row has no column ${quote(column)}.`);
  return textOf((row as Record<string, unknown>)[column]);
}

/** Data frames have `NaN` for a missing value. */
export function textOf(cell: unknown): string {
  return typeof cell === 'string' || Number.isFinite(cell) ? String(cell) : '';
}

/** Sorted without regard to case or locale, so that an export is the same on every machine. */
export function inOrderOfNames(
  { store }: SynList,
  indexes: Iterable<number>,
): [name: string, index: number][] {
  const compare = (a: string, b: string): number => Number(a > b) - Number(a < b);
  return Array.from(indexes, (index): [string, number] => [nameOf(store.itemOf(index)), index]).sort(
    ([a], [b]) => compare(a.toLowerCase(), b.toLowerCase()) || compare(a, b),
  );
}
