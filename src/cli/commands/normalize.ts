import { InvalidArgumentError, Option } from 'commander';
import { count, quote } from '../../base/wording';
import type { Dataset } from '../../engine/dataset/dataset';
import { planChanges } from '../../engine/edit/plan';
import { type AddedValue, SharedCells, type TableRow } from '../../formats';
import { openForQuery } from '../../library/commands/datasets';
import { type Detail, detailNamed } from '../../matching/match-details';
import { Normalizer, resolutionOf } from '../../matching/normalize';
import { addedValues, NormalizedTable } from '../../matching/normalized-table';
import { Matcher } from '../../matching/resolve/matcher';
import type { Resolution } from '../../matching/results';
import { SynListError, UsageError } from '../../model/errors';
import { nameOf } from '../../model/item';
import type { Entry } from '../../model/record';
import { type CliCommand, LIST } from '../command';
import { carryOut, DRY_RUN, type EditFlags } from '../edit-report';
import { MISS_OPTIONS, Misses, type MissFlags } from '../misses';
import {
  expectManyRows,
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
  readonly add?: readonly string[];
  readonly suggestions: boolean;
  readonly threshold?: number;
  readonly learn?: boolean;
}

/** The cells that every row with one name gets. */
class Answer extends SharedCells {
  readonly isMiss: boolean;

  constructor(
    readonly resolution: Resolution,
    details: readonly AddedValue[],
  ) {
    super(addedValues(resolution).concat(details));
    this.isMiss = resolution.match === 'none';
  }
}

export const normalize: CliCommand<Flags> = {
  usage: 'normalize <path> <table>',
  summary:
    "add each row's canonical name and kind of match to a table, to JSON Lines or to lines; - is standard input",
  example: 'synlist normalize flowables.json emissions.csv --column substance',
  options: [
    new Option(
      '--column <column>',
      'the column to normalize, as a header or a number; repeat it for several',
    ).argParser((column: string, earlier?: readonly string[]) => [...(earlier ?? []), column]),
    new Option(
      '--threshold <score>',
      'accept a clear best suggestion if it has at least this score; try 0.8',
    ).argParser(toScore),
    new Option(
      '--add <names>',
      'more columns: score, term, cas or any attribute, divided by commas',
    ).argParser((names: string, earlier: readonly string[] | undefined) => [
      ...(earlier ?? []),
      ...names.split(',').map((name) => name.trim()),
    ]),
    new Option('--no-suggestions', 'take exact and variant matches only, which is much faster').conflicts(
      'threshold',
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
    expectManyRows();
    const dataset = await openForQuery(terminal, path!, { list: flags.list });
    const extras = [...new Set(flags.add)].filter((name) => !/^(?:name|match|suggestions)$/.test(name));
    const details = detailsNamed(dataset, extras);
    const matcher = new Matcher(dataset);
    const table = await openUsersTable(terminal, tablePath!, '--', {
      ...tableOptionsOf(flags),
      rows,
      columns: flags.column ?? ['1'],
      isTerm: (text) => matcher.exactMatch(text) !== undefined,
    });
    await prepareOutput(terminal, flags, [dataset.source], [table]);

    const normalizer = new Normalizer(matcher, {
      threshold: flags.threshold,
      suggests: flags.suggestions,
      learns: flags.learn,
    });
    const misses = new Misses(flags);
    const columns = [...new Set(table.columns)];
    const layout = new NormalizedTable(table.reader, columns, extras);
    const answerTo = normalizer.answering((input, match) => {
      const resolution = resolutionOf(matcher, input, match);
      return new Answer(
        resolution,
        details.map((detail) => detail(input, match)),
      );
    });
    /** Of the row that is being written, one for each column. */
    let answers: Answer[] = [];
    const output = extended(terminal, 'Normalizing', table, layout.copy, (row: TableRow) => {
      const cellsBeside = (): readonly string[] => layout.cellsAboutName(row);
      answers = layout.valuesIn(row).map((input) => answerTo(input, cellsBeside));
      for (const { isMiss, resolution } of answers)
        if (isMiss) misses.add(resolution.input, [resolution.suggestions]);
      return [answers];
    });
    // An array holds the answers alone, as the library gives them.
    if (formatOf(flags, output.usualFormat) === 'json')
      output.jsonOf = ({ row }) =>
        (row.role === 'data' ? answers : []).map(({ resolution, values }, at) =>
          JSON.stringify({
            ...resolution,
            ...Object.fromEntries(
              extras.map((extra, place) => [`synlist_${extra}`, values.at(place - extras.length)]),
            ),
            column: columns.length > 1 ? table.reader.labels[columns[at]!] : undefined,
          }),
        );
    if (flags.dryRun) for await (const batch of output.batches) Array.from(batch);
    else await writeRows(terminal, output, flags);

    const values = Object.values(normalizer.counts).reduce((sum, amount) => sum + amount, 0);
    const tally = Object.entries(normalizer.counts).map(([kind, amount]) => `${count(amount)} ${kind}`);
    terminal.note(`${count(values, columns.length > 1 ? 'cell' : 'row')}: ${tally.join(', ')}.`);
    if (flags.learn) await learn(terminal, dataset, normalizer, flags);
    return misses.finish(terminal, values);
  },
};

function detailsNamed(dataset: Dataset, names: readonly string[]): Detail[] {
  try {
    return names.map((name) => detailNamed(dataset, name));
  } catch (error) {
    throw error instanceof SynListError ? new UsageError(error.message) : error;
  }
}

async function learn(
  terminal: Terminal,
  dataset: Dataset,
  normalizer: Normalizer<Entry>,
  flags: Flags,
): Promise<void> {
  const { changes, learned, refused } = normalizer.learn();
  const steps = terminal.run('Learning', planChanges(dataset, changes));
  const hasPrintedRows = !flags.dryRun && flags.output === undefined;
  await carryOut(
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
