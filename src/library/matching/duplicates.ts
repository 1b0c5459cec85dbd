import { finish } from '../../base/work';
import { duplicatesIn, inGroups } from '../../matching/duplicates/find-duplicates';
import { namesOf } from '../../model/catalog';
import type { SynList } from '../lists/syn-list';

export interface Duplicate {
  /** Two, or more where many items are all alike. */
  readonly names: readonly [string, string, ...string[]];
  /** From 0 to 1. */
  readonly score: number;
  /** A sentence for the user. */
  readonly reason: string;
}

/** Pairs of items that are probably one thing, likeliest first. Items with different CAS numbers never are. */
export function findDuplicates(list: SynList): Duplicate[] {
  const { store } = list;
  return inGroups(finish(duplicatesIn(store))).map(({ refs, score, reason }) => ({
    names: namesOf(store, refs) as [string, string, ...string[]],
    score,
    reason,
  }));
}
