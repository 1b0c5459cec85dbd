import { lastAtMost } from '../../../base/binary-search';
import { labelsOf } from '../csv/columns';
import type { Outline } from '../csv/outline';
import type { Guesses } from './guesses';
import type { LinkColumns } from './links';

export const LAYOUTS = ['wide', 'contexts', 'long', 'mapping', 'linked', 'ragged'] as const;
export type TableLayout = (typeof LAYOUTS)[number];

const FEWEST_ROWS_THAT_AGREE = 20;

export type Role = 'name' | 'cas' | 'synonyms' | 'attribute';

/** Which column holds what. Columns count from 0. */
export interface Columns {
  /** Missing if it could not be guessed. */
  readonly name: number | undefined;
  readonly cas: number | undefined;
  /** In rising order. */
  readonly synonyms: readonly number[];
  /** This column and all that follow hold synonyms too, however long a row is. */
  readonly synonymsFrom: number | undefined;
}

/** What the rows mean, whatever they are written in. It is plain data: when it changes, they are read anew. */
export interface RowSchema extends Columns {
  readonly layout: TableLayout;
  /** In a mapping, the column that says whether source and target are the same. */
  readonly condition?: number;
  /** It is a mapping of openLCA's, whose columns are known by their places. */
  readonly isOpenLca?: boolean;
  /** In a long table, the column with the id of a row's item. */
  readonly id?: number;
  /** Present in the layout `linked`. */
  readonly links?: LinkColumns;
  /** What divides the synonyms within a cell, if it is not `;` or `|`. */
  readonly separator?: string;
  /** A row with no name has that of the row above. */
  readonly fillsDown?: boolean;
  /** A row whose first cell is `#` is a comment. */
  readonly hasSections?: boolean;
  /** Nothing is guessed of a cell: it is no placeholder, no total, and no list with line breaks. */
  readonly isLiteral?: boolean;
  /** It begins like an export, in which such guesses would be wrong, so they are reported. */
  readonly mayBeExport?: boolean;
  /** Why no row is read, and what the user can do about it. */
  readonly doubt?: string;
}

/** How a table is read. */
export interface TableSchema extends Outline, RowSchema {
  /** The cells of synonyms that say that there are none. `early` are those that the first rows show. */
  readonly placeholders?: { readonly early: readonly string[]; has(cell: string): boolean };
  /** What the guesses could not rule out. */
  readonly guesses?: Pick<Guesses, 'rivals' | 'evidence'>;
}

export function roleOf({ name, cas, synonyms, synonymsFrom = Infinity }: Columns, column: number): Role {
  if (column === name) return 'name';
  if (column === cas) return 'cas';
  return isAmong(synonyms, column) || column >= synonymsFrom ? 'synonyms' : 'attribute';
}

/** A table may have thousands of columns of synonyms. */
function isAmong(rising: readonly number[], column: number): boolean {
  return rising[lastAtMost(rising.length, (at) => rising[at]!, column)] === column;
}

export function columnsWith(schema: Outline & Columns, role: Role): number[] {
  return labelsOf(schema).flatMap((_, column) => (roleOf(schema, column) === role ? column : []));
}

export function hasRowForEachTerm({ layout }: RowSchema): boolean {
  return layout === 'long' || layout === 'mapping';
}

/** Whether a cell of synonyms may hold several. */
export function hasLists(schema: TableSchema): boolean {
  return (
    schema.separator !== undefined ||
    (schema.header !== undefined && !hasRowForEachTerm(schema) && schema.layout !== 'ragged')
  );
}

/** Beside a term alone, other cells are about that row and not about its item. Beside a CAS number they are. */
export function hasAttributes({ layout, cas }: RowSchema): boolean {
  return layout === 'wide' || layout === 'contexts' || (layout === 'long' && cas !== undefined);
}

/** Whether most of the first rows have one term in several columns of synonyms, as where each is filled from its own source. */
export function synonymColumnsAgree({ sample, synonyms }: TableSchema): boolean {
  if (synonyms.length < 2 || sample.length < FEWEST_ROWS_THAT_AGREE) return false;
  const agreeing = sample.filter(({ cells }) => {
    const terms = cells.filter((cell, at) => cell.trim() !== '' && isAmong(synonyms, at));
    return new Set(terms).size < terms.length;
  });
  return 2 * agreeing.length > sample.length;
}

/** Equal for two schemas under which every row reads the same. */
export function signatureOf(schema: TableSchema): string {
  const { delimiter, newline, header, width, layout, name, cas, synonyms, synonymsFrom } = schema;
  const { condition, separator, fillsDown, doubt } = schema;
  const outline = [delimiter, newline, header?.text, width];
  const cells = [
    separator,
    fillsDown,
    schema.hasSections,
    schema.isLiteral,
    schema.mayBeExport,
    schema.placeholders?.early,
  ];
  const columns = [
    name,
    cas,
    synonyms,
    synonymsFrom,
    condition,
    schema.id,
    schema.links,
    synonymColumnsAgree(schema),
    schema.isOpenLca,
  ];
  return JSON.stringify(doubt === undefined ? [outline, layout, columns, cells] : [newline]);
}
