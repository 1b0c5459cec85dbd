/** Lines two versions of a sequence up, in a time that is linear where they are much alike. */
import { lastAtMost } from '../base/binary-search';
import { hashOf } from '../base/hash';
import { isTimeToPause, type Work } from '../base/work';
import { Buckets } from '../matching/buckets';
import type { Block } from '../model/block';
import { isRecord } from '../model/record';

/** Elements of one label that are tried for a match. More would make a list of namesakes quadratic. */
const MOST_TRIED = 32;

export interface Likeness<Old, New> {
  areEqual(old: Old, fresh: New): boolean;
  /** The same for equal elements. It is asked for only where the two sequences are out of step. */
  labelOf(element: Old | New): string;
}

export const SAME_TEXT: Likeness<Block, Block> = {
  areEqual: (old, fresh) =>
    // Closing brackets look alike, and differ in what may follow them.
    old.text === fresh.text && old.list === fresh.list && (old.list !== undefined || old.next === fresh.next),
  // A name is much quicker to hash than its record.
  labelOf: (block) => (isRecord(block) && !block.grouping ? block.terms[0]! : block.text),
};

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

/** Of places in another sequence (-1 for none), marks with 1 as many as can be that are in rising order. */
export function inOrder(places: Int32Array): Uint8Array {
  const ends: number[] = [];
  const previous = new Int32Array(places.length);
  for (let at = 0; at < places.length; at++) {
    const place = places[at]!;
    if (place < 0) continue;
    let length = ends.length;
    if (length > 0 && place < places[ends[length - 1]!]!)
      length = place < places[ends[0]!]! ? 0 : lastAtMost(length, (end) => places[ends[end]!]!, place) + 1;
    previous[at] = length > 0 ? ends[length - 1]! : -1;
    ends[length] = at;
  }
  const marks = new Uint8Array(places.length);
  for (let at = ends.at(-1) ?? -1; at >= 0; at = previous[at]!) marks[at] = 1;
  return marks;
}
