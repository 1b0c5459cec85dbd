import { commands, FileSystemError, Uri, workspace } from 'vscode';
import { joinBytes } from '../../base/bytes';
import { baseName, parentPath, temporaryName } from '../../base/paths';
import { count } from '../../base/wording';
import { CancellationError, type Work } from '../../base/work';
import { exportTo } from '../../engine/edit/convert';
import { findSoundConfig } from '../../engine/project/config/find';
import { markersIn } from '../../engine/project/location';
import { formatByEnding, formatToWrite } from '../../formats';
import type { Step } from '../../model/change';
import { type Config, encodingFor } from '../../model/config';
import type { Contents, ExportOptions } from '../../model/contents';
import { bytesOf } from '../../model/file-bytes';
import { FileError, RefusedWriteError } from '../../model/files';
import { showInformation, showWarning } from '../ui/notifications';
import { type Job, withProgress } from '../ui/progress';
import { filesAt } from '../workspace/editor-workspace';
import { exists } from './destination';

const CHARACTERS_AT_ONCE = 1_000_000;

export type CopyStyle = Omit<ExportOptions, 'nameKey'>;

/** Writes a list where nothing is yet, whole or not at all, and resolves to what the copy lacks. */
export function writeCopy(contents: Contents, to: Uri, style: CopyStyle): Promise<readonly string[]> {
  return withProgress(`Writing ${baseName(to.path)}`, async (job) => {
    if (await exists(to)) throw new RefusedWriteError(to.path, 'it exists already.');
    const config = await findSoundConfig(filesAt(to), parentPath(to.path));
    const { nameKey } = config;
    const staging = Uri.joinPath(to, '..', temporaryName());
    const exporting = exportTo(
      contents,
      formatToWrite(to.path),
      { path: staging.path },
      { ...style, nameKey },
    );
    const { steps, leftOut } = await job.run(exporting).catch((error: unknown) => {
      // The user knows nothing of the temporary name.
      throw error instanceof RefusedWriteError ? new RefusedWriteError(to.path, error.reason) : error;
    });
    await createThenRename(steps, staging, to, config, job);
    return leftOut;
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
export async function presentCopy(to: Uri, items: number, leftOut: readonly string[]): Promise<void> {
  await showCopy(to);
  const done = `Wrote ${count(items, 'item')} to ${baseName(to.path)}.`;
  if (leftOut.length > 0) showWarning(`${done} Left out: ${leftOut.join('; ')}.`);
  else showInformation(done);
}

async function createThenRename(
  steps: readonly Step[],
  staging: Uri,
  to: Uri,
  config: Config,
  job: Job,
): Promise<void> {
  try {
    for (const [done, step] of steps.filter((candidate) => candidate.type === 'create').entries()) {
      if (job.token.isCancellationRequested) throw new CancellationError();
      job.report(done, steps.length);
      const bytes = await job.run(encoded(to.path + step.path.slice(staging.path.length), step.text, config));
      await workspace.fs.writeFile(staging.with({ path: step.path }), bytes);
    }
    await workspace.fs.rename(staging, to, { overwrite: false });
  } catch (error) {
    await workspace.fs.delete(staging, { recursive: true }).then(undefined, () => undefined);
    throw error instanceof FileSystemError ? new FileError(to.path, error.message, { cause: error }) : error;
  }
}

/** As the file will be read. Pieces end with a line, so that none ends in the middle of a character. */
function* encoded(path: string, text: string, config: Config): Work<Uint8Array> {
  const encoding = (text.startsWith('\ufeff') ? undefined : encodingFor(config, path)) ?? 'utf8';
  const pieces: Uint8Array[] = [];
  for (let start = 0, end; start < text.length; start = end) {
    end = text.indexOf('\n', start + CHARACTERS_AT_ONCE) + 1 || text.length;
    pieces.push(bytesOf(path, { text: text.slice(start, end), encoding, hasBom: false }));
    yield;
  }
  return joinBytes(pieces);
}
