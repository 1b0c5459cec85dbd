import { parse } from 'jsonc-parser';
import { isRecord } from '../core/json-value';
import { SYNONYMS } from '../core/list-json';
import {
  folderFor,
  IGNORE_CASE_FILE,
  isItemFile,
  isItemFolder,
  isItemPath,
  MANIFEST_FILE,
} from '../formats/directory/file-names';
import { resemblesSynonymsKey } from '../formats/json/near-keys';
import { beginsAsJson, mayBeDataset } from '../formats/json/recognise';
import { type Config, CONFIG_FILE, matches, patternFor } from './config';
import type { Files } from './files';
import { baseName, joinPath, parentPath } from './paths';
import { matchesGlob } from './patterns';
import { FILE_FORMATS, type FileFormat, formatByEnding, JSON_FORMAT, SOLR_FORMAT } from './sources';

export const DIRECTORY = 'directory';

const ITEMS_SAMPLED = 64;

/** Where a source is, and in which format. */
export interface Location {
  readonly path: string;
  readonly format: string;
}

/** Whether a file at this path would be part of the source. */
export function covers(location: Location, path: string): boolean {
  return location.path === (location.format === DIRECTORY ? possibleRootOf(path) : path);
}

/** Where the search for a source's configuration starts. */
export function configFolderOf({ path, format }: Location): string {
  return format === DIRECTORY ? path : parentPath(path);
}

/** The file's format if it looks like a dataset, judged from its name and its two ends, or if the configuration says so. */
export async function recogniseFile(
  files: Files,
  path: string,
  config: Config,
  language?: string,
): Promise<FileFormat | undefined> {
  const format =
    FILE_FORMATS.find(({ languages }) => languages.includes(language ?? '')) ?? formatByEnding(path);
  const inclusion = baseName(path) === CONFIG_FILE ? undefined : patternFor(config, 'include', path);
  if ((!format && inclusion === undefined) || matches(config, 'exclude', path)) return undefined;
  if (!format) {
    // A folder that is included whole holds other files too, so an unknown ending counts only where it is asked for.
    if (inclusion!.endsWith('*') || !matchesGlob(baseName(inclusion!), baseName(path))) return undefined;
    return beginsAsJson(await files.glimpse(path)) ? JSON_FORMAT : SOLR_FORMAT;
  }
  const isDataset =
    inclusion !== undefined || (await format.recognises(path, () => files.glimpse(path), language));
  return isDataset ? format : undefined;
}

/** The folder that would be the root of a directory dataset with this file in it. */
export function possibleRootOf(path: string): string | undefined {
  const [folder, name] = [parentPath(path), baseName(path)];
  if (name === MANIFEST_FILE || name === IGNORE_CASE_FILE) return folder;
  return isItemPath(`${baseName(folder)}/${name}`) ? parentPath(folder) : undefined;
}

export async function isDirectoryDataset(files: Files, root: string): Promise<boolean> {
  if ((await files.typeOf(joinPath(root, IGNORE_CASE_FILE))) === 'file') return true;
  const manifest = joinPath(root, MANIFEST_FILE);
  // A JSON dataset may have any name, this one too.
  if ((await files.typeOf(manifest)) === 'file' && !mayBeDataset(await files.glimpse(manifest))) return true;

  // One misshapen item must not hide the others, nor one item turn a folder of other JSON into a dataset.
  const sample = (await listItemFiles(files, root)).slice(0, ITEMS_SAMPLED);
  let [items, strangers] = [0, 0];
  for (const path of sample) {
    const keys = keysIn(await files.glimpse(path));
    if (keys.includes('name') && keys.some(resemblesSynonymsKey)) items++;
    else if (folderFor(baseName(path)) !== baseName(parentPath(path))) strangers++;
  }
  return items > strangers;
}

/** The file that keeps a folder of items with no manifest from being taken for a dataset, if there is such a one. */
export async function spoilerIn(files: Files, root: string): Promise<string | undefined> {
  const paths = await listItemFiles(files, root);
  const others: string[] = [];
  for (const path of paths) {
    const keys = keysIn(await files.glimpse(path));
    if (!keys.includes('name') || !keys.includes(SYNONYMS)) others.push(path);
  }
  return others.length < paths.length ? others[0] : undefined;
}

/** In the order of their paths. */
export async function listItemFiles(files: Files, root: string): Promise<string[]> {
  return (await listItemEntries(files, root)).map(({ path }) => path);
}

/** `isLink` also holds for a file whose folder is a link. */
export async function listItemEntries(
  files: Files,
  root: string,
): Promise<{ path: string; isLink?: boolean }[]> {
  const folders = (await files.list(root)).filter(
    ({ name, type }) => type === 'folder' && isItemFolder(name),
  );
  const paths = await Promise.all(
    folders.map(async ({ name: folder, isLink: isInLink }) =>
      (await files.list(joinPath(root, folder)))
        .filter(({ name, type }) => type === 'file' && isItemFile(name))
        .map(({ name, isLink }) => ({
          path: joinPath(root, `${folder}/${name}`),
          isLink: isInLink === true || isLink,
        })),
    ),
  );
  return paths.flat().sort((a, b) => (a.path < b.path ? -1 : 1));
}

function keysIn(text: string): string[] {
  try {
    // This parser forgives, so that one half-typed file does not hide its whole dataset.
    const value: unknown = parse(text);
    return isRecord(value) ? Object.keys(value) : [];
  } catch {
    // It overflows the stack on deep nesting, which no item has.
    return [];
  }
}
