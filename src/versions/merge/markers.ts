/** Git's conflict markers, around what differs between the merge as ours would have it and as theirs would. */
import { DisjointSets, groupBy } from '../../base/collections';
import type { Span } from '../../base/text-edit';
import type { Work } from '../../base/work';
import { matchEqual } from '../../matching/pairing/align';
import type { Block } from '../../model/block';
import { isRecord } from '../../model/record';
import { inOrder, SAME_TEXT } from './align-blocks';

/** The merged file, with all its conflicts resolved for one version. */
export interface ResolvedText {
  readonly text: string;
  readonly blocks: readonly Block[];
}

export interface MarkerStyle {
  /** How many characters a marker has. */
  readonly size: number;
  /** As in Git's `diff3` and `zdiff3`. */
  readonly showsBase: boolean;
}

export const USUAL_MARKERS: MarkerStyle = { size: 7, showsBase: false };

interface Marking {
  readonly size: number;
  readonly eol: string;
  /** Blocks are parted by commas, so that the last of a list is written differently. */
  readonly hasSeparators: boolean;
  conflictOf(block: Block): string | undefined;
}

/** A stretch in which the resolutions differ: its span in each of them, and the conflicts that are the cause. */
interface Region {
  readonly spans: readonly Span[];
  readonly reasons: readonly string[];
  /** Its records that are in no conflict, by their terms. A conflict may have moved one past its own. */
  readonly bystanders: readonly string[];
}

/**
 * `resolutions` are for ours, for theirs and, if it is to be shown, for the base. The result is well-formed whichever side
 * is chosen in each place. `reasons` are those that stand in a marker.
 */
export function* withMarkers(
  resolutions: readonly ResolvedText[],
  marking: Marking,
): Work<{ text: string; reasons: Set<string> }> {
  const { size, eol } = marking;
  const texts = resolutions.map(({ text }) => text);
  const lineEnd = eol.at(-1)!;
  const asLines = (text: string): string => (text === '' || text.endsWith(lineEnd) ? text : text + eol);
  const marker = (sign: string, label = ''): string => `${sign.repeat(size)}${label && ` ${label}`}${eol}`;

  const hunks = inWholeLines(yield* regionsOf(resolutions, marking), texts, lineEnd)
    .map((region) => ({
      ...region,
      sides: region.spans.map(({ start, end }, at) => asLines(texts[at]!.slice(start, end))),
    }))
    .filter(({ sides: [ours, theirs] }) => ours !== theirs);
  // Conflicts that share a pair of markers can only be decided together, so all their markers get one label.
  const together = new DisjointSets<string>();
  const tiesOf = ({ reasons, bystanders }: Region): string[] => [...reasons, ...bystanders];
  for (const ties of hunks.map(tiesOf)) for (const tie of ties) together.join(ties[0]!, tie);
  const shown = new Set(hunks.flatMap(({ reasons }) => reasons));
  const labels = groupBy(shown, (reason) => together.rootOf(reason));

  let [marked, passed] = ['', 0];
  for (const hunk of hunks) {
    const { spans, sides } = hunk;
    const [[tie], [ours, theirs, base]] = [tiesOf(hunk), sides];
    const reasons = tie === undefined ? undefined : labels.get(together.rootOf(tie));
    const label = reasons ? `ours: ${reasons.join(' ')}` : 'ours';
    marked += texts[0]!.slice(passed, spans[0]!.start);
    marked += marker('<', label) + ours!;
    if (base !== undefined) marked += marker('|', 'base') + base;
    marked += marker('=') + theirs! + marker('>', 'theirs');
    passed = spans[0]!.end;
  }
  return { text: marked + texts[0]!.slice(passed), reasons: shown };
}

