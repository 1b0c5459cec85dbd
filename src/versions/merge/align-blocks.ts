/** Which block of one text is which of another, where that can be told from the text alone. */
import { lastAtMost } from '../../base/binary-search';
import type { Likeness } from '../../matching/pairing/align';
import type { Block } from '../../model/block';
import { isRecord } from '../../model/record';

export const SAME_TEXT: Likeness<Block, Block> = {
  areEqual: (old, fresh) =>
    // Closing brackets look alike, and differ in what may follow them.
    old.text === fresh.text && old.list === fresh.list && (old.list !== undefined || old.next === fresh.next),
  // A name is much quicker to hash than its record.
  labelOf: (block) => (isRecord(block) && !block.grouping ? block.terms[0]! : block.text),
};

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
