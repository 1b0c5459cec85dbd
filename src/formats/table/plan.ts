import { quote, quoteAll } from '../../base/wording';
import type { ReadOptions } from '../../model/config';
import { findColumn, findColumns, findOutline, foldHeader, labelsOf } from '../../syntax/csv/columns';
import type { Outline } from '../../syntax/csv/outline';
import { countRoles, type HeaderRoles, rolesOf } from './headers';

export const LAYOUTS = ['wide', 'long', 'ragged'] as const;
export type TableLayout = (typeof LAYOUTS)[number];

/** How a table is read. Columns count from 0. */
export interface TablePlan extends Outline {
  readonly layout: TableLayout;
  /** Missing if it could not be guessed. */
  readonly name: number | undefined;
  readonly cas: number | undefined;
  holdsSynonyms(column: number): boolean;
}

export type Role = 'name' | 'cas' | 'synonyms' | 'attribute';

export function planTable(text: string, isTsv: boolean, options: ReadOptions): TablePlan {
  const { nameColumn, casColumn, synonymsColumn } = options;
  const chosen = [nameColumn, casColumn, ...(synonymsColumn ?? [])].filter((column): column is string =>
    Boolean(column),
  );
  const headerless = options.header === false || (options.shape === 'ragged' && !options.header);
  const outline = findOutline(
    text,
    { isTsv, delimiter: options.delimiter, countKnownHeaders: (cells) => countRoles(rolesOf(cells)) },
    chosen,
    headerless ? false : options.header,
  );
  const roles = rolesOf(outline.header?.cells ?? []);
  const isRagged = !outline.header && chosen.length === 0;
  const layout =
    LAYOUTS.find((known) => known === options.shape) ??
    (isRagged ? 'ragged' : isLong(outline, roles) ? 'long' : 'wide');

  const cas =
    casColumn === undefined ? roles.cas : casColumn === '' ? undefined : findColumn(outline, casColumn);
  const ranges = synonymsColumn?.flatMap((column) => findColumns(outline, column));
  const isChosen = (column: number): boolean =>
    ranges?.some(([from, to]) => column >= from && column <= to) ?? false;
  const guessed =
    roles.name !== undefined && roles.name !== cas && !isChosen(roles.name) ? roles.name : undefined;
  const isSynonyms = ranges ? isChosen : (column: number) => roles.synonyms.includes(column);
  const spare = labelsOf(outline).flatMap((_, column) =>
    column === cas || isSynonyms(column) ? [] : column,
  );

  let name = nameColumn === undefined ? guessed : findColumn(outline, nameColumn);
  if (layout === 'ragged') return { ...outline, layout, name: name ?? 0, cas, holdsSynonyms: () => true };
  if (layout === 'long' && labelsOf(outline).length === 2 && spare.length === 2) {
    name ??= spare[1];
    return {
      ...outline,
      layout,
      name,
      cas,
      holdsSynonyms: (column) => spare.includes(column) || isSynonyms(column),
    };
  }
  // An unknown header is taken for the names' only where it comes first and has no rival.
  if (spare.every((column) => column === 0)) name ??= spare[0] ?? cas;
  return { ...outline, layout, name, cas, holdsSynonyms: isSynonyms };
}

export function roleOf(plan: TablePlan, column: number): Role {
  if (column === plan.name) return 'name';
  if (column === plan.cas) return 'cas';
  return plan.holdsSynonyms(column) ? 'synonyms' : 'attribute';
}

/** Names that repeat make a table long. So do two columns alone, unless their "synonym" is a list of them. */
function isLong(outline: Outline, { mayBeLong, name, synonyms: [terms] }: HeaderRoles): boolean {
  const { header, sample } = outline;
  if (!mayBeLong) return false;
  if (new Set(sample.map(({ cells }) => cells[name!]?.trim())).size < sample.length) return true;
  const holdsLists =
    foldHeader(header!.cells[terms!]!) !== 'term' &&
    sample.some(({ cells }) => /[;|]/.test(cells[terms!] ?? ''));
  return labelsOf(outline).length === 2 && !holdsLists;
}

/** One line that lets the user see whether the guess was right. */
export function describePlan(plan: TablePlan): string {
  if (plan.layout === 'ragged')
    return `${plan.header ? 'the' : 'no header; the'} cells of a row are the terms of one item`;
  const labels = labelsOf(plan);
  const synonyms = labels.filter((_, at) => roleOf(plan, at) === 'synonyms');
  const parts = [
    plan.name !== undefined && `names in ${quote(labels[plan.name]!)}`,
    plan.cas !== undefined && `CAS numbers in ${quote(labels[plan.cas]!)}`,
    synonyms.length > 0 && `synonyms in ${quoteAll(synonyms)}`,
  ];
  return `${plan.header ? '' : 'no header; '}a row for each ${plan.layout === 'long' ? 'term' : 'item'}, with ${parts.filter(Boolean).join(', ')}`;
}
