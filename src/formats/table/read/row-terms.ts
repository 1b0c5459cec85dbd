/** What the cells of a row say. It knows nothing of how they are written. */
import type { JsonValue } from '../../../base/json-value';
import { casShape } from '../../../model/cas';
import { casFromUndatedDigits } from '../../../model/cas-dates';
import { type Attributes, isFormulaKey, NO_ATTRIBUTES } from '../../../model/item';
import { isPlaceholder } from '../../columns';
import { keyForUnnamed, keysForHeaders } from '../attribute-keys';
import { arrayIn } from '../csv/arrays';
import { type CellTerm, unguarded, wholeTerm, withLineFeeds } from '../csv/cells';
import { ListSyntax, USUAL_LISTS, USUAL_SEPARATORS } from '../csv/lists';
import {
  columnsWith,
  hasAttributes,
  hasLists,
  hasRowForEachTerm,
  type Role,
  roleOf,
  synonymColumnsAgree,
  type TableSchema,
} from '../schema/schema';
import { isSssom, NO_TERM_FOUND } from '../sssom';

export interface CasTerm extends CellTerm {
  /** What the cell has, where that is the number without its hyphens. */
  readonly digits?: string;
}

const NO_TERMS: readonly CellTerm[] = [];
const SAME =
  /^(?:'?==?|equals?|equivalent|exact|same|(?:\S*[:#])?(?:exactmatch|sameas|equivalent(?:class|property)))$/i;
const TOTAL = /^(?:(?:grand )?totals?|sum|summe|gesamt(?:summe|ergebnis)?|total général|somme|suma):?$/i;

export function isWordForTotal(text: string): boolean {
  return text.length <= ' total général: '.length && TOTAL.test(text.trim());
}

/** What people write where there is no term. As a term, a dash has an apostrophe before it. */
export function saysNone(cell: string): boolean {
  return cell.length <= '#N/A'.length && /^(?:n\.a\.|#?n\/a|-)$/i.test(cell);
}

function withHyphens(written: CellTerm): CasTerm {
  const cas = casFromUndatedDigits(written.term);
  return cas === undefined ? written : { ...written, term: cas, digits: written.term };
}

export class RowTerms {
  /** Absent where a cell is one term. */
  readonly lists: ListSyntax | undefined;
  /** Its columns of synonyms each mean something, such as a register, so a term may well stand in several. */
  readonly mayRepeatAcross: boolean;
  private readonly roles: Role[] = [];
  private readonly keys: readonly string[];
  private readonly hasAttributes: boolean;
  /** The column in which SSSOM negates a mapping, or -1. */
  private readonly modifier: number;

  constructor(readonly schema: TableSchema) {
    const { separator, header, isLiteral } = schema;
    if (hasLists(schema))
      this.lists = new ListSyntax(separator === undefined ? USUAL_SEPARATORS : [separator], !isLiteral);
    this.keys = keysForHeaders(header?.cells ?? [], (column) => this.roleOf(column) === 'attribute');
    this.hasAttributes = hasAttributes(schema);
    this.modifier = header?.cells.findIndex((cell) => cell.trim() === 'predicate_modifier') ?? -1;
    const columns = columnsWith(schema, 'synonyms');
    const labels = columns.map((column) => header?.cells[column]?.trim().replace(/[\s_#.-]*\d*$/, ''));
    // With no header to tell, a column that stands apart from the others has a meaning of its own.
    this.mayRepeatAcross = header
      ? new Set(labels.filter(Boolean)).size > 1 || synonymColumnsAgree(schema)
      : columns.some((column) => column > columns[0]! && !columns.includes(column - 1));
  }

  roleOf(column: number): Role {
    while (this.roles.length <= column) this.roles.push(roleOf(this.schema, this.roles.length));
    return this.roles[column]!;
  }

  keyOf(column: number): string {
    return this.keys[column] ?? keyForUnnamed(column);
  }

  /** In a row of bare terms, the first that is there. */
  nameColumnOf(cells: readonly string[]): number {
    const { layout, name = 0 } = this.schema;
    if (layout !== 'ragged' || cells[name]?.trim()) return name;
    return Math.max(
      0,
      cells.findIndex((cell) => cell.trim() !== ''),
    );
  }

  /** In the name's column, `n.a.` is a name like any other, except as the target of a mapping. */
  nameIn(cell = ''): CellTerm | undefined {
    return this.schema.layout === 'mapping' && saysNone(cell) ? undefined : wholeTerm(cell);
  }

  casIn(cell = ''): readonly CasTerm[] {
    const whole = wholeTerm(cell);
    if (!whole) return NO_TERMS;
    if (casShape(whole.term)) return [whole];
    const array = this.arrayIn(cell);
    if (array) return array.filter(({ term }) => !isPlaceholder(term));
    if (isPlaceholder(whole.term)) return NO_TERMS;
    // CAS numbers hold no commas, so here a comma separates too.
    const separated = cell.replace(/(?<=-\d\d-\d ?)[,/]/g, ';');
    if (!/[;|\n]/.test(separated)) return [withHyphens(whole)];
    return USUAL_LISTS.split(separated)
      .filter(({ term }) => !isPlaceholder(term))
      .map(withHyphens);
  }

  synonymsIn(cell: string): readonly CellTerm[] {
    if (cell === '') return NO_TERMS;
    if (this.schema.placeholders?.has(cell)) return NO_TERMS;
    return (
      this.arrayIn(cell) ?? this.lists?.split(cell) ?? [wholeTerm(cell)].filter((term) => term !== undefined)
    );
  }

  /** An array says for itself that it is a list, in any layout. */
  arrayIn(cell: string): readonly CellTerm[] | undefined {
    return this.schema.isLiteral ? undefined : arrayIn(cell);
  }

  attributesIn(cells: readonly string[]): Attributes {
    let attributes: Map<string, JsonValue> | undefined;
    for (let column = 0; this.hasAttributes && column < cells.length; column++) {
      const trimmed = this.roleOf(column) === 'attribute' ? cells[column]!.trim() : '';
      if (trimmed === '') continue;
      const key = this.keyOf(column);
      // A formula is compared like a term, so space around it is for the rules to see.
      const isAsWritten = trimmed.length < cells[column]!.length && isFormulaKey(key);
      const value = isAsWritten ? wholeTerm(cells[column]!)!.term : unguarded(trimmed);
      (attributes ??= new Map()).set(key, withLineFeeds(value));
    }
    return attributes ?? NO_ATTRIBUTES;
  }

  /** Whether a row for one term has a value beside it, which may well describe that term. */
  hasOtherValues(cells: readonly string[]): boolean {
    const { schema } = this;
    return (
      hasRowForEachTerm(schema) &&
      cells.some(
        (cell, at) => this.roleOf(at) === 'attribute' && at !== schema.condition && cell.trim() !== '',
      )
    );
  }

  /** Whether a name that stands among the row's synonyms too is a term of its own there, and no mere repeat. */
  keepsRepeatedName(cells: readonly string[]): boolean {
    return this.schema.layout === 'mapping' || this.hasOtherValues(cells);
  }

  /** False for a row of a mapping that has no target, or whose sides are only alike, or are said not to be the same. */
  saysSame(cells: readonly string[]): boolean {
    const { layout, condition, name } = this.schema;
    if (layout !== 'mapping') return true;
    const said = cells[condition ?? -1]?.trim() ?? '';
    // The programs that read mappings take a blank for "=", but SSSOM requires a predicate.
    const isSame = said === '' ? condition === undefined || !isSssom(this.schema) : SAME.test(said);
    const isNegated = this.modifier >= 0 && /^\s*not\s*$/i.test(cells[this.modifier] ?? '');
    return isSame && !isNegated && !cells.includes(NO_TERM_FOUND) && this.nameIn(cells[name!]) !== undefined;
  }

  /** A word for "total" in the name's column or the first, and else only numbers. */
  looksLikeTotal(cells: readonly string[]): boolean {
    const { header, name, isLiteral } = this.schema;
    const label = cells[name!] || cells[0]!;
    if (!header || isLiteral || !isWordForTotal(label)) return false;
    const others = cells.filter((cell) => cell !== label && cell.trim() !== '');
    const isAlone = cells.indexOf(label) === cells.lastIndexOf(label);
    return isAlone && others.length > 0 && others.every((cell) => /^[-+\d\s.,%eE]*\d%?\s*$/.test(cell));
  }
}
