import { finish } from '../../base/work';
import { namesOf } from '../../core/catalog';
import { duplicatesIn } from '../../matching/duplicates/find-duplicates';
import type { SynList } from '../lists/syn-list';

export interface Duplicate {
  readonly names: readonly [string, string];
  /** From 0 to 1. */
  readonly score: number;
  /** A sentence for the user. */
  readonly reason: string;
}

/** Pairs of items that are probably one thing, likeliest first. Items with different CAS numbers never are. */
export function findDuplicates(list: SynList): Duplicate[] {
  const { store } = list;
  return finish(duplicatesIn(store)).map(({ first, second, score, reason }) => ({
    names: namesOf(store, [first, second]) as [string, string],
    score,
    reason,
  }));
}
