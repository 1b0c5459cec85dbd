/** What divides the synonyms within a cell. */
import { quote } from '../../../base/wording';
import type { ReadOptions } from '../../../model/config';
import { arrayIn } from '../csv/arrays';
import { COMMA_LISTS, USUAL_LISTS } from '../csv/lists';
import type { Row } from '../csv/rows';
import { saysNone } from '../read/row-terms';
import type { Guesses } from './guesses';
import { exportedColumnsOf, mayBeExport } from './plain-export';
import { columnsWith, hasLists, type TableSchema } from './schema';

const UNUSUAL = /\s\/\s|\/\/|::|\s(?:or|aka)\s|[、，；،#$^~@·•]|\//;
/** No name has three whole words or phrases with commas and no spaces between them. */
const TIGHT_LIST = /^\p{L}[\p{L} ']{2,}(?:,\p{L}[\p{L} ']{2,}){2,}$/u;

interface Cell {
  readonly name: string;
  readonly text: string;
}

/** `later` are rows beyond the sample. Commas abound in names, so they divide only in a table that is plainly kept so. */
export function chooseSeparator(
  schema: TableSchema,
  options: ReadOptions,
  guesses: Guesses,
  later: readonly Row[],
): string | undefined {
  const { separator, literal } = options;
  if (separator !== undefined) return separator || undefined;
  const columns = columnsWith(schema, 'synonyms');
  if (literal || !schema.header) return undefined;
  const cellsIn = (rows: readonly Row[]): Cell[] =>
    rows
      .flatMap(({ cells }) =>
        columns.map((at) => ({ name: cells[schema.name!] ?? '', text: cells[at]?.trim() ?? '' })),
      )
      .filter(({ text }) => text !== '' && !saysNone(text) && !arrayIn(text));
  const cells = cellsIn([...schema.sample, ...later]);
  const usual = cells.filter(({ text }) => isUsualList(text));
  const suspect = (divider: string, lists: readonly Cell[], share: number): void => {
    if (lists.length > Math.max(1, share * cells.length))
      guesses.suspect({
        reading: { separator: divider },
        evidence: `${quote(lists[0]!.text)} looks like a list`,
      });
  };

  if (!hasLists(schema)) {
    // The cell of a single term, as in a mapping, may have any character in it. An export's surely does.
    if (exportedColumnsOf(schema) !== undefined) return undefined;
    for (const divider of ';|')
      suspect(
        divider,
        usual.filter(({ text }) => text.includes(divider)),
        1 / 10,
      );
    suspect(
      ',',
      commaListsAmong(cells).filter(({ length }) => length > 2),
      1 / 4,
    );
    return undefined;
  }
  // A semicolon with nothing after it is there to show that commas divide nothing.
  if (usual.length > cells.length / 3 || usual.some(({ text }) => /^[^;]*;$/.test(text))) return undefined;
  const unusual = cells.map(({ text }) => UNUSUAL.exec(text)?.[0]).find(Boolean);
  if (unusual)
    suspect(
      unusual,
      cells.filter(({ text }) => text.includes(unusual)),
      1 / 2,
    );

  const whole = cells.filter(({ text }) => !isUsualList(text));
  const lists = commaListsAmong(whole);
  if (lists.length === 0) return undefined;
  const indexNames = whole.filter(({ text }) =>
    COMMA_LISTS.split(text).some(({ term }) => term.includes(', ')),
  );
  const long = lists.filter(({ length }) => length > 2);
  // Where nothing else ever divides a cell, few lists are enough, unless the names are those of substances.
  const share = usual.length === 0 && schema.cas === undefined ? 1 / 20 : long.length > 2 ? 1 / 10 : 1 / 4;
  const isHinted = lists.length > Math.max(indexNames.length, 2 * usual.length, share * cells.length);
  // Among substances, "Carbon dioxide, fossil" is as likely as a list of two.
  const showsLists =
    indexNames.length <= lists.length / 2 && (schema.cas === undefined || long.length > lists.length / 4);
  const mayBeSlips = usual.length <= (exportedColumnsOf(schema) === undefined ? lists.length / 10 : 0);
  const areUnmistakable = schema.cas === undefined && lists.every(({ text }) => TIGHT_LIST.test(text));
  const isLikely =
    columns.length === 1 &&
    mayBeSlips &&
    showsLists &&
    (areUnmistakable || lists.length > Math.max(1, cells.length / 2));
  const isCertain =
    isLikely &&
    usual.length === 0 &&
    2 * lists.filter(mayBeQualifiedName).length <= lists.length &&
    (areUnmistakable || lists.length >= (2 / 3) * cells.length || long.length > 2) &&
    !mayBeExport(schema, options);
  const commas = { reading: { separator: ',' }, evidence: `${quote(lists[0]!.text)} looks like a list` };
  return guesses.favours(commas, mayBeExport(schema, options) ? { literal: true } : { separator: '' }, {
    isHinted,
    isLikely,
    isCertain,
  })
    ? ','
    : undefined;
}

export function isUsualList(cell: string): boolean {
  return /[;|\n]/.test(cell) && (/(?<!\\|&#?\w+)[;|]$/.test(cell) || USUAL_LISTS.split(cell).length > 1);
}

function commaListsAmong(cells: readonly Cell[]): (Cell & { length: number })[] {
  return cells.flatMap((cell) => {
    const terms = cell.text.includes(',') ? COMMA_LISTS.split(cell.text).map(({ term }) => term) : [];
    return terms.length > 1 && !invertsName(terms, cell.name) ? { ...cell, length: terms.length } : [];
  });
}

/** As "Paris, France" and "Methane, fossil" may be. */
function mayBeQualifiedName({ name, text }: Cell): boolean {
  const [, head, qualifier = ''] = /^([^,]+), ([^,]+)$/.exec(text) ?? [];
  return head === name.trim() || [head ?? '', qualifier].every((part) => /^\p{Lu}/u.test(part));
}

/** As "Curie, Marie" does. */
function invertsName(terms: readonly string[], name: string): boolean {
  return (
    terms.length === 2 &&
    terms.every((term) => term !== name && name.toLowerCase().includes(term.toLowerCase()))
  );
}
