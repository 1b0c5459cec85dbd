import { isNeverSearched, joinPath } from '../base/paths';
import type { Source } from '../dataset/source';
import { FOLDER_FORMAT, formatByContent, formatByEnding, KNOWN_ENDINGS } from '../formats';
import type { Config, Settings } from '../model/config';
import { FileError } from '../model/files';
import { findSoundConfig } from '../project/config';
import { configFolderOf, covers, type Location } from '../project/location';
import { type OpenOptions, openSource } from '../project/open';
import { Recogniser } from '../project/recogniser';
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
  await soundConfigFor({ path, format: FOLDER_FORMAT });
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
  const ends = isFolder ? '' : await diskFiles.readEnds(path);
  const apparent = formatByContent(ends);
  if (await apparent?.recognises({ path, ends: () => Promise.resolve(ends) }))
    return { path, format: apparent! };

  const { folder } = FOLDER_FORMAT;
  const root = isFolder ? path : folder.rootOf(path);
  if (root !== undefined && (await folder.isRoot(diskFiles, root)))
    return { path: root, format: FOLDER_FORMAT };
  if (isFolder) {
    await folder.refuseNearMiss(diskFiles, path);
    return undefined;
  }
  const format = formatByEnding(path) ?? apparent;
  if (format) return { path, format };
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
