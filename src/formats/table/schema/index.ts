import { withoutUndefined } from '../../../base/collections';
import { count, quote } from '../../../base/wording';
import { howToSay, type ReadOptions } from '../../../model/config';
import { SynListError } from '../../../model/errors';
import { countKnownLabels, meaningOf } from '../../columns';
import { rankOf } from '../../columns/ranks';
import { hasSectionRows } from '../csv/comments';
import { findColumn, findOutline, labelsOf } from '../csv/columns';
import {
  MOST_ROWS_ABOVE_HEADER,
  type Outline,
  outlineOf,
  SAMPLE_LENGTH,
  SAMPLE_ROWS,
  withHeader,
} from '../csv/outline';
import { type Row, valuesIn } from '../csv/rows';
import { beginsAsOpenLca, OPENLCA_DELIMITER, termColumnsOf } from '../openlca';
import { withSssomColumns } from '../sssom';
import { askForNames, doubtAboutBareTerms, doubtAboutSynonyms } from './doubts';
import { Guesses } from './guesses';
import { guessHeaderRow, guessUnlabelled, secondHeaderOf } from './header';
import { chooseLayout } from './layout';
import { linkedSchemaOf } from './linked';
import { Placeholders } from './placeholders';
import { mayBeExport, otherReadingOf } from './plain-export';
import { findRoles } from './roles';
import { hasLists, hasRowForEachTerm, type TableSchema } from './schema';
import { chooseSeparator, isUsualList } from './separator';
import { rowsThatFill, TableStatistics } from './statistics';

/** A column with fewer values than this in the sample is judged by later rows too. */
const FEWEST_TO_JUDGE = 10;
const LONGEST_WATCHED = 64 * 1024;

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
    const guesses = new Guesses();
    if (beginsAsOpenLca(table.text, options)) return openLcaSchemaOf(table, options);
    outline = findTableOutline(table, options, guesses);
    const schema = schemaOfRows(outline, table, withSssomColumns(outline, options), guesses);
    if (!isHeaderWeighed(schema)) guesses.suspect(otherReadingOf(schema, options));
    if (options.shape === undefined && options.header === undefined && chosenColumnsIn(options).length === 0)
      guesses.suspect(secondHeaderOf(outline));
    return { ...schema, guesses };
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

function openLcaSchemaOf({ text }: TableText, options: ReadOptions): TableSchema {
  const outline = findOutline(text, { isTsv: false, delimiter: OPENLCA_DELIMITER }, [], false);
  const usual = termColumnsOf(outline);
  const { nameColumn, synonymsColumn: [source] = [] } = options;
  return {
    ...outline,
    layout: 'mapping',
    isOpenLca: true,
    name: nameColumn ? findColumn(outline, nameColumn) : usual.name,
    synonyms: source ? [findColumn(outline, source)] : usual.synonyms,
    cas: undefined,
    synonymsFrom: undefined,
  };
}

/** Whether the header alone says that a table is a list, and not just any data. */
export function looksLikeList(table: TableText, delimiter?: string): boolean {
  const schema = inferTableSchema(table, { delimiter });
  if (schema.isOpenLca) return true;
  return (
    schema.header !== undefined &&
    schema.doubt === undefined &&
    (schema.links !== undefined || findRoles(schema, {}, new Guesses()).roles.isPlain)
  );
}

function findTableOutline({ text, isTsv }: TableText, options: ReadOptions, guesses: Guesses): Outline {
  const { header, shape, delimiter } = options;
  const hasHeader = shape === 'ragged' ? (header ?? false) : header;
  const hints = {
    isTsv,
    delimiter,
    countKnownHeaders: countKnownLabels,
    hasComments: !options.literal,
    howToSayDelimiter: howToSay(options, 'delimiter'),
  };
  const outline = findOutline(text, hints, chosenColumnsIn(options), hasHeader);
  const headerAt = !outline.header && hasHeader === undefined ? guessHeaderRow(outline, guesses) : -1;
  if (headerAt >= 0) return withHeader(outline, headerAt);
  const { otherDelimiter } = outline;
  if (otherDelimiter !== undefined)
    guesses.suspect({
      reading: { delimiter: otherDelimiter },
      evidence: `most rows have ${quote(otherDelimiter)} too`,
    });
  return outline;
}

/** A header that is none of the usual ones has been weighed against bare terms already. */
function isHeaderWeighed({ header }: Outline): boolean {
  return header !== undefined && countKnownLabels(header.cells) === 0;
}

