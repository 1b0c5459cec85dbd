/** The command that maps one list onto another. */
import { Uri, window } from 'vscode';
import { baseName, parentPath } from '../../base/paths';
import { count, quoteAll } from '../../base/wording';
import { forEach, map, type Work } from '../../base/work';
import type { Dataset } from '../../engine/dataset/dataset';
import type { Source } from '../../engine/dataset/source';
import { Outcome } from '../../engine/edit/outcome';
import { stage } from '../../engine/edit/staging';
import { findSoundConfig } from '../../engine/project/config/find';
import { isUndecided } from '../../formats';
import {
  describeCounts,
  type MappingPlan,
  planMappingUpdate,
  planNewMapping,
  refuseOtherEnding,
  remarksOn,
} from '../../matching/mapping/plan';
import { TargetList } from '../../matching/mapping/rows';
import { encodingFor } from '../../model/config';
import { RefusedWriteError } from '../../model/files';
import { nameOf } from '../../model/item';
import { mappingRowsOf } from '../../model/mapping';
import type { Registry } from '../../service/live/registry';
import type { DatasetCommand } from '../commands/command';
import type { Subject } from '../commands/subject';
import { Transaction } from '../commands/transaction';
import { exists } from '../transfer/destination';
import { store } from '../transfer/write-copy';
import { showInformation } from '../ui/notifications';
import { withProgress } from '../ui/progress';
import { askForText, choose, refusalOf } from '../ui/prompts';
import { filesAt } from '../workspace/editor-workspace';
import { type ListPlace, resumeMapping } from './mapping-job';
import { chooseOtherList } from './other-list';
import type { Panels } from './panels';

const WHICH_TARGET = 'Map to which list?';

/** The lists of one mapping, and its table. */
interface Mapping {
  readonly to: Subject;
  readonly contexts?: Subject;
  readonly table: Uri;
}

export function mapToList(registry: Registry, panels: Panels): DatasetCommand {
  const review = async ({ to, contexts, table }: Mapping): Promise<void> => {
    const state = { ...placeOf(to), table: table.toString(), contexts: contexts && placeOf(contexts) };
    await panels.open((await tableAt(registry, table)).live, { job: await resumeMapping(registry, state) });
  };
  return {
    id: 'synlist.mapToList',
    async ask(from) {
      const { transaction, dataset } = from;
      const { uri } = transaction.live;
      const names = await transaction.compute('Reading', map(dataset.refs(), nameOf));
      const to = await chooseOtherList(registry, uri, names, WHICH_TARGET);
      // A table that was left half done is taken up again as it is.
      const unmapped = await transaction.compute('Reading', contextsLeftIn(transaction.source, to.dataset));
      if (unmapped)
        return review({ to, table: uri, contexts: await askForContexts(registry, uri, unmapped) });

      let mapping: Mapping = { to, table: await askForTable(from, to) };
      let planned = await plan(registry, from, mapping);
      const contexts = await askForContexts(registry, uri, planned.summary.unmappedContexts);
      if (contexts) planned = await plan(registry, from, (mapping = { ...mapping, contexts }));
      await planned.write();

      const { summary } = planned;
      await window.showTextDocument(mapping.table, { preview: false });
      const remarks = remarksOn(summary);
      // The panel shows the counts, and a notification would cover its choices.
      if (summary.undecided === 0 || remarks.length > 0)
        showInformation(
          [`${baseName(mapping.table.path)} has ${describeCounts(summary)}.`, ...remarks].join(' '),
        );
      if (summary.undecided > 0) await review(mapping);
    },
  };
}

/** The contexts of a table's undecided rows that cannot be mapped. Absent if it has no such rows. */
function* contextsLeftIn(table: Source, to: Dataset): Work<string[] | undefined> {
  const open = new Set<string>();
  yield* forEach(mappingRowsOf(table), (row) => {
    if (row.source.name !== '' && isUndecided(row))
      open.add(row.spanOf('target.context') ? row.source.context : '');
  });
  if (open.size === 0) return undefined;
  const { contexts } = yield* TargetList.of(to, undefined, mappingRowsOf(table));
  return [...open].filter(
    (context) => contexts.hasTargets && context !== '' && contexts.targetOf(context) === '',
  );
}

/** The same two lists get the same proposal, so that a second run finds the first one's table. */
async function askForTable(...lists: [Subject, Subject]): Promise<Uri> {
  const [from, to] = lists.map(({ transaction }) => transaction.live.uri) as [Uri, Uri];
  const stemOf = ({ path }: Uri): string => baseName(path).replace(/\.\w+$/, '');
  const name = await askForText(
    'Which mapping table? One that exists is updated.',
    (text) => refusalOf(() => refuseOtherEnding(text.trim())),
    `${stemOf(from)}-to-${stemOf(to)}.csv`,
  );
  return Uri.joinPath(from.scheme === 'untitled' ? to : from, '..', name.trim());
}

async function askForContexts(
  registry: Registry,
  origin: Uri,
  unmapped: readonly string[],
): Promise<Subject | undefined> {
  if (unmapped.length === 0) return undefined;
  const hasList = await choose(
    `The other list lacks ${count(unmapped.length, 'context')}: ${quoteAll(unmapped)}`,
    [
      { label: 'Choose a list of compartments, or a mapping of contexts…', value: true },
      { label: 'Leave them blank', value: false },
    ],
  );
  return hasList
    ? chooseOtherList(registry, origin, unmapped, 'Map the contexts through which list?')
    : undefined;
}

async function plan(
  registry: Registry,
  from: Subject,
  { to, contexts, table }: Mapping,
): Promise<MappingPlan & { write(): Promise<unknown> }> {
  const { path } = table;
  const lists = [from, to, contexts].flatMap((list) => list?.transaction ?? []);
  if (lists.some(({ live }) => live.covers(table)))
    throw new RefusedWriteError(path, 'this is a part of a list that is being read. Name another file.');
  const existing = (await exists(table)) ? await tableAt(registry, table) : undefined;
  const config = await findSoundConfig(filesAt(table), parentPath(path));
  const refuseIfStale = (): Promise<unknown> => Promise.all(lists.map((list) => list.refuseIfStale()));

  await refuseIfStale();
  const planned = await withProgress('Mapping', ({ run, report }) => {
    const options = { contexts: contexts?.dataset, encoding: encodingFor(config, path), onProgress: report };
    return run(
      existing
        ? planMappingUpdate(from.dataset, to.dataset, existing.source, options)
        : planNewMapping(from.dataset, to.dataset, path, options),
    );
  });
  return {
    ...planned,
    async write() {
      await refuseIfStale();
      if (existing) return existing.write(planned.steps);
      const outcome = Outcome.of(undefined, planned.steps, { config, options: {} });
      return withProgress(`Writing ${baseName(path)}`, (job) => store(stage(path, outcome), table, job));
    },
  };
}

async function tableAt(registry: Registry, uri: Uri): Promise<Transaction> {
  const live = await registry.find(uri, true);
  if (!live)
    throw new RefusedWriteError(uri.path, 'it exists, and is not a mapping table. Name another file.');
  return Transaction.begin(live);
}

function placeOf({ transaction, dataset }: Subject): ListPlace {
  return { uri: transaction.live.uri.toString(), list: dataset.info.list };
}
