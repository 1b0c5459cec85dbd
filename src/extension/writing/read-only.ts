import { FilePermission, type Uri, workspace } from 'vscode';
import { matchesGlob } from '../../base/globs';
import { RefusedWriteError } from '../../model/files';
import { diskOf } from '../host';

/** VS Code would edit, move or delete a read-only file for an extension, and object only on saving. */
export async function refuseReadOnly(uris: Iterable<Uri>): Promise<void> {
  for (const uri of uris) {
    if (await isReadOnly(uri))
      throw new RefusedWriteError(uri.path, 'the file is read-only, so nothing was changed.');
  }
}

export async function isReadOnly(uri: Uri): Promise<boolean> {
  return isReadOnlyBySetting(uri) || (await isStoredReadOnly(uri));
}

async function isStoredReadOnly(uri: Uri): Promise<boolean> {
  // `workspace.fs` does not pass on a local file's permissions.
  const disk = diskOf(uri);
  if (disk) return !disk.isWritable(uri);
  const stat = await workspace.fs.stat(uri).then(undefined, () => undefined);
  if (!stat) return false;
  const isMarked = ((stat.permissions ?? 0) & FilePermission.Readonly) !== 0;
  return isMarked || workspace.fs.isWritableFileSystem(uri.scheme) === false;
}

function isReadOnlyBySetting(uri: Uri): boolean {
  const settings = workspace.getConfiguration('files', uri);
  const paths = [workspace.asRelativePath(uri, false), uri.path];
  const isListedIn = (key: string): boolean =>
    Object.entries(settings.get<Record<string, boolean>>(key, {})).some(
      ([glob, isOn]) =>
        isOn &&
        glob !== '' &&
        paths.some((path) => matchesGlob(glob.replace(/^\//, ''), path.replace(/^\//, ''))),
    );
  return isListedIn('readonlyInclude') && !isListedIn('readonlyExclude');
}
