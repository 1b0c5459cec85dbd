import { quoteAll } from '../../../base/wording';
import { canonicalCas } from '../../../core/cas';
import { SynListError } from '../../../core/errors';
import type { ReadOptions } from '../../../model/config';
import { findOutline, labelsOf } from '../../../syntax/csv/columns';
import { type Outline, outlineOf, SAMPLE_LENGTH, withHeader } from '../../../syntax/csv/outline';
import { contentOf, countKnownLabels, isPlaceholder } from '../../../syntax/roles';
import { Census } from './census';
import { chosenColumnsIn, findRoles } from './columns';
import { chooseLayout } from './layout';
import type { TablePlan } from './plan';
import { chooseSeparator } from './separator';

const HOW_TO_DECLARE = 'or declare the file under "datasets" in .synlistrc.json';
/** A term in this many of the first rows is a unit, a class or a flag. */
const ROWS_THAT_MAKE_A_CATEGORY = 5;

export interface TableText {
  readonly isTsv: boolean;
  /** At least as much of its start as the plan's `reach` will be. */
  readonly text: string;
  /** Of the whole table, where `text` is only its start. */
  readonly census?: Census;
}

/** What cannot be told is the plan's `doubt`. */
export function planTable(table: TableText, options: ReadOptions): TablePlan {
  let outline: Outline | undefined;
  try {
    outline = findTableOutline(table, options);
    return planRows(outline, options, table.census ?? new Census([table.text]));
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
  const plan = planTable(table, { delimiter });
  return plan.header !== undefined && plan.doubt === undefined && findRoles(plan, {}).roles.isPlain;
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

function planRows(outline: Outline, options: ReadOptions, census: Census): TablePlan {
  const isRagged = options.shape === undefined && !outline.header && chosenColumnsIn(options).length === 0;
  if (isRagged || options.shape === 'ragged') {
    const { name = 0, cas } = findRoles(outline, options).columns;
    const doubt =
      isRagged && (mostRowsCollide(outline) || holdsNumbers(outline))
        ? `No header is known here, and the rows hold more than terms, such as units or numbers. Say which columns hold terms with --name-column and --synonyms-column, ${HOW_TO_DECLARE}.`
        : undefined;
    return { ...outline, layout: 'ragged', name, cas, synonyms: [], synonymsFrom: 0, doubt };
  }
  const { columns, roles } = findRoles(outline, options);
  if (columns.name === undefined) {
    const doubt = `Which column holds the names? Choose among ${quoteAll(labelsOf(outline))} with --name-column, ${HOW_TO_DECLARE}.`;
    return { ...outline, ...columns, layout: 'wide', doubt };
  }
  const table = { ...outline, ...columns };
  const plan = { ...table, ...chooseLayout(table, roles, options, census) };
  return { ...plan, ...chooseSeparator(plan, options) };
}

/** One column of numbers may be terms, unless a word heads it. Two are data. */
function holdsNumbers({ sample: [first, ...rows] }: Outline): boolean {
  if (!first || rows.length < ROWS_THAT_MAKE_A_CATEGORY) return false;
  const labels = first.cells.filter((_, column) => {
    const values = rows.map(({ cells }) => cells[column]?.trim() ?? '');
    return values.every(Boolean) && contentOf(values) === 'codes';
  });
  return labels.length > 1 || labels.some((label) => contentOf([label]) === 'text');
}

function mostRowsCollide({ sample }: Outline): boolean {
  const rowsWith = new Map<string, number>();
  const rows = sample.map(({ cells }) => [...new Set(cells.map((cell) => cell.trim()))].filter(Boolean));
  for (const term of rows.flat()) rowsWith.set(term, (rowsWith.get(term) ?? 0) + 1);
  const least = Math.max(ROWS_THAT_MAKE_A_CATEGORY, rows.length / 10);
  return rows.filter((terms) => terms.some((term) => rowsWith.get(term)! >= least)).length > rows.length / 2;
}
