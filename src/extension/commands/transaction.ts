import { CancellationError, window, workspace } from 'vscode';
import { baseName } from '../../base/paths';
import type { Work } from '../../base/work';
import { AttributeConflictError } from '../../core/errors';
import type { MergeOptions } from '../../core/operations';
import type { Dataset } from '../../dataset/dataset';
import type { Source } from '../../dataset/source';
import { planChanges } from '../../edit/plan';
import type { EntryChange, Step } from '../../model/change';
import { DroppedValueError } from '../../model/files';
import { confirm } from '../ui/notifications';
import { waitWithProgress, withProgress } from '../ui/progress';
import type { LiveSource } from '../workspace/live-source';
import { changedMeanwhile } from '../workspace/pointer';
import { applySteps } from '../writing/apply-steps';
import { undoHistory } from '../writing/undo-history';

/** One user action on a source, from the moment it looks at it. It refuses to write if the source has changed since. */
export class Transaction {
  private readonly isUnchanged: () => boolean;

  constructor(
    readonly live: LiveSource,
    readonly source: Source,
  ) {
    this.isUnchanged = live.pinRevision();
  }

  /**
   * Opens a file's document first, since the editor's reading of it is the text that will be edited. Of files that are
   * read together, `from` is the one that takes a new item.
   */
  static async begin(live: LiveSource, from = window.activeTextEditor?.document.uri): Promise<Transaction> {
    await undoHistory.settled();
    await waitWithProgress(`Reading ${live.name}`, live.ready());
    const home = from && live.location.members && live.covers(from) ? from : live.uri;
    if (!live.isDirectory) await workspace.openTextDocument(home);
    const source = await live.ready();
    if (source.members) source.home = live.files.pathOf(home);
    return new Transaction(live, source);
  }

  /** Runs long work with progress that can be cancelled. It is dropped if the source changes meanwhile. */
  async compute<Result>(title: string, work: Work<Result>): Promise<Result> {
    await this.refuseIfStale();
    try {
      return await withProgress(title, ({ token }) => this.live.read(work, token));
    } catch (error) {
      if (error instanceof CancellationError) await this.refuseIfStale();
      throw error;
    }
  }

  /** Resolves to whether there was anything to change. */
  async change(dataset: Dataset, changes: readonly EntryChange[]): Promise<boolean> {
    return this.write(await this.compute('Editing synonyms', planChanges(dataset, changes)));
  }

  /** The same for an operation that can be forced, which the user is asked about where that would help. */
  async changeOrForce(
    dataset: Dataset,
    operation: (options: MergeOptions) => readonly EntryChange[],
  ): Promise<boolean> {
    return this.write(
      await askingToForce((options) =>
        this.compute('Editing synonyms', planChanges(dataset, operation(options), options)),
      ),
    );
  }

  /** Resolves, to whether there was anything to write, once the source shows the result. */
  async write(steps: readonly Step[]): Promise<boolean> {
    await this.refuseIfStale();
    await withProgress(`Writing ${this.live.name}`, (job) => applySteps(this.live, this.source, steps, job));
    await this.live.ready();
    return steps.length > 0;
  }

  async refuseIfStale(): Promise<void> {
    await undoHistory.settled();
    await this.live.ready();
    if (!this.isUnchanged()) throw changedMeanwhile(this.live);
  }
}

/** Tries an operation and, where only the loss of some values stands in its way, asks whether to force it. */
export async function askingToForce<Result>(
  operation: (options: MergeOptions) => Result | Promise<Result>,
): Promise<Result> {
  try {
    return await operation({});
  } catch (error) {
    if (!(await agreesToForce(error))) throw new CancellationError();
    return operation({ force: true });
  }
}

function agreesToForce(error: unknown): Promise<boolean> {
  if (error instanceof DroppedValueError)
    return confirm(`${baseName(error.path)}: ${error.reason}`, 'The terms are all kept.', 'Drop the Values');
  if (!(error instanceof AttributeConflictError)) throw error;
  const detail =
    'Merging keeps the values of the first, and drops those that differ or that its file has no column for.';
  return confirm(error.message, detail, 'Merge Anyway');
}
