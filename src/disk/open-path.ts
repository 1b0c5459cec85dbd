import { type Config, findSoundConfig, type Settings } from '../dataset/config';
import { FileError } from '../dataset/files';
import {
  configFolderOf,
  covers,
  DIRECTORY,
  isDirectoryDataset,
  type Location,
  possibleRootOf,
  spoilerIn,
} from '../dataset/location';
import { type OpenOptions, openSource } from '../dataset/open';
import { isNeverSearched, joinPath } from '../dataset/paths';
import { Recogniser } from '../dataset/recogniser';
import { formatByEnding, JSON_FORMAT, KNOWN_ENDINGS } from '../dataset/sources';
import type { Source } from '../dataset/sources/source';
import { beginsAsJson, mayBeDataset } from '../formats/json/recognise';
import { absolutePath, diskFiles, refuseIfMissing } from './disk-files';

export interface OpenPathOptions extends Omit<OpenOptions, 'config'> {
  /** Settings that take the place of the configuration's. */
  readonly settings?: Partial<Pick<Settings, 'nameKey' | 'casAsName' | 'multipleCas'>>;
}

/** Opens the dataset that a user has named. */
export async function openPath(path: string, options: OpenPathOptions = {}): Promise<Source> {
  const location = await locatePath(absolutePath(path));
  if (!location) throw new FileError(absolutePath(path), 'this folder is not a synonym dataset.');
  return openLocation(location, options);
}

export async function openLocation(location: Location, options: OpenPathOptions = {}): Promise<Source> {
  const found = await soundConfigFor(location);
  const {
    nameKey = found.nameKey,
    casAsName = found.casAsName,
    multipleCas = found.multipleCas,
  } = options.settings ?? {};
  return openSource(diskFiles, location, {
    ...options,
    config: { ...found, nameKey, casAsName, multipleCas },
  });
}

/** The dataset at a path and, for a folder, the datasets below it. */
export async function findDatasets(path: string): Promise<Location[]> {
  const location = await locatePath(path);
  if (location && (await diskFiles.typeOf(path)) !== 'folder') return [location];
  await soundConfigFor({ path, format: DIRECTORY });
  const others = (await filesBelow(path)).filter((file) => !location || !covers(location, file));
  return [...(location ? [location] : []), ...(await new Recogniser(diskFiles, true).locationsOf(others))];
}

export function soundConfigFor(location: Location): Promise<Config> {
  return findSoundConfig(diskFiles, configFolderOf(location));
}

/** `undefined` for a folder that is no dataset. A file of a directory dataset stands for the whole. */
async function locatePath(path: string): Promise<Location | undefined> {
  await refuseIfMissing(path);
  const isFolder = (await diskFiles.typeOf(path)) === 'folder';
  const glimpse = isFolder ? '' : await diskFiles.glimpse(path);
  if (beginsAsJson(glimpse) && mayBeDataset(glimpse)) return { path, format: JSON_FORMAT.name };

  const root = isFolder ? path : possibleRootOf(path);
  if (root !== undefined && (await isDirectoryDataset(diskFiles, root)))
    return { path: root, format: DIRECTORY };
  if (isFolder) {
    const spoiler = await spoilerIn(diskFiles, path);
    if (spoiler === undefined) return undefined;
    throw new FileError(
      spoiler,
      'unlike the files beside it, this is no item with a "name" and "synonyms". Mend it, or mark the folder as a dataset with a synlist.json.',
    );
  }
  const format = formatByEnding(path) ?? (beginsAsJson(glimpse) ? JSON_FORMAT : undefined);
  if (format) return { path, format: format.name };
  const included = await new Recogniser(diskFiles, true).locationOf(path);
  if (included) return included;
  throw new FileError(
    path,
    `its format is not known. A dataset is a folder, or a file that ends in one of: ${KNOWN_ENDINGS}.`,
  );
}

/** Links to folders are not followed, since they may form a loop. */
async function filesBelow(root: string): Promise<string[]> {
  const paths: string[] = [];
  const folders = [root];
  for (const folder of folders) {
    for (const { name, type, isLink } of await diskFiles.list(folder)) {
      const path = joinPath(folder, name);
      if (type === 'file') paths.push(path);
      if (type === 'folder' && !isLink && !isNeverSearched(name)) folders.push(path);
    }
  }
  return paths.sort();
}