/** The stretches between the blocks that all resolutions have in common. */
function* regionsOf(resolutions: readonly ResolvedText[], marking: Marking): Work<Region[]> {
  const lists = resolutions.map(({ blocks }) => blocks);
  const ours = lists[0]!;
  const others: Int32Array[] = [];
  for (const blocks of lists.slice(1)) {
    const places = new Int32Array(ours.length).fill(-1);
    yield* matchEqual(ours, blocks, SAME_TEXT, (at, place) => (places[at] = place));
    const isInOrder = inOrder(places);
    others.push(places.map((place, at) => (isInOrder[at] ? place : -1)));
  }

  const regions: Region[] = [];
  // A block's own `start` is of no use, since the resolutions were made by editing one file.
  const [next, offsets] = [lists.map(() => 0), lists.map(() => 0)];
  for (let at = 0; at <= ours.length; at++) {
    if (others.some((places) => places[at] === -1)) continue;
    const common = [at, ...others.map((places, of) => places[at] ?? lists[of + 1]!.length)];
    if (common.some((place, of) => place > next[of]!)) {
      const stretches = lists.map((blocks, of) => blocks.slice(next[of], common[of]));
      for (const part of splitByConflict(stretches, ours[at], marking)) {
        const spans = part.map((blocks, of) => {
          const start = offsets[of]!;
          return { start, end: (offsets[of] = blocks.reduce((end, { text }) => end + text.length, start)) };
        });
        const ofSides = part.slice(0, 2).flat();
        const bystanders = ofSides
          .filter(isRecord)
          .filter((record) => marking.conflictOf(record) === undefined);
        regions.push({
          spans,
          reasons: ofSides.flatMap((block) => marking.conflictOf(block) ?? []),
          bystanders: bystanders.map(({ list, terms }) => JSON.stringify([list, terms])),
        });
      }
    }
    common.forEach((place, of) => {
      next[of] = place + 1;
      offsets[of]! += ours[at]?.text.length ?? 0;
    });
  }
  return regions;
}

/** Conflicts on neighbouring lines get markers of their own, so that each can be decided by itself. */
function splitByConflict(
  stretches: readonly Block[][],
  following: Block | undefined,
  marking: Marking,
): Block[][][] {
  const reasons = stretches.map((blocks) => blocks.map((block) => marking.conflictOf(block)));
  const lastPlaces = reasons.map((own) => new Map(own.map((reason, at) => [reason, at])));
  /** Where the conflict that comes next in one stretch ends in each, unless its blocks are mixed with another's. */
  const endsOfNext = (places: readonly number[], leader: number): number[] | undefined => {
    const reason = reasons[leader]![places[leader]!];
    if (places[leader] === stretches[leader]!.length) return undefined;
    const ends = places.map((place, of) => {
      while (place < stretches[of]!.length && reasons[of]![place] === reason) place++;
      return place;
    });
    const isWhole =
      reason === undefined || ends.every((end, of) => (lastPlaces[of]!.get(reason) ?? -1) < end);
    return isWhole ? ends : undefined;
  };
  // Whether a record ends in a comma must not depend on the choice that is made after it.
  const isSafe = (ends: readonly number[]): boolean =>
    !marking.hasSeparators ||
    ends.slice(0, 2).every((end, of) => {
      const block = stretches[of]![end] ?? following;
      return block !== undefined && isRecord(block);
    });

  const parts: Block[][][] = [];
  let starts = stretches.map(() => 0);
  for (let places: number[] | undefined = starts; places;) {
    const from: number[] = places;
    places = from.map((_, leader) => endsOfNext(from, leader)).find((ends) => ends !== undefined);
    const ends = places ?? stretches.map(({ length }) => length);
    if (places && !isSafe(places)) continue;
    if (ends.some((end, of) => end > starts[of]!))
      parts.push(stretches.map((blocks, of) => blocks.slice(starts[of], ends[of])));
    starts = ends;
  }
  return parts;
}

/** Widens each region to whole lines, and joins those that then overlap. */
function inWholeLines(regions: readonly Region[], texts: readonly string[], lineEnd: string): Region[] {
  const beginsLine = (text: string, at: number): boolean => at === 0 || text[at - 1] === lineEnd;
  const widened: Region[] = [];
  for (const { spans, reasons, bystanders } of regions) {
    // In some formats a block begins with the line break that ends the one before.
    const startsWithBreak = spans.every(
      ({ start }, of) => !beginsLine(texts[of]!, start) && /[\r\n]/.test(texts[of]![start] ?? ''),
    );
    const endsLine = spans.every(({ end }, of) => beginsLine(texts[of]!, end));
    const lines = spans.map(({ start, end }, of): Span => {
      const text = texts[of]!;
      const lineStart = start === 0 ? 0 : text.lastIndexOf(lineEnd, start - 1) + 1;
      return {
        start: startsWithBreak ? text.indexOf(lineEnd, start) + 1 : lineStart,
        end: endsLine ? end : text.indexOf(lineEnd, end) + 1 || text.length,
      };
    });
    const last = widened.at(-1);
    if (last?.spans.some(({ end }, of) => end > lines[of]!.start)) {
      const joined = last.spans.map(({ start }, of) => ({ start, end: lines[of]!.end }));
      widened[widened.length - 1] = {
        spans: joined,
        reasons: [...new Set([...last.reasons, ...reasons])],
        bystanders: [...last.bystanders, ...bystanders],
      };
    } else widened.push({ spans: lines, reasons, bystanders });
  }
  return widened;
}
