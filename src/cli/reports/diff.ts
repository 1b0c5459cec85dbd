import type { Outcome } from '../../engine/edit/outcome';
import { harmless, shownPath, type Terminal } from '../terminal';
import { hunksBetween, hunksOfEdits } from './hunks';

/** A unified diff of every file that the outcome changes. */
export function diffLines(outcome: Outcome, { bold, cyan, green, red }: Terminal['colours']): string[] {
  const paints: Partial<Record<string, (line: string) => string>> = { '+': green, '-': red };
  // A Windows line end stays, so that the diff can be applied.
  const show = (line: string): string =>
    (paints[line.charAt(0)] ?? String)(harmless(line.replace(/\r$/, ''))) + (line.endsWith('\r') ? '\r' : '');

  return [...outcome.changed].flatMap(([path, after]) => {
    const before = outcome.original(path);
    if (before?.text === after?.text) return [];
    const edits = outcome.soleEdits.get(path);
    const hunks =
      before && edits
        ? hunksOfEdits(before.text, edits)
        : hunksBetween(before?.text ?? '', after?.text ?? '');
    const name = harmless(shownPath(path));
    return [
      bold(`--- ${before ? name : '/dev/null'}`),
      bold(`+++ ${after ? name : '/dev/null'}`),
      ...hunks.flatMap((hunk) => [
        cyan(`@@ -${range(hunk.oldStart, hunk.oldLines)} +${range(hunk.newStart, hunk.newLines)} @@`),
        ...hunk.lines.map(show),
      ]),
    ];
  });
}

/** An empty range is numbered by the line before it. */
function range(start: number, length: number): string {
  return `${length === 0 ? start - 1 : start},${length}`;
}
