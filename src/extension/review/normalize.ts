import { type Range, type TextDocument, window } from 'vscode';
import { FaultyFileError, obstacleTo } from '../../engine/edit/plan';
import type { RowReader } from '../../formats';
import { SynListError } from '../../model/errors';
import { describeErrors } from '../../model/sheet';
import { shortened } from '../../service/language/labels';
import type { Registry } from '../../service/live/registry';
import { nameIn, quotingOf } from '../../service/review/selected-names';
import type { Subject } from '../commands/subject';
import { sampleOf } from '../../service/read-as/columns';
import { chooseTable } from '../transfer/table-file';
import { showWarning } from '../ui/notifications';
import { choose } from '../ui/prompts';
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
import { chooseOtherList } from './other-list';
import type { Panels } from './panels';

const WHICH_DATASET = 'Normalize against which dataset?';

export async function normalizeColumn(registry: Registry, panels: Panels, argument: unknown): Promise<void> {
  const file = await chooseTable(argument, 'Normalize', { asShown: true });
  const errors = file.content.sheet && describeErrors(file.content.sheet);
  if (errors) showWarning(errors);
  const { reader, column } = await chooseColumn(file, readerOf(file, {}), 'Normalize which column?');
  const table = await readTable(file, reader);
  const subject = await chooseOtherList(registry, table.uri, await valuesOf(table, column), WHICH_DATASET);
  await start(panels, subject, await ofColumn(table, column, subject.dataset.info.list));
}

/** The list of columns also says which row was taken for the header, and leads to a correction. */
export async function chooseColumn(
  file: TableFile,
  reader: RowReader,
  question: string,
): Promise<{ reader: RowReader; column: number }> {
  const { labels, outline, headerRow, firstRows } = reader;
  const column = await choose<number | undefined>(question, [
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
  return chooseColumn(file, readerOf(file, { headerRow: chosen }), question);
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
  const subject = await chooseOtherList(
    registry,
    uri,
    selected.map(({ value }) => value),
    WHICH_DATASET,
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
    return normalization.finish({
      read: (work) => transaction.compute('Matching', work(source)),
      answers: new Map(),
    });
  // The user should learn that nothing can be stored before they decide, not after.
  const obstacle = obstacleTo(dataset, []);
  if (obstacle) throw new FaultyFileError(obstacle);
  await panels.open(transaction.live, { job: normalization });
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
