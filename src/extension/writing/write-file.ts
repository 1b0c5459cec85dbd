import { EndOfLine, Range, type TextDocument, TextEdit, type Uri, workspace, WorkspaceEdit } from 'vscode';
import { baseName, joinPath, parentPath } from '../../base/paths';
import { editsBetween } from '../../base/text-edit';
import { CancellationError } from '../../base/work';
import { FileError } from '../../model/files';
import { diskOf } from '../host';
import {
  asShownIn,
  exists,
  type FileState,
  holds,
  isAt,
  isSameUri,
  type PlannedFile,
  textsOf,
} from './planned-file';
import { NOT_SAVED, saveDocument } from './save-document';
import { addEdits, addMove, commit, leftoverAt, UNSAVED_LEFTOVER } from './workspace-edits';
import type { Write } from './write-plan';

/** Resolves once the file is stored in its new state, and is cancelled by an undo. `document` is absent if the file is. */
export async function writeFile(write: Write, document: TextDocument | undefined): Promise<void> {
  const { file, to } = write;
  if (to.text === undefined) return document && remove(write, document);
  if (!document && file.deletedBytes && to === file.states.at(-2)) return restore(to.uri, file.deletedBytes);
  if (!(await store(write, await editFile(file, to, document)))) throw new CancellationError();
}

/** A new file gets its text by an edit, since an undo of its creation would look like a deletion by the user. */
async function createEmpty(file: PlannedFile, uri: Uri): Promise<TextDocument> {
  const creation = new WorkspaceEdit();
  const leftover = leftoverAt(uri);
  if (leftover?.isDirty) throw new FileError(uri.path, UNSAVED_LEFTOVER);
  // A leftover would go on showing its old text over a new file. Saving it makes the file instead.
  if (leftover) creation.delete(uri, new Range(0, 0, leftover.lineCount, 0));
  else creation.createFile(uri);
  await commit(creation, uri, 'created');
  return file.open(uri);
}

/** Not by an edit, so that the file's undo history goes on from where it was. */
async function restore(uri: Uri, bytes: Uint8Array): Promise<void> {
  if (await exists(uri)) throw new FileError(uri.path, 'another file has taken its place.');
  await workspace.fs.writeFile(uri, bytes);
}

async function remove({ file }: Write, document: TextDocument): Promise<void> {
  const { uri } = document;
  if (document.isDirty) await saveDocument(document);
  file.deletedBytes = await workspace.fs.readFile(uri);
  const deletion = new WorkspaceEdit();
  // VS Code hands these options to the deletion's own undo, which is to do nothing once we have restored the file.
  const options = { recursive: false, ignoreIfExists: true };
  deletion.deleteFile(uri, options);
  await commit(deletion, uri, 'deleted');
}

/** Takes a file to a state in one edit, which is left unsaved. Resolves to its document, wherever that now is. */
export async function editFile(
  file: PlannedFile,
  to: FileState,
  document: TextDocument | undefined,
): Promise<TextDocument> {
  document ??= await createEmpty(file, to.uri);
  if (isAt(document, to)) return document;
  const change = new WorkspaceEdit();
  const isMoving = !isSameUri(document.uri, to.uri);
  if (isMoving && document.isDirty) await saveDocument(document);
  if (isMoving) addMove(change, document.uri, to.uri);
  if (!holds(document, to)) {
    const { text = '' } = to;
    const shown = document.getText();
    await addEdits(change, document, editsBetween(shown, asShownIn(document, text)), to.uri);
    // An empty file has the platform's line ends, not the dataset's.
    const eol = text.includes('\r\n') ? EndOfLine.CRLF : EndOfLine.LF;
    if (shown === '' && eol !== document.eol) change.set(to.uri, [TextEdit.setEndOfLine(eol)]);
  }
  await commit(change, document.uri, isMoving ? 'moved' : 'edited');
  if (isMoving) await keepOpen(to.uri);
  return file.open(to.uri);
}

/**
 * The document of a moved file closes once it is saved, and in a virtual folder its undo history goes with it. VS Code
 * keeps a document that an extension opens, but takes no notice if it is open already under the very same URI.
 */
async function keepOpen(uri: Uri): Promise<void> {
  const path = joinPath(parentPath(uri.path), `./${baseName(uri.path)}`);
  if (!diskOf(uri)) await workspace.openTextDocument(uri.with({ path })).then(undefined, () => undefined);
}

/** Saves a document, and resolves to whether it was in its new state and nobody took that back meanwhile. */
export async function store(
  { from, to }: Write,
  document: TextDocument,
  wasUndone = false,
): Promise<boolean> {
  let isIntact = holds(document, to);
  const listener = workspace.onDidChangeTextDocument((event) => {
    if (event.document === document && event.reason !== undefined) isIntact = false;
  });
  try {
    await saveDocument(document, wasUndone);
  } finally {
    listener.dispose();
  }
  if (holds(document, to)) return refuseIfNotStored(document, to).then(() => true);
  if (!isIntact || holds(document, from)) return false;
  to.formatted = document.getText();
  return true;
}

/** A document can be clean and yet not stored: it is when it was discarded in the middle of a save. */
async function refuseIfNotStored(document: TextDocument, state: FileState): Promise<void> {
  const { uri, encoding, version } = document;
  const stored = asShownIn(document, await workspace.decode(await workspace.fs.readFile(uri), { encoding }));
  if (document.version === version && !textsOf(state, document).includes(stored))
    throw new FileError(uri.path, NOT_SAVED);
}
