/** Reading a document, which may be large, without holding up the editor. */
import { END_LENGTH } from '../../model/files';
import type { Scheduler } from '../scheduler';
import type { Document } from '../workspace';

/** `getText` joins lines, which takes a tenth of a second for a large file. */
const LINES_AT_ONCE = 5000;

/** After an edit, VS Code sums the lengths of all lines when it is first asked for a position. This has it do so in slices. */
export async function lengthOf(document: Document, scheduler: Scheduler): Promise<number> {
  for (let line = LINES_AT_ONCE; line < document.lineCount; line += LINES_AT_ONCE) {
    await scheduler.pace();
    document.offsetAt({ line, character: 0 });
  }
  return document.offsetAt({ line: document.lineCount, character: 0 });
}

/** The whole text, with the version that it belongs to. */
export async function snapshotOf(
  document: Document,
  scheduler: Scheduler,
): Promise<{ pieces: string[]; version: number }> {
  const { version } = document;
  const pieces: string[] = [];
  for (let line = 0; line < document.lineCount; line += LINES_AT_ONCE) {
    if (line > 0) await scheduler.pace();
    if (document.version !== version) return snapshotOf(document, scheduler);
    pieces.push(
      document.getText({ start: { line, character: 0 }, end: { line: line + LINES_AT_ONCE, character: 0 } }),
    );
  }
  await lengthOf(document, scheduler);
  return document.version === version ? { pieces, version } : snapshotOf(document, scheduler);
}

/** The text of the document's two ends. It goes by lines, since any offset would cost a pass over all of them. */
export function endsOf(document: Document): string {
  const head: string[] = [];
  const tail: string[] = [];
  let line = 0;
  for (let length = 0; line < document.lineCount && length < END_LENGTH; line++) {
    head.push(document.lineAt(line).slice(0, END_LENGTH));
    length += head.at(-1)!.length + 1;
  }
  for (let back = document.lineCount - 1, length = 0; back >= line - 1 && length < END_LENGTH; back--) {
    const text = document.lineAt(back);
    // The head's last line is wanted again only if it was too long for the head to hold.
    if (back >= line || text.length > END_LENGTH) tail.push(text.slice(-END_LENGTH));
    length += text.length + 1;
  }
  return [...head, ...tail.reverse()].join('\n');
}
