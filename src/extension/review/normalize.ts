import { type Range, type TextDocument, type Uri, window } from 'vscode';
import { count } from '../../base/wording';
import { SynListError } from '../../core/errors';
import type { Dataset } from '../../dataset/dataset';
import { FaultyFileError, obstacleTo } from '../../edit/plan';
import { shortened } from '../../language/labels';
import { FileError } from '../../model/files';
import { titleOf } from '../../model/header';
import { rankByKnownValues } from '../../review/known-values';
import type { RowReader } from '../../syntax/csv/row-reader';
import { allDatasets, Subject } from '../commands/subject';
import { inSlices } from '../time-slicing';
import { sampleOf } from '../transfer/confirm-columns';
import { chooseTable } from '../transfer/table-file';
import { answered, choose } from '../ui/prompts';
import type { Registry } from '../workspace/registry';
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

export async function normalizeColumn(registry: Registry, panels: Panels, argument: unknown): Promise<void> {
  const file = await chooseTable(argument, 'Normalize');
  const { reader, column } = await chooseColumn(file, readerOf(file, {}));
  const table = await readTable(file, reader);
  const subject = await chooseDataset(registry, table.uri, await valuesOf(table, column));
  await start(panels, subject, await ofColumn(table, column, subject.dataset.header.list));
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
  await start(panels, subject, ofSelection(uri, selected, subject.dataset.header.list));
}

/** Where every value has its item, there is nothing to review. */
async function start(
  panels: Panels,
  { transaction, dataset }: Subject,
  normalization: Normalization,
): Promise<void> {
  const resolutions = await transaction.compute(
    'Matching',
    normalization.cases.resolutions(transaction.source, new Map()),
  );
  if ([...resolutions.values()].every(({ name }) => name !== null)) return normalization.finish(resolutions);
  // The user should learn that nothing can be stored before they decide, not after.
  const obstacle = obstacleTo(dataset, []);
  if (obstacle) throw new FaultyFileError(obstacle);
  await panels.open(transaction.live, { normalization });
}

/** The part of each line that lies in the selection, without the white space around it. */
function valuesIn(document: TextDocument, selection: Range): SelectedValue[] {
  return Array.from({ length: selection.end.line - selection.start.line + 1 }, (_, at) => {
    const part = document.lineAt(selection.start.line + at).range.intersection(selection)!;
    const text = document.getText(part);
    const { line, character } = part.start.translate(0, text.length - text.trimStart().length);
    return { line, character, value: text.trim() };
  }).filter(({ value }) => value !== '');
}

/** A table may be a dataset itself, and would then know all of its own values. */
async function chooseDataset(registry: Registry, origin: Uri, values: readonly string[]): Promise<Subject> {
  const owners = await allDatasets(registry);
  const others = [...owners].flatMap(([dataset, live]) => (live.covers(origin) ? [] : [dataset]));
  const nameOf = (dataset: Dataset): string => {
    const { name, current } = owners.get(dataset)!;
    return current?.datasets.length === 1 ? name : `${name} (${titleOf(dataset.header)})`;
  };
  const choices = (await inSlices(rankByKnownValues(others, values))).map(({ dataset, known, of }) => ({
    label: nameOf(dataset),
    description: [`knows ${count(known)} of ${count(of, 'value')}`, owners.get(dataset)!.folder]
      .filter(Boolean)
      .join(' · '),
    value: dataset,
  }));
  // A table that is not declared counts as a dataset only while it is open.
  const another = {
    label: 'Another file…',
    description: 'such as a table that is not open',
    value: undefined,
  };
  const dataset = await choose<Dataset | undefined>('Normalize against which dataset?', [
    ...choices,
    another,
  ]);
  if (dataset) return Subject.at({ live: owners.get(dataset)!, list: dataset.header.list });

  const uri = answered((await window.showOpenDialog({ openLabel: 'Normalize Against' }))?.[0]);
  await window.showTextDocument(uri, { preview: false });
  const live = await registry.find(uri);
  if (!live || live.covers(origin)) throw new FileError(uri.path, 'this is not another synonym dataset.');
  return Subject.at({ live });
}
