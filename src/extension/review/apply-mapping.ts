import { window } from 'vscode';
import { baseName } from '../../base/paths';
import { map } from '../../base/work';
import { aboutTable, type RowReader, TableCopy, type TableRow } from '../../formats';
import type { DecimalMark } from '../../model/amounts';
import { Application, notationIn } from '../../matching/apply/application';
import { columnsLike, type InventoryColumns, inventoryColumns } from '../../matching/apply/columns';
import { isMapping, MappingIndex } from '../../matching/apply/mapping-index';
import { describeErrors } from '../../model/sheet';
import type { Registry } from '../../service/live/registry';
import { sampleOf } from '../../service/read-as/columns';
import { chooseTable } from '../transfer/table-file';
import { showInformation, showWarning } from '../ui/notifications';
import { withProgress } from '../ui/progress';
import { type Choice, choose } from '../ui/prompts';
import { type LoadedTable, readerOf, readTable, saveCopy, valuesOf } from './normalization';
import { chooseColumn } from './normalize';
import { chooseOtherList } from './other-list';

/** Ends in a copy of an inventory with each row's target and amount added. It asks only what the headers do not say. */
export async function applyMapping(registry: Registry, argument: unknown): Promise<void> {
  const file = await chooseTable(argument, 'Apply Mapping', { asShown: true });
  const errors = file.content.sheet && describeErrors(file.content.sheet);
  if (errors) showWarning(errors);
  const guessed = readerOf(file, {});
  const names = columnsLike('name', guessed.labels);
  const { reader, column } =
    names.length === 1
      ? { reader: guessed, column: names[0]! }
      : await chooseColumn(file, guessed, 'Which column has the names?');
  const table = await readTable(file, reader);
  const { transaction } = await chooseOtherList(
    registry,
    table.uri,
    await valuesOf(table, column),
    'Apply which mapping?',
    ({ source }) => isMapping(source),
  );
  const mapping = new MappingIndex(transaction.source);
  const columns = await chooseColumns(table, mapping, column);

  let result = await applied(table, mapping, columns);
  if (result.application.has('separator')) {
    const mark = await choose<DecimalMark>(
      'Some amounts can be read in two ways. Which is the decimal mark?',
      [
        { label: 'A point', description: '1,500 is fifteen hundred', value: '.' },
        { label: 'A comma', description: '1.500 is fifteen hundred', value: ',' },
      ],
    );
    result = await applied(table, mapping, columns, mark);
  }
  await window.showTextDocument(await saveCopy(table, result.text, 'Mapped'));
  const { application } = result;
  (application.unmapped > 0 ? showWarning : showInformation)(application.summary());
}

async function chooseColumns(
  { uri, reader }: LoadedTable,
  mapping: MappingIndex,
  name: number,
): Promise<InventoryColumns> {
  const named: Partial<Record<'id' | 'unit' | 'amount', number>> = {};
  for (const field of ['id', 'unit', 'amount'] as const) {
    const rivals = columnsLike(field, reader.labels).filter((at) => at !== name);
    if (rivals.length > 1)
      named[field] = await choose(`Which column has the ${field}s?`, choicesOf(reader, rivals));
  }
  let columns = aboutTable(uri.path, () => inventoryColumns(reader.labels, { ...named, name }, () => ''));
  for (const field of mapping.lackedBy(columns)) {
    const taken = Object.values(columns).flat();
    const free = [...reader.labels.keys()].filter((at) => !taken.includes(at));
    const at = await choose<number | undefined>(`Which column has the ${field}s?`, [
      ...choicesOf(reader, free),
      { label: 'None', value: undefined },
    ]);
    if (at !== undefined) columns = { ...columns, [field]: field === 'context' ? [at] : at };
  }
  return columns;
}

function choicesOf({ labels, outline }: RowReader, columns: readonly number[]): Choice<number>[] {
  return columns.map((value) => ({ label: labels[value]!, detail: sampleOf(outline, value), value }));
}

async function applied(
  { uri, content, reader, rows }: LoadedTable,
  mapping: MappingIndex,
  columns: InventoryColumns,
  mark?: DecimalMark,
): Promise<{ application: Application; text: string }> {
  const notation = notationIn(content.sheet ? undefined : reader.outline, columns, mark);
  const application = new Application(mapping, columns, notation);
  const copy = new TableCopy(reader, application.headers);
  const linesOf = (row: TableRow): string =>
    (row.role === 'data' ? application.addedFor(application.apply(row.cells)) : [[]])
      .map((added) => `${copy.lineOf(row, added)}\n`)
      .join('');
  const lines = await withProgress(`Mapping ${baseName(uri.path)}`, (job) => job.run(map(rows, linesOf)));
  return { application, text: lines.join('') };
}
