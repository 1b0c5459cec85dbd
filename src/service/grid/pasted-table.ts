/** The rows that a spreadsheet has put on the clipboard, as terms and values. */
import { groupBy } from '../../base/collections';
import { count } from '../../base/wording';
import {
  flawIn,
  foldLabel,
  guessRoles,
  isMarkedAsAttribute,
  isPlaceholder,
  keysForHeaders,
  meaningOf,
  newlineOf,
  readRows,
  unprotected,
  USUAL_LISTS,
  withLineFeeds,
} from '../../formats';
import { casShape } from '../../model/cas';
import { casFromUndatedDigits } from '../../model/cas-dates';
import { SynListError } from '../../model/errors';
import { isBlank, tidyTerms } from '../../model/terms';
import { ALSO_FINDS, REPLACED_BY } from './copy';
import type { Pasted } from './protocol';

const LONGEST_PASTE = 5_000_000;
const ROWS_SAMPLED = 200;
/** A row of terms seldom has one of these labels. */
const TELLING_LABELS = new Set<string | undefined>([
  'name',
  'preferred',
  'subject',
  'synonyms',
  'synonym',
  'cas',
]);

export interface TableRow {
  readonly terms: readonly string[];
  readonly attributes: readonly (readonly [key: string, text: string])[];
  /** Present in a table that has columns for one-way rules. */
  readonly targets?: { readonly replacing: readonly string[]; readonly added: readonly string[] };
  readonly flaw?: string;
}

/** `keys` are those of the list's attributes, which a header may spell a little differently. */
export function readTable(
  { text, hasHeader }: Pasted,
  keys: readonly string[],
): { hasHeader: boolean; rows: TableRow[] } {
  if (text.length > LONGEST_PASTE)
    throw new SynListError(
      `A paste can have ${count(LONGEST_PASTE)} characters at most. Save the rows as a file, and absorb that.`,
    );
  const plain = text.replace(/^\ufeff/, '');
  const lines = [...readRows(plain, { delimiter: '\t', newline: newlineOf(plain).newline })]
    .filter(({ cells }) => !cells.every(isBlank))
    .map((row) => ({ cells: row.cells.map(withLineFeeds), flaw: flawIn(row, '\t') }));
  const first = lines[0]?.cells ?? [];
  const labels = first.map(meaningOf);
  hasHeader ??=
    lines.length > 1 &&
    (labels.some((label) => TELLING_LABELS.has(label)) ||
      (labels.includes('source') && labels.includes('target'))) &&
    !first.some((cell) => casShape(cell.trim()));
  const header = hasHeader ? first : [];
  const body = hasHeader ? lines.slice(1) : lines;

  const hasRules = header.includes(REPLACED_BY) && header.includes(ALSO_FINDS);
  const [replacing, added] = [REPLACED_BY, ALSO_FINDS].map((label) =>
    hasRules ? header.indexOf(label) : -1,
  ) as [number, number];
  const roles = guessRoles(
    header.map((label, at) => ({
      label: at === replacing || at === added || isMarkedAsAttribute(label) ? '' : label,
      values: body.slice(0, ROWS_SAMPLED).map(({ cells }) => cells[at] ?? ''),
    })),
  );
  const { cas = -1, name = 0 } = roles;
  const isAttribute = (at: number): boolean =>
    !isBlank(header[at] ?? '') && ![name, cas, replacing, added, ...roles.synonyms].includes(at);
  const attributeKeys = inSpellingOf(keys, keysForHeaders(header, isAttribute), isAttribute);
  const termsIn = (cell = ''): string[] =>
    USUAL_LISTS.split(cell.startsWith('=') ? unprotected(cell) : cell).map(({ term }) => term);
  const numbersIn = (cell?: string): string[] =>
    termsIn(cell)
      .filter((term) => !isPlaceholder(term))
      .map((term) => casFromUndatedDigits(term) ?? term);
  const holdsSynonyms = (at: number): boolean =>
    !isAttribute(at) && ![name, cas, replacing, added].includes(at);
  const synonymsIn = (cell: string, at: number): string[] =>
    roles.isMapping && roles.synonyms.includes(at) ? [unprotected(cell)] : termsIn(cell);

  const rows = body.map(({ cells, flaw }): TableRow => ({
    terms: tidyTerms([
      unprotected(cells[name] ?? ''),
      ...(cas === name ? [] : numbersIn(cells[cas])),
      ...cells.flatMap((cell, at) => (holdsSynonyms(at) ? synonymsIn(cell, at) : [])),
    ]),
    attributes: cells.flatMap((cell, at) =>
      isAttribute(at) && !isBlank(cell) ? [[attributeKeys[at]!, unprotected(cell).trim()] as const] : [],
    ),
    targets: !hasRules ? undefined : { replacing: termsIn(cells[replacing]), added: termsIn(cells[added]) },
    flaw:
      flaw ??
      (roles.condition === undefined ||
      /^\s*(?:=|(?:skos:)?exact ?match)?\s*$/i.test(cells[roles.condition] ?? '')
        ? undefined
        : 'This row does not say that its two names are the same.'),
  }));
  return { hasHeader, rows };
}

/** No two columns may come to one key, or the cells of one would replace those of the other. */
function inSpellingOf(
  known: readonly string[],
  pasted: readonly string[],
  isAttribute: (column: number) => boolean,
): string[] {
  const own = new Set(pasted.filter((_, at) => isAttribute(at)));
  const free = groupBy(
    known.filter((key) => !own.has(key)),
    foldLabel,
  );
  return pasted.map((key, at) =>
    isAttribute(at) && !known.includes(key) ? (free.get(foldLabel(key))?.shift() ?? key) : key,
  );
}
