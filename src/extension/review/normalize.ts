import { Range, type TextDocument, window, workspace, WorkspaceEdit } from 'vscode';
import { baseName } from '../../base/paths';
import { count } from '../../base/wording';
import { map, type Work } from '../../base/work';
import { SynListError } from '../../core/errors';
import { ADDED_HEADERS, addedCells } from '../../matching/normalized-row';
import type { Resolution } from '../../matching/results';
import { unguarded } from '../../syntax/csv/cells';
import { RowReader } from '../../syntax/csv/row-reader';
import { isTsv } from '../../syntax/csv/rows';
import { writeRow } from '../../syntax/csv/write';
import { aboutTable, toTableError } from '../../syntax/csv/table-errors';
import { chooseSource, Subject } from '../commands/subject';
import { sampleOf } from '../transfer/confirm-columns';
import { chooseTable } from '../transfer/table-file';
import { showInformation } from '../ui/notifications';
import { withProgress } from '../ui/progress';
import { choose } from '../ui/prompts';
import type { Registry } from '../workspace/registry';
import { reviewValues } from './unmatched';

const BLANK: Resolution = { input: '', name: null, match: 'none', suggestions: [] };

/** Opens a copy of a table with each row's canonical name added. The table itself stays as it is. */
export async function normalizeColumn(registry: Registry, argument: unknown): Promise<void> {
  const { uri, content } = await chooseTable(argument, 'Normalize');
  const { path } = uri;
  const run = <Result>(work: Work<Result>): Promise<Result> =>
    withProgress(`Normalizing ${baseName(path)}`, (job) => job.run(work));
  const reader = aboutTable(path, () => new RowReader(content.text, { isTsv: isTsv(path), columns: [] }));
  const rows = await run(map(reader.read(content.text, true), (cells) => cells)).catch((error: unknown) => {
    throw toTableError(path, error);
  });
  if (rows.length === 0) throw new SynListError(`${baseName(path)} has no rows below its header.`);
  const columns = reader.labels.map((label, value) => ({
    label,
    detail: sampleOf(reader.outline, value),
    value,
  }));
  const column = await choose('Normalize which column?', columns);

  const values = await run(map(rows, (cells) => unguarded(cells[column]!).trim()));
  const resolutions = await reviewValues(await chooseDataset(registry), values);
  const line = (cells: readonly string[]): string => writeRow(cells, reader.outputDelimiter);
  const lines = await run(
    map(rows, (cells, at) => line([...cells, ...addedCells(resolutions.get(values[at]!) ?? BLANK)])),
  );
  const copy = await workspace.openTextDocument({
    content: line([...reader.labels, ...ADDED_HEADERS]) + lines.join(''),
  });
  await window.showTextDocument(copy);
  showInformation(`${outcomeOf(values, resolutions, 'row')} This copy is not saved yet.`);
}

/** Replaces each selected line, or each selection, by its item's name, in one edit. */
export async function normalizeSelection(registry: Registry): Promise<void> {
  const editor = window.activeTextEditor;
  const spans = editor?.selections.flatMap((selection) => valuesIn(editor.document, selection)) ?? [];
  if (!editor || spans.length === 0) throw new SynListError('Select some names first, one on each line.');
  const { document } = editor;
  if (registry.owning(document.uri))
    throw new SynListError(
      'This would replace the synonyms of a dataset by their names. Select names in another file.',
    );
  const { version } = document;
  const values = spans.map(({ value }) => value);
  const resolutions = await reviewValues(await chooseDataset(registry), values);

  const edit = new WorkspaceEdit();
  for (const { range, value } of spans) {
    const name = resolutions.get(value)?.name;
    if (name && name !== value) edit.replace(document.uri, range, name);
  }
  if (document.version !== version || !(await workspace.applyEdit(edit)))
    throw new SynListError(
      'The text has changed meanwhile, so no name was replaced. Your decisions are stored: try again.',
    );
  showInformation(outcomeOf(values, resolutions, 'value'));
}

/** The part of each line that lies in the selection, without the white space around it. */
function valuesIn(document: TextDocument, selection: Range): { range: Range; value: string }[] {
  return Array.from({ length: selection.end.line - selection.start.line + 1 }, (_, at) => {
    const part = document.lineAt(selection.start.line + at).range.intersection(selection)!;
    const text = document.getText(part);
    const start = part.start.translate(0, text.length - text.trimStart().length);
    return { range: new Range(start, start.translate(0, text.trim().length)), value: text.trim() };
  }).filter(({ value }) => value !== '');
}

async function chooseDataset(registry: Registry): Promise<Subject> {
  return Subject.at({ live: await chooseSource(registry) });
}

function outcomeOf(
  values: readonly string[],
  resolutions: ReadonlyMap<string, Resolution>,
  noun: string,
): string {
  const matched = values.filter((value) => resolutions.get(value)?.name).length;
  return `Matched ${count(matched)} of ${count(values.length, noun)}.`;
}
