import { mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { parentPath, pathWithin, temporaryName } from '../../base/paths';
import type { Work } from '../../base/work';
import type { FileSet } from '../../engine/dataset/file-set';
import { Outcome } from '../../engine/edit/outcome';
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
      const before = outcome.current(step.path);
      outcome.take(step);
      undos.push(namingSync(step.path, () => writeStep(lock, step, before, outcome.current(step.path))));
      onProgress?.(undos.length, steps.length);
      yield;
    }
    return outcome;
  } catch (error) {
    lock.refuseIfLost();
    // Backwards, the files pass through the same states as on the way here, so a second failure loses no term either.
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
export function writeWhole(path: string, content: FileContent, check?: () => void): void {
  const bytes = bytesOf(path, content);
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

/** Creates a folder with all of its files or not at all: it is filled under another name, and then renamed. */
export function* writeNewFolder(root: string, contents: Outcome['changed'], onProgress?: Progress): Work {
  const staging = join(dirname(root), temporaryName());
  try {
    const folders = new Set<string>();
    for (const [done, [target, content]] of [...contents].entries()) {
      const path = join(staging, pathWithin(root, target)!);
      if (!folders.has(dirname(path))) mkdirSync(dirname(path), { recursive: true });
      folders.add(dirname(path));
      writeFileSync(path, bytesOf(target, content!), { flag: 'wx' });
      onProgress?.(done + 1, contents.size);
      yield;
    }
    renamePatiently(staging, root, () => refuseIfPresent(root));
  } catch (error) {
    throw toFileError(root, error);
  } finally {
    ignoringFailure(() => rmSync(staging, { recursive: true, force: true }));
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
function writeStep(
  lock: Lock,
  step: Step,
  before: FileContent | undefined,
  after: FileContent | undefined,
): () => void {
  const { path } = step;
  const replace = (old: FileContent | undefined, content: FileContent): void =>
    writeFile(lock, path, bytesOf(path, content), () => refuseIfChanged(path, old));
  const remove = (old: FileContent | undefined): (() => void) => {
    refuseIfChanged(path, old);
    return deleteFile(lock, path);
  };
  switch (step.type) {
    case 'create':
      replace(undefined, after!);
      return () => remove(after);
    case 'delete':
      return remove(before);
    case 'rename':
      refuseIfChanged(path, before);
      renameFile(lock, path, step.to);
      return () => renameFile(lock, step.to, path);
    case 'edit':
      if (step.edits.length === 0) refuseIfChanged(path, before);
      else replace(before, after!);
      return () => step.edits.length > 0 && replace(after, before!);
  }
}
