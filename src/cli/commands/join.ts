import { Option } from 'commander';
import { count } from '../../base/wording';
import type { Dataset } from '../../engine/dataset/dataset';
import {
  aboutTable,
  guarded,
  refuseUnlabelled,
  type TableRow,
  unguarded,
  withoutRepeats,
  writeRow,
} from '../../formats';
import { openForQuery } from '../../library/commands/datasets';
import { Join } from '../../matching/join';
import { Matcher } from '../../matching/resolve/matcher';
import { UsageError } from '../../model/errors';
import type { Entry } from '../../model/record';
import type { RowKind, RowStream } from '../../node/table-stream';
import { STANDARD_INPUT } from '../../node/text-stream';
import { type CliCommand, splitAssignment } from '../command';
import { MISS_OPTIONS, Misses, type MissFlags } from '../misses';
import { encodingOption } from '../reading-flags';
import { OUTPUT_OPTIONS, type OutputFlags, prepareOutput, writeRows } from '../row-output';
import { headerRowOption, openUsersTable, rowsOption } from '../users-table';

interface Flags extends OutputFlags, MissFlags {
  readonly rows?: RowKind;
  readonly rightRows?: RowKind;
  readonly on: readonly string[];
  readonly rightOn?: readonly string[];
  readonly at?: string;
  readonly rightAt?: string;
  readonly encoding?: string;
  readonly rightEncoding?: string;
  readonly headerRow?: number;
  readonly rightHeaderRow?: number;
  readonly keepUnmatched?: boolean;
}

/** A row of either table, or of the result. */
interface Part {
  readonly isHeader?: boolean;
  readonly cells: readonly string[];
  /** The cells as JSON. Only a row of data has them. */
  readonly values?: () => readonly string[];
}

