import { InvalidArgumentError, Option } from 'commander';
import { count, quote } from '../../base/wording';
import type { Dataset } from '../../engine/dataset/dataset';
import { planChanges } from '../../engine/edit/plan';
import { type TableRow } from '../../formats';
import { Normalizer } from '../../matching/normalize';
import { addedValues, NormalizedTable } from '../../matching/normalized-table';
import { Matcher } from '../../matching/resolve/matcher';
import type { Resolution } from '../../matching/results';
import { nameOf } from '../../model/item';
import type { Entry } from '../../model/record';
import { type CliCommand, LIST } from '../command';
import { openForQuery } from '../datasets';
import { carryOut, DRY_RUN, type EditFlags } from '../edit-report';
import { UsageError } from '../exit-code';
import { MISS_OPTIONS, Misses, type MissFlags } from '../misses';
import {
  extended,
  formatOf,
  OUTPUT_OPTIONS,
  type OutputFlags,
  prepareOutput,
  writeRows,
} from '../row-output';
import type { Terminal } from '../terminal';
import { openUsersTable, TABLE_OPTIONS, type TableFlags, tableOptionsOf } from '../users-table';

interface Flags extends Pick<EditFlags, 'list' | 'dryRun'>, TableFlags, OutputFlags, MissFlags {
  readonly column?: readonly string[];
  readonly threshold?: number;
  readonly learn?: boolean;
}

export const normalize: CliCommand<Flags> = {
  usage: 'normalize <path> <table>',
  summary: "add each row's canonical name and kind of match to a CSV, TSV or .xlsx table",
  example: 'synlist normalize flowables.json emissions.csv --column substance',
  options: [
    new Option(
      '--column <column>',
      'the header, or number, of the names to normalize; repeat it for several',
    ).argParser((column: string, earlier?: readonly string[]) => [...(earlier ?? []), column]),
    new Option('--threshold <score>', 'take a clear best suggestion from this score on; try 0.8').argParser(
      toScore,
    ),
    new Option('--learn', 'store variant and fuzzy spellings as synonyms, so that the next run is exact'),
    ...OUTPUT_OPTIONS,
    ...MISS_OPTIONS,
    ...TABLE_OPTIONS,
    LIST,
    DRY_RUN,
  ],

  async run(terminal, [path, tablePath], flags) {
    if (flags.dryRun && !flags.learn)
      throw new UsageError('--dry-run shows what --learn would store. Pass both.');
    const rows = flags.rows ?? (!flags.column && /\.txt$/i.test(tablePath!) ? 'lines' : undefined);
    if (!flags.column && rows !== 'lines')
      throw new UsageError('Name the column to normalize with --column, or pass --rows lines.');
    const dataset = await openForQuery(terminal, path!, { list: flags.list });
    const matcher = new Matcher(dataset);
    const table = await openUsersTable(terminal, tablePath!, '--', {
      ...tableOptionsOf(flags),
      rows,
      columns: flags.column ?? ['1'],
      isTerm: (text) => matcher.exactMatch(text) !== undefined,
    });
    await prepareOutput(terminal, flags, [dataset.source], [table]);

    const normalizer = new Normalizer(matcher, flags.threshold);
    const misses = new Misses(flags);
    const columns = [...new Set(table.columns)];
    const layout = new NormalizedTable(table.reader, columns);
    let results: Resolution[] = [];
    const output = extended(terminal, 'Normalizing', table, layout.copy, (row: TableRow) => {
      results = layout
        .valuesIn(row)
        .map((value) => normalizer.resolve(value, () => layout.cellsAboutName(row)));
      for (const { input, name, suggestions } of results) if (name === null) misses.add(input, [suggestions]);
      return [results.flatMap(addedValues)];
    });
    const labelled = (result: Resolution, at: number): object =>
      columns.length === 1 ? result : { ...result, column: table.reader.labels[columns[at]!] };
    if (formatOf(flags, output.usualFormat) === 'json')
      output.jsonOf = ({ row }) =>
        row.role === 'data' ? results.map((result, at) => JSON.stringify(labelled(result, at))) : [];
    if (flags.dryRun) for await (const batch of output.batches) Array.from(batch);
    else await writeRows(terminal, output, flags);

    const values = Object.values(normalizer.counts).reduce((sum, amount) => sum + amount, 0);
    const tally = Object.entries(normalizer.counts).map(([kind, amount]) => `${count(amount)} ${kind}`);
    terminal.note(`${count(values, columns.length > 1 ? 'cell' : 'row')}: ${tally.join(', ')}.`);
    if (flags.learn) learn(terminal, dataset, normalizer, flags);
    return misses.finish(terminal, values);
  },
};

function learn(terminal: Terminal, dataset: Dataset, normalizer: Normalizer<Entry>, flags: Flags): void {
  const { changes, learned, refused } = normalizer.learn();
  const steps = terminal.run('Learning', planChanges(dataset, changes));
  const hasPrintedRows = !flags.dryRun && flags.output === undefined;
  carryOut(
    terminal,
    [dataset],
    steps,
    hasPrintedRows ? {} : { dryRun: flags.dryRun, format: flags.format === 'json' ? 'json' : undefined },
  );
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
