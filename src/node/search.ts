import { findSoundConfig } from '../engine/project/config/find';
import { SettingsFinder } from '../engine/project/index-settings';
import { covers, pathsOf } from '../engine/project/location';
import { Recogniser } from '../engine/project/recogniser';
import type { Format, Location } from '../model/format';
import { Search, type SearchSettings } from '../service/search';
import { diskFiles } from './disk-files';
import { locatePath } from './open-path';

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
  const isKnown = (file: string): boolean => location !== undefined && covers(location, file);
  for await (const batch of new Search(diskFiles, path, { ...SETTINGS, isKnown }).filesBelow(path))
    for (const file of batch) files.push(file);
  const below = await new Recogniser(diskFiles, true).locationsOf(files.sort());
  return { locations: location ? [location, ...below] : below, files };
}

/** Whether there is a dataset below a folder, or what looks like one, besides those that are `known`. */
export async function holdsOtherLists(folder: string, known: readonly Location[]): Promise<boolean> {
  const recogniser = new Recogniser(diskFiles, true);
  const isKnown = (file: string): boolean => known.some((location) => covers(location, file));
  for await (const others of new Search(diskFiles, folder, { ...SETTINGS, isKnown }).filesBelow(folder)) {
    if ((await recogniser.locationsOf(others)).length + (await lookalikesAmong(others, [])).length > 0)
      return true;
  }
  return false;
}

/** For each source that holds the settings of an index, the files of rules that it names. */
export async function ruleFilesNamedBy(
  locations: readonly Location[],
): Promise<{ settings: string; written: string; isNear: boolean; location?: Location }[]> {
  const [finder, recogniser] = [new SettingsFinder(diskFiles), new Recogniser(diskFiles, true)];
  const named = [];
  for (const settings of locations.flatMap(pathsOf)) {
    for (const { written, path } of await finder.ruleFilesOf(settings)) {
      const location = path === undefined ? undefined : await recogniser.locationOf(path);
      named.push({ settings, written, isNear: path !== undefined, location });
    }
  }
  return named;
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
