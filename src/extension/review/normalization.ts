import {
  FileSystemError,
  Position,
  Range,
  type TextDocument,
  Uri,
  window,
  workspace,
  WorkspaceEdit,
} from 'vscode';
import { addTo } from '../../base/collections';
import { baseName } from '../../base/paths';
import { count } from '../../base/wording';
import { forEach, map, type Work } from '../../base/work';
import {
  aboutTable,
  isTsv,
  RowReader,
  type RowReaderOptions,
  type TableRow,
  toTableError,
  unguarded,
} from '../../formats';
import { NormalizedTable } from '../../matching/normalized-table';
import type { Resolution } from '../../matching/results';
import { canonicalCas, casNumbersOf } from '../../model/cas';
import { SynListError } from '../../model/errors';
import { bytesOf } from '../../model/file-bytes';
import { type FileContent, FileError } from '../../model/files';
import { SHEET_DELIMITER } from '../../model/sheet';
import { quotedEdits, quotingOf } from '../../service/review/selected-names';
import { UNMATCHED, UnmatchedCases } from '../../service/review/sources/unmatched';
import { askForDestination, exists } from '../transfer/destination';
import { chooseTable } from '../transfer/table-file';
import { showInformation } from '../ui/notifications';
import { withProgress } from '../ui/progress';
import type { ReviewJob } from './job';

const BLANK: Resolution = { input: '', name: null, match: 'none', suggestions: [] };

export interface SelectedValue {
  readonly line: number;
  readonly character: number;
  /** As the file has it, with any escapes. */
  readonly written: string;
  readonly value: string;
}

/** Plain data, so that it outlasts a reload of the window. */
export type NormalizationState = { readonly uri: string; readonly list: string } & (
  | { readonly column: number; readonly label: string; readonly headerRow?: number; readonly sheet?: string }
  | { readonly selected: readonly SelectedValue[] }
);

/** Values that are being matched against a list, and what becomes of them in the end. */
export interface Normalization extends ReviewJob {
  readonly state: NormalizationState;
  readonly cases: UnmatchedCases;
}

export interface TableFile {
  readonly uri: Uri;
  readonly content: FileContent;
}

export interface LoadedTable extends TableFile {
  readonly reader: RowReader;
  readonly rows: readonly TableRow[];
}

export async function resumeNormalization(state: NormalizationState): Promise<Normalization> {
  const uri = Uri.parse(state.uri);
  if ('selected' in state) return ofSelection(uri, state.selected, state.list);
  const file = await chooseTable(uri, 'Normalize', { at: state.sheet, asShown: true });
  // The header is looked for by its column's name, since rows may have been added above it.
  const named = readerOf(file, { columns: [state.label] });
  const isFound = state.headerRow !== 0 && !named.isHeaderGuessed;
  const reader = isFound ? named : readerOf(file, { headerRow: state.headerRow });
  const { labels } = reader;
  const column = labels[state.column] === state.label ? state.column : labels.indexOf(state.label);
  if (column < 0)
    throw new SynListError(`${baseName(uri.path)} no longer has the column that was being normalized.`);
  return ofColumn(await readTable(file, reader), column, state.list);
}

export function readerOf({ uri, content }: TableFile, options: Partial<RowReaderOptions>): RowReader {
  const delimiter = content.sheet && SHEET_DELIMITER;
  return aboutTable(
    uri.path,
    () => new RowReader(content.text, { isTsv: isTsv(uri.path), delimiter, columns: [], ...options }),
  );
}

export async function readTable(file: TableFile, reader: RowReader): Promise<LoadedTable> {
  const { uri, content } = file;
  const rows = await run(
    uri,
    map(reader.read(content.text, true), (row) => row),
  ).catch((error: unknown) => {
    throw toTableError(uri.path, error);
  });
  if (!rows.some(({ role }) => role === 'data'))
    throw new SynListError(`${baseName(uri.path)} has no rows below its header.`);
  return { ...file, reader, rows };
}

/** One for each row of data. */
export function valuesOf({ uri, rows }: LoadedTable, column: number): Promise<string[]> {
  return run(
    uri,
    map(
      rows.filter(({ role }) => role === 'data'),
      ({ cells }) => unguarded(cells[column]!).trim(),
    ),
  );
}

