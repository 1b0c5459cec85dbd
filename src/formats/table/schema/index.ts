import { count, quote, quoteAll } from '../../../base/wording';
import { canonicalCas } from '../../../model/cas';
import type { ReadOptions } from '../../../model/config';
import { SynListError } from '../../../model/errors';
import { countKnownLabels, type Field, guessRoles, isPlaceholder, type Roles } from '../../columns';
import { isMarkedAsAttribute } from '../attribute-keys';
import { wholeTerm } from '../csv/cells';
import { findColumn, findColumns, findOutline, labelsOf } from '../csv/columns';
import { type Outline, outlineOf, SAMPLE_LENGTH, withHeader } from '../csv/outline';
import { askForNames, doubtAboutBareTerms, doubtAboutSynonyms } from './doubts';
import { chooseLayout, chooseSeparator } from './layout';
import { Placeholders } from './placeholders';
import { AS_BARE_TERMS, mayBeExport, otherReadingOf } from './plain-export';
import { type Columns, columnsWith, hasLists, type TableSchema } from './schema';
import { TableStatistics } from './statistics';

export interface TableText {
  readonly isTsv: boolean;
  /** At least as much of its start as the schema's `reach` will be. */
  readonly text: string;
  /** Of the whole table, where `text` is only its start. */
  readonly statistics?: TableStatistics;
}

/** What cannot be told is the schema's `doubt`. */
export function inferTableSchema(table: TableText, options: ReadOptions): TableSchema {
  let outline: Outline | undefined;
  try {
    outline = findTableOutline(table, options);
    const schema = schemaOfRows(outline, options, table.statistics ?? new TableStatistics([table.text]));
    return { ...schema, otherReading: schema.otherReading ?? otherReadingOf(schema, options) };
  } catch (error) {
    if (!(error instanceof SynListError)) throw error;
    // Any delimiter might come to win, so all of the sample counts.
    outline ??= {
      ...outlineOf(table.text, { isTsv: table.isTsv, delimiter: ',', headerScore: () => 0 }),
      reach: SAMPLE_LENGTH,
    };
    const doubt = error.message[0]!.toUpperCase() + error.message.slice(1);
    return {
      ...outline,
      layout: 'wide',
      name: undefined,
      cas: undefined,
      synonyms: [],
      synonymsFrom: undefined,
      doubt,
    };
  }
}

/** Whether the header alone says that a table is a list, and not just any data. */
export function looksLikeList(table: TableText, delimiter?: string): boolean {
  const schema = inferTableSchema(table, { delimiter });
  return schema.header !== undefined && schema.doubt === undefined && findRoles(schema, {}).roles.isPlain;
}

function findTableOutline({ text, isTsv }: TableText, options: ReadOptions): Outline {
  const { header, shape, delimiter } = options;
  const hasHeader = shape === 'ragged' ? (header ?? false) : header;
  const hints = { isTsv, delimiter, countKnownHeaders: countKnownLabels };
  const outline = findOutline(text, hints, chosenColumnsIn(options), hasHeader);
  return !outline.header && hasHeader === undefined && headsCasColumn(outline)
    ? withHeader(outline, 0)
    : outline;
}

/** Words above a column of CAS numbers are a header, in whatever language. */
function headsCasColumn({ sample: [first, ...rows] }: Outline): boolean {
  if (!first || rows.some(({ cells }) => cells.length !== first.cells.length)) return false;
  return first.cells.some((label, column) => {
    const values = rows
      .map(({ cells }) => cells[column]!)
      .filter((cell) => cell.trim() && !isPlaceholder(cell));
    const numbers = values.filter(canonicalCas).length;
    return /^\D*\p{L}\D*$/u.test(label) && !isPlaceholder(label) && numbers > 0.8 * values.length;
  });
}

function schemaOfRows(outline: Outline, options: ReadOptions, statistics: TableStatistics): TableSchema {
  if (outline.header && outline.header.end >= SAMPLE_LENGTH)
    throw new SynListError(
      `the header is longer than ${count(SAMPLE_LENGTH, 'character')}, which is the limit. Put several synonyms into each cell, or give each a row.`,
    );
  const isRagged = options.shape === undefined && !outline.header && chosenColumnsIn(options).length === 0;
  if (isRagged || options.shape === 'ragged') {
    const { name = 0, cas } = findRoles(outline, options).columns;
    const doubt = isRagged ? doubtAboutBareTerms(outline) : undefined;
    const otherReading = doubt === undefined ? undefined : { message: doubt, declaration: AS_BARE_TERMS };
    return { ...outline, layout: 'ragged', name, cas, synonyms: [], synonymsFrom: 0, doubt, otherReading };
  }
  const { columns, roles } = findRoles(outline, options);
  if (columns.name === undefined)
    return { ...outline, ...columns, layout: 'wide', doubt: askForNames(outline) };
  const table = { ...outline, ...columns };
  const schema = { ...table, ...chooseLayout(table, roles, options, statistics) };
  const isGuess = options.shape === undefined && options.synonymsColumn === undefined;
  const lists = chooseSeparator(schema, options);
  const isLiteral = options.literal === true;
  return {
    ...schema,
    ...lists,
    isLiteral,
    mayBeExport: mayBeExport(outline, options),
    placeholders:
      hasLists({ ...schema, ...lists }) && !isLiteral ? new Placeholders(table, statistics) : undefined,
    doubt: isGuess ? doubtAboutSynonyms(schema) : undefined,
  };
}

const ROWS = {
  wide: 'a row for each item',
  contexts: 'a row for each item and context',
  long: 'a row for each term',
  mapping: 'a mapping',
};

/** One line that lets the user see whether the guess was right. */
export function describeSchema(schema: TableSchema): string {
  const { layout, header, name, cas, condition, separator } = schema;
  if (layout === 'ragged')
    return `${header ? 'the' : 'no header; the'} cells of a row are the terms of one item`;
  const labels = labelsOf(schema);
  const synonyms = columnsWith(schema, 'synonyms').map((column) => labels[column]!);
  const parts = [
    name !== undefined && `names in ${quote(labels[name]!)}`,
    schema.fillsDown && 'or else in the row above',
    cas !== undefined && `CAS numbers in ${quote(labels[cas]!)}`,
    synonyms.length > 0 ? `synonyms in ${quoteAll(synonyms)}` : cas === undefined && 'no synonyms',
    separator !== undefined && `split at ${quote(separator)}`,
    condition !== undefined && `where ${quote(labels[condition]!)} is "="`,
  ];
  return `${header ? '' : 'no header; '}${ROWS[layout]}, with ${parts.filter(Boolean).join(', ')}`;
}

function chosenColumnsIn({ nameColumn, casColumn, synonymsColumn = [] }: ReadOptions): string[] {
  return [nameColumn, casColumn, ...synonymsColumn].filter((column): column is string => Boolean(column));
}

/** What the user has said of the columns, with the rest guessed. Refuses a column that the table lacks. */
function findRoles(outline: Outline, options: ReadOptions): { columns: Columns; roles: Roles } {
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
