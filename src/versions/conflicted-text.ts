/** A file as Git leaves it in a conflict, and the versions that can be had from it. */
import { applyEdits, type Span, type TextEdit } from '../base/text-edit';
import type { SourceFile } from '../model/block';
import { isConflictFault } from '../model/conflict-marker';
import type { SourceView } from '../model/list';
import type { VersionName } from './sides';

const MARKER_LINE = /^(<{7,}|\|{7,}|={7,}|>{7,})(?: (.*))?(?:\r\n?|\n|$)/gm;
/** The merge driver says why after the name of the side. */
const REASON = /^ours: (.*)/;

export interface Hunk extends Span {
  readonly ours: string;
  /** Only in the `diff3` style. */
  readonly base: string | undefined;
  readonly theirs: string;
  readonly reason: string | undefined;
  /** How many characters its markers have, which `conflict-marker-size` can raise. */
  readonly size: number;
}

export function filesInConflict(source: SourceView): Set<SourceFile> {
  const files = new Set<SourceFile>();
  for (const { file, fault } of source.faults()) if (isConflictFault(fault)) files.add(file);
  return files;
}

/** Markers that are not in Git's order are passed over, and so stay in every version. */
export function hunksIn(text: string): Hunk[] {
  // A rule of equals signs within a hunk is no marker unless it is as long as the one that opened the hunk.
  let size = 0;
  const markers = [...text.matchAll(MARKER_LINE)].filter(([, marker]) => {
    if (marker!.startsWith('<')) size = marker!.length;
    return marker!.length === size;
  });
  const between = (at: number): string =>
    text.slice(markers[at]!.index + markers[at]![0].length, markers[at + 1]!.index);
  const signs = markers.map(([, marker]) => marker![0]).join('');
  return Array.from(signs.matchAll(/<\|?=>/g), ({ index: first, 0: { length } }) => {
    const last = markers[first + length - 1]!;
    return {
      start: markers[first]!.index,
      end: last.index + last[0].length,
      ours: between(first),
      base: length === 4 ? between(first + 1) : undefined,
      theirs: between(first + length - 2),
      reason: REASON.exec(markers[first]![2] ?? '')?.[1],
      size: last[1]!.length,
    };
  });
}

/** The text with one side of each hunk in its place. */
export function versionIn(text: string, hunks: readonly Hunk[], side: VersionName): string {
  return applyEdits(text, editsKeeping(hunks, side));
}

export function editsKeeping(hunks: readonly Hunk[], side: VersionName): TextEdit[] {
  return hunks.map(({ start, end, [side]: text = '' }) => ({ start, end, text }));
}
