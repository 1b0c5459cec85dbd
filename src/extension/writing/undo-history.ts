import { type Disposable, type TextDocument, type Uri, workspace } from 'vscode';
import { CancellationError } from '../../base/work';
import { SynListError } from '../../model/errors';
import { FileError } from '../../model/files';
import type { LiveSource } from '../../service/live/live-source';
import type { Registry } from '../../service/live/registry';
import { refusalText, showWarning } from '../ui/notifications';
import type { Job } from '../ui/progress';
import { type DetectedUndo, detectUndos, detectMissedUndo, type Operation } from './detect-undo';
import { exists, holds, isAt, isSameUri, type PlannedFile } from './planned-file';
import { refuseReadOnly } from './read-only';
import type { UndoJournal } from './undo-journal';
import { editFile, store, writeFile } from './write-file';
import { ChangedFileError, reversed, type Write, type WritePlan } from './write-plan';

/** How long VS Code is given to undo the rename that went with an edit. */
const RENAME_MILLISECONDS = 3000;
/** An edit fails if the document changes under it, as it does while the undo key is held down. */
const MOST_ATTEMPTS = 100;

/**
 * Carries out plans on several files, and when one of the files is undone or redone, takes the others along.
 *
 * One `WorkspaceEdit` would be undone as a whole too, but it deletes a file before the one that gains its terms is
 * saved, and it falls apart without notice as soon as one of its files is typed in.
 */
class UndoHistory {
  /** Oldest first. None is dropped, since VS Code sets no limit to undoing. */
  private readonly operations: Operation[] = [];
  /** Those that `step` has undone since the latest operation on their source, in that order. */
  private undone: Operation[] = [];
  /** The undos and redos whose other files have yet to follow. The first is under way. */
  private waiting: DetectedUndo[] = [];
  /** Counts the undos and redos, also while their files are being read again. */
  private unfinished = 0;
  private queue: Promise<unknown> = Promise.resolve();
  private registry!: Registry;
  private record!: (operation: Operation) => Promise<void>;

  /** Resolves once every undo and redo so far has reached all its files, and their source has been told. */
  async whenIdle(): Promise<void> {
    while (this.unfinished > 0) await this.queue;
  }

  perform(plan: WritePlan, job: Job): Promise<void> {
    return this.enqueue(plan, async () => {
      for (const { uri } of plan.files.map(({ first }) => first).filter(({ text }) => text === undefined))
        if (await exists(uri)) throw new ChangedFileError(uri);
      const operation = { plan, isApplied: true };
      // Before the first write, since a hurried undo does not wait for the last.
      if (plan.backwards.length > 0) this.operations.push(operation);
      this.undone = this.undone.filter((other) => this.sourceOf(other) !== this.sourceOf(operation));
      await this.carryOut(operation, plan.forwards, job);
    });
  }

  /**
   * Undoes or redoes a source's latest operation, for an editor that shows none of its files as text. Resolves to
   * whether there was one.
   */
  step(live: LiveSource, direction: 'undo' | 'redo', job: Job): Promise<boolean> {
    const isBackwards = direction === 'undo';
    this.unfinished++;
    // The operation is chosen in its turn, since the key may be held down.
    const done = this.queue.then(async () => {
      const operation = (isBackwards ? this.operations : this.undone).findLast(
        (other) => other.isApplied === isBackwards && this.sourceOf(other) === live,
      );
      if (!operation) return false;
      const { plan } = operation;
      const writes = isBackwards ? plan.backwards : plan.forwards;
      try {
        await refuseUnwritable(plan, writes);
      } catch (error) {
        throw error instanceof FileError ? new SynListError(refusalOf(error, { isBackwards })) : error;
      }
      operation.isApplied = !isBackwards;
      if (isBackwards) this.undone.push(operation);
      await plan.runAndRefresh(this.registry, () => this.carryOut(operation, writes, job));
      return true;
    });
    this.queue = done.catch(() => undefined).then(() => this.unfinished--);
    return done;
  }

