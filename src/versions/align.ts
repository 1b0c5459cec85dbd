/** Lines two versions of a sequence up, in a time that is linear where they are much alike. */
import { lastAtMost } from '../base/binary-search';
import { addTo } from '../base/collections';
import { isTimeToPause, type Work } from '../base/work';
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
  const [waitingOlds, waitingNews] = [new Map<string, number[]>(), new Map<string, number[]>()];
  let [oldAt, newAt] = [0, 0];
  for (let steps = 1; oldAt < olds.length || newAt < news.length; steps++) {
    if (isTimeToPause(steps)) yield;
    const [old, fresh] = [olds[oldAt], news[newAt]];
    if (old !== undefined && fresh !== undefined && likeness.areEqual(old, fresh)) {
      match(oldAt++, newAt++);
      continue;
    }
    const newLabel = fresh === undefined ? undefined : likeness.labelOf(fresh);
    const earlierOld = take(waitingOlds, newLabel, (at) => likeness.areEqual(olds[at]!, fresh!));
    if (earlierOld !== undefined) {
      match(earlierOld, newAt++);
      continue;
    }
    const oldLabel = old === undefined ? undefined : likeness.labelOf(old);
    const earlierNew = take(waitingNews, oldLabel, (at) => likeness.areEqual(old!, news[at]!));
    if (earlierNew !== undefined) {
      match(oldAt++, earlierNew);
      continue;
    }
    if (oldLabel !== undefined) addTo(waitingOlds, oldLabel, oldAt++);
    if (newLabel !== undefined) addTo(waitingNews, newLabel, newAt++);
  }
}

function take(
  waiting: Map<string, number[]>,
  label: string | undefined,
  fits: (at: number) => boolean,
): number | undefined {
  const places = label === undefined ? undefined : waiting.get(label);
  if (!places) return undefined;
  for (let at = places.length - 1; at >= Math.max(places.length - MOST_TRIED, 0); at--)
    if (fits(places[at]!)) return places.splice(at, 1)[0];
  return undefined;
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
