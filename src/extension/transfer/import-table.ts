import { baseName } from '../../base/paths';
import { contentsOf } from '../../engine/edit/convert';
import { chooseList } from '../../engine/project/open';
import { askHowToImport } from '../../service/read-as';
import { quickInputs } from '../declaring/dialog';
import { withProgress } from '../ui/progress';
import { choose } from '../ui/prompts';
import { filesAt } from '../workspace/editor-workspace';
import { askForDestination } from './destination';
import { tableMeant } from './table-file';
import { DATASET_TARGETS } from './targets';
import { presentCopy, writeCopy } from './write-copy';

/** Makes a dataset of a table. Conflicts are kept as they are, for the editor to underline. */
export async function importTable(argument: unknown): Promise<void> {
  const uri = await tableMeant(argument, 'Import');
  const source = await askHowToImport({ files: filesAt(uri), path: uri.path, user: quickInputs });
  const contents = await withProgress(`Reading ${baseName(uri.path)}`, ({ run }) =>
    run(contentsOf(chooseList(source))),
  );
  const target = await choose('Import as', DATASET_TARGETS);
  const to = await askForDestination('Import', uri, target.ending);
  await presentCopy(to, await writeCopy(contents, to, target));
}
