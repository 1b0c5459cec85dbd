import { findSoundConfig } from '../engine/project/config/find';
import { covers, pathsOf } from '../engine/project/location';
import { Recogniser } from '../engine/project/recogniser';
import type { Format, Location } from '../model/format';
import { diskFiles } from '../node/disk-files';
import { locatePath } from '../node/open-path';
import { Search, type SearchSettings } from '../service/search';

/** The user has named the folder, so only the configuration leaves anything out. */
const SETTINGS: SearchSettings = {
  exclude: [],
  usesIgnoreFiles: false,
  followsLinks: false,
  isExhaustive: true,
};

/** The dataset at a path and, for a folder, the datasets below it. `format` is for a path that is a file. */
export async function findDatasets(path: string, format?: Format): Promise<Location[]> {
  return (await searchPath(path, format)).locations;
}

/** The same, with the files that the search has considered. */
export async function searchPath(
  path: string,
  format?: Format,
): Promise<{ locations: Location[]; files: string[] }> {
  const location = await locatePath(path, format);
  if (location && (await diskFiles.typeOf(path)) !== 'folder') return { locations: [location], files: [] };
  await findSoundConfig(diskFiles, path);
  const files: string[] = [];
  for await (const batch of new Search(diskFiles, path, SETTINGS).filesBelow(path))
    for (const file of batch) if (!location || !covers(location, file)) files.push(file);
  const below = await new Recogniser(diskFiles, true).locationsOf(files.sort());
  return { locations: location ? [location, ...below] : below, files };
}

/** The files that look like lists, but that a search takes only where they are declared. */
export async function lookalikesAmong(
  files: Iterable<string>,
  found: readonly Location[],
): Promise<string[]> {
  const taken = new Set(found.flatMap(pathsOf));
  const recogniser = new Recogniser(diskFiles, true);
  const lookalikes: string[] = [];
  for (const path of files)
    if (!taken.has(path) && (await recogniser.resemblesList(path))) lookalikes.push(path);
  return lookalikes;
}