/** Ends in a copy of the table with each row's canonical name added. The table itself stays as it is. */
export async function ofColumn(table: LoadedTable, column: number, list: string): Promise<Normalization> {
  const { uri, content, reader, rows } = table;
  const { labels, headerRow } = reader;
  const values = await valuesOf(table, column);
  const dataRows = rows.filter(({ role }) => role === 'data');
  const contextOf = (value: string): Map<string, string> => {
    const cells = dataRows[values.indexOf(value)]?.cells ?? [];
    return new Map(
      cells.flatMap((cell, at) => (at === column || cell === '' ? [] : [[labels[at] ?? '', cell]])),
    );
  };
  // A row of a file that `--misses` wrote stands for many.
  const isMisses = column === 0 && labels[0] === 'input' && labels[1] === 'count';
  const weights = isMisses ? dataRows.map(({ cells }) => Number(cells[1]) || 1) : undefined;
  const copy = new NormalizedTable(reader, [column]);
  const numbers = new Map<string, string[][]>();
  await run(
    uri,
    forEach(dataRows.entries(), ([at, row]) => {
      const own = canonicalCas(values[at]!) ? [] : casNumbersOf(copy.cellsAboutName(row));
      if (own.length > 0) addTo(numbers, values[at]!, own);
    }),
  );
  const cases = new UnmatchedCases(list, { values, weights, noun: 'row', contextOf, numbers });
  const total = values.reduce((sum, value, at) => sum + (value === '' ? 0 : (weights?.[at] ?? 1)), 0);
  return {
    state: {
      uri: uri.toString(),
      list,
      column,
      label: labels[column]!,
      headerRow,
      sheet: content.sheet?.name,
    },
    title: `${baseName(uri.path)}, ${headerRow > 0 ? 'column ' : ''}${labels[column]!}`,
    action: 'Save Normalized Copy…',
    isRepeatable: true,
    group: UNMATCHED,
    cases,
    progress: () => ({ matched: cases.matched, total }),
    async finish({ read, answers, viewColumn }) {
      const resolutions = await read((source) => cases.resolutions(source, answers));
      const resolve = (value: string): Resolution => resolutions.get(value.trim()) ?? BLANK;
      const lines = await run(
        uri,
        map(rows, (row) => `${copy.lineOf(row, copy.valuesIn(row).map(resolve))}\n`),
      );
      await window.showTextDocument(await saveCopy(table, lines.join(''), 'Normalized'), viewColumn);
      showInformation(summaryOf(values, resolutions, 'row'));
    },
  };
}

/**
 * Writes a new file beside the table, under a name that the user confirms. An untitled document would not do, since
 * VS Code forgets its encoding on saving it, and the byte-order mark with it.
 */
export async function saveCopy(
  { uri, content }: TableFile,
  text: string,
  kind: 'Normalized' | 'Mapped',
): Promise<TextDocument> {
  if (uri.scheme === 'untitled') return workspace.openTextDocument({ content: text });
  const [stem, ending] = [uri.path.replace(/\.[^./]*$/, ''), isTsv(uri.path) ? '.tsv' : '.csv'];
  let proposal = uri.with({ path: `${stem}-${kind.toLowerCase()}${ending}` });
  for (let number = 2; await exists(proposal); number++)
    proposal = uri.with({ path: `${stem}-${kind.toLowerCase()}-${number}${ending}` });
  const to = await askForDestination(`Save ${kind} Copy`, proposal, ending);

  // A code page may not hold every name, and Excel reads UTF-8 only with the mark.
  const storage =
    content.encoding.startsWith('utf') && !content.sheet ? content : { encoding: 'utf8', hasBom: true };
  const bytes = bytesOf(to.path, { encoding: storage.encoding, hasBom: storage.hasBom, text });
  await workspace.fs.writeFile(to, bytes).then(undefined, (error: unknown) => {
    throw error instanceof FileSystemError ? new FileError(to.path, error.message, { cause: error }) : error;
  });
  return workspace.openTextDocument(to);
}

/** Ends in one edit that replaces each value by its item's name. */
export function ofSelection(uri: Uri, selected: readonly SelectedValue[], list: string): Normalization {
  const values = selected.map(({ value }) => value);
  const cases = new UnmatchedCases(list, { values, noun: 'line' });
  return {
    state: { uri: uri.toString(), list, selected },
    title: `Selection in ${baseName(uri.path)}`,
    action: 'Replace by Names',
    isRepeatable: false,
    group: UNMATCHED,
    cases,
    progress: () => ({ matched: cases.matched, total: values.length }),
    async finish({ read, answers, viewColumn }) {
      const resolutions = await read((source) => cases.resolutions(source, answers));
      const { document } = await window.showTextDocument(uri, { viewColumn });
      const text = document.getText();
      const places = selected.map(({ line, character, written, value }) => {
        const start = document.offsetAt(new Position(line, character));
        return { start, end: start + written.length, written, value };
      });
      const isIntact = places.every(({ start, end, written }) => text.slice(start, end) === written);
      const names = (isIntact ? places : []).flatMap(({ start, end, value }) => {
        const name = resolutions.get(value)?.name;
        return name && name !== value ? [{ start, end, text: name }] : [];
      });
      const quoting = quotingOf(uri.path, document.languageId);
      const edit = new WorkspaceEdit();
      for (const { start, end, text: name } of aboutTable(uri.path, () => quotedEdits(text, quoting, names)))
        edit.replace(uri, new Range(document.positionAt(start), document.positionAt(end)), name);
      if (!isIntact || !(await workspace.applyEdit(edit)))
        throw new SynListError(
          'The selected text has changed meanwhile, so no name was replaced. Your decisions are stored: select it again.',
        );
      showInformation(summaryOf(values, resolutions, 'value'));
    },
  };
}

function run<Result>({ path }: Uri, work: Work<Result>): Promise<Result> {
  return withProgress(`Reading ${baseName(path)}`, (job) => job.run(work));
}

function summaryOf(
  values: readonly string[],
  resolutions: ReadonlyMap<string, Resolution>,
  noun: string,
): string {
  const matched = values.filter((value) => resolutions.get(value)?.name).length;
  return `Matched ${count(matched)} of ${count(values.length, noun)}.`;
}
