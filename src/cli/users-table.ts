import { InvalidArgumentError, Option } from 'commander';
import { RowReader } from '../formats';
import { UsageError } from '../model/errors';
import { describeErrors, describeSheet } from '../model/sheet';
import { openRows, ROW_KINDS, type RowKind, type RowStream, type TableOptions } from '../node/table-stream';
import { delimiter, encodingOption, noHeader } from './reading-flags';
import type { Terminal } from './terminal';

export interface TableFlags {
  readonly rows?: RowKind;
  readonly at?: string;
  readonly encoding?: string;
  readonly delimiter?: string;
  readonly headerRow?: number;
  readonly header?: boolean;
}

/** How to read the argument `<table>`. */
export const TABLE_OPTIONS: readonly Option[] = [
  rowsOption('--rows', "what <table> holds; by default what the file's ending says, or else csv"),
  new Option('--at <sheet>', 'the sheet of <table>; by default the first that has the column'),
  encodingOption('--encoding', '<table>'),
  delimiter(),
  headerRowOption('--header-row', 'the row that names the columns, counted from 1'),
  noHeader().conflicts('headerRow'),
];

export function tableOptionsOf(flags: TableFlags): Omit<TableOptions, 'columns'> {
  const { rows, at, encoding, delimiter } = flags;
  return { rows, at, encoding, delimiter, headerRow: flags.header === false ? 0 : flags.headerRow };
}

export function rowsOption(flag: string, description: string): Option {
  return new Option(`${flag} <kind>`, description).choices(ROW_KINDS);
}

export function headerRowOption(flag: string, description: string): Option {
  return new Option(`${flag} <number>`, description).argParser((text) => {
    if (/^\d+$/.test(text)) return Number(text);
    throw new InvalidArgumentError('It must be the number of a row, or 0 for none.');
  });
}

/** Opens a table that is no synonym list, and says what was guessed. The flags that correct that begin with `prefix`. */
export async function openUsersTable(
  terminal: Terminal,
  path: string,
  prefix: '--' | '--right-',
  options: TableOptions,
): Promise<RowStream> {
  const table = await openRows(path, {
    ...options,
    encodingFlag: `${prefix}encoding`,
    howToSayDelimiter: 'with --delimiter',
  });
  const { sheet, reader } = table;
  const flag = `${prefix}at`;
  const unused = sheet ? options.delimiter !== undefined && '--delimiter' : options.at !== undefined && flag;
  if (unused) throw new UsageError(`${unused} does not apply to ${path}.`);
  if (sheet && options.rows) throw new UsageError(`${prefix}rows does not apply to ${path}.`);
  if (!(reader instanceof RowReader)) {
    if ((options.delimiter ?? options.headerRow) === undefined) return table;
    throw new UsageError(`${path} is read as ${table.kind}, which has neither a delimiter nor a header.`);
  }
  if (sheet && options.encoding) throw new UsageError(`${prefix}encoding does not apply to ${path}.`);
  if (sheet?.others.length && options.at === undefined)
    terminal.note(`Read ${path}: ${describeSheet(sheet)}. Choose another with ${flag}.`);
  const errors = sheet && describeErrors(sheet);
  if (errors) terminal.note(errors);
  // Where no column is asked for, the caller goes by the headers, and refuses those that it does not know.
  if (reader.isHeaderGuessed && options.columns.length > 0)
    terminal.note(`Read ${path}: ${reader.describeHeader()}. Correct that with ${prefix}header-row.`);
  return table;
}