export const join: CliCommand<Flags> = {
  usage: 'join <left> <right>',
  summary: 'join two tables on columns whose cells are terms of the same items',
  example: 'synlist join emissions.csv factors.csv --on substance=flowables.json',
  options: [
    new Option('--on <column=path...>', 'a column, and the dataset of its terms').makeOptionMandatory(),
    new Option('--right-on <column...>', 'the same columns in <right>, if they have other headers there'),
    rowsOption('--rows', "what <left> holds; by default what the file's ending says, or else csv"),
    rowsOption('--right-rows', 'the same for <right>'),
    new Option('--at <sheet>', 'the sheet of <left>; by default the first that has the columns'),
    new Option('--right-at <sheet>', 'the same for <right>'),
    headerRowOption('--header-row', 'the row of <left> that names the columns, or 0 for none'),
    headerRowOption('--right-header-row', 'the same for <right>'),
    encodingOption('--encoding', '<left>'),
    encodingOption('--right-encoding', '<right>'),
    new Option('--keep-unmatched', 'also print the left rows that have no partner'),
    ...OUTPUT_OPTIONS,
    ...MISS_OPTIONS,
  ],

  async run(terminal, [leftPath, rightPath], flags) {
    const on = flags.on.map((assignment) => splitAssignment(assignment, '--on COLUMN=PATH'));
    const headers = on.map(([header]) => header);
    if (flags.rightOn && flags.rightOn.length !== on.length)
      throw new UsageError('--right-on needs one column for each of --on.');
    if (leftPath === STANDARD_INPUT && rightPath === STANDARD_INPUT)
      throw new UsageError('Only one of the two tables can be standard input.');
    const datasets: Dataset[] = [];
    for (const [, path] of on) datasets.push(await openForQuery(terminal, path, {}));
    const matchers = datasets.map((dataset) => new Matcher(dataset));
    const isTerm = (text: string): boolean => matchers.some((matcher) => matcher.exactMatch(text));
    const left = await openUsersTable(terminal, leftPath!, '--', {
      columns: headers,
      rows: flags.rows,
      at: flags.at,
      encoding: flags.encoding,
      headerRow: flags.headerRow,
      isTerm,
    });
    const right = await openUsersTable(terminal, rightPath!, '--right-', {
      columns: flags.rightOn ?? headers,
      rows: flags.rightRows,
      at: flags.rightAt,
      encoding: flags.rightEncoding,
      headerRow: flags.rightHeaderRow,
      isTerm,
    });
    await prepareOutput(
      terminal,
      flags,
      datasets.map(({ source }) => source),
      [left, right],
    );

    const rightRows: Part[] = [];
    for await (const batch of right.batches)
      for (const row of batch) if (row.role === 'data') rightRows.push(partOf(right, row));
    const joining = new Join<Part, Part, Entry>(
      rightRows,
      matchers.map((matcher, at) => ({
        matcher,
        left: ({ cells }) => unguarded(cells[left.columns[at]!]!),
        right: ({ cells }) => unguarded(cells[right.columns[at]!]!),
      })),
    );

    const labels = withoutRepeats(left.reader.labels, right.reader.labels);
    const blanks = right.reader.labels.map(() => '');
    const fallback = flags.keepUnmatched ? [partOf(right, { role: 'data', cells: blanks })] : [];
    const misses = new Misses(flags, []);
    let [rowsRead, rowsJoined] = [0, 0];
    function* joined(batch: readonly TableRow[]): Generator<Part> {
      for (const row of batch) {
        const { role, cells } = row;
        if (role !== 'data') {
          // With every left row in its place, a column of the result can be pasted back into the left table.
          if (flags.keepUnmatched)
            yield role === 'header'
              ? { cells: [...cells, ...labels.slice(cells.length)], isHeader: true }
              : { cells };
          continue;
        }
        terminal.progress('Joining', rowsRead++);
        const own = partOf(left, row);
        const partners = joining.partnersOf(own);
        rowsJoined += partners.length;
        if (partners.length === 0)
          misses.add(left.columns.map((at) => unguarded(cells[at]!)).join(' | '), []);
        for (const partner of partners.length > 0 ? partners : fallback)
          yield {
            cells: [...own.cells, ...partner.cells],
            values: () => [...own.values!(), ...partner.values!()],
          };
      }
    }
    async function* batches(): AsyncGenerator<Iterable<Part>> {
      let header = flags.keepUnmatched ? undefined : { cells: labels, isHeader: true };
      for await (const batch of left.batches) {
        if (header) yield [header];
        header = undefined;
        yield joined(batch);
      }
    }
    await writeRows<Part>(
      terminal,
      {
        batches: batches(),
        storage: left.storage,
        usualFormat: left.kind === 'jsonl' ? 'jsonl' : 'csv',
        lineOf: ({ cells }) => writeRow(cells, left.reader.outputDelimiter).slice(0, -1),
        cellsOf: ({ cells }) => cells.map(unguarded),
        isHeader: ({ isHeader = false }) => isHeader,
        delimiter: left.reader.outputDelimiter,
        jsonOf: (row) => {
          const values = row.values?.();
          return values
            ? [`{${labels.map((label, at) => `${JSON.stringify(label)}:${values[at]!}`).join(',')}}`]
            : [];
        },
      },
      flags,
    );
    terminal.note(
      `${count(rowsJoined, 'row')} joined; unmatched: ${count(joining.unmatchedLeft)} on the left, ` +
        `${count(joining.unmatchedRight().length)} on the right.`,
    );
    return misses.finish(terminal, rowsRead);
  },
};

function partOf({ path, reader: { labels } }: RowStream, row: TableRow): Part {
  const { cells, json, source } = row;
  aboutTable(path, () => refuseUnlabelled(row, labels));
  return {
    // A table's own cells stay exact. Other text becomes a cell only here.
    cells: source ? cells : cells.map(guarded),
    values: () => {
      const members = json?.members();
      return labels.map((label, at) =>
        members ? (members.get(label) ?? 'null') : JSON.stringify(cells[at]),
      );
    },
  };
}
