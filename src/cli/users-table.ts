import { InvalidArgumentError, Option } from 'commander';
import { describeErrors, describeSheet } from '../model/sheet';
import { openTable, type TableOptions, type TableStream } from '../node/table-stream';
import { UsageError } from './exit-code';
import type { Terminal } from './terminal';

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
): Promise<TableStream> {
  const table = await openTable(path, { ...options, encodingFlag: `${prefix}encoding` });
  const { sheet, reader } = table;
  const flag = `${prefix}at`;
  const unused = sheet ? options.delimiter !== undefined && '--delimiter' : options.at !== undefined && flag;
  if (unused) throw new UsageError(`${unused} does not apply to ${path}.`);
  if (sheet && options.encoding) throw new UsageError(`${prefix}encoding does not apply to ${path}.`);
  if (sheet?.others.length && options.at === undefined)
    terminal.note(`Read ${path}: ${describeSheet(sheet)}. Choose another with ${flag}.`);
  const errors = sheet && describeErrors(sheet);
  if (errors) terminal.note(errors);
  if (reader.isHeaderGuessed)
    terminal.note(`Read ${path}: ${reader.describeHeader()}. Correct that with ${prefix}header-row.`);
  return table;
}
