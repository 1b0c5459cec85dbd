import { type Uri, WorkspaceEdit } from 'vscode';
import { groupBy } from '../../base/collections';
import { applyEdits, editsBetween, type TextEdit } from '../../base/text-edit';
import { CancellationError } from '../../base/work';
import type { Source } from '../../engine/dataset/source';
import { pathsOf } from '../../engine/project/location';
import { refuseToWriteWorkbooks, type Step } from '../../model/change';
import { RefusedWriteError } from '../../model/files';
import type { LiveSource } from '../../service/live/live-source';
import type { Job } from '../ui/progress';
import { PlannedTexts } from './planned-texts';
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
  const texts = new PlannedTexts(live, source, steps);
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
  const editing = steps.filter((step) => step.type === 'edit').filter(({ edits }) => edits.length > 0);
  for (const [path, rounds] of groupBy(editing, (step) => step.path)) {
    const edits = rounds.length === 1 ? rounds[0]!.edits : combined(source.file(path)!.text, rounds);
    const document = await texts.open(path);
    await addEdits(
      edit,
      document,
      texts.advance(document, edits),
      live.files.uriOf(movedTo.get(path) ?? path),
    );
  }
  return edit;
}

function combined(text: string, rounds: readonly { readonly edits: readonly TextEdit[] }[]): TextEdit[] {
  return editsBetween(
    text,
    rounds.reduce((edited, { edits }) => applyEdits(edited, edits), text),
  );
}
