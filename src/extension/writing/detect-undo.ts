import { type TextDocument, type TextDocumentChangeEvent, TextDocumentChangeReason } from 'vscode';
import { type FileState, holds, isAt, type PlannedFile, textsOf } from './planned-file';
import type { WritePlan } from './write-plan';

/** A plan that has been carried out. */
export interface Operation {
  readonly plan: WritePlan;
  isApplied: boolean;
}

/** An undo or a redo has taken one file of an operation to the operation's other side. */
export interface DetectedUndo {
  readonly operation: Operation;
  readonly file: PlannedFile;
  readonly from: FileState;
  readonly to: FileState;
  readonly isBackwards: boolean;
}

/** VS Code does not say what an undo took back, so it is known by the texts before and after. */
export function detectUndos(
  event: TextDocumentChangeEvent,
  operations: readonly Operation[],
): DetectedUndo[] {
  const isUndo = event.reason === TextDocumentChangeReason.Undo;
  const latestFirst = operations
    .toReversed()
    .flatMap((operation) =>
      operation.plan.files
        .filter((file) => file.isEverAt(event.document.uri))
        .flatMap((file) => detectUndoIn(operation, file, event) ?? []),
    );
  const edited = latestFirst.filter(({ file }) => !file.isUnchanged);
  // Two operations can make the same change to one file, as a merge's undo and a detach do.
  const own = edited.find(({ isBackwards }) => isBackwards === isUndo) ?? edited[0];
  return latestFirst.filter((undo) => undo === own || undo.file.isUnchanged);
}

/** The undo that nobody was listening for, if the document's unsaved text is that from before its latest operation. */
export function detectMissedUndo(
  document: TextDocument,
  operations: readonly Operation[],
): DetectedUndo | undefined {
  if (!document.isDirty) return undefined;
  for (const operation of operations.toReversed()) {
    const file = operation.plan.files.find(
      (planned) => !planned.isUnchanged && planned.isEverAt(document.uri),
    );
    if (!file || !operation.isApplied) continue;
    const isUndone = isAt(document, file.first);
    return isUndone ? { operation, file, from: file.last, to: file.first, isBackwards: true } : undefined;
  }
  return undefined;
}

function detectUndoIn(
  operation: Operation,
  file: PlannedFile,
  event: TextDocumentChangeEvent,
): DetectedUndo | undefined {
  const isBackwards = operation.isApplied;
  const [first, ...later] = file.states as [FileState, ...FileState[]];
  if (file.isUnchanged) {
    // It has no edit of the operation to undo, so the undo reaches the typing that the operation relied on.
    const isUndone =
      isBackwards && event.reason === TextDocumentChangeReason.Undo && startedFrom(first, event);
    return isUndone ? { operation, file, from: first, to: first, isBackwards } : undefined;
  }
  const transition = later
    .filter(({ text }) => text !== undefined && text !== first.text)
    .map((state) => (isBackwards ? { from: state, to: first } : { from: first, to: state }))
    .find(({ from, to }) => holds(event.document, to) && startedFrom(from, event));
  return transition && { operation, file, ...transition, isBackwards };
}

/** Whether the change started from that state. */
function startedFrom(state: FileState, { document, contentChanges }: TextDocumentChangeEvent): boolean {
  const changed = (before: string): string =>
    contentChanges.reduce(
      (text, { rangeOffset, rangeLength, text: inserted }) =>
        text.slice(0, rangeOffset) + inserted + text.slice(rangeOffset + rangeLength),
      before,
    );
  const growth = contentChanges.reduce((sum, { rangeLength, text }) => sum + text.length - rangeLength, 0);
  const after = document.getText();
  return textsOf(state, document).some(
    (text) => text.length + growth === after.length && changed(text) === after,
  );
}
