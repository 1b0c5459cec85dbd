import { type Uri, workspace } from 'vscode';
import { joinPath, parentPath } from '../../base/paths';
import { findConfig } from '../../engine/project/config/find';
import { CONFIG_FILE } from '../../model/config';
import { SynListError } from '../../model/errors';
import { filesAt } from '../workspace/editor-workspace';
import { PlannedFile } from '../writing/planned-file';
import { refuseReadOnly } from '../writing/read-only';
import { writeFile } from '../writing/write-file';
import { ChangedFileError } from '../writing/write-plan';

/** Changes and saves the configuration that applies to a file or folder. A new one goes to the top of the workspace. */
export async function changeConfigOf(
  uri: Uri,
  change: (file: { path: string; text: string }) => string,
): Promise<Uri> {
  refuseUntitled(uri);
  const files = filesAt(uri);
  const { file: found } = await findConfig(files, parentPath(uri.path));
  const root = workspace.getWorkspaceFolder(uri)?.uri.path;
  // Spelt as in the file's own path: on Windows their drive letters may differ in case.
  const folder = root === undefined ? parentPath(uri.path) : uri.path.slice(0, root.length);
  const path = found?.path ?? joinPath(folder, CONFIG_FILE);
  const file = new PlannedFile({ uri: files.uriOf(path), text: found?.text }, 'utf8');
  const [from, to] = [file.first, { uri: file.first.uri, text: change({ path, text: found?.text ?? '' }) }];
  file.states.push(to);
  await refuseReadOnly([to.uri]);
  const document = await file.find();
  if (found && !document) throw new ChangedFileError(to.uri);
  await writeFile({ file, from, to }, document);
  return to.uri;
}

export function refuseUntitled(uri: Uri): void {
  if (uri.scheme === 'untitled')
    throw new SynListError(`Save the file first: ${CONFIG_FILE} names it by its path.`);
}
