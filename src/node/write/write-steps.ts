import { mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { parentPath } from '../../base/paths';
import type { Work } from '../../base/work';
import type { FileSet } from '../../engine/dataset/file-set';
import { type AppliedStep, inverseOf, Outcome } from '../../engine/edit/outcome';
import { stage } from '../../engine/edit/staging';
import { pathsOf } from '../../engine/project/location';
import { refuseToWriteWorkbooks, type Step } from '../../model/change';
import { bytesOf } from '../../model/file-bytes';
import type { FileContent } from '../../model/files';
import { ignoringFailure, namingSync, toFileError } from '../system-error';
import {
  deleteFile,
  refuseIfPresent,
  refuseIfReadOnly,
  removeIfEmpty,
  renameFile,
  writeFile,
} from './atomic-files';
import { Lock } from './lock';
import { refuseIfChanged, refuseIfTermsArrived } from './other-writers';
import { renamePatiently } from './retry';
import { holdSignals, releaseSignals } from './signals';

export type Progress = (done: number, total: number) => void;

/**
 * Carries out a plan that was made from the source, whole or not at all. If any of its files has changed since, or is
 * read-only, it writes nothing. If a step fails, those before it are taken back.
 */
export function* writeSteps(source: FileSet, steps: readonly Step[], onProgress?: Progress): Work<Outcome> {
  const outcome = new Outcome(source);
  if (steps.length === 0) return outcome;
  refuseToWriteWorkbooks(source, steps);
  const lock = lockFor(source, steps);
  const undos: (() => void)[] = [];
  try {
    for (const step of steps) {
      namingSync(step.path, () => refuseIfBarred(step, outcome.original(step.path)));
      yield;
    }
    if (!source.isSingleFile) yield* refuseIfTermsArrived(source, Outcome.of(source, steps));
    for (const step of steps) {
      const applied = outcome.apply(step);
      undos.push(namingSync(step.path, () => writeStep(lock, applied)));
      onProgress?.(undos.length, steps.length);
      yield;
    }
    return outcome;
  } catch (error) {
    lock.refuseIfLost();
    ignoringFailure(() => undos.reverse().forEach((undo) => undo()));
    throw error;
  } finally {
    if (source.format.folder) {
      const folders = new Set([...outcome.changed.keys()].map(parentPath));
      for (const folder of folders) if (folder !== source.path) removeIfEmpty(folder);
    }
    lock.release();
  }
}

/** Replaces a whole file or creates it. `check` runs under the lock, and may throw to call it off. */
export function writeWhole(path: string, content: FileContent | Uint8Array, check?: () => void): void {
  const bytes = 'text' in content ? bytesOf(path, content) : content;
  const lock = Lock.onFile(path);
  try {
    writeFile(lock, path, bytes, check);
  } catch (error) {
    lock.refuseIfLost();
    throw toFileError(path, error);
  } finally {
    lock.release();
  }
}

export function* writeNewFolder(root: string, outcome: Outcome, onProgress?: Progress): Work {
  const { staging, files } = stage(root, outcome);
  holdSignals(staging);
  try {
    for (const folder of new Set(files.map(({ path }) => parentPath(path))))
      mkdirSync(folder, { recursive: true });
    for (const [done, { path, bytes }] of files.entries()) {
      writeFileSync(path, yield* bytes, { flag: 'wx' });
      onProgress?.(done + 1, files.length);
      yield;
    }
    renamePatiently(staging, root, () => refuseIfPresent(root));
  } catch (error) {
    throw toFileError(root, error);
  } finally {
    ignoringFailure(() => rmSync(staging, { recursive: true, force: true }));
    releaseSignals(staging);
  }
}

function lockFor(source: FileSet, steps: readonly Step[]): Lock {
  const { path, format } = source;
  if (!format.folder) return Lock.onFile(path, pathsOf(source));
  return Lock.onFolder(
    path,
    steps.map((step) => step.path),
  );
}

function refuseIfBarred(step: Step, original: FileContent | undefined): void {
  refuseIfChanged(step.path, original);
  const destroys = step.type === 'delete' || (step.type === 'edit' && step.edits.length > 0);
  if (original && destroys) refuseIfReadOnly(step.path);
}

/**
 * Editors and other programs know nothing of the lock, so each file is compared again at the last moment. The function
 * that is returned takes the step back.
 */
function writeStep(lock: Lock, applied: AppliedStep): () => void {
  const { step, before, after } = applied;
  const { path } = step;
  const changesText = step.type === 'create' || (step.type === 'edit' && step.edits.length > 0);
  const check = (): void => refuseIfChanged(path, step.type === 'create' ? undefined : before);
  if (changesText) writeFile(lock, path, bytesOf(path, after!), check);
  else check();
  // A deleted file comes back itself, with its mode and its owner, and a link as a link.
  if (step.type === 'delete') return deleteFile(lock, path);
  if (step.type === 'rename') renameFile(lock, path, step.to);
  else if (!changesText) return () => undefined;
  return () => writeStep(lock, { step: inverseOf(applied), before: after, after: before });
}
