import { matchesGlob } from '../base/globs';
import { baseName, parentPath } from '../base/paths';
import { FOLDER_FORMAT, formatByContent, formatByEnding, formatByLanguage, FORMATS } from '../formats';
import type { Format } from '../formats/format';
import { type Config, CONFIG_FILE } from '../model/config';
import type { Files } from '../model/files';
import { matches, patternFor } from './config';

/** Where a source is, and in which format. */
export interface Location {
  readonly path: string;
  readonly format: Format;
}

/** Whether a file at this path would be part of the source. */
export function covers(location: Location, path: string): boolean {
  const { folder } = location.format;
  return location.path === (folder ? folder.rootOf(path) : path);
}

/** Where the search for a source's configuration starts. */
export function configFolderOf({ path, format }: Location): string {
  return format.folder ? path : parentPath(path);
}

/** The folder that would be the root of a dataset with this file in it. */
export function possibleRootOf(path: string): string | undefined {
  return FOLDER_FORMAT.folder.rootOf(path);
}

/** Whether a search for datasets should look at a file, whatever the configuration says. */
export function mayHoldDataset(path: string): boolean {
  return FOLDER_FORMAT.folder.markers.includes(baseName(path)) || formatByEnding(path)?.isEditable === true;
}

/** The file's format if it looks like a dataset, judged from its name and its two ends, or if the configuration says so. */
export async function recogniseFile(
  files: Files,
  path: string,
  config: Config,
  language?: string,
): Promise<Format | undefined> {
  const format = formatByLanguage(language) ?? formatByEnding(path);
  const inclusion = baseName(path) === CONFIG_FILE ? undefined : patternFor(config, 'include', path);
  if ((!format && inclusion === undefined) || matches(config, 'exclude', path)) return undefined;
  const ends = (): Promise<string> => files.readEnds(path);
  if (inclusion === undefined)
    return (await format?.recognises({ path, language, ends })) ? format : undefined;
  if (format) return format;
  // A folder that is included whole holds other files too, so an unknown ending counts only where it is asked for.
  if (inclusion.endsWith('*') || !matchesGlob(baseName(inclusion), baseName(path))) return undefined;
  return formatByContent(await ends()) ?? FORMATS.find(({ begins }) => begins === 'any');
}
