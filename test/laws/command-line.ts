import { synlist } from '../support/cli';
import { folderWith } from '../support/folders';

/** What the command line makes of a case. */
export async function onCommandLine({ files, path, operation: [name, ...terms], force }) {
  const folder = folderWith(files);
  const { code, err } = await synlist(
    folder,
    ...name.split(' '),
    ...(force ? ['--force'] : []),
    '--',
    path,
    ...terms,
  );
  return { isRefused: code !== 0, said: err, files: folder.tree() };
}
