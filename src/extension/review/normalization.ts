import { Range, Uri, type ViewColumn, window, workspace, WorkspaceEdit } from 'vscode';
import { baseName } from '../../base/paths';
import { count } from '../../base/wording';
import { map, type Work } from '../../base/work';
import { SynListError } from '../../core/errors';
import { ADDED_HEADERS, addedCells } from '../../matching/normalized-row';
import type { Resolution } from '../../matching/results';
import type { FileContent } from '../../model/files';
import { UnmatchedCases } from '../../review/sources/unmatched';
import { unguarded } from '../../syntax/csv/cells';
import { RowReader } from '../../syntax/csv/row-reader';
import { isTsv } from '../../syntax/csv/rows';
import { writeRow } from '../../syntax/csv/write';
import { aboutTable, toTableError } from '../../syntax/csv/table-errors';
import { chooseTable } from '../transfer/table-file';
import { showInformation } from '../ui/notifications';
import { withProgress } from '../ui/progress';

const BLANK: Resolution = { input: '', name: null, match: 'none', suggestions: [] };

export interface SelectedValue {
  readonly line: number;
  readonly character: number;
  readonly value: string;
}

/** Plain data, so that it outlasts a reload of the window. */
export type NormalizationState = { readonly uri: string; readonly list: string } & (
  { readonly column: number; readonly label: string } | { readonly selected: readonly SelectedValue[] }
);

/** Values that are being matched against a list, and what becomes of them in the end. */
export interface Normalization {
  readonly state: NormalizationState;
  readonly title: string;
  /** The title of `finish`. */
  readonly action: string;
  /** It leaves its file as it is, and so can follow that file and be finished again. */
  readonly isRepeatable: boolean;
  /** The number of values that are not blank. */
  readonly total: number;
  readonly cases: UnmatchedCases;
  finish(resolutions: ReadonlyMap<string, Resolution>, viewColumn?: ViewColumn): Promise<void>;
}

export interface Table {
  readonly uri: Uri;
  readonly reader: RowReader;
  readonly rows: readonly (readonly string[])[];
}

export async function resume(state: NormalizationState): Promise<Normalization> {
  const uri = Uri.parse(state.uri);
  if ('selected' in state) return ofSelection(uri, state.selected, state.list);
  const table = await readTable(await chooseTable(uri, 'Normalize'));
  const { labels } = table.reader;
  const column = labels[state.column] === state.label ? state.column : labels.indexOf(state.label);
  if (column < 0)
    throw new SynListError(`${baseName(uri.path)} no longer has the column that was being normalized.`);
  return ofColumn(table, column, state.list);
}

export async function readTable({ uri, content }: { uri: Uri; content: FileContent }): Promise<Table> {
  const { path } = uri;
  const reader = aboutTable(path, () => new RowReader(content.text, { isTsv: isTsv(path), columns: [] }));
  const rows = await run(
    uri,
    map(reader.read(content.text, true), (cells) => cells),
  ).catch((error: unknown) => {
    throw toTableError(path, error);
  });
  if (rows.length === 0) throw new SynListError(`${baseName(path)} has no rows below its header.`);
  return { uri, reader, rows };
}

export function valuesOf({ uri, rows }: Table, column: number): Promise<string[]> {
  return run(
    uri,
    map(rows, (cells) => unguarded(cells[column]!).trim()),
  );
}

/** Ends in a copy of the table with each row's canonical name added. The table itself stays as it is. */
export async function ofColumn(table: Table, column: number, list: string): Promise<Normalization> {
  const { uri, reader, rows } = table;
  const values = await valuesOf(table, column);
  const contextOf = (value: string): Map<string, string> => {
    const cells = rows[values.indexOf(value)] ?? [];
    return new Map(
      cells.flatMap((cell, at) => (at === column || cell === '' ? [] : [[reader.labels[at] ?? '', cell]])),
    );
  };
  return {
    state: { uri: uri.toString(), list, column, label: reader.labels[column]! },
    title: `${baseName(uri.path)}, column ${reader.labels[column]!}`,
    action: 'Open Normalized Copy',
    isRepeatable: true,
    total: values.filter(Boolean).length,
    cases: new UnmatchedCases(list, { values, noun: 'row', contextOf }),
    async finish(resolutions, viewColumn) {
      const line = (cells: readonly string[]): string => writeRow(cells, reader.outputDelimiter);
      const lines = await run(
        uri,
        map(rows, (cells, at) => line([...cells, ...addedCells(resolutions.get(values[at]!) ?? BLANK)])),
      );
      const content = line([...reader.labels, ...ADDED_HEADERS]) + lines.join('');
      await window.showTextDocument(await workspace.openTextDocument({ content }), viewColumn);
      showInformation(`${outcomeOf(values, resolutions, 'row')} This copy is not saved yet.`);
    },
  };
}

/** Ends in one edit that replaces each value by its item's name. */
export function ofSelection(uri: Uri, selected: readonly SelectedValue[], list: string): Normalization {
  const values = selected.map(({ value }) => value);
  return {
    state: { uri: uri.toString(), list, selected },
    title: `Selection in ${baseName(uri.path)}`,
    action: 'Replace by Names',
    isRepeatable: false,
    total: values.length,
    cases: new UnmatchedCases(list, { values, noun: 'line' }),
    async finish(resolutions, viewColumn) {
      const { document } = await window.showTextDocument(uri, { viewColumn });
      const edit = new WorkspaceEdit();
      const isIntact = selected.every(({ line, character, value }) => {
        const range = new Range(line, character, line, character + value.length);
        const name = resolutions.get(value)?.name;
        if (name && name !== value) edit.replace(uri, range, name);
        return document.getText(range) === value;
      });
      if (!isIntact || !(await workspace.applyEdit(edit)))
        throw new SynListError(
          'The selected text has changed meanwhile, so no name was replaced. Your decisions are stored: select it again.',
        );
      showInformation(outcomeOf(values, resolutions, 'value'));
    },
  };
}

function run<Result>({ path }: Uri, work: Work<Result>): Promise<Result> {
  return withProgress(`Normalizing ${baseName(path)}`, (job) => job.run(work));
}

function outcomeOf(
  values: readonly string[],
  resolutions: ReadonlyMap<string, Resolution>,
  noun: string,
): string {
  const matched = values.filter((value) => resolutions.get(value)?.name).length;
  return `Matched ${count(matched)} of ${count(values.length, noun)}.`;
}
