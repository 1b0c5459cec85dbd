/** The other list that a list is checked against. It is only read. */
import { LineIndex } from '../../base/line-index';
import { baseName } from '../../base/paths';
import { quote } from '../../base/wording';
import { flowsOf } from '../../formats';
import type { Config } from '../../model/config';
import { FileError, type Files } from '../../model/files';
import type { Location } from '../../model/format';
import type { Reference } from '../../model/list';
import type { Source } from '../dataset/source';
import { findSoundConfig } from './config/find';
import { locateIn } from './locate';
import { configFolderOf } from './location';

/** Rejects with a `FileError` unless all of it can be read, since what is missing would raise false alarms. */
export async function openReference(
  files: Files,
  path: string,
  open: (location: Location, config: Config) => Promise<Source>,
): Promise<Reference> {
  if ((await files.typeOf(path)) === undefined) throw new FileError(path, 'there is no such file or folder.');
  const location = await locateIn(files, path);
  if (!location) throw new FileError(path, 'this folder is not a synonym dataset.');
  const source = await open(location, await findSoundConfig(files, configFolderOf(location)));
  const broken = source.firstBreak() ?? (source.datasets.length === 0 ? source.firstUnread() : undefined);
  if (broken) {
    const { line } = new LineIndex(broken.file.text).positionAt(broken.start);
    throw new FileError(broken.file.path, `line ${line + 1}: ${broken.message}`);
  }
  const { datasets } = source;
  const [list, another] =
    datasets.length > 1 ? datasets.filter(({ family }) => family !== 'compartments') : datasets;
  if (!list) throw new FileError(path, 'this is not a synonym dataset.');
  if (another) throw new FileError(path, 'it holds several lists. Declare the one that is meant with "at".');
  const name = quote(baseName(path)) + (source.members ? ' and the files read with it' : '');
  return { name, list, flowsOf };
}
