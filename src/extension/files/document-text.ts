import { Position, Range, type TextDocument, type Uri, workspace } from 'vscode';
import { END_LENGTH, type FileContent, type Storage } from '../../model/files';
import { pace, sleep } from '../time-slicing';
import { nameOf } from './identity';

/** `getText` joins lines, which takes a tenth of a second for a large file. */
const LINES_AT_ONCE = 5000;

/** How long VS Code is given to read a file again. */
const REOPEN_MILLISECONDS = 5000;

const lastShown = new WeakMap<TextDocument, number>();
let showings = 0;

export function noteShown(document: TextDocument): void {
  lastShown.set(document, ++showings);
}

/** A file can be open under several names, each with a text of its own. The one that the user saw last counts. */
export function openDocumentAt(uri: Uri, isOtherName?: (uri: Uri) => boolean): TextDocument | undefined {
  const name = nameOf(uri);
  return workspace.textDocuments
    .filter(
      (document) => !document.isClosed && (nameOf(document.uri) === name || isOtherName?.(document.uri)),
    )
    .sort((a, b) => (lastShown.get(b) ?? 0) - (lastShown.get(a) ?? 0))[0];
}

export function storageOf({ encoding }: TextDocument): Storage {
  return { encoding: encoding.replace(/bom$/, ''), hasBom: encoding.endsWith('bom') };
}

/**
 * Has VS Code read a document as it is `stored`. Resolves to whether it has, or has otherwise moved on from `version`:
 * VS Code's own promise does not wait if it is already reopening.
 */
export async function reopen(document: TextDocument, version: number, stored: FileContent): Promise<boolean> {
  const { encoding } = stored;
  if (encoding.startsWith('utf32')) return false;
  const withoutLineEnds = (text: string): string => text.replace(/[\r\n]/g, '');
  const keepsText = withoutLineEnds(document.getText()) === withoutLineEnds(stored.text);
  await workspace.openTextDocument(document.uri, { encoding });
  for (const deadline = Date.now() + REOPEN_MILLISECONDS; Date.now() < deadline;) {
    if (document.version !== version || document.isDirty || document.isClosed) return true;
    if (keepsText && storageOf(document).encoding === encoding) return true;
    await sleep(20);
  }
  return false;
}

/** After an edit, VS Code sums the lengths of all lines when it is first asked for a position. This has it do so in slices. */
export async function lengthOf(document: TextDocument): Promise<number> {
  for (let line = LINES_AT_ONCE; line < document.lineCount; line += LINES_AT_ONCE) {
    await pace();
    document.offsetAt(new Position(line, 0));
  }
  return document.offsetAt(new Position(document.lineCount, 0));
}

/** The whole text, with the version that it belongs to. */
export async function snapshotOf(document: TextDocument): Promise<{ pieces: string[]; version: number }> {
  const { version } = document;
  const pieces: string[] = [];
  for (let line = 0; line < document.lineCount; line += LINES_AT_ONCE) {
    if (line > 0) await pace();
    if (document.version !== version) return snapshotOf(document);
    pieces.push(document.getText(new Range(line, 0, line + LINES_AT_ONCE, 0)));
  }
  await lengthOf(document);
  return document.version === version ? { pieces, version } : snapshotOf(document);
}

/** The text of the document's two ends. It goes by lines, since any offset would cost a pass over all of them. */
export function endsOf(document: TextDocument): string {
  const head: string[] = [];
  const tail: string[] = [];
  let line = 0;
  for (let length = 0; line < document.lineCount && length < END_LENGTH; line++) {
    head.push(document.lineAt(line).text.slice(0, END_LENGTH));
    length += head.at(-1)!.length + 1;
  }
  for (let back = document.lineCount - 1, length = 0; back >= line - 1 && length < END_LENGTH; back--) {
    const { text } = document.lineAt(back);
    // The head's last line is wanted again only if it was too long for the head to hold.
    if (back >= line || text.length > END_LENGTH) tail.push(text.slice(-END_LENGTH));
    length += text.length + 1;
  }
  return [...head, ...tail.reverse()].join('\n');
}
