import { RelativePattern, type Uri, workspace } from 'vscode';
import { isNeverSearched } from '../../base/paths';
import { FOLDER_FORMAT, FORMATS } from '../../formats';
import { mayHoldDataset } from '../../project/location';
import { isEditable, type Registry } from '../workspace/registry';

const ENDINGS = FORMATS.filter(({ isEditable }) => isEditable).flatMap(({ endings }) => endings);
const CANDIDATES = `**/{${[...FOLDER_FORMAT.folder.markers, ...ENDINGS.map((ending) => `*${ending}`)].join(',')}}`;
const NEVER_SEARCHED = '**/{node_modules,.git,.synlist-*.tmp}/**';

export function isCandidate({ path }: Uri): boolean {
  return mayHoldDataset(path);
}

export function isPassedOver({ path }: Uri): boolean {
  return path.split('/').some(isNeverSearched);
}

export async function searchFolder(registry: Registry, folder: Uri): Promise<void> {
  await registry.consider(await workspace.findFiles(new RelativePattern(folder, CANDIDATES), NEVER_SEARCHED));
}

/** Looks at the open documents, which may lie anywhere, and then through every workspace folder. */
export function searchWorkspace(registry: Registry): Promise<void> {
  const search = async (): Promise<void> => {
    for (const { uri } of workspace.textDocuments) if (isEditable(uri)) await registry.find(uri);
    for (const { uri } of workspace.workspaceFolders ?? []) await searchFolder(registry, uri);
  };
  const searching = search();
  registry.searched = searching.catch(() => undefined);
  return searching;
}
