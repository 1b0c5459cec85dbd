import { type Range, type TextDocument, type Uri, window } from 'vscode';
import { joinPath, parentPath } from '../../base/paths';
import { count } from '../../base/wording';
import type { Dataset } from '../../engine/dataset/dataset';
import { FaultyFileError, obstacleTo } from '../../engine/edit/plan';
import { findConfig } from '../../engine/project/config/find';
import { openSource } from '../../engine/project/open';
import { Recogniser } from '../../engine/project/recogniser';
import { formatResembled, type RowReader } from '../../formats';
import { SynListError } from '../../model/errors';
import { FileError } from '../../model/files';
import { titleOf } from '../../model/list-info';
import { describeErrors } from '../../model/sheet';
import { shortened } from '../../service/language/labels';
import type { Registry } from '../../service/live/registry';
import { rankByKnownValues } from '../../service/review/known-values';
import { nameIn, quotingOf } from '../../service/review/selected-names';
import { allDatasets, Subject } from '../commands/subject';
import { sampleOf } from '../../service/read-as/columns';
import { scheduler } from '../host';
import { chooseTable } from '../transfer/table-file';
import { showWarning } from '../ui/notifications';
import { waitWithProgress } from '../ui/progress';
import { answered, choose } from '../ui/prompts';
import { filesAt } from '../workspace/editor-workspace';
import {
  type Normalization,
  ofColumn,
  ofSelection,
  readerOf,
  readTable,
  type SelectedValue,
  type TableFile,
  valuesOf,
} from './normalization';
import type { Panels } from './panels';

/** A larger table is not read just to be offered. "Another file…" leads to it. */
const LARGEST_OFFERED = 5 * 1024 * 1024;

export async function normalizeColumn(registry: Registry, panels: Panels, argument: unknown): Promise<void> {
  const file = await chooseTable(argument, 'Normalize', { asShown: true });
  const errors = file.content.sheet && describeErrors(file.content.sheet);
  if (errors) showWarning(errors);
  const { reader, column } = await chooseColumn(file, readerOf(file, {}));
  const table = await readTable(file, reader);
  const subject = await chooseDataset(registry, table.uri, await valuesOf(table, column));
  await start(panels, subject, await ofColumn(table, column, subject.dataset.info.list));
}

/** The list of columns also says which row was taken for the header, and leads to a correction. */
async function chooseColumn(
  file: TableFile,
  reader: RowReader,
): Promise<{ reader: RowReader; column: number }> {
  const { labels, outline, headerRow, firstRows } = reader;
  const column = await choose<number | undefined>('Normalize which column?', [
    ...labels.map((label, value) => ({ label, detail: sampleOf(outline, value), value })),
    { label: 'Change the header row…', description: reader.describeHeader(), value: undefined },
  ]);
  if (column !== undefined) return { reader, column };
  const rows = [
    { label: 'No row is a header', value: 0 },
    ...Array.from(firstRows, ([value, { text }]) => ({
      label: `Row ${value}`,
      detail: shortened(text),
      value,
    })),
  ];
  const chosen = await choose(
    'Which row names the columns?',
    rows.map((row) => ({ ...row, description: row.value === headerRow ? 'current' : undefined })),
  );
  return chooseColumn(file, readerOf(file, { headerRow: chosen }));
}

export async function normalizeSelection(registry: Registry, panels: Panels): Promise<void> {
  const editor = window.activeTextEditor;
  const selected = editor?.selections.flatMap((selection) => valuesIn(editor.document, selection)) ?? [];
  if (!editor || selected.length === 0) throw new SynListError('Select some names first, one on each line.');
  const { uri } = editor.document;
  if (registry.owning(uri))
    throw new SynListError(
      'This would replace the synonyms of a dataset by their names. Select names in another file.',
    );
  const subject = await chooseDataset(
    registry,
    uri,
    selected.map(({ value }) => value),
  );
  await start(panels, subject, ofSelection(uri, selected, subject.dataset.info.list));
}

/** Where every value has its item, there is nothing to review. */
async function start(
  panels: Panels,
  { transaction, dataset }: Subject,
  normalization: Normalization,
): Promise<void> {
  const { cases } = normalization;
  const { source } = transaction;
  if ((await transaction.compute('Matching', cases.cases(source, new Map()))).length === 0)
    return normalization.finish(await transaction.compute('Matching', cases.resolutions(source, new Map())));
  // The user should learn that nothing can be stored before they decide, not after.
  const obstacle = obstacleTo(dataset, []);
  if (obstacle) throw new FaultyFileError(obstacle);
  await panels.open(transaction.live, { normalization });
}

/** The part of each line that lies in the selection, without the white space and quotes around it. */
function valuesIn(document: TextDocument, selection: Range): SelectedValue[] {
  const quoting = quotingOf(document.uri.path, document.languageId);
  return Array.from({ length: selection.end.line - selection.start.line + 1 }, (_, at) => {
    const part = document.lineAt(selection.start.line + at).range.intersection(selection)!;
    const { start, written, value } = nameIn(document.getText(part), quoting);
    const { line, character } = part.start.translate(0, start);
    return { line, character, written, value };
  }).filter(({ value }) => value !== '');
}

/** A dataset that can be chosen, which need not be followed yet. */
interface Offered {
  readonly uri: Uri;
  readonly name: string;
  readonly folder: string;
}

/** A table may be a dataset itself, and would then know all of its own values. */
async function chooseDataset(registry: Registry, origin: Uri, values: readonly string[]): Promise<Subject> {
  await waitWithProgress('Searching for synonym datasets', registry.searched);
  const followed = registry.all().length > 0 ? await allDatasets(registry) : [];
  const offered = new Map<Dataset, Offered>([
    ...[...followed].filter(([, live]) => !live.covers(origin)),
    ...(await waitWithProgress('Reading tables', closedTablesBeside(registry, origin))),
  ]);
  const ranking = await scheduler.inSlices(rankByKnownValues([...offered.keys()], values));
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
  const dataset = await choose<Dataset | undefined>('Normalize against which dataset?', [
    ...choices,
    another,
  ]);
  const uri = dataset
    ? offered.get(dataset)!.uri
    : answered((await window.showOpenDialog({ openLabel: 'Normalize Against' }))?.[0]);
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
