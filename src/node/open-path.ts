import { parentPath } from '../base/paths';
import type { Source } from '../engine/dataset/source';
import { findSoundConfig } from '../engine/project/config/find';
import { SettingsFinder } from '../engine/project/index-settings';
import {
  configFolderOf,
  declaredFormat,
  possibleRootOf,
  refuseNearMiss,
  sourceInFolder,
} from '../engine/project/location';
import { type OpenOptions, openSource } from '../engine/project/open';
import { Recogniser } from '../engine/project/recogniser';
import { formatByContent, formatOf, KNOWN_ENDINGS, RULES_FORMAT } from '../formats';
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
  const declared = isFolder ? undefined : await declaredLocation(path);
  const location =
    declared ?? (await guessLocation(path, isFolder, isFolder ? '' : await diskFiles.readEnds(path)));
  return location && new Recogniser(diskFiles, true).withMembers(location);
}

/** The source that a file would be a part of, if it had this content. It need not be on the disk. */
export async function locateVersion(path: string, { text }: FileContent): Promise<Location> {
  const ends = text.length > 2 * END_LENGTH ? text.slice(0, END_LENGTH) + text.slice(-END_LENGTH) : text;
  return (await declaredLocation(path)) ?? (await guessLocation(path, false, ends))!;
}

async function declaredLocation(path: string): Promise<Location | undefined> {
  const format = declaredFormat(await findSoundConfig(diskFiles, parentPath(path)), path);
  return format && { path, format };
}

async function guessLocation(path: string, isFolder: boolean, ends: string): Promise<Location | undefined> {
  const apparent = formatByContent(ends);
  const candidate = { path, ends: () => Promise.resolve(ends) };
  if (await apparent?.recognises?.(candidate)) return { path, format: apparent! };

  const root = isFolder ? path : possibleRootOf(path);
  const whole = root === undefined ? undefined : await sourceInFolder(diskFiles, root);
  if (whole) return whole;
  if (isFolder) {
    await refuseNearMiss(diskFiles, path);
    return undefined;
  }
  if (await new SettingsFinder(diskFiles).namesAsRules(path)) return { path, format: RULES_FORMAT };
  const format = (await formatOf(candidate)) ?? apparent;
  if (format) return { path, format };
  const included = await new Recogniser(diskFiles, true).locationOf(path);
  if (included) return included;
  throw new FileError(
    path,
    `its format is not known. A dataset is a folder, or a file that ends in one of: ${KNOWN_ENDINGS}.`,
  );
}
