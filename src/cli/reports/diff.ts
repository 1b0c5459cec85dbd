import { structuredPatch, type StructuredPatchHunk } from 'diff';
import { applyEdits, shifted, type TextEdit } from '../../base/text-edit';
import type { Outcome } from '../../engine/edit/outcome';
import { changedFiles } from '../../library/commands/edit-result';
import { shownPath } from '../../node/shown-path';
import { harmless, type Terminal } from '../terminal';

const CONTEXT_LINES = 3;
/** Finding the shortest diff takes time in the square of its length, so a longer one is shown as one block. */
const LONGEST_EXACT_DIFF = 5000;

/** A unified diff of every file that the outcome changes. */
export function diffLines(outcome: Outcome, { bold, cyan, green, red }: Terminal['colours']): string[] {
  const paints: Partial<Record<string, (line: string) => string>> = { '+': green, '-': red };
  // A Windows line end stays, so that the diff can be applied.
  const show = (line: string): string =>
    (paints[line.charAt(0)] ?? String)(harmless(line.replace(/\r$/, ''))) + (line.endsWith('\r') ? '\r' : '');

  return changedFiles(outcome).flatMap(({ path, before, after }) => {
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

/** Compares only the lines around the edits, so that many small ones in a large file stay cheap. */
function hunksOfEdits(text: string, edits: readonly TextEdit[]): StructuredPatchHunk[] {
  const regions: { start: number; end: number; edits: TextEdit[] }[] = [];
  for (const edit of edits.toSorted((a, b) => a.start - b.start)) {
    const last = regions.at(-1);
    const end = last?.end === text.length ? last.end : lineStartAfter(text, edit.end);
    const start = last && edit.start <= last.end ? last.start : lineStartBefore(text, edit.start);
    if (last && start <= last.end) {
      last.end = end;
      last.edits.push(edit);
    } else regions.push({ start, end, edits: [edit] });
  }

  let [passed, oldLine, growth] = [0, 0, 0];
  return regions.flatMap(({ start, end, edits: own }) => {
    oldLine += linesOf(text.slice(passed, start)).length;
    passed = start;
    const before = text.slice(start, end);
    const after = applyEdits(
      before,
      own.map((edit) => shifted(edit, -start)),
    );
    const newLine = oldLine + growth;
    growth += linesOf(after).length - linesOf(before).length;
    return hunksBetween(before, after).map((hunk) => ({
      ...hunk,
      oldStart: hunk.oldStart + oldLine,
      newStart: hunk.newStart + newLine,
    }));
  });
}

function hunksBetween(before: string, after: string): StructuredPatchHunk[] {
  if (before === after) return [];
  const options = { context: CONTEXT_LINES, maxEditLength: LONGEST_EXACT_DIFF };
  const patch = before && after ? structuredPatch('', '', before, after, '', '', options) : undefined;
  if (patch) return patch.hunks;
  const [removed, added] = [linesOf(before), linesOf(after)];
  const lines = [...marked('-', before), ...marked('+', after)];
  return [{ oldStart: 1, oldLines: removed.length, newStart: 1, newLines: added.length, lines }];
}

function linesOf(text: string): string[] {
  return text === '' ? [] : text.replace(/\n$/, '').split('\n');
}

function marked(mark: string, text: string): string[] {
  const lines = linesOf(text).map((line) => mark + line);
  return text === '' || text.endsWith('\n') ? lines : [...lines, '\\ No newline at end of file'];
}

/** With twice the context, since the shortest diff may place a change a few lines from its edit. */
function lineStartBefore(text: string, offset: number): number {
  let at = offset;
  for (let lines = 0; lines <= 2 * CONTEXT_LINES && at >= 0; lines++)
    at = at > 0 ? text.lastIndexOf('\n', at - 1) : -1;
  return at + 1;
}

function lineStartAfter(text: string, offset: number): number {
  let at = offset;
  for (let lines = 0; lines <= 2 * CONTEXT_LINES; lines++) at = text.indexOf('\n', at) + 1 || text.length;
  return at;
}