  follow(registry: Registry, journal: UndoJournal, onError: (error: unknown) => void): Disposable {
    this.registry = registry;
    // The files are written by then, so a journal that cannot be kept does not make the operation a failure.
    this.record = (operation) => journal.record(operation).catch(onError);
    this.resume(journal).catch(onError);
    return workspace.onDidChangeTextDocument((event) => {
      if (event.reason === undefined || event.contentChanges.length === 0) return;
      for (const undo of detectUndos(event, this.operations))
        this.schedule(undo, event.document).catch(onError);
    });
  }

  /** Takes up the operations from before a restart of the extensions, and finishes an undo that was made during it. */
  private async resume(journal: UndoJournal): Promise<void> {
    const earlier = await journal.read();
    this.operations.unshift(...earlier);
    for (const document of workspace.textDocuments) {
      const undo = detectMissedUndo(document, earlier);
      if (undo) await this.schedule(undo, document);
    }
  }

  private schedule(undo: DetectedUndo, document: TextDocument): Promise<void> {
    const { operation, from, to, isBackwards } = undo;
    operation.isApplied = !isBackwards;
    this.waiting.push(undo);
    const isMoving = !isSameUri(from.uri, to.uri) && isSameUri(document.uri, from.uri);
    const moved = isMoving ? renameTo(to.uri) : undefined;
    this.unfinished++;
    return this.enqueue(operation.plan, async () => {
      await moved;
      if (this.waiting.includes(undo)) await this.complete(undo);
      await this.record(operation);
    }).finally(() => this.unfinished--);
  }

  /** `isApplied` already says where the writes lead. If one fails, it is put back along with the files. */
  private async carryOut(operation: Operation, writes: readonly Write[], job: Job): Promise<void> {
    const { plan } = operation;
    let done = 0;
    try {
      for (; done < writes.length; done++) {
        if (job.token.isCancellationRequested) throw new CancellationError();
        job.report(done, writes.length);
        const write = writes[done]!;
        await writeFile(write, await plan.documentOf(write.file));
      }
    } catch (error) {
      if (!(error instanceof FileError)) throw error;
      const isAsBefore = await rollBack(plan, writes, done);
      if (isAsBefore) operation.isApplied = !operation.isApplied;
      const outcome = isAsBefore ? 'Nothing was changed.' : 'The rest was left undone, and no term was lost.';
      throw new FileError(error.path, `${error.reason} ${outcome}`, { cause: error });
    } finally {
      await this.record(operation);
    }
  }

  private sourceOf({ plan }: Operation): LiveSource | undefined {
    return plan.files.map(({ first }) => this.registry.owning(first.uri)).find(Boolean);
  }

  private async complete(undo: DetectedUndo): Promise<void> {
    const { operation, file: origin, isBackwards } = undo;
    const { plan } = operation;
    const writes = isBackwards ? plan.backwards : plan.forwards;
    let isOriginStored = false;
    try {
      await refuseUnwritable(
        plan,
        writes.filter(({ file }) => file !== origin),
      );
      for (const write of writes) {
        if (write.file !== origin) {
          await writeFile(write, await plan.documentOf(write.file));
        } else if (write.to === undo.to || isOriginStored) {
          await this.storeOrigin(undo, write);
          isOriginStored = true;
        }
      }
    } catch (error) {
      if (!isOriginStored) await this.putBack(undo);
      if (error instanceof FileError) showWarning(refusalOf(error, undo));
      else if (!(error instanceof CancellationError)) throw error;
    } finally {
      this.waiting = this.waiting.filter((other) => other !== undo);
    }
  }

  /** The file that was undone may have moved on since: by more undoing, by typing, or by being closed unsaved. */
  private async storeOrigin(undo: DetectedUndo, write: Write): Promise<void> {
    const document = await documentWhereverItIs(write.file, write.to.uri);
    if (document && write.to.text !== undefined) await store(write, document, true);
    if (this.waiting.some((other) => other !== undo && sharesFile(other, undo))) return;
    const isUnfinished = !document || write.to.text === undefined || holds(document, write.from);
    if (isUnfinished) await writeFile(write, await undo.operation.plan.documentOf(write.file));
  }

