import type { ReadOptions } from '../../../model/config';
import { COMMA_LISTS } from '../csv/lists';
import { columnsWith, hasLists, type TableSchema } from './schema';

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
