/** Whether a table has a row for each item, for each context, or for each term. */
import type { ReadOptions } from '../../../model/config';
import { labelsOf } from '../../../syntax/csv/columns';
import { bodyStartOf, type Outline } from '../../../syntax/csv/outline';
import { readRows, type Row } from '../../../syntax/csv/rows';
import { foldLabel, meaningOf, type Roles } from '../../../syntax/roles';
import { type Columns, columnsWith, LAYOUTS, type Reading, type TableLayout } from './plan';
import { chooseSeparator } from './separator';

type Table = Outline & Columns;

/** A table may be sorted by context, so its names are counted further down too, as far as takes no noticeable time. */
const CENSUS_LENGTH = 2 * 1024 * 1024;

export function chooseLayout(
  table: Table,
  roles: Roles,
  { shape }: ReadOptions,
  text: string,
): Pick<Reading, 'layout' | 'condition' | 'fillsDown'> {
  const layout = LAYOUTS.find((known) => known === shape) ?? guessLayout(table, roles, text);
  if (layout === 'long') return { layout, fillsDown: continuationsIn(table) > 0 };
  if (layout !== 'mapping') return { layout };
  const labels = labelsOf(table);
  const condition = columnsWith(table, 'attribute').find(
    (at) => meaningOf(labels[at]!) === 'condition' && valuesIn(table.sample, at).some(Boolean),
  );
  return { layout, condition };
}

function guessLayout(table: Table, roles: Roles, text: string): TableLayout {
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
  if (!isCommon(repeats) && !roles.hasContext && (hasOthers || isSingular) && text.length > table.reach)
    repeats = repeatsIn(rowsOf(table, text), table, terms);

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

interface Repeats {
  readonly rows: number;
  /** The rows whose name an earlier one has, but for mere copies. */
  readonly names: number;
  readonly withOtherSynonym: number;
}

function repeatsIn(sample: Iterable<Row>, { name }: Table, terms = -1): Repeats {
  const firsts = new Map<string, Pick<Row, 'text'> & { synonym: string | undefined }>();
  let [rows, names, withOtherSynonym] = [0, 0, 0];
  for (const { cells, text } of sample) {
    const key = cells[name!]?.trim();
    if (!key) continue;
    rows++;
    const first = firsts.get(key);
    if (!first) firsts.set(key, { text, synonym: cells[terms] });
    else if (first.text !== text) names++;
    if (first && first.synonym !== cells[terms]) withOtherSynonym++;
  }
  return { rows, names, withOtherSynonym };
}

function* rowsOf(table: Table, text: string): Generator<Row> {
  yield* readRows(text.slice(bodyStartOf(table), CENSUS_LENGTH), table, text.length > CENSUS_LENGTH);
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

/** As much of a text as the names are counted in. */
export function censusTextOf(pieces: Iterable<string>): string {
  let text = '';
  for (const piece of pieces) if ((text += piece).length > CENSUS_LENGTH) break;
  return text;
}
