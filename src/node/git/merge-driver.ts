import { readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { joinPath, parentPath, temporaryName } from '../../base/paths';
import type { Work } from '../../base/work';
import { SynListError } from '../../core/errors';
import { bytesOf } from '../../model/file-bytes';
import { FileError } from '../../model/files';
import { versionOpener } from '../../project/open';
import { mergeFile, type MergeResult, type Versions } from '../../versions/merge';
import { contentOf, diskFiles } from '../disk-files';
import { locateVersion, soundConfigFor } from '../open-path';
import { naming, namingSync } from '../system-error';
import { renamePatiently } from '../write/retry';
import { tryGit } from './run-git';

/** `git merge-file` counts conflicts up to this, and fails with more. */
const MOST_CONFLICTS_COUNTED = 127;

export interface DriverResult {
  readonly isClean: boolean;
  readonly merge: MergeResult;
}

/** Merges the versions of the file at `path`, which lie in `files`, into `files.ours`. */
export async function runMergeDriver(
  files: Versions<string>,
  path: string,
  run: <Result>(work: Work<Result>) => Result,
): Promise<DriverResult> {
  const read = (file: string): Promise<Buffer> => naming(file, () => readFileSync(file));
  const bytes = {
    base: await read(files.base),
    ours: await read(files.ours),
    theirs: await read(files.theirs),
  };
  // Git takes whatever it finds when the driver ends, so its own result is put there first.
  const byLines = await mergeByLines(files);
  if (byLines) replace(files.ours, byLines.output);

  let merge: MergeResult;
  try {
    const ours = contentOf(bytes.ours);
    const location = await locateVersion(path, ours);
    const open = await versionOpener(diskFiles, location, path, { config: await soundConfigFor(location) });
    const [base, theirs] = [contentOf(bytes.base), contentOf(bytes.theirs)];
    merge = run(
      mergeFile({
        path,
        open,
        base,
        ours,
        theirs,
        byLines: byLines?.isClean ? contentOf(byLines.output) : undefined,
      }),
    );
    if (merge.type === 'merged') replace(files.ours, bytesOf(path, merge.content));
  } catch (error) {
    const reason = error instanceof SynListError ? error.message : `unexpected failure: ${String(error)}`;
    merge = {
      type: 'declined',
      reason: error instanceof FileError && error.path === path ? error.reason : reason,
      errors: [],
    };
  }
  const isClean =
    merge.type === 'merged'
      ? merge.conflicts.length === 0
      : byLines?.isClean === true && merge.errors.length === 0;
  return { isClean, merge };
}

/** `undefined` where Git cannot do it, as with UTF-16, which it takes for binary. */
async function mergeByLines({
  base,
  ours,
  theirs,
}: Versions<string>): Promise<{ output: Buffer; isClean: boolean } | undefined> {
  const labels = ['ours', 'base', 'theirs'].flatMap((label) => ['-L', label]);
  const result = await tryGit('.', ['merge-file', '--stdout', ...labels, '--', ours, base, theirs]).catch(
    () => undefined,
  );
  if (!result || result.code < 0 || result.code > MOST_CONFLICTS_COUNTED) return undefined;
  return { output: result.output, isClean: result.code === 0 };
}

/** The file is Git's own and short-lived, so it needs no lock. It is never seen half written. */
function replace(path: string, bytes: Uint8Array): void {
  const temporary = joinPath(parentPath(path), temporaryName());
  namingSync(path, () => {
    try {
      writeFileSync(temporary, bytes, { flag: 'wx', mode: statSync(path).mode });
      renamePatiently(temporary, path);
    } finally {
      rmSync(temporary, { force: true });
    }
  });
}
