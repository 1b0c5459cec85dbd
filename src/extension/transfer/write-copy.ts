import { commands, FileSystemError, Uri, workspace } from 'vscode';
import { baseName, parentPath } from '../../base/paths';
import { count } from '../../base/wording';
import { CancellationError } from '../../base/work';
import { type ExportedCopy, exportTo } from '../../engine/edit/convert';
import { Outcome } from '../../engine/edit/outcome';
import { stage, type StagedCopy } from '../../engine/edit/staging';
import { findSoundConfig } from '../../engine/project/config/find';
import { markersIn } from '../../engine/project/location';
import { formatByEnding, formatToWrite } from '../../formats';
import type { Contents, ExportOptions } from '../../model/contents';
import { FileError, RefusedWriteError } from '../../model/files';
import { showInformation, showWarning } from '../ui/notifications';
import { type Job, withProgress } from '../ui/progress';
import { filesAt } from '../workspace/editor-workspace';
import { exists } from './destination';

export type CopyStyle = Omit<ExportOptions, 'nameKey'>;

/** Writes a list where nothing is yet, whole or not at all. */
export function writeCopy(contents: Contents, to: Uri, style: CopyStyle): Promise<ExportedCopy> {
  return withProgress(`Writing ${baseName(to.path)}`, async (job) => {
    if (await exists(to)) throw new RefusedWriteError(to.path, 'it exists already.');
    const config = await findSoundConfig(filesAt(to), parentPath(to.path));
    const options = { ...style, nameKey: config.nameKey };
    const copy = await job.run(exportTo(contents, formatToWrite(to.path), { path: to.path }, options));
    const outcome = Outcome.of(undefined, copy.steps, { config, options: {} });
    await store(stage(to.path, outcome, await copy.pack?.()), to, job);
    return copy;
  });
}

/** Puts it in front, so that the next command acts on it. For a directory, its manifest stands in. */
export async function showCopy(uri: Uri): Promise<void> {
  await commands.executeCommand(
    'vscode.open',
    formatByEnding(uri.path) ? uri : uri.with({ path: markersIn(uri.path)[0]! }),
  );
}

/** Shows a person the copy, and says what it lacks. */
export async function presentCopy(to: Uri, { size, noun, pack, leftOut }: ExportedCopy): Promise<void> {
  // The editor has no way to show a workbook.
  if (!pack) await showCopy(to);
  const done = `Wrote ${count(size, noun ?? 'item')} to ${baseName(to.path)}.`;
  if (leftOut.length > 0) showWarning(`${done} Left out: ${leftOut.join('; ')}.`);
  else showInformation(done);
}

export async function store({ staging, files }: StagedCopy, to: Uri, job: Job): Promise<void> {
  try {
    for (const [done, { path, bytes }] of files.entries()) {
      if (job.token.isCancellationRequested) throw new CancellationError();
      job.report(done, files.length);
      await workspace.fs.writeFile(to.with({ path }), await job.run(bytes));
    }
    await workspace.fs.rename(to.with({ path: staging }), to, { overwrite: false });
  } catch (error) {
    await workspace.fs
      .delete(to.with({ path: staging }), { recursive: true })
      .then(undefined, () => undefined);
    throw error instanceof FileSystemError ? new FileError(to.path, error.message, { cause: error }) : error;
  }
}
