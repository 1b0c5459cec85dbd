import { addTo } from '../../../base/collections';
import type { Part } from '../../json/syntax/container';

const LITERAL = /"[^"\\]*(?:\\.[^"\\]*)*"/g;

/** For each part of an edited container, the index of the old part that it is or has come from, if any. */
export function pairParts(before: readonly Part[], after: readonly Part[]): (number | undefined)[] {
  const origins = after.map((): number | undefined => undefined);
  const free = new Set(before.keys());
  const pair = (at: number, old: number | undefined): void => {
    if (old !== undefined && free.delete(old)) origins[at] = old;
  };
  const unpaired = (): number[] => [...after.keys()].filter((at) => origins[at] === undefined);
  const indexBy = (signsOf: (part: Part) => Iterable<string>): Map<string, number[]> => {
    const index = new Map<string, number[]>();
    for (const old of [...free].reverse()) for (const sign of signsOf(before[old]!)) addTo(index, sign, old);
    return index;
  };

  const wholeOf = ({ head, value }: Part): string[] => [head + value];
  const keyOf = ({ key }: Part): string[] => (key === undefined ? [] : [key]);
  for (const signsOf of [wholeOf, keyOf]) {
    const index = indexBy(signsOf);
    for (const at of unpaired()) for (const sign of signsOf(after[at]!)) pair(at, index.get(sign)?.pop());
  }

  // A text that several parts have, such as a key of records, tells nothing.
  const textsOf = ({ head, value }: Part): Set<string> => new Set((head + value).match(LITERAL));
  const owners = indexBy(textsOf);
  const nextInLine = (at: number): number => (at === 0 ? 0 : (origins[at - 1] ?? NaN) + 1);
  for (const at of unpaired()) {
    const related = [...textsOf(after[at]!)].flatMap((text) => {
      const [old, another] = owners.get(text) ?? [];
      return old !== undefined && another === undefined && free.has(old) ? old : [];
    });
    pair(at, related.includes(nextInLine(at)) ? nextInLine(at) : related[0]);
  }
  for (const at of unpaired()) pair(at, nextInLine(at));
  return origins;
}
