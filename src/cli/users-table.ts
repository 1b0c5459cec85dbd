import { describeSheet } from '../model/sheet';
import { openTable, type TableOptions, type TableStream } from '../node/table-stream';
import { UsageError } from './exit-code';
import type { Terminal } from './terminal';

/** Opens a table that is no synonym list, and says which sheet was guessed. `flag` is the one that chooses it. */
export async function openUsersTable(
  terminal: Terminal,
  path: string,
  flag: string,
  options: TableOptions,
): Promise<TableStream> {
  const table = await openTable(path, options);
  const { sheet } = table;
  const unused = sheet ? options.delimiter !== undefined && '--delimiter' : options.at !== undefined && flag;
  if (unused) throw new UsageError(`${unused} does not apply to ${path}.`);
  if (sheet?.others.length && options.at === undefined)
    terminal.note(`Read ${path}: ${describeSheet(sheet)}. Choose another with ${flag}.`);
  return table;
}
