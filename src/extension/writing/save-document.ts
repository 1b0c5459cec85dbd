import { type TextDocument, workspace } from 'vscode';
import { FileError } from '../../model/files';

/** How long another save of the same file is given to finish. A formatter may be taking part in it. */
const OTHER_SAVE_MILLISECONDS = 5000;

export const NOT_SAVED = 'the file could not be saved.';

/**
 * Resolves once the document's text is stored, or the document closed. While VS Code prepares a save of its own, after a key press or
 * automatically, it turns ours down in the same way as one that failed. Only waiting tells the two apart.
 */
export async function saveDocument(document: TextDocument): Promise<void> {
  // A document that no editor shows closes as soon as it has been saved automatically.
  if (document.isClosed) return;
  let timer: ReturnType<typeof setTimeout> | undefined;
  let endWait: (isSaved: boolean) => void;
  const otherSave = new Promise<boolean>((resolve) => (endWait = resolve));
  const listener = workspace.onDidSaveTextDocument((saved) => {
    if (saved === document) endWait(true);
  });
  try {
    if (await document.save()) return;
    timer = setTimeout(() => endWait(false), OTHER_SAVE_MILLISECONDS);
    if (!(await otherSave)) throw new FileError(document.uri.path, NOT_SAVED);
  } finally {
    clearTimeout(timer);
    listener.dispose();
  }
  // That save may have taken the text from before our edit.
  return saveDocument(document);
}
