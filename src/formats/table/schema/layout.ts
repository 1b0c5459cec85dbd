/** Whether a table has a row for each item, for each context, or for each term, and what divides the synonyms in a cell. */
import type { ReadOptions } from '../../../model/config';
import { foldLabel, meaningOf, type Roles } from '../../columns';
import { labelsOf } from '../csv/columns';
import { COMMA_LISTS } from '../csv/lists';
import type { Outline } from '../csv/outline';
import type { Row } from '../csv/rows';
import {
  type Columns,
  columnsWith,
  hasLists,
  LAYOUTS,
  type RowSchema,
  type TableLayout,
  type TableSchema,
} from './schema';
import { type Repeats, repeatsIn, type TableStatistics } from './statistics';

type Table = Outline & Columns;

export function chooseLayout(
  table: Table,
  roles: Roles,
  { shape }: ReadOptions,
  statistics: TableStatistics,
): Pick<RowSchema, 'layout' | 'condition' | 'fillsDown'> {
  const layout = LAYOUTS.find((known) => known === shape) ?? guessLayout(table, roles, statistics);
  if (layout === 'long') return { layout, fillsDown: continuationsIn(table) > 0 };
  if (layout !== 'mapping') return { layout };
  const labels = labelsOf(table);
  const condition = columnsWith(table, 'attribute').find(
    (at) => meaningOf(labels[at]!) === 'condition' && valuesIn(table.sample, at).some(Boolean),
  );
  return { layout, condition };
}

function guessLayout(table: Table, roles: Roles, statistics: TableStatistics): TableLayout {
  const { header, sample, cas } = table;
  if (roles.isMapping) return 'mapping';
  const [terms, more] = columnsWith(table, 'synonyms');
  const hasOthers = columnsWith(table, 'attribute').length > 0;
  const isOneColumn = header !== undefined && terms !== undefined && more === undefined;
  const isSingular = isOneColumn && roles.hasOneSynonym;
  const isTermByTerm =
    isOneColumn &&
    (foldLabel(header.cells[terms] ?? '') === 'term' ||
      !valuesIn(sample, terms).some((cell) => /[;|\n]/.test(cell)));
  const continuations = isOneColumn ? continuationsIn(table) : 0;
  if (continuations > (isSingular ? 0 : Math.max(1, sample.length / 3))) return 'long';

  let repeats = repeatsIn(sample, table, terms);
  const isCommon = ({ names, rows }: Repeats): boolean => names > Math.max(1, rows / 3);
  if (!isCommon(repeats) && !roles.hasContext && (hasOthers || isSingular) && statistics.length > table.reach)
    repeats = statistics.repeatsIn(table, terms);

  // One name that stands twice among a thousand, each with its CAS number, is a slip.
  const fewest = cas === undefined ? 0 : repeats.rows / 10;
  if (isSingular && repeats.withOtherSynonym > fewest) return 'long';
  if (isSingular && isTermByTerm && labelsOf(table).length === 2 && !hasCommaLists(table, terms))
    return 'long';
  if (roles.hasContext) return 'contexts';
  if (!isCommon(repeats)) return 'wide';
  return isTermByTerm && repeats.withOtherSynonym > repeats.names / 2 ? 'long' : 'contexts';
}

function hasCommaLists(table: Table, terms: number): boolean {
  const isOfOneTerm = foldLabel(table.header!.cells[terms] ?? '') === 'term' || terms < table.name!;
  return !isOfOneTerm && chooseSeparator({ ...table, layout: 'wide' }, {}).separator !== undefined;
}

/** The rows that have a synonym, and leave the name before it, and any CAS number, to the rows above. */
function continuationsIn(table: Table): number {
  const [terms = -1] = columnsWith(table, 'synonyms');
  const [names, numbers, synonyms] = [table.name!, table.cas ?? -1, terms].map((at) =>
    valuesIn(table.sample, at),
  );
  if (terms < table.name! || !names![0]) return 0;
  return names!.filter((name, at) => !name && !numbers![at] && synonyms![at]).length;
}

function valuesIn(rows: readonly Row[], column: number): string[] {
  return rows.map(({ cells }) => cells[column]?.trim() ?? '');
}

/** Commas abound in names, so they divide synonyms only in a table that is plainly kept so. */
export function chooseSeparator(
  schema: TableSchema,
  { separator, literal }: ReadOptions,
): Pick<TableSchema, 'separator' | 'unsplit'> {
  if (separator) return { separator };
  const columns = columnsWith(schema, 'synonyms');
  if (literal || !hasLists(schema) || columns.length !== 1) return {};
  const rows = schema.sample
    .map(({ cells }) => ({ name: cells[schema.name!] ?? '', cell: cells[columns[0]!]?.trim() ?? '' }))
    .filter(({ cell }) => cell !== '');
  if (rows.some(({ cell }) => /(?<!\\)[;|\n]/.test(cell))) return {};

  const split = rows.map((row) => ({ ...row, terms: COMMA_LISTS.split(row.cell).map(({ term }) => term) }));
  const lists = split.filter(({ name, terms }) => terms.length > 1 && !invertsName(terms, name));
  const indexNames = split.filter(({ terms }) => terms.some((term) => term.includes(', ')));
  // Among substances, "Carbon dioxide, fossil" is as likely as a list of two.
  const long = lists.filter(({ terms }) => terms.length > 2);
  const showsLists = schema.cas === undefined || long.length > lists.length / 4;
  if (lists.length > Math.max(1, rows.length / 2) && indexNames.length <= lists.length / 2 && showsLists)
    return { separator: ',' };
  const areMany = lists.length > rows.length / (long.length > 2 ? 10 : 4);
  return areMany && lists.length > indexNames.length ? { unsplit: columns[0] } : {};
}

/** As "Curie, Marie" does. */
function invertsName(terms: readonly string[], name: string): boolean {
  return (
    terms.length === 2 &&
    terms.every((term) => term !== name && name.toLowerCase().includes(term.toLowerCase()))
  );
}
