import { Range, type TextDocument, type Uri, workspace, type WorkspaceEdit } from 'vscode';
import type { TextEdit } from '../../base/text-edit';
import { forEach } from '../../base/work';
import { FileError } from '../../model/files';
import { scheduler } from '../host';
import { CHANGED_MEANWHILE } from './planned-file';

/** Rejects if the document changes meanwhile. */
export async function addEdits(
  edit: WorkspaceEdit,
  document: TextDocument,
  edits: readonly TextEdit[],
  uri = document.uri,
): Promise<WorkspaceEdit> {
  const { version } = document;
  await scheduler.inSlices(
    forEach(edits, ({ start, end, text }) => {
      edit.replace(uri, new Range(document.positionAt(start), document.positionAt(end)), text);
    }),
  );
  if (document.version !== version) throw new FileError(document.uri.path, CHANGED_MEANWHILE);
  return edit;
}

/** Text edits for the file's new place may follow in the same edit. */
export function addMove(edit: WorkspaceEdit, from: Uri, to: Uri): void {
  const leftover = leftoverAt(to);
  if (leftover?.isDirty) throw new FileError(to.path, UNSAVED_LEFTOVER);
  edit.renameFile(from, to);
  // VS Code would make the move, and then turn the text edits down for not fitting the leftover's version. It skips
  // that test for a file that the edit creates, and this creation does nothing.
  if (leftover) edit.createFile(to, { ignoreIfExists: true });
}

export const UNSAVED_LEFTOVER =
  'this file is gone, but its editor has unsaved changes. Save or close that editor first.';

/** The document of a file that is gone. VS Code keeps it for minutes, even if no editor shows it. */
export function leftoverAt(absent: Uri): TextDocument | undefined {
  return workspace.textDocuments.find(
    ({ uri, isClosed }) => !isClosed && uri.toString() === absent.toString(),
  );
}

export async function commit(edit: WorkspaceEdit, { path }: Uri, verb: string): Promise<void> {
  if (!(await workspace.applyEdit(edit))) throw new FileError(path, `the file could not be ${verb}.`);
}
