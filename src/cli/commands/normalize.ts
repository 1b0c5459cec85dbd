import { InvalidArgumentError, Option } from 'commander';
import { count } from '../../base/wording';
import type { Dataset } from '../../dataset/dataset';
import { planChanges } from '../../edit/plan';
import { formatByEnding } from '../../formats';
import { Normalizer } from '../../matching/normalize';
import { ADDED_HEADERS, addedCells } from '../../matching/normalized-row';
import { Matcher } from '../../matching/resolve/matcher';
import { plainText, RefusedWriteError } from '../../model/files';
import type { Entry } from '../../model/record';
import { absolutePath } from '../../node/disk-files';
import { realPath } from '../../node/real-path';
import type { TableStream } from '../../node/table-stream';
import { isPathOf, leadsInto } from '../../node/write/own-source';
import { writeStream } from '../../node/write/write-stream';
import { unguarded } from '../../syntax/csv/cells';
import { type CliCommand, DRY_RUN, formatOption, LIST, type WriteFlags } from '../command';
import { carryOut, openForQuery } from '../datasets';
import { UsageError } from '../exit-code';
import { delimiter, noHeader } from '../reading-flags';
import { JsonArrayPrinter, type Outlet, printRows } from '../reports/table';
import type { Terminal } from '../terminal';
import { openUsersTable } from '../users-table';

interface Flags extends WriteFlags {
  readonly column: string;
  readonly at?: string;
  readonly threshold?: number;
  readonly output?: string;
  readonly learn?: boolean;
  readonly format: 'csv' | 'json';
}

export const normalize: CliCommand<Flags> = {
  usage: 'normalize <path> <table>',
  summary: "add each row's canonical name and kind of match to a CSV, TSV or .xlsx table",
  example: 'synlist normalize flowables.json emissions.csv --column substance',
  options: [
    new Option('--column <column>', 'the header, or number, of the names to normalize').makeOptionMandatory(),
    new Option('--threshold <score>', 'take a clear best suggestion from this score on; try 0.8').argParser(
      toScore,
    ),
    new Option('--learn', 'store variant and fuzzy spellings as synonyms, so that the next run is exact'),
    new Option('--output <file>', "write to a file, in the table's own encoding"),
    formatOption('csv', 'json'),
    new Option('--at <sheet>', 'the sheet of <table>; by default the first that has the column'),
    delimiter(),
    noHeader(),
    LIST,
    DRY_RUN,
  ],

  async run(terminal, [path, tablePath], flags) {
    if (flags.dryRun && !flags.learn)
      throw new UsageError('--dry-run shows what --learn would store. Pass both.');
    const dataset = await openForQuery(terminal, path!, { list: flags.list });
    const output = flags.output === undefined ? undefined : absolutePath(flags.output);
    if (output !== undefined) refuseAsOutput(output, dataset, tablePath!);
    const table = await openUsersTable(terminal, tablePath!, '--at', {
      at: flags.at,
      delimiter: flags.delimiter,
      header: flags.header,
      columns: [flags.column],
    });
    const normalizer = new Normalizer(new Matcher(dataset), flags.threshold);

    const format = flags.dryRun ? undefined : flags.format;
    const printTo = (outlet: Outlet): Promise<void> =>
      printNormalized(terminal, table, normalizer, outlet, format);
    if (output === undefined || !format) await printTo(terminal);
    else {
      // Programs that read JSON expect plain UTF-8.
      await writeStream(output, format === 'json' ? plainText('') : table.storage, (stream) =>
        printTo({ stream }),
      );
    }

    const rows = Object.values(normalizer.counts).reduce((sum, amount) => sum + amount, 0);
    const tally = Object.entries(normalizer.counts).map(([kind, amount]) => `${count(amount)} ${kind}`);
    terminal.note(`${count(rows, 'row')}: ${tally.join(', ')}.`);
    if (flags.learn) learn(terminal, dataset, normalizer, flags);
    return undefined;
  },
};

function refuseAsOutput(output: string, { source }: Dataset, tablePath: string): void {
  if (isPathOf(source, output) || leadsInto(source, output))
    throw new RefusedWriteError(output, 'this belongs to the dataset. Give --output another file.');
  if (formatByEnding(output)?.unpack)
    throw new RefusedWriteError(output, 'a workbook is never written. Give --output a .csv file.');
  if (realPath(output) === realPath(absolutePath(tablePath)))
    throw new RefusedWriteError(output, 'this is the table that is being read. Give --output another file.');
}

/** With no format, the rows are only resolved. */
async function printNormalized(
  terminal: Terminal,
  table: TableStream,
  normalizer: Normalizer<Entry>,
  outlet: Outlet,
  format: Flags['format'] | undefined,
): Promise<void> {
  const json = new JsonArrayPrinter(outlet);
  let heading = table.hasHeader ? [[...table.labels, ...ADDED_HEADERS]] : [];
  let rows = 0;
  for await (const batch of table.batches) {
    const results = batch.map((cells) => {
      terminal.progress('Normalizing', rows++);
      return normalizer.resolve(unguarded(cells[table.columns[0]!]!));
    });
    if (format === 'json') await json.add(results);
    if (format === 'csv')
      await printRows(
        outlet,
        [...heading, ...batch.map((cells, at) => [...cells, ...addedCells(results[at]!)])],
        table.delimiter,
      );
    heading = [];
  }
  if (format === 'json') await json.end();
}

function learn(terminal: Terminal, dataset: Dataset, normalizer: Normalizer<Entry>, flags: Flags): void {
  const { changes, learned, refused } = normalizer.learn();
  carryOut(terminal, dataset.source, terminal.run('Learning', planChanges(dataset, changes)), flags);
  terminal.note(`${flags.dryRun ? 'Would learn' : 'Learned'} ${count(learned.length, 'spelling')}.`);
  for (const { reason } of refused) terminal.note(`Not learned: ${reason}`);
}

function toScore(text: string): number {
  const score = text.trim() === '' ? NaN : Number(text);
  if (score >= 0 && score <= 1) return score;
  throw new InvalidArgumentError('It must be a number from 0 to 1.');
}
