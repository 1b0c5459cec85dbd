import { parse } from 'jsonc-parser';
import { isObject } from '../../base/json-value';
import { baseName, joinPath, parentPath } from '../../base/paths';
import { FileError, type Files } from '../../model/files';
import type { FolderLayout } from '../../model/format';
import { SYNONYMS } from '../../model/item';
import { resemblesSynonymsKey } from '../json/read/dialects';
import { mayBeDataset } from '../json/read/may-be-dataset';
import { folderFor, IGNORE_CASE_FILE, isItemFile, isItemFolder, MANIFEST_FILE } from './file-names';

const ITEMS_SAMPLED = 64;

export const DIRECTORY_LAYOUT: FolderLayout = {
  rootOf,
  isRoot,
  refuseNearMiss,
  markers: [MANIFEST_FILE, IGNORE_CASE_FILE],
  itemPattern: '*/*.json',
  holdsItems: isItemFolder,
  listItems,
};

function rootOf(path: string): string | undefined {
  const [folder, name] = [parentPath(path), baseName(path)];
  if (name === MANIFEST_FILE || name === IGNORE_CASE_FILE) return folder;
  return isItemFolder(baseName(folder)) && isItemFile(name) ? parentPath(folder) : undefined;
}

async function isRoot(files: Files, root: string): Promise<boolean> {
  if ((await files.typeOf(joinPath(root, IGNORE_CASE_FILE))) === 'file') return true;
  const manifest = joinPath(root, MANIFEST_FILE);
  // A JSON dataset may have any name, this one too.
  if ((await files.typeOf(manifest)) === 'file' && !mayBeDataset(await files.readEnds(manifest))) return true;

  // One misshapen item must not hide the others, nor one item turn a folder of other JSON into a dataset.
  const sample = (await listItemFiles(files, root)).slice(0, ITEMS_SAMPLED);
  let [items, strangers] = [0, 0];
  for (const path of sample) {
    const folder = baseName(parentPath(path));
    if (isItemIn(folder, membersIn(await files.readEnds(path)))) items++;
    else if (folderFor(baseName(path)) !== folder) strangers++;
  }
  return items > strangers;
}

/** Text in place of the synonyms may be a slip, but in a folder that is not its name's, it is a label in a translation. */
function isItemIn(folder: string, { name, ...others }: Record<string, unknown>): boolean {
  const key = Object.keys(others).find(resemblesSynonymsKey);
  if (name === undefined || key === undefined) return false;
  return typeof others[key] !== 'string' || (typeof name === 'string' && folderFor(name) === folder);
}

async function refuseNearMiss(files: Files, root: string): Promise<void> {
  const paths = await listItemFiles(files, root);
  const others: string[] = [];
  for (const path of paths) {
    const keys = Object.keys(membersIn(await files.readEnds(path)));
    if (!keys.includes('name') || !keys.includes(SYNONYMS)) others.push(path);
  }
  if (others[0] === undefined || others.length === paths.length) return;
  throw new FileError(
    others[0],
    'unlike the files beside it, this is not an item with a "name" and "synonyms". Mend it, or mark the folder as a dataset with a synlist.json.',
  );
}

/** In the order of their paths. */
async function listItemFiles(files: Files, root: string): Promise<string[]> {
  return (await listItems(files, root)).map(({ path }) => path);
}

async function listItems(files: Files, root: string): Promise<{ path: string; isLink?: boolean }[]> {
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

function membersIn(text: string): Record<string, unknown> {
  try {
    // This parser forgives, so that one half-typed file does not hide its whole dataset.
    const value: unknown = parse(text);
    return isObject(value) ? value : {};
  } catch {
    // It overflows the stack on deep nesting, which no item has.
    return {};
  }
}
