/** What every function and command that writes says of its edit. */
import type { Work } from '../../base/work';
import type { Dataset } from '../../engine/dataset/dataset';
import type { FileSet } from '../../engine/dataset/file-set';
import type { Source } from '../../engine/dataset/source';
import { Outcome } from '../../engine/edit/outcome';
import type { Step } from '../../model/change';
import type { FileContent } from '../../model/files';
import { titleOf } from '../../model/list-info';
import { shownPath } from '../../node/shown-path';
import { writeUntilSignal } from '../../node/write/signals';
import { type Progress, writeSteps } from '../../node/write/write-steps';
import { diffItems, type ItemDifference } from '../../versions/diff';
import type { Monitor } from '../calls/monitor';
import type { ListOptions } from '../calls/options';

export interface EditOptions extends ListOptions {
  /** Give the result, and write nothing. */
  readonly dryRun?: boolean;
}

export interface EditResult {
  readonly dryRun: boolean;
  /** What has become of the items of a list that was edited. `list` is there if its file has several. */
  readonly changes: readonly (ItemDifference & { readonly list?: string })[];
  readonly files: readonly { readonly path: string; readonly type: 'created' | 'edited' | 'deleted' }[];
  /** What the files lack, each as a phrase. */
  readonly leftOut: readonly string[];
}

export interface Edit {
  readonly outcome: Outcome;
  /** The lists whose items are edited, as they were before. They are of one source. */
  readonly lists?: readonly Dataset[];
  /** That source afterwards, if the caller has read it. */
  readonly edited?: Source;
  readonly leftOut?: readonly string[];
}

/** Only Ctrl+C on the command line stops it. In a program, it gives nothing else a turn while it holds a lock. */
export function write<Result>(
  monitor: Monitor,
  work: (onProgress: Progress) => Work<Result>,
): Promise<Result> {
  monitor.signal?.throwIfAborted();
  return writeUntilSignal(work((done, total) => monitor.progress('Writing', done, total)));
}

export async function writeUnlessDry(
  monitor: Monitor,
  source: FileSet,
  steps: readonly Step[],
  { dryRun }: EditOptions,
): Promise<Outcome> {
  return dryRun
    ? Outcome.of(source, steps)
    : write(monitor, (onProgress) => writeSteps(source, steps, onProgress));
}

export function* resultOf(
  { outcome, lists, edited, leftOut = [] }: Edit,
  { dryRun = false }: EditOptions,
): Work<EditResult> {
  const files = changedFiles(outcome).map(({ path, before, after }): EditResult['files'][number] => ({
    path: shownPath(path),
    type: before && after ? 'edited' : before ? 'deleted' : 'created',
  }));
  const changes = lists && files.length > 0 ? yield* changesOfItems(lists, outcome, edited) : [];
  return { dryRun, changes, files, leftOut };
}

/** The files that end up otherwise than they were. */
export function changedFiles(
  outcome: Outcome,
): { path: string; before?: FileContent; after?: FileContent }[] {
  return [...outcome.changed]
    .map(([path, after]) => ({ path, before: outcome.original(path), after }))
    .filter(({ before, after }) => before?.text !== after?.text);
}

/** They are read from the result, as `diff` would, and so cannot differ from what is written. */
function* changesOfItems(
  lists: readonly Dataset[],
  outcome: Outcome,
  edited: Source | undefined,
): Work<EditResult['changes']> {
  const { source } = lists[0]!;
  const { datasets } = edited ?? (yield* outcome.editedCopyOf(source, { defersIndex: true }));
  const all: EditResult['changes'][] = [];
  for (const old of lists) {
    const fresh = datasets.find(({ info }) => info.list === old.info.list);
    const { changes } = yield* diffItems(old, fresh);
    const list = source.infos.length > 1 ? titleOf(old.info) : undefined;
    all.push(changes.map((change) => ({ ...change, list })));
  }
  return all.flat();
}
