import type { Source } from '../engine/dataset/source';
import { findSoundConfig } from '../engine/project/config/find';
import { declaredLocation, guessLocation, locateIn } from '../engine/project/locate';
import { configFolderOf } from '../engine/project/location';
import { type OpenOptions, openSource } from '../engine/project/open';
import type { Config } from '../model/config';
import { END_LENGTH, type FileContent, FileError } from '../model/files';
import type { Format, Location } from '../model/format';
import { absolutePath, diskFiles, refuseIfMissing } from './disk-files';

export interface OpenPathOptions extends Omit<OpenOptions, 'config'> {
  /** Whatever the file's ending and the configuration say. */
  readonly format?: Format;
}

/** Opens the dataset that a user has named. */
export async function openPath(named: string, options: OpenPathOptions = {}): Promise<Source> {
  const path = absolutePath(named);
  const location = await locatePath(path, options.format);
  if (!location) throw new FileError(path, 'this folder is not a synonym dataset.');
  const source = await openLocation(location, options);
  if (location.members) source.home = path;
  return source;
}

export async function openLocation(location: Location, options: OpenPathOptions = {}): Promise<Source> {
  return openSource(diskFiles, location, { ...options, config: await soundConfigFor(location) });
}

export function soundConfigFor(location: Location): Promise<Config> {
  return findSoundConfig(diskFiles, configFolderOf(location));
}

/** `undefined` for a folder that is no dataset. A file of a dataset with several stands for the whole. */
export async function locatePath(path: string, chosen?: Format): Promise<Location | undefined> {
  await refuseIfMissing(path);
  const isFolder = (await diskFiles.typeOf(path)) === 'folder';
  if (chosen && isFolder)
    throw new FileError(path, `this is a folder, so it cannot be read as ${chosen.name}.`);
  if (chosen) return { path, format: chosen };
  return locateIn(diskFiles, path);
}

/** The source that a file would be a part of, if it had this content. It need not be on the disk. */
export async function locateVersion(path: string, { text }: FileContent): Promise<Location> {
  const ends = text.length > 2 * END_LENGTH ? text.slice(0, END_LENGTH) + text.slice(-END_LENGTH) : text;
  return (await declaredLocation(diskFiles, path)) ?? (await guessLocation(diskFiles, path, false, ends))!;
}
