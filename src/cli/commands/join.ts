import { Option } from 'commander';
import { count } from '../../base/wording';
import { unguarded } from '../../formats';
import { Join } from '../../matching/join';
import { Matcher } from '../../matching/resolve/matcher';
import type { Entry } from '../../model/record';
import { type CliCommand, formatOption, splitAssignment } from '../command';
import { openForQuery } from '../datasets';
import { UsageError } from '../exit-code';
import { encodingOption } from '../reading-flags';
import { JsonArrayPrinter, printRows } from '../reports/table';
import { headerRowOption, openUsersTable } from '../users-table';

interface Flags {
  readonly on: readonly string[];
  readonly rightOn?: readonly string[];
  readonly at?: string;
  readonly rightAt?: string;
  readonly encoding?: string;
  readonly rightEncoding?: string;
  readonly headerRow?: number;
  readonly rightHeaderRow?: number;
  readonly keepUnmatched?: boolean;
  readonly format: 'csv' | 'json';
}

type Cells = readonly string[];

/** One left row can have any number of partners, so the output is printed by its own length. */
const ROWS_A_PRINT = 500;

export const join: CliCommand<Flags> = {
  usage: 'join <left> <right>',
  summary: 'join two tables on columns whose cells are terms of the same items',
  example: 'synlist join emissions.csv factors.csv --on substance=flowables.json',
  options: [
    new Option('--on <column=path...>', 'a column, and the dataset of its terms').makeOptionMandatory(),
    new Option('--right-on <column...>', 'the same columns in <right>, if they have other headers there'),
    new Option('--at <sheet>', 'the sheet of <left>; by default the first that has the columns'),
    new Option('--right-at <sheet>', 'the same for <right>'),
    headerRowOption('--header-row', 'the row of <left> that names the columns, or 0 for none'),
    headerRowOption('--right-header-row', 'the same for <right>'),
    encodingOption('--encoding', '<left>'),
    encodingOption('--right-encoding', '<right>'),
    new Option('--keep-unmatched', 'also print the left rows that have no partner'),
    formatOption('csv', 'json'),
  ],

  async run(terminal, [leftPath, rightPath], flags) {
    const on = flags.on.map((assignment) => splitAssignment(assignment, '--on COLUMN=PATH'));
    const headers = on.map(([header]) => header);
    if (flags.rightOn && flags.rightOn.length !== on.length)
      throw new UsageError('--right-on needs one column for each of --on.');
    const matchers: Matcher<Entry>[] = [];
    for (const [, path] of on) matchers.push(new Matcher(await openForQuery(terminal, path, {})));
    const isTerm = (text: string): boolean => matchers.some((matcher) => matcher.exactMatch(text));
    const left = await openUsersTable(terminal, leftPath!, '--', {
      columns: headers,
      at: flags.at,
      encoding: flags.encoding,
      headerRow: flags.headerRow,
      isTerm,
    });
    const right = await openUsersTable(terminal, rightPath!, '--right-', {
      columns: flags.rightOn ?? headers,
      at: flags.rightAt,
      encoding: flags.rightEncoding,
      headerRow: flags.rightHeaderRow,
      isTerm,
    });

    const rightRows: Cells[] = [];
    for await (const batch of right.batches)
      for (const { role, cells } of batch) if (role === 'data') rightRows.push(cells);
    const joining = new Join<Cells, Cells, Entry>(
      rightRows,
      matchers.map((matcher, at) => ({
        matcher,
        left: (cells) => unguarded(cells[left.columns[at]!]!),
        right: (cells) => unguarded(cells[right.columns[at]!]!),
      })),
    );

    const labels = withoutRepeats(left.reader.labels, right.reader.labels);
    const fallback = flags.keepUnmatched ? [right.reader.labels.map(() => '')] : [];
    const json = new JsonArrayPrinter(terminal);
    const isCsv = flags.format === 'csv';
    // With every left row in its place, a column of the result can be pasted back into the left table.
    const keepsLayout = isCsv && flags.keepUnmatched;
    const waiting: Cells[] = isCsv && !keepsLayout ? [labels] : [];
    const print = (rows = waiting.splice(0)): Promise<void> =>
      isCsv
        ? printRows(terminal, rows, left.reader.outputDelimiter)
        : json.add(rows.map((cells) => Object.fromEntries(labels.map((label, at) => [label, cells[at]]))));
    let [rowsRead, rowsJoined] = [0, 0];
    for await (const batch of left.batches) {
      for (const { role, cells } of batch) {
        terminal.progress('Joining', rowsRead++);
        if (role !== 'data') {
          if (keepsLayout)
            waiting.push(role === 'header' ? [...cells, ...labels.slice(cells.length)] : cells);
          continue;
        }
        const partners = joining.partnersOf(cells);
        rowsJoined += partners.length;
        for (const partner of partners.length > 0 ? partners : fallback)
          if (waiting.push([...cells, ...partner]) >= ROWS_A_PRINT) await print();
      }
      await print();
    }
    if (flags.format === 'json') await json.end();
    terminal.note(
      `${count(rowsJoined, 'row')} joined; unmatched: ${count(joining.unmatchedLeft)} on the left, ` +
        `${count(joining.unmatchedRight().length)} on the right.`,
    );
    return undefined;
  },
};

function withoutRepeats(left: Cells, right: Cells): string[] {
  const labels = new Set<string>();
  for (const [at, header] of [...left, ...right].entries()) {
    let label = header;
    while (labels.has(label)) label += at < left.length ? '_' : '_right';
    labels.add(label);
  }
  return [...labels];
}
