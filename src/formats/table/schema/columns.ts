import type { ReadOptions } from '../../../model/config';
import { type Field, guessRoles, type Roles } from '../../columns';
import { isMarkedAsAttribute } from '../attribute-keys';
import { wholeTerm } from '../csv/cells';
import { findColumn, findColumns, labelsOf } from '../csv/columns';
import type { Outline } from '../csv/outline';
import type { Columns } from './schema';

export function chosenColumnsIn({ nameColumn, casColumn, synonymsColumn = [] }: ReadOptions): string[] {
  return [nameColumn, casColumn, ...synonymsColumn].filter((column): column is string => Boolean(column));
}

/** What the user has said of the columns, with the rest guessed. Refuses a column that the table lacks. */
export function findRoles(outline: Outline, options: ReadOptions): { columns: Columns; roles: Roles } {
  const { nameColumn, casColumn, synonymsColumn, shape } = options;
  const fields = fieldsOf(outline);
  const ranges = synonymsColumn?.flatMap((column) => findColumns(outline, column));
  const open = ranges?.filter(([, to]) => to === Infinity).map(([from]) => from) ?? [];
  const synonymsFrom = open.length > 0 ? Math.min(...open) : undefined;
  const roles = guessRoles(fields, {
    name: nameColumn === undefined ? undefined : findColumn(outline, nameColumn),
    cas: casColumn === undefined ? undefined : casColumn === '' ? null : findColumn(outline, casColumn),
    synonyms:
      ranges && [...fields.keys()].filter((at) => ranges.some(([from, to]) => at >= from && at <= to)),
  });
  const { cas } = roles;
  const synonyms = roles.synonyms.filter((at) => at < (synonymsFrom ?? Infinity));
  const taken = new Set([cas, ...roles.synonyms]);
  const spare = [...fields.keys()].filter((at) => !taken.has(at));
  if ((shape === 'long' || shape === 'mapping') && fields.length === 2 && spare.length === 2) {
    const name = roles.name ?? 1;
    return { roles, columns: { name, cas, synonyms: [1 - name], synonymsFrom } };
  }
  // A first column that has no rival holds the names, whatever is in it. So does that of CAS numbers, if it is alone.
  const name = roles.name ?? (spare.every((at) => at === 0) ? (spare[0] ?? cas) : undefined);
  return { roles, columns: { name, cas, synonyms, synonymsFrom } };
}

function fieldsOf(outline: Outline): Field[] {
  return labelsOf(outline).map((_, column) => {
    const label = outline.header?.cells[column] ?? '';
    return {
      label: isMarkedAsAttribute(label) ? '' : label.trim(),
      values: outline.sample.map(({ cells }) => wholeTerm(cells[column] ?? '')?.term ?? ''),
    };
  });
}
