/** Asks for a second list, and offers first the one that knows most of some values. */
import { type Uri, window } from 'vscode';
import { joinPath, parentPath } from '../../base/paths';
import { count } from '../../base/wording';
import type { Dataset } from '../../engine/dataset/dataset';
import { findConfig } from '../../engine/project/config/find';
import { openSource } from '../../engine/project/open';
import { Recogniser } from '../../engine/project/recogniser';
import { formatResembled } from '../../formats';
import { FileError } from '../../model/files';
import { titleOf } from '../../model/list-info';
import type { Registry } from '../../service/live/registry';
import { rankByKnownValues } from '../../service/review/known-values';
import { allDatasets, Subject } from '../commands/subject';
import { scheduler } from '../host';
import { waitWithProgress, withProgress } from '../ui/progress';
import { answered, choose } from '../ui/prompts';
import { filesAt } from '../workspace/editor-workspace';

/** A larger table is not read just to be offered. "Another file…" leads to it. */
const LARGEST_OFFERED = 5 * 1024 * 1024;

/** A dataset that can be chosen, which need not be followed yet. */
interface Offered {
  readonly uri: Uri;
  readonly name: string;
  readonly folder: string;
}

/** A table may be a dataset itself, and would then know all of its own values. */
export async function chooseOtherList(
  registry: Registry,
  origin: Uri,
  values: readonly string[],
  question: string,
  isOffered: (dataset: Dataset) => boolean = () => true,
): Promise<Subject> {
  await waitWithProgress('Searching for synonym datasets', registry.searched);
  const followed = registry.all().length > 0 ? await allDatasets(registry) : [];
  const offered = new Map<Dataset, Offered>([
    ...[...followed].filter(([, live]) => !live.covers(origin)),
    ...(await waitWithProgress('Reading tables', closedTablesBeside(registry, origin))),
  ]);
  const ranking = await withProgress('Comparing lists', ({ run }) =>
    run(rankByKnownValues([...offered.keys()].filter(isOffered), values)),
  );
  const isAlone = (dataset: Dataset): boolean =>
    ranking.every((other) => other.dataset === dataset || other.dataset.source !== dataset.source);
  const choices = ranking.map(({ dataset, known, of }) => {
    const { name, folder } = offered.get(dataset)!;
    return {
      label: isAlone(dataset) ? name : `${name} (${titleOf(dataset.info)})`,
      description: [`knows ${count(known)} of ${count(of, 'value')}`, folder].filter(Boolean).join(' · '),
      value: dataset,
    };
  });
  const another = {
    label: 'Another file…',
    description: 'such as a table in another folder',
    value: undefined,
  };
  const dataset = await choose<Dataset | undefined>(question, [...choices, another]);
  const uri = dataset
    ? offered.get(dataset)!.uri
    : answered((await window.showOpenDialog({ title: question }))?.[0]);
  const live = await registry.find(uri, true);
  if (!live || live.covers(origin)) throw new FileError(uri.path, 'this is not another synonym dataset.');
  return Subject.at({ live, list: dataset?.info.list });
}

/** A table that is not declared is followed only while it is open, so the registry does not know these. */
async function closedTablesBeside(registry: Registry, origin: Uri): Promise<[Dataset, Offered][]> {
  if (origin.scheme === 'untitled') return [];
  const files = filesAt(origin);
  const recogniser = new Recogniser(files);
  const folder = parentPath(origin.path);
  const found: [Dataset, Offered][] = [];
  for (const { name, type } of await files.list(folder)) {
    const path = joinPath(folder, name);
    const uri = files.storedUriOf(path);
    if (type !== 'file' || path === origin.path || registry.owning(uri)) continue;
    if (!(await recogniser.resemblesList(path)) || (await registry.workspace.sizeOf(uri)) > LARGEST_OFFERED)
      continue;
    const format = (await formatResembled({ path, ends: () => files.readEnds(path) }))!;
    const source = await openSource(
      files,
      { path, format },
      { config: await findConfig(files, folder), run: (work) => scheduler.inSlices(work) },
    );
    for (const dataset of source.datasets) found.push([dataset, { uri, name, folder: 'not open' }]);
  }
  return found;
}
