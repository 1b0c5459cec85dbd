import { baseName } from '../../base/paths';
import { quoteAll } from '../../base/wording';
import { finish, type Work } from '../../base/work';
import type { FileSet } from '../../engine/dataset/file-set';
import type { Source } from '../../engine/dataset/source';
import { type ExportedCopy, exportTo } from '../../engine/edit/convert';
import { Outcome } from '../../engine/edit/outcome';
import { formatToWrite } from '../../formats';
import type { Contents, ExportOptions } from '../../model/contents';
import { ExistingWorkbookError, type FileContent, FileError, RefusedWriteError } from '../../model/files';
import type { Location } from '../../model/format';
import { titleOf } from '../../model/list-info';
import { absolutePath, diskFiles } from '../disk-files';
import { openLocation, soundConfigFor } from '../open-path';
import { refuseIfPresent } from './atomic-files';
import { refuseIfChanged } from './other-writers';
import { isPathOf, leadsInto } from './own-source';
import { type Progress, writeNewFolder, writeSteps, writeWhole } from './write-steps';

export interface CopyOptions extends Partial<ExportOptions> {
  /** Where the contents were read. It is replaced only by a copy that lacks nothing, and only as it was read. */
  readonly from?: FileSet;
  readonly overwrite?: boolean;
  /** What the file must still hold to be overwritten. */
  readonly replaces?: FileContent;
  /** How the caller's user gives leave to overwrite, for the refusal to name. */
  readonly overwriteHint: string;
  /** Runs long work. The editor passes a runner that shares its time. */
  readonly run?: <Result>(work: Work<Result>) => Result | Promise<Result>;
}

/** A whole list, ready to be written somewhere else. */
export interface Copy extends Pick<ExportedCopy, 'size' | 'noun'> {
  readonly location: Location;
  /** What the copy lacks, each as a phrase. */
  readonly leftOut: readonly string[];
  /** Item files that stay beside the copy, since they could not be read. */
  readonly spared: readonly string[];
  preview(): Outcome;
  write(onProgress?: Progress): Work<unknown>;
}

/** The path's ending chooses the format. With no ending, it is a directory. */
export async function planCopy(contents: Contents, to: string, options: CopyOptions): Promise<Copy> {
  const { from, overwrite = false, run = finish } = options;
  const path = absolutePath(to);
  if (from && leadsInto(from, path))
    throw new RefusedWriteError(path, 'this would be a part of the dataset that is being converted.');
  const own = from && isPathOf(from, path) ? from : undefined;
  const type = await diskFiles.typeOf(path);
  const format = formatToWrite(path, type === 'folder' || /[/\\]$/.test(to));
  if (format.folder && type === 'file')
    throw new FileError(path, 'this is a file, but a path with no ending means a folder.');
  const isOccupied = type === 'file' || (type === 'folder' && (await diskFiles.list(path)).length > 0);
  if (isOccupied && format.unpack) throw new ExistingWorkbookError(path);
  if (isOccupied && !overwrite)
    throw new RefusedWriteError(path, `it exists already. To replace it, ${options.overwriteHint}.`);

  const location = { path, format };
  const config = await soundConfigFor(location);
  const nameKey = options.nameKey ?? config.nameKey;
  const occupant =
    format.folder && type
      ? {
          source: own ?? (await openLocation(location, { settings: { nameKey } })),
          isDataset: await format.folder.isRoot(diskFiles, path),
        }
      : undefined;
  const target = { path: occupant?.source.path ?? path, occupant };
  const { steps, leftOut, spared, size, noun, pack } = await run(
    exportTo(contents, format, target, { ...options, nameKey }),
  );
  if (isOccupied && size === 0 && from && !own) {
    const which = contents.items.length > 0 ? ' that this format can hold' : '';
    throw new RefusedWriteError(
      path,
      `it would be emptied, since ${baseName(from.path)} holds no items${which}.`,
    );
  }
  if (own) refuseLosses(path, leftOut);
  const packed = await pack?.();
  const old = occupant?.source ?? (isOccupied ? await replaceableFile(location) : undefined);
  const preview = (): Outcome => Outcome.of(old, steps, occupant?.source ?? { config, options: {} });
  return {
    location,
    leftOut,
    spared,
    size,
    noun,
    preview,
    *write(onProgress) {
      if (occupant) yield* writeSteps(occupant.source, steps, onProgress);
      else if (format.folder) yield* writeNewFolder(path, preview(), onProgress);
      else {
        writeWhole(path, packed ?? preview().current(path)!, () => {
          if (own) refuseIfChanged(path, new Outcome(own).original(own.path));
          else if (options.replaces) refuseIfChanged(path, options.replaces);
          else if (!type) refuseIfPresent(path);
        });
      }
    },
  };
}

function refuseLosses(path: string, leftOut: readonly string[]): void {
  if (leftOut.length === 0) return;
  throw new RefusedWriteError(
    path,
    `it would be replaced by a copy of itself that lacks ${leftOut.join('; ')}. Convert it to another path.`,
  );
}

/** The file as it is now. Leave to replace a dataset is no leave to delete the other lists of its file. */
async function replaceableFile(location: Location): Promise<Source> {
  const source = await openLocation(location, { defersIndex: true });
  if (source.datasets.length <= 1) return source;
  const lists = quoteAll(source.datasets.map(({ info }) => titleOf(info)));
  throw new RefusedWriteError(
    location.path,
    `it holds the lists ${lists}, and all of them would be replaced.`,
  );
}
