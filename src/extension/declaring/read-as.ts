import { Uri } from 'vscode';
import { baseName } from '../../base/paths';
import { withExclusion } from '../../engine/project/config/edits';
import { CONFIG_FILE } from '../../model/config';
import { SynListError } from '../../model/errors';
import { FileError } from '../../model/files';
import type { Registry } from '../../service/live/registry';
import { askHowToRead } from '../../service/read-as';
import { activeFile } from '../ui/active-file';
import { showStatus } from '../ui/notifications';
import { waitWithProgress } from '../ui/progress';
import { filesAt } from '../workspace/editor-workspace';
import { changeConfigOf, refuseUntitled } from './config-file';
import { quickInputs } from './dialog';

export const READ_AS = 'synlist.readAs';

/** Shows how a file is read, lets the user correct that, and declares it. */
export async function readAs(registry: Registry, argument: unknown): Promise<void> {
  const uri = fileMeant(argument);
  const { path } = uri;
  refuseUntitled(uri);
  const live = await registry.find(uri);
  if (live?.isDirectory)
    throw new FileError(path, 'this is part of a directory dataset, which is read in one way only.');
  // A file that cannot be checked may well need another reading.
  const loading = Promise.resolve(live?.ready()).catch(() => undefined);
  const present = await waitWithProgress(`Reading ${baseName(path)}`, loading);
  await changeConfigOf(uri, await askHowToRead({ files: filesAt(uri), path, user: quickInputs, present }));
  showStatus(`Declared ${baseName(path)} in ${CONFIG_FILE}`);
}

export async function notASynonymFile(registry: Registry, argument: unknown): Promise<void> {
  const meant = fileMeant(argument);
  const live = await registry.find(meant);
  const uri = live?.isDirectory ? live.uri : meant;
  await changeConfigOf(uri, (file) => withExclusion(file, uri.path));
  showStatus(`Excluded ${baseName(uri.path)} in ${CONFIG_FILE}`);
}

function fileMeant(argument: unknown): Uri {
  const uri = argument instanceof Uri ? argument : activeFile();
  if (!uri) throw new SynListError('Open the file first.');
  return uri;
}
