/** Lines two versions of a sequence up, in a time that is linear where they are much alike. */
import { lastAtMost } from '../base/binary-search';
import { hashOf } from '../base/hash';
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
  const [waitingOlds, waitingNews] = [new Waiting(olds.length), new Waiting(news.length)];
  let [oldAt, newAt] = [0, 0];
  for (let steps = 1; oldAt < olds.length || newAt < news.length; steps++) {
    if (isTimeToPause(steps)) yield;
    const [old, fresh] = [olds[oldAt], news[newAt]];
    if (old !== undefined && fresh !== undefined && likeness.areEqual(old, fresh)) {
      match(oldAt++, newAt++);
      continue;
    }
    const newLabel = fresh === undefined ? undefined : hashOf(likeness.labelOf(fresh));
    const earlierOld = waitingOlds.take(newLabel, (at) => likeness.areEqual(olds[at]!, fresh!));
    if (earlierOld !== undefined) {
      match(earlierOld, newAt++);
      continue;
    }
    const oldLabel = old === undefined ? undefined : hashOf(likeness.labelOf(old));
    const earlierNew = waitingNews.take(oldLabel, (at) => likeness.areEqual(old!, news[at]!));
    if (earlierNew !== undefined) {
      match(oldAt++, earlierNew);
      continue;
    }
    if (oldLabel !== undefined) waitingOlds.add(oldLabel, oldAt++);
    if (newLabel !== undefined) waitingNews.add(newLabel, newAt++);
  }
}

/** The places that have no match yet, by the hash of their label. When a side is sorted that is most, and a `Map` is slow. */
class Waiting {
  /** By slot, its latest place; by place, the one before it in its slot. -1 ends the chain. */
  private readonly latest: Int32Array;
  private readonly previous: Int32Array;
  private readonly labels: Int32Array;

  constructor(places: number) {
    this.latest = new Int32Array(places + 1).fill(-1);
    this.previous = new Int32Array(places);
    this.labels = new Int32Array(places);
  }

  add(label: number, place: number): void {
    const slot = label % this.latest.length;
    this.labels[place] = label;
    this.previous[place] = this.latest[slot]!;
    this.latest[slot] = place;
  }

  take(label: number | undefined, fits: (place: number) => boolean): number | undefined {
    if (label === undefined) return undefined;
    const { latest, previous, labels } = this;
    const slot = label % latest.length;
    let tries = MOST_TRIED;
    for (
      let later = -1, place = latest[slot]!;
      place >= 0 && tries > 0;
      later = place, place = previous[place]!
    ) {
      if (labels[place] !== label) continue;
      tries--;
      if (!fits(place)) continue;
      if (later < 0) latest[slot] = previous[place]!;
      else previous[later] = previous[place]!;
      return place;
    }
    return undefined;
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
