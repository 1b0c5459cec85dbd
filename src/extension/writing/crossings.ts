import { type TextDocument, type TextDocumentChangeEvent, TextDocumentChangeReason } from 'vscode';
import { type FileState, holds, isAt, type PlannedFile, textsOf } from './planned-file';
import type { WritePlan } from './write-plan';

/** A plan that has been carried out. */
export interface Operation {
  readonly plan: WritePlan;
  isApplied: boolean;
}

/** An undo or a redo has taken one file of an operation to the operation's other side. */
export interface Crossing {
  readonly operation: Operation;
  readonly file: PlannedFile;
  readonly from: FileState;
  readonly to: FileState;
  readonly isBackwards: boolean;
}

/** VS Code does not say what an undo took back, so it is known by the texts before and after. */
export function crossingsOf(event: TextDocumentChangeEvent, operations: readonly Operation[]): Crossing[] {
  const isUndo = event.reason === TextDocumentChangeReason.Undo;
  const latestFirst = operations
    .toReversed()
    .flatMap((operation) =>
      operation.plan.files
        .filter((file) => file.isEverAt(event.document.uri))
        .flatMap((file) => crossingIn(operation, file, event) ?? []),
    );
  const edited = latestFirst.filter(({ file }) => !file.isBystander);
  // Two operations can make the same change to one file, as a merge's undo and a detach do.
  const own = edited.find(({ isBackwards }) => isBackwards === isUndo) ?? edited[0];
  return latestFirst.filter((crossing) => crossing === own || crossing.file.isBystander);
}

/** The undo that nobody was listening for, if the document's unsaved text is that from before its latest operation. */
export function missedCrossingOf(
  document: TextDocument,
  operations: readonly Operation[],
): Crossing | undefined {
  if (!document.isDirty) return undefined;
  for (const operation of operations.toReversed()) {
    const file = operation.plan.files.find(
      (planned) => !planned.isBystander && planned.isEverAt(document.uri),
    );
    if (!file || !operation.isApplied) continue;
    const isUndone = isAt(document, file.first);
    return isUndone ? { operation, file, from: file.last, to: file.first, isBackwards: true } : undefined;
  }
  return undefined;
}

function crossingIn(
  operation: Operation,
  file: PlannedFile,
  event: TextDocumentChangeEvent,
): Crossing | undefined {
  const isBackwards = operation.isApplied;
  const [first, ...later] = file.states as [FileState, ...FileState[]];
  if (file.isBystander) {
    // It has no edit of the operation to undo, so the undo reaches the typing that the operation relied on.
    const isCrossing = isBackwards && event.reason === TextDocumentChangeReason.Undo && left(first, event);
    return isCrossing ? { operation, file, from: first, to: first, isBackwards } : undefined;
  }
  const passage = later
    .filter(({ text }) => text !== undefined && text !== first.text)
    .map((state) => (isBackwards ? { from: state, to: first } : { from: first, to: state }))
    .find(({ from, to }) => holds(event.document, to) && left(from, event));
  return passage && { operation, file, ...passage, isBackwards };
}

/** Whether the change started from that state. */
function left(state: FileState, { document, contentChanges }: TextDocumentChangeEvent): boolean {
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
