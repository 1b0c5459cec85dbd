import { Join } from '../../matching/join';
import { SynListError } from '../../model/errors';
import type { SynList } from '../lists/syn-list';
import { cellOf, matcherOf } from './shared';

export interface Joined<Left, Right> {
  /** In the order of the left table, then of the right. */
  readonly pairs: [Left, Right][];
  readonly unmatchedLeft: Left[];
  readonly unmatchedRight: Right[];
}

/** Joins rows whose cells mean the same items. `on` gives, for each column to join on, the list of its terms. */
export function joinTables<Left extends object, Right extends object>(
  left: Iterable<Left>,
  right: Iterable<Right>,
  on: Readonly<Record<string, SynList>>,
): Joined<Left, Right> {
  const columns = Object.entries(on).map(([column, list]) => {
    const cell = (row: object): string => cellOf(row, column);
    return { matcher: matcherOf(list), left: cell, right: cell };
  });
  if (columns.length === 0) throw new SynListError('A join needs a column to join on.');

  const join = new Join<Left, Right, number>(right, columns);
  const pairs: [Left, Right][] = [];
  const unmatchedLeft: Left[] = [];
  for (const row of left) {
    const partners = join.partnersOf(row);
    if (partners.length === 0) unmatchedLeft.push(row);
    for (const partner of partners) pairs.push([row, partner]);
  }
  return { pairs, unmatchedLeft, unmatchedRight: join.unmatchedRight() };
}
