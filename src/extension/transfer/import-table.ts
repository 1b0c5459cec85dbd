import { baseName } from '../../base/paths';
import { Source } from '../../engine/dataset/source';
import { contentsOf } from '../../engine/edit/convert';
import { configFor, readingFor } from '../../engine/project/config/patterns';
import { chooseList } from '../../engine/project/open';
import { formatByEnding, formatNamed, isTsv } from '../../formats';
import { confirmColumns } from '../declaring/columns';
import { withProgress } from '../ui/progress';
import { choose } from '../ui/prompts';
import { askForDestination } from './destination';
import { chooseTable } from './table-file';
import { DATASET_TARGETS } from './targets';
import { presentCopy, writeCopy } from './write-copy';

/** Makes a dataset of a table. Conflicts are kept as they are, for the editor to underline. */
export async function importTable(argument: unknown): Promise<void> {
  const { uri, content, config } = await chooseTable(argument, 'Import');
  const { path } = uri;
  const declared = readingFor(config, path, { at: content.sheet?.name });
  const source = new Source(
    path,
    content.sheet ? formatByEnding(path)! : formatNamed(isTsv(path) ? 'tsv' : 'csv')!,
    configFor(config, [path]),
    await confirmColumns('Import', path, content, declared),
  );
  const contents = await withProgress(`Reading ${baseName(uri.path)}`, async ({ run }) => {
    await run(source.setFiles([[uri.path, content]]));
    return run(contentsOf(chooseList(source)));
  });
  const target = await choose('Import as', DATASET_TARGETS);
  const to = await askForDestination('Import', uri, target.ending);
  await presentCopy(to, await writeCopy(contents, to, target));
}
