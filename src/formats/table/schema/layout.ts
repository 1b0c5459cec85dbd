/** Whether a table has a row for each item, for each context, or for each term. */
import { count, quote } from '../../../base/wording';
import type { ReadOptions } from '../../../model/config';
import { foldLabel, meaningOf, type Roles } from '../../columns';
import { arrayIn } from '../csv/arrays';
import { labelsOf } from '../csv/columns';
import type { Outline } from '../csv/outline';
import { valuesIn } from '../csv/rows';
import { FEWEST_FOR_HABIT, Guesses, type Signs } from './guesses';
import { type Columns, columnsWith, LAYOUTS, type RowSchema, type TableLayout } from './schema';
import { chooseSeparator, isUsualList } from './separator';
import { type Repeats, repeatsIn, type TableStatistics } from './statistics';

type Table = Outline & Columns;

export function chooseLayout(
  table: Table,
  roles: Roles,
  { shape }: ReadOptions,
  statistics: TableStatistics,
  guesses: Guesses,
): Pick<RowSchema, 'layout' | 'condition' | 'fillsDown' | 'id'> {
  const layout = LAYOUTS.find((known) => known === shape) ?? guessLayout(table, roles, statistics, guesses);
  if (layout === 'long') return { layout, fillsDown: continuationsIn(table) > 0, id: idColumnOf(table) };
  if (layout !== 'mapping') return { layout };
  const labels = labelsOf(table);
  const condition = columnsWith(table, 'attribute').find((at) => meaningOf(labels[at]!) === 'condition');
  return { layout, condition };
}

function guessLayout(table: Table, roles: Roles, statistics: TableStatistics, guesses: Guesses): TableLayout {
  const { header, sample, cas } = table;
  const [terms, more] = columnsWith(table, 'synonyms');
  const isOneColumn = header !== undefined && terms !== undefined && more === undefined;
  const isSingular = isOneColumn && roles.hasOneSynonym;
  const isTermByTerm =
    isOneColumn &&
    (foldLabel(header.cells[terms] ?? '') === 'term' ||
      !valuesIn(sample, terms).some((cell) => isUsualList(cell) || arrayIn(cell)));
  if (roles.isMapping) return 'mapping';
  const favours = (shape: TableLayout, evidence: string, signs: Signs): boolean =>
    guesses.favours({ reading: { shape }, evidence }, { shape: 'wide' }, signs);

  const continuations = isOneColumn ? continuationsIn(table) : 0;
  const fillsDown = {
    isHinted: continuations > Math.max(1, sample.length / 10),
    isLikely: continuations > Math.max(1, sample.length / 3),
    isCertain: isSingular ? continuations > 0 : continuations > Math.max(3, sample.length / 2),
  };
  if (favours('long', `${count(continuations, 'row')} have a synonym and no name`, fillsDown)) return 'long';

  let repeats = repeatsIn(sample, table.name!, terms);
  const isCommon = ({ names, rows }: Repeats): boolean => names > Math.max(1, rows / 3);
  const mayRepeat = isSingular || columnsWith(table, 'attribute').length > 0;
  if (!isCommon(repeats) && !roles.hasContext && mayRepeat && statistics.length > table.reach)
    repeats = statistics.repeatsIn(table, terms);
  const { names, rows, withOtherSynonym, example = '' } = repeats;
  const evidence = `${count(names, 'row')} of ${count(rows)} repeat a name, such as ${quote(example)}`;

  if (isSingular && isTermByTerm && labelsOf(table).length === 2 && !hasCommaLists(table, terms))
    return 'long';
  // One name that stands twice among a thousand, each with its CAS number, is a slip.
  const share = cas === undefined ? Math.sign(withOtherSynonym) : withOtherSynonym / rows;
  const byTerm = { isHinted: share > 1 / 20, isLikely: share > 1 / 10, isCertain: share > 1 / 4 };
  if (isSingular && favours('long', evidence, byTerm)) return 'long';
  if (roles.hasContext) return 'contexts';
  const differs = withOtherSynonym > names / 2;
  const folded = isTermByTerm && differs ? 'long' : 'contexts';
  const byName = {
    isHinted: names > Math.max(1, rows / 10),
    isLikely: isCommon(repeats),
    // Rows that give one name other synonyms may always be two items, unless there are many to a name.
    isCertain: names >= FEWEST_FOR_HABIT && names >= rows * (differs ? 2 / 3 : 1 / 2),
  };
  return favours(folded, evidence, byName) ? folded : 'wide';
}

function hasCommaLists(table: Table, terms: number): boolean {
  const isOfOneTerm = foldLabel(table.header!.cells[terms] ?? '') === 'term' || terms < table.name!;
  return !isOfOneTerm && chooseSeparator({ ...table, layout: 'wide' }, {}, new Guesses(), []) !== undefined;
}

/** The column whose ids are those of items. Others number the rows, or say where a term came from. */
function idColumnOf(table: Table): number | undefined {
  const labels = labelsOf(table);
  return columnsWith(table, 'attribute').find((at) => {
    if (meaningOf(labels[at]!) !== 'id') return false;
    const { names, withOtherSynonym: withOtherName } = repeatsIn(table.sample, at, table.name);
    return names > 2 * withOtherName;
  });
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
