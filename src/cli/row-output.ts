/** Where the rows of `normalize`, `apply` and `join` go, and in what format. */
import { setFlagsFromString } from 'node:v8';
import { Option } from 'commander';
import type { FileSet } from '../engine/dataset/file-set';
import { pathsOf } from '../engine/project/location';
import { Recogniser } from '../engine/project/recogniser';
import {
  type AddedCells,
  type AddedValue,
  isWorkbook,
  NewWorkbook,
  type TableCopy,
  type TableRow,
  toTableError,
} from '../formats';
import { UsageError } from '../model/errors';
import { ExistingWorkbookError, FileError, plainText, RefusedWriteError, type Storage } from '../model/files';
import { absolutePath, diskFiles } from '../node/disk-files';
import { openPath } from '../node/open-path';
import { realPath } from '../node/real-path';
import { rowsByEnding, type RowStream } from '../node/table-stream';
import { refuseIfPresent } from '../node/write/atomic-files';
import { isPathOf, leadsInto } from '../node/write/own-source';
import { writeWhole } from '../node/write/write-steps';
import { writeStream } from '../node/write/write-stream';
import { harmless, harmlessJson, type Terminal } from './terminal';

/** How the results of these commands begin: with added columns, as JSON, as misses, and as a table with no header. */
const EARLIER_RESULT =
  /\bsynlist_(?:match|target)|^\[(?:\]\s*$|\s*\{"input":.*,"match":)|^(?:input\Wcount\W|\[?\s*\{"input":.*,"count":)/;
const ADDED_CELLS = /^\s*.*(\W)(?:(?:exact|variant|fuzzy)\1\r?\n|\1none\1)/;
/** One row can become any number of rows, so the output is printed by its own length. */
const ROWS_A_PRINT = 500;

export interface OutputFlags {
  readonly output?: string;
  readonly format?: 'csv' | 'json' | 'jsonl';
}

export const OUTPUT_OPTIONS: readonly Option[] = [
  new Option('--output <file>', "write to a file, in the table's own encoding, or to a new .xlsx"),
  new Option('--format <format>', 'how to print the rows; by default as they came').choices([
    'csv',
    'json',
    'jsonl',
  ]),
];

/** Rows that are yet to be worked out, and how one is written in each kind of format. */
export interface OutputTable<Row> {
  readonly batches: AsyncIterable<Iterable<Row>> | Iterable<Iterable<Row>>;
  readonly storage: Storage;
  readonly usualFormat: 'csv' | 'jsonl';
  /** Delimited text, without its line break. */
  lineOf(row: Row): string;
  cellsOf(row: Row): readonly AddedValue[];
  isHeader(row: Row): boolean;
  /** That of `lineOf`. */
  readonly delimiter: string;
  /** The row's objects, each as one line. A header or a title has none. */
  jsonOf(row: Row): readonly string[];
}

export interface ExtendedRow {
  readonly row: TableRow;
  readonly added: AddedCells;
}

/** The user's table with columns added. For a row of data, `extend` gives the added values of each row that it becomes. */
export function extended(
  terminal: Terminal,
  activity: string,
  table: RowStream,
  copy: TableCopy,
  extend: (row: TableRow) => readonly AddedCells[],
): OutputTable<ExtendedRow> {
  let rowsRead = 0;
  function* rowsOf(batch: readonly TableRow[]): Generator<ExtendedRow> {
    for (const row of batch) {
      terminal.progress(activity, rowsRead++);
      if (row.role !== 'data') yield { row, added: [] };
      else for (const added of extend(row)) yield { row, added };
    }
  }
  async function* batches(): AsyncGenerator<Iterable<ExtendedRow>> {
    for await (const batch of table.batches) yield rowsOf(batch);
  }
  const naming =
    <Result>(write: (row: TableRow, added: AddedCells) => Result) =>
    ({ row, added }: ExtendedRow): Result => {
      try {
        return write(row, added);
      } catch (error) {
        throw toTableError(table.path, error);
      }
    };
  return {
    batches: batches(),
    storage: table.storage,
    usualFormat: table.kind === 'jsonl' ? 'jsonl' : 'csv',
    lineOf: naming((row, added) => copy.lineOf(row, added)),
    cellsOf: naming((row, added) => copy.cellsOf(row, added)),
    isHeader: ({ row }) => row.role === 'header',
    delimiter: table.reader.outputDelimiter,
    jsonOf: ({ row, added }) => (row.role === 'data' ? [copy.jsonOf(row, added)] : []),
  };
}

/**
 * Call it before any table is read. Once V8 has seen a reader's rows survive, as those of a mapping or a sample do, it
 * puts all later ones straight into the old generation, which they then swell by hundreds of megabytes.
 */
export function expectManyRows(): void {
  setFlagsFromString('--no-allocation-site-pretenuring');
  // A few rows do survive by chance, and V8 would let the heap grow fourfold before it looked at them again.
  setFlagsFromString('--heap-growing-percent=30');
}

export function formatOf(flags: OutputFlags, usual: 'csv' | 'jsonl'): NonNullable<OutputFlags['format']> {
  if (isWorkbook(flags.output ?? '')) return 'csv';
  const named = flags.output === undefined ? undefined : rowsByEnding(flags.output);
  return flags.format ?? (named === undefined ? usual : named === 'jsonl' ? named : 'csv');
}

/** Each batch is written before the next is read. */
export async function writeRows<Row>(
  terminal: Terminal,
  table: OutputTable<Row>,
  flags: OutputFlags,
): Promise<void> {
  if (flags.output !== undefined && isWorkbook(flags.output))
    return writeWorkbook(absolutePath(flags.output), table);
  const format = formatOf(flags, table.usualFormat);
  // Piped cells are the user's data, and stay exact.
  const isShown = flags.output === undefined && terminal.output.isTTY;
  let objects = 0;
  const textOf = (row: Row): string => {
    if (format === 'csv') return `${isShown ? harmless(table.lineOf(row)) : table.lineOf(row)}\n`;
    const lines = table.jsonOf(row).map(harmlessJson);
    return lines
      .map((line) => (format === 'jsonl' ? `${line}\n` : `${objects++ === 0 ? '[' : ','}\n  ${line}`))
      .join('');
  };
  const produce = async (write: (text: string) => Promise<void>): Promise<void> => {
    for await (const batch of table.batches) {
      let [text, rows] = ['', 0];
      for (const row of batch) {
        text += textOf(row);
        if (++rows % ROWS_A_PRINT > 0) continue;
        await write(text);
        text = '';
      }
      if (text !== '') await write(text);
    }
    if (format === 'json') await write(objects === 0 ? '[]\n' : '\n]\n');
  };
  if (flags.output === undefined) return produce((text) => terminal.stream(text));
  // Programs that read JSON expect plain UTF-8.
  return writeStream(absolutePath(flags.output), format === 'csv' ? table.storage : plainText(''), produce);
}

async function writeWorkbook<Row>(path: string, table: OutputTable<Row>): Promise<void> {
  const workbook = new NewWorkbook(path, { mayHaveCommas: table.delimiter === ';' });
  for await (const batch of table.batches)
    for (const row of batch) workbook.add(table.cellsOf(row), table.isHeader(row));
  writeWhole(path, await workbook.pack(), () => refuseIfPresent(path));
}

/**
 * Call it before any row is read. It refuses a file to write that the run needs, or that holds a dataset.
 * A reader that has seen enough, as `head` does, ends the run quietly, unless more was asked for than the rows.
 */
export async function prepareOutput(
  terminal: Terminal,
  flags: OutputFlags & {
    readonly misses?: string;
    readonly maxUnmatched?: unknown;
    readonly learn?: boolean;
  },
  sources: readonly FileSet[],
  tables: readonly RowStream[],
): Promise<void> {
  if (flags.format !== undefined && isWorkbook(flags.output ?? ''))
    throw new UsageError('--format does not apply to a workbook.');
  terminal.mayBeCutShort = (flags.misses ?? flags.maxUnmatched ?? flags.learn) === undefined;
  const taken = new Map(tables.map(({ path }) => [realPath(path), 'the table that is being read']));
  for (const [flag, given] of Object.entries({ '--output': flags.output, '--misses': flags.misses })) {
    if (given === undefined) continue;
    const path = absolutePath(given);
    const refusal = (reason: string): Error =>
      new RefusedWriteError(path, `${reason}. Give ${flag} another file.`);
    if (sources.some((source) => isPathOf(source, path) || leadsInto(source, path)))
      throw refusal('this belongs to the dataset');
    if (isWorkbook(path) && (await diskFiles.typeOf(path))) throw new ExistingWorkbookError(path);
    if (taken.has(realPath(path))) throw refusal(`this is ${taken.get(realPath(path))!}`);
    if (await holdsDataset(path)) throw refusal('this would overwrite a synonym dataset');
    taken.set(realPath(path), `the file of ${flag}`);
  }
}

/** Nearly any text can be read as a list, so a file counts if a search would find it, or if it has synonyms. */
async function holdsDataset(path: string): Promise<boolean> {
  const location = await new Recogniser(diskFiles).locationOf(path);
  // A part of a dataset that goes by another path.
  if (location && !pathsOf(location).includes(path)) return true;
  if ((await diskFiles.typeOf(path)) !== 'file') return false;
  const ends = await diskFiles.readEnds(path);
  if (EARLIER_RESULT.test(ends) || ADDED_CELLS.test(ends)) return false;
  if (location) return true;
  try {
    const { datasets } = await openPath(path);
    return datasets.some((dataset) => [...dataset.refs()].some(({ terms }) => terms.length > 1));
  } catch (error) {
    if (error instanceof FileError) return false;
    throw error;
  }
}
