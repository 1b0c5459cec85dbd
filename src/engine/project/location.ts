import { matchesGlob } from '../../base/globs';
import { baseName, joinPath, parentPath } from '../../base/paths';
import {
  expectedFormat,
  FOLDER_FORMAT,
  formatByContent,
  formatByEnding,
  formatByLanguage,
  formatNamed,
  formatOf,
  formatResembled,
  FORMATS,
  formatsWithEnding,
  isSynonymPath,
  RULES_FORMAT,
} from '../../formats';
import type { Config } from '../../model/config';
import { FileError, type Files, piecesOf } from '../../model/files';
import type { Format, Location } from '../../model/format';
import { claimingPattern, declarationsOf, matches } from './config/patterns';
import type { SettingsFinder } from './index-settings';

/** Whether a file at this path would be part of the source. */
export function covers(location: Location, path: string): boolean {
  if (location.members) return location.members.some((member) => member.path === path);
  const { folder } = location.format;
  return location.path === (folder ? folder.rootOf(path) : path);
}

/** The paths that the source is known by: one, unless it is several files that are read together. */
export function pathsOf({ path, members }: Location): string[] {
  return members?.map((member) => member.path) ?? [path];
}

export function isSameLocation(one: Location, other: Location): boolean {
  const [ones, others] = [one.members ?? [one], other.members ?? [other]];
  return (
    ones.length === others.length &&
    ones.every(({ path, format }, at) => path === others[at]!.path && format === others[at]!.format)
  );
}

/** Several files as one list. */
export function joinLocations(locations: readonly Location[]): Location {
  const byPath = new Map(
    locations.flatMap((one) => one.members ?? [one]).map((member) => [member.path, member]),
  );
  const members = [...byPath.keys()].sort().map((path) => byPath.get(path)!);
  if (members.length === 1) return members[0]!;
  const folder = members.find(({ format }) => format.folder);
  if (folder) throw new FileError(folder.path, 'a directory dataset cannot be read together with others.');
  return { ...members[0]!, members };
}

/** Where the search for a source's configuration starts. */
export function configFolderOf({ path, format }: Location): string {
  return format.folder ? path : parentPath(path);
}

/** The folder that would be the root of a dataset with this file in it. */
export function possibleRootOf(path: string): string | undefined {
  return FOLDER_FORMAT.folder.rootOf(path);
}

/** The source that is this very folder, if it is one. */
export async function sourceInFolder(files: Files, path: string): Promise<Location | undefined> {
  return (await FOLDER_FORMAT.folder.isRoot(files, path)) ? { path, format: FOLDER_FORMAT } : undefined;
}

/** Rejects, naming the file that is in the way, if a folder that is no source comes near to being one. */
export function refuseNearMiss(files: Files, folder: string): Promise<void> {
  return FOLDER_FORMAT.folder.refuseNearMiss(files, folder);
}

/** The files that would mark a folder as a dataset, the one that describes it first. */
export function markersIn(folder: string): string[] {
  return FOLDER_FORMAT.folder.markers.map((name) => joinPath(folder, name));
}

/** Whether a search for datasets should look at a file, whatever the configuration says. */
export function mayHoldDataset(path: string): boolean {
  return (
    FOLDER_FORMAT.folder.markers.includes(baseName(path)) ||
    formatsWithEnding(path).some(({ isEditable }) => isEditable)
  );
}

/** The file's format if it looks like a dataset, judged from its name and its text, or if other files say so. */
export async function recogniseFile(
  files: Files,
  path: string,
  config: Config,
  settings: SettingsFinder,
  language?: string,
): Promise<Format | undefined> {
  if (matches(config, 'exclude', path)) return undefined;
  const declared = declaredFormat(config, path);
  if (declared) return declared;
  const byEnding = formatByEnding(path);
  // A packed file cannot be told by its ends, so it is enough that the user has pointed at it.
  if (language !== undefined && byEnding?.unpack) return byEnding;
  const expected = formatByLanguage(language) ?? byEnding;
  const mayBeRules = expected !== undefined || (language ?? 'plaintext') === 'plaintext';
  if (mayBeRules && (await settings.namesAsRules(path))) return RULES_FORMAT;
  let text: Promise<string> | undefined;
  const ends = (): Promise<string> => (text ??= files.readEnds(path));
  const pieces = async (): Promise<readonly string[]> => piecesOf(await files.read(path));
  const pause = async (): Promise<void> => files.pause?.();
  // An open file is looked at again while the user types, so all of it would be too much.
  const candidate = { path, language, ends, ...(language === undefined && { pieces, pause }) };
  const pattern = claimingPattern(config, path);
  const isPointedAt = language !== undefined || pattern !== undefined;
  if (isPointedAt && (await formatResembled(candidate))) return formatOf(candidate);
  if (pattern === undefined) {
    if (await (await expectedFormat(candidate))?.recognises?.(candidate)) return formatOf(candidate);
    // Only a path that speaks of synonyms makes it worth asking whether the ending misleads.
    const format = isSynonymPath(path) && mayHoldDataset(path) ? await formatOf(candidate) : undefined;
    return format !== expected && (await format?.recognises?.(candidate)) ? format : undefined;
  }
  if (expected) return formatOf(candidate);
  // A folder that is included whole holds other files too, so an unknown ending counts only where it is asked for.
  if (pattern.endsWith('*') || !matchesGlob(baseName(pattern), baseName(path))) return undefined;
  return formatByContent(await ends(), path) ?? FORMATS.find(({ begins }) => begins === 'any');
}

export function declaredFormat(config: Config, path: string): Format | undefined {
  const name = declarationsOf(config, path).findLast(({ format }) => format)?.format;
  return name === undefined ? undefined : formatNamed(name);
}
