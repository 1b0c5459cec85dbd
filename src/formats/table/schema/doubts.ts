/** Where a guess would bury the user in problems, it is the guess that is wrong. Each gives the one message for that. */
import { ensure } from '../../../base/collections';
import { quote, quoteAll } from '../../../base/wording';
import { howToSay, type ReadOptions } from '../../../model/config';
import { contentOf, foldLabel } from '../../columns';
import { labelsOf } from '../csv/columns';
import type { Outline } from '../csv/outline';
import { RowTerms, saysNone } from '../read/row-terms';
import { columnsWith, type TableSchema } from './schema';

/** A cell that this many of the first items have is a unit, a class or a flag. */
const FEWEST_FOR_CATEGORY = 5;

export function askForNames(outline: Outline, options: ReadOptions): string {
  return `Which column holds the names? Choose among ${quoteAll(labelsOf(outline))} ${howToSay(options, 'nameColumn')}.`;
}

export function doubtAboutBareTerms(outline: Outline, options: ReadOptions): string | undefined {
  return mostCollide(outline.sample.map(({ cells }) => cells.filter((cell) => !saysNone(cell)))) ||
    holdsNumbers(outline)
    ? `No header is known here, and the rows hold more than terms, such as units or numbers. Say which columns hold terms ${howToSay(options, 'nameColumn', 'synonymsColumn')}.`
    : undefined;
}

export function doubtAboutSynonyms(schema: TableSchema, options: ReadOptions): string | undefined {
  const terms = new RowTerms(schema);
  const rows = schema.sample.filter(({ cells }) => terms.saysSame(cells));
  const labels = labelsOf(schema);
  const column = columnsWith(schema, 'synonyms').find((at) => {
    // Under a header that says so, they are synonyms, however many items share them.
    if (/^(?:synonyms|term)$/.test(foldLabel(labels[at]!))) return false;
    const byName = new Map<string | undefined, string[]>();
    for (const { cells } of rows) {
      const cell = cells[at] ?? '';
      ensure(byName, cells[schema.name!], () => []).push(saysNone(cell) ? '' : cell);
    }
    return mostCollide([...byName.values()]);
  });
  if (column === undefined) return undefined;
  return `Most items have the same few values under ${quote(labels[column]!)}, so those are unlikely to be synonyms. Say which column holds them ${howToSay(options, 'synonymsColumn')}. To keep a column from being read as synonyms, end its header with " (attribute)".`;
}

function mostCollide(cellsByItem: readonly (readonly string[])[]): boolean {
  const owners = new Map<string, number>();
  const items = cellsByItem.map((cells) => [...new Set(cells.map((cell) => cell.trim()))].filter(Boolean));
  for (const term of items.flat()) owners.set(term, (owners.get(term) ?? 0) + 1);
  const least = Math.max(FEWEST_FOR_CATEGORY, items.length / 10);
  return items.filter((terms) => terms.some((term) => owners.get(term)! >= least)).length > items.length / 2;
}

/** One column of numbers may be terms, unless a word heads it. Two are data. */
function holdsNumbers({ sample: [first, ...rows] }: Outline): boolean {
  if (!first || rows.length < FEWEST_FOR_CATEGORY) return false;
  const labels = first.cells.filter((_, column) => {
    const values = rows.map(({ cells }) => cells[column]?.trim() ?? '');
    return values.every(Boolean) && contentOf(values) === 'codes';
  });
  return labels.length > 1 || labels.some((label) => contentOf([label]) === 'text');
}