function schemaOfRows(
  outline: Outline,
  source: TableText,
  options: ReadOptions,
  guesses: Guesses,
): TableSchema {
  if (outline.header && outline.header.end >= SAMPLE_LENGTH)
    throw new SynListError(
      `the header is longer than ${count(SAMPLE_LENGTH, 'character')}, which is the limit. Put several synonyms into each cell, or give each a row.`,
    );
  const linked = linkedSchemaOf(outline, options, guesses);
  if (linked) return linked.name === undefined ? { ...linked, doubt: askForNames(outline, options) } : linked;
  const isUnlabelled =
    options.shape === undefined && !outline.header && chosenColumnsIn(options).length === 0;
  const unlabelled =
    isUnlabelled &&
    !options.literal &&
    guessUnlabelled(outline, source.text.slice(0, outline.sample[0]?.start ?? 0), guesses);
  if (unlabelled)
    return schemaOfRows(outline, source, { ...unlabelled, ...withoutUndefined(options) }, guesses);
  if (isUnlabelled || options.shape === 'ragged') {
    const { name = 0, cas } = findRoles(outline, { ...options, shape: 'ragged' }, new Guesses()).columns;
    const doubt = isUnlabelled ? doubtAboutBareTerms(outline, options) : undefined;
    return { ...outline, layout: 'ragged', name, cas, synonyms: [], synonymsFrom: 0, doubt };
  }
  const statistics = source.statistics ?? new TableStatistics([source.text]);
  const { later, reach } = laterRowsOf(outline, source.text, statistics, options);
  const { columns, roles } = findRoles(outline, options, guesses, later);
  const table = { ...outline, ...columns, reach };
  if (columns.name === undefined) return { ...table, layout: 'wide', doubt: askForNames(outline, options) };
  const schema = { ...table, ...chooseLayout(table, roles, options, statistics, guesses) };
  const isGuess = options.shape === undefined && options.synonymsColumn === undefined;
  const separator = chooseSeparator(schema, options, guesses, later);
  const isLiteral = options.literal === true;
  return {
    ...schema,
    separator,
    isLiteral,
    hasSections:
      !isLiteral &&
      hasRowForEachTerm(schema) &&
      columns.synonyms[0] === 0 &&
      hasSectionRows(outline.sample, columns.name),
    mayBeExport: mayBeExport(outline, options),
    placeholders:
      hasLists({ ...schema, separator }) && !isLiteral ? new Placeholders(table, statistics) : undefined,
    doubt: isGuess ? doubtAboutSynonyms(schema, options) : undefined,
  };
}

/** The rows beyond the sample that could contradict it, and how far the text then decides the schema. */
function laterRowsOf(
  outline: Outline,
  text: string,
  statistics: TableStatistics,
  options: ReadOptions,
): { later: Row[]; reach: number } {
  const { header, sample, reach } = outline;
  const isCutShort = sample.length >= SAMPLE_ROWS - MOST_ROWS_ABOVE_HEADER || text.length >= SAMPLE_LENGTH;
  if (!header || !isCutShort) return { later: [], reach };
  const { cas, synonyms } = findRoles(outline, options, new Guesses()).columns;
  const asksSeparator =
    options.separator === undefined &&
    !synonyms.some((at) => valuesIn(sample, at).filter(isUsualList).length >= FEWEST_TO_JUDGE);
  const isOpen = (label: string, at: number): boolean =>
    synonyms.includes(at)
      ? asksSeparator && at === synonyms[0]
      : (cas === undefined && options.casColumn === undefined && (meaningOf(label) ?? 'id') === 'id') ||
        (!options.synonymsColumn && rankOf(label) !== undefined);
  const blank = labelsOf(outline).flatMap((label, at) =>
    isOpen(label, at) && valuesIn(sample, at).filter(Boolean).length < FEWEST_TO_JUDGE ? at : [],
  );
  if (blank.length === 0 && !asksSeparator) return { later: [], reach };
  // A small table is looked through at each keystroke, and a large one when it is opened.
  return blank.length > 0 && statistics.length < LONGEST_WATCHED
    ? { later: rowsThatFill(text, outline, blank), reach: Math.max(reach, text.length + 1) }
    : { later: statistics.laterRows(outline, blank), reach };
}

function chosenColumnsIn(options: ReadOptions): string[] {
  const { nameColumn, casColumn, idColumn, acceptedColumn, synonymsColumn = [] } = options;
  return [nameColumn, casColumn, idColumn, acceptedColumn, ...synonymsColumn].filter(
    (column): column is string => Boolean(column),
  );
}