  /**
   * Takes back an undo that the other files could not follow, and the undos made after it in the same file. The
   * file goes through both sides of each operation, so that the next undo is detected again.
   */
  private async putBack(undo: DetectedUndo): Promise<void> {
    for (let attempt = 0; this.waiting.includes(undo);) {
      const latest = this.waiting.findLast((other) => sharesFile(other, undo))!;
      const { operation, file, from, to, isBackwards } = latest;
      const document = await documentWhereverItIs(file, to.uri);
      if (document && isAt(document, from)) {
        operation.isApplied = isBackwards;
        this.waiting = this.waiting.filter((other) => other !== latest);
        if (latest === undo) await document.save();
        continue;
      }
      const isHalfway = !document || holds(document, to) || holds(document, from);
      await editFile(file, isHalfway ? from : to, document).catch((error: unknown) => {
        if (!(error instanceof FileError) || ++attempt === MOST_ATTEMPTS) throw error;
      });
    }
  }

  private enqueue(plan: WritePlan, task: () => Promise<void>): Promise<void> {
    const done = this.queue.then(() => plan.runAndRefresh(this.registry, task));
    this.queue = done.catch(() => undefined);
    return done;
  }
}

/** There is one, as there is one undo service in a window. */
export const undoHistory = new UndoHistory();

/** Rejects if one of the files has been changed by something else, or is read-only. */
async function refuseUnwritable(plan: WritePlan, writes: readonly Write[]): Promise<void> {
  const files = new Set(writes.map(({ file }) => file));
  for (const file of files) await plan.documentOf(file);
  await refuseReadOnly([...files].flatMap((file) => (file.isUnchanged ? [] : file.uris)));
}

/** Takes back the write that failed, and then those before it. Resolves to whether all the files are as they were. */
async function rollBack(plan: WritePlan, writes: readonly Write[], failedAt: number): Promise<boolean> {
  try {
    const { file, from, to } = writes[failedAt]!;
    const document = await file.find();
    // The file may have been edited or moved. It is not saved, since that may be just what failed.
    if (document && from.text !== undefined) await editFile(file, from, document);
    else if (document) await writeFile({ file, from: to, to: from }, document);
    for (const write of reversed(writes.slice(0, failedAt)))
      await writeFile(write, await plan.documentOf(write.file));
    return true;
  } catch (error) {
    if (error instanceof FileError) return false;
    throw error;
  }
}

function sharesFile(one: DetectedUndo, other: DetectedUndo): boolean {
  return one.file.uris.some((uri) => other.file.isEverAt(uri));
}

async function documentWhereverItIs(file: PlannedFile, likeliest: Uri): Promise<TextDocument | undefined> {
  const document = await file.find();
  if (document) return document;
  for (const uri of [likeliest, ...file.uris]) if (await exists(uri)) return file.open(uri);
  return undefined;
}

function refusalOf(error: FileError, { isBackwards }: Pick<DetectedUndo, 'isBackwards'>): string {
  const reason =
    error instanceof ChangedFileError
      ? `${workspace.asRelativePath(error.path)} has changed since. Undo that change first.`
      : refusalText(error);
  return `The operation cannot be ${isBackwards ? 'undone' : 'redone'}: ${reason}`;
}

function renameTo(uri: Uri): Promise<void> {
  return new Promise((resolve) => {
    const stop = (): void => {
      clearTimeout(timer);
      listener.dispose();
      resolve();
    };
    const timer = setTimeout(stop, RENAME_MILLISECONDS);
    const listener = workspace.onDidRenameFiles(({ files }) => {
      if (files.some(({ newUri }) => isSameUri(newUri, uri))) stop();
    });
  });
}
