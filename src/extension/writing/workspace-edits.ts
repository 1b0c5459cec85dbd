import { Range, type TextDocument, type Uri, workspace, type WorkspaceEdit } from 'vscode';
import type { TextEdit } from '../../base/text-edit';
import { forEach } from '../../base/work';
import { FileError } from '../../model/files';
import { inSlices } from '../time-slicing';
import { CHANGED_MEANWHILE } from './planned-texts';

/** Rejects if the document changes meanwhile. */
export async function addEdits(
  edit: WorkspaceEdit,
  document: TextDocument,
  edits: readonly TextEdit[],
  uri = document.uri,
): Promise<WorkspaceEdit> {
  const { version } = document;
  await inSlices(
    forEach(edits, ({ start, end, text }) => {
      edit.replace(uri, new Range(document.positionAt(start), document.positionAt(end)), text);
    }),
  );
  if (document.version !== version) throw new FileError(document.uri.path, CHANGED_MEANWHILE);
  return edit;
}

export async function commit(edit: WorkspaceEdit, { path }: Uri, verb: string): Promise<void> {
  if (!(await workspace.applyEdit(edit))) throw new FileError(path, `the file could not be ${verb}.`);
}
