import { Option } from 'commander';
import { count } from '../../base/wording';
import { Join, type JoinColumn } from '../../matching/join';
import { Matcher } from '../../matching/resolve/matcher';
import type { Entry } from '../../model/record';
import { unguarded } from '../../syntax/csv/cells';
import { type CliCommand, formatOption, splitAssignment } from '../command';
import { openForQuery } from '../datasets';
import { UsageError } from '../exit-code';
import { JsonArrayPrinter, printRows } from '../reports/table';
import { openUsersTable } from '../users-table';

interface Flags {
  readonly on: readonly string[];
  readonly rightOn?: readonly string[];
  readonly at?: string;
  readonly rightAt?: string;
  readonly keepUnmatched?: boolean;
  readonly format: 'csv' | 'json';
}

type Cells = readonly string[];

export const join: CliCommand<Flags> = {
  usage: 'join <left> <right>',
  summary: 'join two tables on columns whose cells are terms of the same items',
  example: 'synlist join emissions.csv factors.csv --on substance=flowables.json',
  options: [
    new Option('--on <column=path...>', 'a column, and the dataset of its terms').makeOptionMandatory(),
    new Option('--right-on <column...>', 'the same columns in <right>, if they have other headers there'),
    new Option('--at <sheet>', 'the sheet of <left>; by default the first that has the columns'),
    new Option('--right-at <sheet>', 'the same for <right>'),
    new Option('--keep-unmatched', 'also print the left rows that have no partner'),
    formatOption('csv', 'json'),
  ],

  async run(terminal, [leftPath, rightPath], flags) {
    const on = flags.on.map((assignment) => splitAssignment(assignment, '--on COLUMN=PATH'));
    const headers = on.map(([header]) => header);
    if (flags.rightOn && flags.rightOn.length !== on.length)
      throw new UsageError('--right-on needs one column for each of --on.');
    const left = await openUsersTable(terminal, leftPath!, '--at', { columns: headers, at: flags.at });
    const right = await openUsersTable(terminal, rightPath!, '--right-at', {
      columns: flags.rightOn ?? headers,
      at: flags.rightAt,
    });

    const columns: JoinColumn<Cells, Cells, Entry>[] = [];
    for (const [at, [, path]] of on.entries()) {
      const dataset = await openForQuery(terminal, path, {});
      columns.push({
        matcher: new Matcher(dataset),
        left: (cells) => unguarded(cells[left.columns[at]!]!),
        right: (cells) => unguarded(cells[right.columns[at]!]!),
      });
    }
    const rightBatches: Cells[][] = [];
    for await (const batch of right.batches) rightBatches.push(batch);
    const joining = new Join(rightBatches.flat(), columns);

    const labels = withoutRepeats(left.labels, right.labels);
    const fallback = flags.keepUnmatched ? [right.labels.map(() => '')] : [];
    const json = new JsonArrayPrinter(terminal);
    let [rowsRead, rowsJoined] = [0, 0];
    if (flags.format === 'csv') await printRows(terminal, [labels], left.delimiter);
    for await (const batch of left.batches) {
      const rows = batch.flatMap((cells) => {
        terminal.progress('Joining', rowsRead++);
        const partners = joining.partnersOf(cells);
        rowsJoined += partners.length;
        return (partners.length > 0 ? partners : fallback).map((partner) => [...cells, ...partner]);
      });
      if (flags.format === 'csv') await printRows(terminal, rows, left.delimiter);
      else
        await json.add(
          rows.map((cells) => Object.fromEntries(labels.map((label, at) => [label, cells[at]]))),
        );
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
