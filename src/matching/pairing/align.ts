/** Lines two versions of a sequence up, in a time that is linear where they are much alike. */
import { hashOf } from '../../base/hash';
import { isTimeToPause, type Work } from '../../base/work';
import { Buckets } from '../buckets';

/** Elements of one label that are tried for a match. More would make a list of namesakes quadratic. */
const MOST_TRIED = 32;

export interface Likeness<Old, New> {
  areEqual(old: Old, fresh: New): boolean;
  /** The same for equal elements. It is asked for only where the two sequences are out of step. */
  labelOf(element: Old | New): string;
}

/** Calls `match` for each element that has an equal in the other sequence, wherever that stands. */
export function* matchEqual<Old, New>(
  olds: readonly Old[],
  news: readonly New[],
  likeness: Likeness<Old, New>,
  match: (oldAt: number, newAt: number) => void,
): Work {
  // The places that have no match yet, by the hash of their label. When one sequence has been sorted, that is most.
  const [waitingOlds, waitingNews] = [new Buckets(olds.length), new Buckets(news.length)];
  let [oldAt, newAt] = [0, 0];
  for (let steps = 1; oldAt < olds.length || newAt < news.length; steps++) {
    if (isTimeToPause(steps)) yield;
    const [old, fresh] = [olds[oldAt], news[newAt]];
    if (old !== undefined && fresh !== undefined && likeness.areEqual(old, fresh)) {
      match(oldAt++, newAt++);
      continue;
    }
    const newLabel = fresh === undefined ? undefined : hashOf(likeness.labelOf(fresh));
    const earlierOld =
      newLabel === undefined
        ? undefined
        : waitingOlds.take(newLabel, MOST_TRIED, (at) => likeness.areEqual(olds[at]!, fresh!));
    if (earlierOld !== undefined) {
      match(earlierOld, newAt++);
      continue;
    }
    const oldLabel = old === undefined ? undefined : hashOf(likeness.labelOf(old));
    const earlierNew =
      oldLabel === undefined
        ? undefined
        : waitingNews.take(oldLabel, MOST_TRIED, (at) => likeness.areEqual(old!, news[at]!));
    if (earlierNew !== undefined) {
      match(oldAt++, earlierNew);
      continue;
    }
    if (oldLabel !== undefined) waitingOlds.add(oldLabel, oldAt++);
    if (newLabel !== undefined) waitingNews.add(newLabel, newAt++);
  }
}
