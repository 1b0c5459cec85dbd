import { InvalidArgumentError, Option } from 'commander';
import { count, quote } from '../../base/wording';
import type { Dataset } from '../../engine/dataset/dataset';
import { planChanges } from '../../engine/edit/plan';
import { pathsOf } from '../../engine/project/location';
import { Recogniser } from '../../engine/project/recogniser';
import { formatByEnding } from '../../formats';
import { Normalizer } from '../../matching/normalize';
import { NormalizedTable } from '../../matching/normalized-table';
import { Matcher } from '../../matching/resolve/matcher';
import { FileError, plainText, RefusedWriteError } from '../../model/files';
import { nameOf } from '../../model/item';
import type { Entry } from '../../model/record';
import { absolutePath, diskFiles } from '../../node/disk-files';
import { openPath } from '../../node/open-path';
import { realPath } from '../../node/real-path';
import type { TableStream } from '../../node/table-stream';
import { isPathOf, leadsInto } from '../../node/write/own-source';
import { writeStream } from '../../node/write/write-stream';
import { type CliCommand, formatOption, LIST } from '../command';
import { openForQuery } from '../datasets';
import { carryOut, DRY_RUN, type EditFlags } from '../edit-report';
import { UsageError } from '../exit-code';
import { delimiter, encodingOption, noHeader } from '../reading-flags';
import { JsonArrayPrinter, type Outlet } from '../reports/table';
import { harmless, type Terminal } from '../terminal';
import { headerRowOption, openUsersTable } from '../users-table';

/** How the results of this command begin: as a table, as JSON, and as a table with no header. */
const EARLIER_RESULT = /\bsynlist_match|^\[(?:\]\s*$|\s*\{"input":.*,"match":)/;
const ADDED_CELLS = /^\s*.*(\W)(?:(?:exact|variant|fuzzy)\1\r?\n|\1none\1)/;

interface Flags extends EditFlags {
  readonly column: readonly string[];
  readonly headerRow?: number;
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
    new Option('--column <column>', 'the header, or number, of the names to normalize; repeat it for several')
      .argParser((column: string, earlier?: readonly string[]) => [...(earlier ?? []), column])
      .makeOptionMandatory(),
    new Option('--threshold <score>', 'take a clear best suggestion from this score on; try 0.8').argParser(
      toScore,
    ),
    new Option('--learn', 'store variant and fuzzy spellings as synonyms, so that the next run is exact'),
    new Option('--output <file>', "write to a file, in the table's own encoding"),
    formatOption('csv', 'json'),
    new Option('--at <sheet>', 'the sheet of <table>; by default the first that has the column'),
    encodingOption('--encoding', '<table>'),
    delimiter(),
    headerRowOption('--header-row', 'the row that names the columns, counted from 1'),
    noHeader().conflicts('headerRow'),
    LIST,
    DRY_RUN,
  ],

  async run(terminal, [path, tablePath], flags) {
    if (flags.dryRun && !flags.learn)
      throw new UsageError('--dry-run shows what --learn would store. Pass both.');
    const dataset = await openForQuery(terminal, path!, { list: flags.list });
    const output = flags.output === undefined ? undefined : absolutePath(flags.output);
    const matcher = new Matcher(dataset);
    const table = await openUsersTable(terminal, tablePath!, '--', {
      at: flags.at,
      encoding: flags.encoding,
      delimiter: flags.delimiter,
      headerRow: flags.header === false ? 0 : flags.headerRow,
      columns: flags.column,
      isTerm: (text) => matcher.exactMatch(text) !== undefined,
    });
    if (output !== undefined) await refuseAsOutput(output, dataset, tablePath!);
    const normalizer = new Normalizer(matcher, flags.threshold);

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

    const values = Object.values(normalizer.counts).reduce((sum, amount) => sum + amount, 0);
    const tally = Object.entries(normalizer.counts).map(([kind, amount]) => `${count(amount)} ${kind}`);
    terminal.note(`${count(values, new Set(table.columns).size > 1 ? 'cell' : 'row')}: ${tally.join(', ')}.`);
    if (flags.learn) learn(terminal, dataset, normalizer, flags);
    return undefined;
  },
};

async function refuseAsOutput(output: string, { source }: Dataset, tablePath: string): Promise<void> {
  if (isPathOf(source, output) || leadsInto(source, output))
    throw new RefusedWriteError(output, 'this belongs to the dataset. Give --output another file.');
  if (formatByEnding(output)?.unpack)
    throw new RefusedWriteError(output, 'a workbook is never written. Give --output a .csv file.');
  if (realPath(output) === realPath(absolutePath(tablePath)))
    throw new RefusedWriteError(output, 'this is the table that is being read. Give --output another file.');
  if (await holdsDataset(output))
    throw new RefusedWriteError(
      output,
      'this would overwrite a synonym dataset. Give --output another file.',
    );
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

/** With no format, the rows are only resolved. */
async function printNormalized(
  terminal: Terminal,
  table: TableStream,
  normalizer: Normalizer<Entry>,
  outlet: Outlet,
  format: Flags['format'] | undefined,
): Promise<void> {
  const json = new JsonArrayPrinter(outlet);
  const columns = [...new Set(table.columns)];
  const copy = new NormalizedTable(table.reader, columns);
  const labels = columns.map((column) => table.reader.labels[column]);
  const shown = outlet.output?.isTTY ? harmless : (line: string): string => line;
  let rows = 0;
  for await (const batch of table.batches) {
    const results = batch.map((row) => {
      terminal.progress('Normalizing', rows++);
      return copy.valuesIn(row).map((value) => normalizer.resolve(value, () => copy.cellsAboutName(row)));
    });
    if (format === 'json')
      await json.add(
        results.flatMap((ofRow) =>
          columns.length === 1 ? ofRow : ofRow.map((result, at) => ({ ...result, column: labels[at] })),
        ),
      );
    if (format === 'csv')
      await outlet.stream(batch.map((row, at) => `${shown(copy.lineOf(row, results[at]!))}\n`).join(''));
  }
  if (format === 'json') await json.end();
}

function learn(terminal: Terminal, dataset: Dataset, normalizer: Normalizer<Entry>, flags: Flags): void {
  const { changes, learned, refused } = normalizer.learn();
  const steps = terminal.run('Learning', planChanges(dataset, changes));
  const hasPrintedRows = !flags.dryRun && flags.output === undefined;
  carryOut(terminal, [dataset], steps, hasPrintedRows ? {} : flags);
  terminal.note(
    `${flags.dryRun ? 'Would learn' : 'Learned'} ${count(learned.length, 'spelling')}${learned.length > 0 ? ':' : '.'}`,
  );
  for (const { spelling, ref } of learned) terminal.note(`  ${quote(spelling)} for ${quote(nameOf(ref!))}`);
  for (const { reason } of refused) terminal.note(`Not learned: ${reason}`);
}

function toScore(text: string): number {
  const score = text.trim() === '' ? NaN : Number(text);
  if (score >= 0 && score <= 1) return score;
  throw new InvalidArgumentError('It must be a number from 0 to 1.');
}
