import { nameOf } from '../core/item';
import { SYNONYMS } from '../core/list-json';
import { quoteAll } from '../core/wording';
import { exportFile } from '../dataset/convert';
import { FileError, plainText, RefusedWriteError } from '../dataset/files';
import { DIRECTORY, isDirectoryDataset, type Location } from '../dataset/location';
import { Outcome } from '../dataset/outcome';
import { joinPath, pathWithin } from '../dataset/paths';
import { formatToWrite, JSON_FORMAT } from '../dataset/sources';
import { exportDirectory, type Occupants } from '../dataset/sources/directory-export';
import type { Source } from '../dataset/sources/source';
import { type Entry, isEntry, type SourceFile } from '../formats/block';
import type { Contents, ExportOptions } from '../formats/contents';
import { FileNamer, isItemPath, MANIFEST_FILE } from '../formats/directory/file-names';
import { mayBeDataset } from '../formats/json/recognise';
import { finish, type Work } from '../formats/work';
import { refuseIfPresent } from './atomic-files';
import { absolutePath, diskFiles } from './disk-files';
import { openLocation, soundConfigFor } from './open-path';
import { isPathOf, leadsInto } from './own-source';
import { type Progress, refuseIfChanged, writeNewFolder, writeSteps, writeWhole } from './write-steps';

export interface CopyOptions extends Partial<ExportOptions> {
  /** Where the contents were read. It is replaced only by a copy that lacks nothing, and only as it was read. */
  readonly from?: Source;
  readonly overwrite?: boolean;
  /** How the caller's user gives leave to overwrite, for the refusal to name. */
  readonly overwriteHint: string;
  /** Runs long work. The editor passes a runner that shares its time. */
  readonly run?: <Result>(work: Work<Result>) => Result | Promise<Result>;
}

/** A whole list, ready to be written somewhere else. */
export interface Copy {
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
  const format = type === 'folder' || /[/\\]$/.test(to) ? undefined : formatToWrite(path);
  if (!format && type === 'file')
    throw new FileError(path, 'this is a file, but a path with no ending means a folder.');
  const isOccupied = type === 'file' || (type === 'folder' && (await diskFiles.list(path)).length > 0);
  if (isOccupied && !overwrite)
    throw new RefusedWriteError(path, `it exists already. To replace it, ${options.overwriteHint}.`);

  const location = { path, format: format?.name ?? DIRECTORY };
  const nameKey = options.nameKey ?? (await soundConfigFor(location)).nameKey;
  if (format) {
    const { text, leftOut } = await run(exportFile(contents, format, { ...options, nameKey }));
    if (own) refuseLosses(path, leftOut);
    const old = isOccupied ? await replaceableFile(location) : undefined;
    return {
      location,
      leftOut,
      spared: [],
      preview: () => Outcome.of(old, [{ type: 'create', path, text }]),
      *write() {
        writeWhole(path, plainText(text), () => {
          if (own) refuseIfChanged(path, new Outcome(own).original(own.path));
          else if (!type) refuseIfPresent(path);
        });
        yield;
      },
    };
  }
  const occupants =
    type && (await occupantsOf(own ?? (await openLocation(location, { settings: { nameKey } }))));
  const copied = own && occupants ? withoutItemsIn(new Set(occupants.spared), contents) : contents;
  const { steps, leftOut } = await run(exportDirectory(copied, own?.path ?? path, nameKey, occupants));
  if (own) refuseLosses(path, leftOut);
  return {
    location,
    leftOut,
    spared: occupants?.spared ?? [],
    preview: () => Outcome.of(occupants?.source, steps),
    write: (onProgress) =>
      occupants ? writeSteps(occupants.source, steps, onProgress) : writeNewFolder(path, steps, onProgress),
  };
}

function refuseLosses(path: string, leftOut: readonly string[]): void {
  if (leftOut.length === 0) return;
  throw new RefusedWriteError(
    path,
    `it would be replaced by a copy of itself that lacks ${leftOut.join('; ')}. Convert it to another path.`,
  );
}

/** A file that stays where it is needs no copy. */
function withoutItemsIn(paths: ReadonlySet<string>, contents: Contents): Contents {
  const items = contents.items.filter(
    ({ originals }) => !originals?.some(({ file }) => paths.has(file.path)),
  );
  return { ...contents, items };
}

/** The file as it is now. Leave to replace a dataset is no leave to delete the other lists of its file. */
async function replaceableFile({ path }: Location): Promise<Source> {
  // Read as JSON, any text is a source, if only one with faults.
  const source = await openLocation({ path, format: JSON_FORMAT.name });
  if (source.datasets.length <= 1) return source;
  const lists = quoteAll(source.datasets.map(({ header }) => header.kind));
  throw new RefusedWriteError(path, `it holds the lists ${lists}, and all of them would be replaced.`);
}

/** Only the items of a dataset may be replaced, and only those that could be read. */
async function occupantsOf(source: Source): Promise<Occupants & Pick<Copy, 'spared'>> {
  const faulty = new Set(Array.from(source.faults(), ({ block }) => block.file));
  const manifest = source.file(joinPath(source.path, MANIFEST_FILE));
  if (manifest && (faulty.has(manifest) || mayBeDataset(manifest.text)))
    throw new RefusedWriteError(
      manifest.path,
      "this is not a directory's sound manifest, and would be lost. Move it first.",
    );

  const isDataset = await isDirectoryDataset(diskFiles, source.path);
  const isReplaceable = (file: SourceFile): boolean => {
    const block = file.blocks[0]!;
    return isDataset && isEntry(block) && !faulty.has(file) && isPlainlyItem(block, source.path);
  };
  const items = [...source.files()].filter(({ path }) => isItemPath(pathWithin(source.path, path)!));
  return {
    source,
    replaceable: new Set(items.filter(isReplaceable).map(({ path }) => path)),
    spared: items.filter((file) => !isReplaceable(file)).map(({ path }) => path),
  };
}

/** An item may do without synonyms, but other files have a name too, such as a `package.json`. */
function isPlainlyItem(entry: Entry, root: string): boolean {
  if (entry.terms.length > 1 || new RegExp(`"${SYNONYMS}"\\s*:\\s*\\[`).test(entry.text)) return true;
  return (
    entry.attributes.size === 0 &&
    entry.file.path === joinPath(root, `${FileNamer.basePath(nameOf(entry))}.json`)
  );
}
