import { Disposable, type TextDocument, workspace } from 'vscode';
import { FileError } from '../../model/files';

/** How long another save of the same file is given to finish. A formatter may be taking part in it. */
const OTHER_SAVE_MILLISECONDS = 5000;

export const NOT_SAVED = 'the file could not be saved.';

/**
 * Resolves once the document's text is stored, or the document closed. While VS Code prepares a save of its own, after a key press or
 * automatically, it turns ours down in the same way as one that failed. Only waiting tells the two apart.
 *
 * An undo or a redo that returns to the text last saved marks the document as clean, even while another text is being
 * written. So a document that `wasUndone` is saved though it is clean.
 */
export async function saveDocument(document: TextDocument, wasUndone = false): Promise<void> {
  // A document that no editor shows closes as soon as it has been saved automatically.
  if (document.isClosed) return;
  let timer: ReturnType<typeof setTimeout> | undefined;
  let endWait: (isSaved: boolean) => void;
  const otherSave = new Promise<boolean>((resolve) => (endWait = resolve));
  let undos = 0;
  const listeners = Disposable.from(
    workspace.onDidSaveTextDocument((saved) => {
      if (saved === document) endWait(true);
    }),
    workspace.onDidChangeTextDocument((event) => {
      if (event.document === document && event.reason !== undefined) undos++;
    }),
  );
  try {
    // Unlike the document's own method, this one writes a clean document, after any save that is under way.
    if (wasUndone && !document.isDirty) await workspace.save(document.uri);
    if (await document.save()) {
      if (undos === 0) return;
    } else {
      timer = setTimeout(() => endWait(false), OTHER_SAVE_MILLISECONDS);
      if (!(await otherSave)) throw new FileError(document.uri.path, NOT_SAVED);
    }
  } finally {
    clearTimeout(timer);
    listeners.dispose();
  }
  // That save may have taken an earlier text.
  return saveDocument(document, wasUndone || undos > 0);
}
