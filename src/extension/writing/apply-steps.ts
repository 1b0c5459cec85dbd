import { type TextDocument, type Uri, WorkspaceEdit } from 'vscode';
import { groupBy } from '../../base/collections';
import { editsBetween, type TextEdit } from '../../base/text-edit';
import { CancellationError } from '../../base/work';
import type { Source } from '../../engine/dataset/source';
import { Outcome } from '../../engine/edit/outcome';
import { pathsOf } from '../../engine/project/location';
import { refuseToWriteWorkbooks, type Step } from '../../model/change';
import { FileError, RefusedWriteError } from '../../model/files';
import type { LiveSource } from '../../service/live/live-source';
import type { Job } from '../ui/progress';
import { textDocumentOf } from '../workspace/editor-document';
import { asShownIn, CHANGED_MEANWHILE, openIn } from './planned-file';
import { refuseReadOnly } from './read-only';
import { undoHistory } from './undo-history';
import { addEdits, addMove, commit } from './workspace-edits';
import { WritePlan } from './write-plan';

/**
 * Carries out a plan that was made from the source as it is now. A change within one file is one edit, left
 * unsaved. Otherwise each file is saved before the next is touched: VS Code deletes at once but only buffers text,
 * so a term that had not been saved in its new file would be lost by closing it.
 *
 * Resolves to the files that it changed and that still exist, the one that gains terms first.
 */
export async function applySteps(
  live: LiveSource,
  source: Source,
  steps: readonly Step[],
  job: Job,
): Promise<Uri[]> {
  if (steps.length === 0) return [];
  refuseToWriteWorkbooks(source, steps);
  if (!isOneEdit(source, steps)) {
    if (live.uri.scheme === 'untitled')
      throw new RefusedWriteError(live.uri.path, 'this would write a file beside it. Save it first.');
    const plan = WritePlan.of(live, source, steps);
    await refuseReadOnlyIn(live, steps);
    await undoHistory.perform(plan, job);
    return plan.results;
  }
  const edit = await toWorkspaceEdit(live, source, steps);
  if (job.token.isCancellationRequested) throw new CancellationError();
  if (edit.size > 0) await commit(edit, live.uri, 'edited');
  return [live.files.uriOf(steps[0]!.path)];
}

/** Not in a directory, where an item's file may be closed, nor in the configuration, which counts once it is saved. */
function isOneEdit(source: Source, steps: readonly Step[]): boolean {
  const { path } = steps[0]!;
  return pathsOf(source).includes(path) && steps.every((step) => step.type === 'edit' && step.path === path);
}

function refuseReadOnlyIn({ files }: LiveSource, steps: readonly Step[]): Promise<void> {
  const changing = steps.filter((step) => step.type !== 'edit' || step.edits.length > 0);
  return refuseReadOnly(changing.map(({ path }) => files.uriOf(path)));
}

/**
 * A plan as one edit, for VS Code to preview and apply. It saves nothing in between, so it suits only a plan in
 * which no term passes from one file to another.
 */
export async function toWorkspaceEdit(
  live: LiveSource,
  source: Source,
  steps: readonly Step[],
): Promise<WorkspaceEdit> {
  const editing = steps.filter((step) => step.type === 'edit').filter(({ edits }) => edits.length > 0);
  const planned = Array.from(
    groupBy(editing, (step) => step.path),
    ([path, own]) => [path, editsFor(live, source, path, own)] as const,
  );
  await refuseReadOnlyIn(live, steps);
  const edit = new WorkspaceEdit();
  // Files move first, and are edited in their new places: VS Code may reorder an edit that way in any case.
  const movedTo = new Map<string, string>();
  for (const step of steps) {
    if (step.type === 'edit') continue;
    if (step.type !== 'rename')
      throw new Error(`A plan with a "${step.type}" step must be applied in order.`);
    addMove(edit, live.files.uriOf(step.path), live.files.uriOf(step.to));
    movedTo.set(step.path, step.to);
  }
  for (const [path, editsIn] of planned) {
    const document = await openIn(live.files.uriOf(path), source.storageOf(path)?.encoding);
    const edits = editsIn(document);
    if (!edits) throw new FileError(path, CHANGED_MEANWHILE);
    await addEdits(edit, document, edits, live.files.uriOf(movedTo.get(path) ?? path));
  }
  return edit;
}

/**
 * Notes the text that a file's steps were made for. The function that is returned gives their edits in the offsets of
 * the file's document, or `undefined` if that holds another text by then.
 */
function editsFor(
  live: LiveSource,
  source: Source,
  path: string,
  steps: readonly (Step & { type: 'edit' })[],
): (document: TextDocument) => readonly TextEdit[] | undefined {
  const sole = steps.length === 1 ? steps[0]!.edits : undefined;
  const open = live.isDirectory ? undefined : textDocumentOf(live.documentOf(path));
  const version = open?.version;
  // A large file is compared by its version, since comparing its text would take longer than the edit.
  if (open && sole) return (document) => (document === open && open.version === version ? sole : undefined);
  const [before, after] = [source.contentOf(path)!.text, Outcome.of(source, steps).current(path)!.text];
  return (document) => {
    const shown = document.getText();
    if (shown === before) return sole ?? editsBetween(before, after);
    return shown === asShownIn(document, before)
      ? editsBetween(shown, asShownIn(document, after))
      : undefined;
  };
}
