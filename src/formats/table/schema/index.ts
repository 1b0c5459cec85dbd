import { count } from '../../../base/wording';
import { canonicalCas } from '../../../model/cas';
import type { ReadOptions } from '../../../model/config';
import { SynListError } from '../../../model/errors';
import { countKnownLabels, isPlaceholder } from '../../columns';
import { findOutline } from '../csv/columns';
import { type Outline, outlineOf, SAMPLE_LENGTH, withHeader } from '../csv/outline';
import { chosenColumnsIn, findRoles } from './columns';
import { askForNames, doubtAboutBareTerms, doubtAboutSynonyms } from './doubts';
import { chooseLayout } from './layout';
import { Placeholders } from './placeholders';
import { AS_BARE_TERMS, mayBeExport, otherReadingOf } from './plain-export';
import { hasLists, type TableSchema } from './schema';
import { chooseSeparator } from './separator';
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
