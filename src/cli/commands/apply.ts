import { Option } from 'commander';
import { aboutTable, RowReader, TableCopy } from '../../formats';
import type { DecimalMark } from '../../model/amounts';
import { Application, notationIn } from '../../matching/apply/application';
import { type InventoryField, inventoryColumns } from '../../matching/apply/columns';
import { MappingIndex } from '../../matching/apply/mapping-index';
import { openPath } from '../../node/open-path';
import type { CliCommand } from '../command';
import { MISS_OPTIONS, Misses, type MissFlags } from '../misses';
import {
  expectManyRows,
  extended,
  OUTPUT_OPTIONS,
  type OutputFlags,
  prepareOutput,
  writeRows,
} from '../row-output';
import { openUsersTable, TABLE_OPTIONS, type TableFlags, tableOptionsOf } from '../users-table';

interface Flags extends TableFlags, OutputFlags, MissFlags {
  readonly column?: string;
  readonly idColumn?: string;
  readonly contextColumn?: readonly string[];
  readonly unitColumn?: string;
  readonly amountColumn?: string;
  readonly decimal?: 'point' | 'comma';
}

const MARKS: Record<NonNullable<Flags['decimal']>, DecimalMark> = { point: '.', comma: ',' };

export const apply: CliCommand<Flags> = {
  usage: 'apply <mapping> <table>',
  summary: "add each row's target and converted amount to an inventory, through a mapping",
  example: 'synlist apply inventory/mapping.csv inventory/plant.csv --column flow',
  options: [
    new Option(
      '--column <column>',
      'the column of flow names, as a header or a number; common headers are found without it',
    ),
    new Option('--id-column <column>', "the column of the flows' ids"),
    new Option('--context-column <column>', 'the column of contexts; repeat it for each level').argParser(
      (column: string, earlier?: readonly string[]) => [...(earlier ?? []), column],
    ),
    new Option('--unit-column <column>', 'the column of units'),
    new Option('--amount-column <column>', 'the column of amounts'),
    new Option(
      '--decimal <mark>',
      'the decimal mark of the amounts; the other mark then separates thousands',
    ).choices(Object.keys(MARKS)),
    ...OUTPUT_OPTIONS,
    ...MISS_OPTIONS,
    ...TABLE_OPTIONS,
  ],

  async run(terminal, [mappingPath, tablePath], flags) {
    expectManyRows();
    // How it is read as a list of synonyms is beside the point, since every row is applied.
    const source = await openPath(mappingPath!, {
      defersIndex: true,
      run: (work) => terminal.run('Reading', work),
    });
    const mapping = new MappingIndex(source);
    const { column, idColumn, contextColumn, unitColumn, amountColumn } = flags;
    const named = [column, idColumn, ...(contextColumn ?? []), unitColumn, amountColumn].filter(
      (one) => one !== undefined,
    );
    const table = await openUsersTable(terminal, tablePath!, '--', {
      ...tableOptionsOf(flags),
      columns: named,
      isTerm: (text) => mapping.hasName(text),
    });
    await prepareOutput(terminal, flags, [source], [table]);

    const { reader } = table;
    const find = (one: string | undefined): number | undefined =>
      one === undefined ? one : table.columns[named.indexOf(one)];
    const columns = aboutTable(table.path, () =>
      inventoryColumns(
        reader.labels,
        {
          name: find(column) ?? (table.kind === 'lines' ? 0 : undefined),
          id: find(idColumn),
          context: contextColumn?.map((one) => find(one)!),
          unit: find(unitColumn),
          amount: find(amountColumn),
        },
        (field) => `Name one with ${flagFor(field)}.`,
      ),
    );
    const outline = reader instanceof RowReader && !table.sheet ? reader.outline : undefined;
    const notation = notationIn(outline, columns, flags.decimal && MARKS[flags.decimal]);
    const application = new Application(mapping, columns, notation);
    for (const field of mapping.lackedBy(columns))
      terminal.note(
        `No column of ${field}s was found, so they are not ${field === 'amount' ? 'converted' : 'compared'}. Name one with ${flagFor(field)}.`,
      );

    const misses = new Misses(flags, ['id', 'context', 'unit', 'reason']);
    const copy = new TableCopy(reader, application.headers);
    const output = extended(terminal, 'Applying', table, copy, ({ cells }) => {
      const outcome = application.apply(cells);
      if (typeof outcome === 'string') {
        const { name, id = '', context = '', unit = '' } = application.flowIn(cells);
        const details = [id.trim(), context, unit.trim(), outcome];
        misses.add(name, details, flags.misses && [name.trim(), ...details].join('\0'));
      }
      return application.addedFor(outcome);
    });
    await writeRows(terminal, output, flags);
    const advice = application.has('separator') ? ' Pass --decimal point or --decimal comma.' : '';
    terminal.note(application.summary() + advice);
    return misses.finish(terminal, application.rows);
  },
};

function flagFor(field: InventoryField): string {
  return field === 'name' ? '--column' : `--${field}-column`;
}
