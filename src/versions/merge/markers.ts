/** Git's conflict markers, around what differs between the merge as ours would have it and as theirs would. */
import type { Span } from '../../base/text-edit';
import type { Work } from '../../base/work';
import type { Block } from '../../model/block';
import { inOrder, matchEqual, SAME_TEXT } from '../align';

export interface Draft {
  readonly text: string;
  readonly blocks: readonly Block[];
}

interface Region {
  ours: Span;
  theirs: Span;
  readonly blocks: Block[];
}

/** Both drafts are well-formed, and so is the result whichever side is chosen. `reasonFor` labels a region. */
export function* withMarkers(
  ours: Draft,
  theirs: Draft,
  eol: string,
  reasonFor: (blocks: readonly Block[]) => string | undefined,
): Work<string> {
  const lineEnd = eol.at(-1)!;
  const asLines = (text: string): string => (text === '' || text.endsWith(lineEnd) ? text : text + eol);
  let [marked, passed] = ['', 0];
  for (const region of inWholeLines(
    yield* regionsBetween(ours.blocks, theirs.blocks),
    ours.text,
    theirs.text,
    lineEnd,
  )) {
    const reason = reasonFor(region.blocks);
    marked += ours.text.slice(passed, region.ours.start);
    marked += `<<<<<<< ours${reason === undefined ? '' : `: ${reason}`}${eol}`;
    marked += `${asLines(ours.text.slice(region.ours.start, region.ours.end))}=======${eol}`;
    marked += `${asLines(theirs.text.slice(region.theirs.start, region.theirs.end))}>>>>>>> theirs${eol}`;
    passed = region.ours.end;
  }
  return marked + ours.text.slice(passed);
}

function* regionsBetween(ours: readonly Block[], theirs: readonly Block[]): Work<Region[]> {
  const places = new Int32Array(ours.length).fill(-1);
  yield* matchEqual(ours, theirs, SAME_TEXT, (at, place) => (places[at] = place));
  const isCommon = inOrder(places);
  const lengthOf = (blocks: readonly Block[]): number =>
    blocks.reduce((sum, { text }) => sum + text.length, 0);
  const regions: Region[] = [];
  let [ourNext, theirNext, ourStart, theirStart] = [0, 0, 0, 0];
  for (let at = 0; at <= ours.length; at++) {
    if (at < ours.length && !isCommon[at]) continue;
    const place = places[at] ?? theirs.length;
    if (at > ourNext || place > theirNext) {
      const [own, other] = [ours.slice(ourNext, at), theirs.slice(theirNext, place)];
      regions.push({
        ours: { start: ourStart, end: (ourStart += lengthOf(own)) },
        theirs: { start: theirStart, end: (theirStart += lengthOf(other)) },
        blocks: [...own, ...other],
      });
    }
    ourStart += ours[at]?.text.length ?? 0;
    theirStart += ours[at]?.text.length ?? 0;
    [ourNext, theirNext] = [at + 1, place + 1];
  }
  return regions;
}

/** Between the regions the two texts are the same, so a region grows by as much in one as in the other. */
function inWholeLines(regions: readonly Region[], ours: string, theirs: string, lineEnd: string): Region[] {
  const beginsLine = (text: string, at: number): boolean => at === 0 || text[at - 1] === lineEnd;
  const joined: Region[] = [];
  for (const region of regions) {
    const last = joined.at(-1);
    const between = last && ours.slice(last.ours.end, region.ours.start);
    const isApart =
      between === undefined ||
      between.includes(lineEnd) ||
      (between === ''
        ? false
        : startsWithBreak(ours, region.ours.start) && startsWithBreak(theirs, region.theirs.start));
    if (isApart) joined.push(region);
    else {
      last!.ours = { start: last!.ours.start, end: region.ours.end };
      last!.theirs = { start: last!.theirs.start, end: region.theirs.end };
      for (const block of region.blocks) last!.blocks.push(block);
    }
  }
  return joined.flatMap(({ ours: own, theirs: other, blocks }) => {
    if (ours.slice(own.start, own.end) === theirs.slice(other.start, other.end)) return [];
    // In some formats a block begins with the line break that ends the one before.
    const isBroken =
      !beginsLine(ours, own.start) &&
      startsWithBreak(ours, own.start) &&
      startsWithBreak(theirs, other.start);
    const lineStart = own.start === 0 ? 0 : ours.lastIndexOf(lineEnd, own.start - 1) + 1;
    const [ourStart, theirStart] = isBroken
      ? [ours.indexOf(lineEnd, own.start) + 1, theirs.indexOf(lineEnd, other.start) + 1]
      : [lineStart, other.start - (own.start - lineStart)];
    const isWhole = beginsLine(ours, own.end) && beginsLine(theirs, other.end);
    const ahead = isWhole ? 0 : (ours.indexOf(lineEnd, own.end) + 1 || ours.length) - own.end;
    return {
      ours: { start: ourStart, end: own.end + ahead },
      theirs: { start: theirStart, end: other.end + ahead },
      blocks,
    };
  });
}

function startsWithBreak(text: string, at: number): boolean {
  return text[at] === '\n' || text[at] === '\r';
}
