import { addTo, ensure, groupBy } from '../../../base/collections';
import { sameValue, valueAsText } from '../../../base/json-value';
import { quote, quoteAll } from '../../../base/wording';
import { casShape } from '../../../model/cas';
import { DroppedValueError, RefusedWriteError } from '../../../model/files';
import { type Attributes, type Item, NO_ATTRIBUTES } from '../../../model/item';
import { isLinked } from '../../../model/links';
import type { FileRecord } from '../../../model/record';
import { isBlank } from '../../../model/terms';
import { describesTerm } from '../../columns';
import type { CarriedCells } from '../carried-cells';
import { type ArrayStyle, arrayStyleOf, rewriteArray, shielded } from '../csv/arrays';
import { isTextFormula } from '../csv/cells';
import { labelsOf } from '../csv/columns';
import { USUAL_LISTS } from '../csv/lists';
import { type Row, scanRow } from '../csv/rows';
import { type RowTerms, saysNone } from '../read/row-terms';
import { columnsWith, hasAttributes, hasRowForEachTerm, type TableSchema } from '../schema/schema';
import { isSssom, manualCellsOf } from '../sssom';
import { saidOfAllSources, sideColumns } from './mapping-sides';
import { RowText, shunsQuotes, type Style } from './row-text';
import { fillSlots, type ListStyle, rewriteList, type Slot, slotsIn } from './slots';

/** A row with the terms that it must read back as. */
export interface WrittenRow {
  readonly row: RowText;
  readonly terms: readonly string[];
}

export interface WriterOptions {
  readonly path: string;
  readonly eol: string;
  readonly force: boolean;
  readonly showsSeparator: boolean;
  readonly carried: CarriedCells;
}

/** Puts an item's terms and attributes into cells. */
export class RowWriter {
  private readonly schema: TableSchema;
  private readonly style: Omit<Style, 'model'>;
  private readonly synonymColumns: readonly number[];
  private readonly attributeColumns: ReadonlyMap<string, number>;
  private readonly lists: ListStyle | undefined;
  private readonly numbers: ListStyle;
  private readonly saidOfAllSources: ReadonlyMap<number, string>;
  private readonly arrayStyles = new Map<number, ArrayStyle | null>();

  constructor(
    private readonly rowTerms: RowTerms,
    private readonly options: WriterOptions,
  ) {
    const schema = (this.schema = rowTerms.schema);
    this.style = { schema, eol: options.eol, shunsQuotes: shunsQuotes(schema) };
    this.saidOfAllSources = saidOfAllSources(schema);
    this.synonymColumns = columnsWith(schema, 'synonyms');
    const attributes = hasAttributes(schema) ? columnsWith(schema, 'attribute') : [];
    this.attributeColumns = new Map(attributes.map((column) => [rowTerms.keyOf(column), column]));
    this.numbers = { syntax: USUAL_LISTS, joint: USUAL_LISTS.joint, read: (cell) => rowTerms.casIn(cell) };
    this.lists = rowTerms.lists && {
      syntax: rowTerms.lists,
      joint: this.usualJoint() ?? rowTerms.lists.joint,
      // Written bare, a term such as "N/A" would be a placeholder as soon as it stood twice.
      read: (cell) => (saysNone(cell.trim()) && !schema.isLiteral ? [] : rowTerms.synonymsIn(cell)),
      showsSeparator: options.showsSeparator && schema.separator === undefined,
    };
  }

  rowOf({ text }: FileRecord): Row {
    return scanRow(text, 0, this.schema);
  }

  /** As it stands. */
  keep(record: FileRecord): WrittenRow {
    const row = this.rowOf(record);
    return { row: new RowText({ ...this.style, model: row }, row), terms: record.terms };
  }

  /** The record's own row, and further ones for the terms that it has no room for. */
  update(record: FileRecord, item: Item): WrittenRow[] {
    const { row } = this.keep(record);
    if (item.spellsOutCas) this.spellOutCas(row);
    this.setAttributes(row, record.attributes, item);
    const shared = new Map([...item.attributes].filter(([key]) => record.entry.attributes.has(key)));
    const { terms } = isLinked(record) ? record.own : record;
    return this.fill(row, terms, { ...item, attributes: shared }, record);
  }

  create(item: Item, model: FileRecord | undefined): WrittenRow[] {
    return this.fill(this.newRow(item, model), [], item, model);
  }

  /** Empties cells that would go on describing a row's old target. Only the user's program can work out the new ones. */
  clearStale({ row, terms }: WrittenRow, columns: readonly number[]): void {
    for (const column of columns.filter((at) => row.cells[at]?.trim())) {
      if (!this.options.force) {
        const reason = `the row that would map to ${quote(terms[0]!)} would lose its ${quote(labelsOf(this.schema)[column]!)}, which belongs to its old target.`;
        throw new DroppedValueError(this.options.path, reason);
      }
      row.set(column, '');
    }
    if (columns.length > 0) this.justify(row);
  }

  /** SSSOM has each row say on what grounds it was made. */
  private justify(row: RowText): void {
    if (isSssom(this.schema)) for (const [column, cell] of manualCellsOf(this.schema)) row.set(column, cell);
  }

  setName(row: RowText, name: string): void {
    this.setTerm(row, this.rowTerms.nameColumnOf(row.cells), name);
  }

  private spellOutCas(row: RowText): void {
    const { cas } = this.schema;
    if (cas === undefined || cas === this.schema.name) return;
    for (const { term, digits, start, end } of this.rowTerms.casIn(row.cells[cas]).toReversed()) {
      const cell = row.cells[cas]!;
      if (digits !== undefined) row.set(cas, cell.slice(0, start) + term + cell.slice(end));
    }
  }

  private fill(
    first: RowText,
    oldTerms: readonly string[],
    item: Item,
    model: FileRecord | undefined,
  ): WrittenRow[] {
    const [name = '', ...others] = item.terms;
    const mapsToItself = oldTerms.includes(oldTerms[0]!, 1);
    const synonyms = others.filter((term) => (term !== name || mapsToItself) && !isBlank(term));
    const rest = this.place(first, oldTerms, [name, ...synonyms]);
    if (rest.length > 0 && !hasRowForEachTerm(this.schema)) {
      const reason = `it has no column of synonyms to hold ${quoteAll(rest)}. Add one with the header "Synonyms", or declare which it is in .synlistrc.json.`;
      throw new RefusedWriteError(this.options.path, reason);
    }
    const left = new Set(rest);
    const number = this.rowTerms
      .casIn(first.cells[this.schema.cas ?? -1])
      .slice(0, 1)
      .map(({ term }) => term);
    const further = rest.map((term) => {
      const row = this.newRow(item, model);
      const terms = [name, ...number.filter((cas) => cas !== name), term];
      this.place(row, [], terms);
      return { row, terms };
    });
    return [{ row: first, terms: [name, ...synonyms.filter((term) => !left.has(term))] }, ...further];
  }

  /** Returns the terms that found no cell. */
  private place(row: RowText, oldTerms: readonly string[], terms: readonly string[]): string[] {
    const { schema } = this;
    const name = terms[0]!;
    const slots = slotsIn(row.cells, this.rowTerms);
    const unplaced = fillSlots(slots, oldTerms, terms, this.rowTerms);
    const byColumn = groupBy(slots, ({ column }) => column);
    const added = new Map<number, string[]>();
    const isFree = (column: number): boolean =>
      !added.has(column) && !byColumn.get(column)?.some(({ becomes }) => becomes !== undefined);
    const isNewName = name !== oldTerms[0];
    // A name that is filled down stays so, until the rows above have been settled.
    if (isNewName && (row.cells[schema.name!]?.trim() || !row.row || !schema.fillsDown))
      this.setName(row, name);
    const nameColumn = this.rowTerms.nameColumnOf(row.cells);
    const cas = schema.cas === schema.name ? undefined : schema.cas;

    const array = this.lists ? undefined : this.arrayColumnIn(row.cells, nameColumn);
    const rest: string[] = [];
    let from = 0;
    for (const term of unplaced) {
      const isNumber = cas !== undefined && casShape(term) !== undefined;
      const free =
        isNumber && isFree(cas)
          ? cas
          : (array ?? this.freeColumn(from, (at) => at !== nameColumn && isFree(at)));
      if (free !== cas) from = free ?? Infinity;
      const column = free ?? this.sharedColumn(isNumber);
      if (column === undefined) rest.push(term);
      else addTo(added, column, term);
    }
    if (isNewName && cas !== undefined && casShape(name) && isFree(cas)) added.set(cas, [name]);
    const [source] = this.synonymColumns;
    const wasFilled = source !== undefined && (!row.row || byColumn.has(source));
    if (wasFilled && this.repeatsLoneNames(source) && this.synonymColumns.every(isFree))
      added.set(source, [name]);

    for (const column of [...new Set([...byColumn.keys(), ...added.keys()])].sort((a, b) => b - a))
      this.rewrite(row, column, byColumn.get(column) ?? [], added.get(column) ?? []);
    return rest;
  }

  private freeColumn(from: number, isFree: (column: number) => boolean): number | undefined {
    const known = this.synonymColumns.find((column) => column >= from && isFree(column));
    const { synonymsFrom, header } = this.schema;
    if (known !== undefined || synonymsFrom === undefined || from === Infinity) return known;
    for (let column = Math.max(from, synonymsFrom); column < (header?.cells.length ?? Infinity); column++)
      if (this.rowTerms.roleOf(column) === 'synonyms' && isFree(column)) return column;
    return undefined;
  }

  /** Where a cell is otherwise one term, an array still has room for all. */
  private arrayColumnIn(cells: readonly string[], nameColumn: number): number | undefined {
    const column = cells.findLastIndex(
      (cell, at) =>
        at !== nameColumn && this.rowTerms.roleOf(at) === 'synonyms' && this.rowTerms.arrayIn(cell),
    );
    return column < 0 ? undefined : column;
  }

  /** For a cell that is an array, or that is blank in a column of arrays. */
  private arrayStyleFor(cell: string, column: number): ArrayStyle | undefined {
    if (cell.trim() !== '' && !this.rowTerms.arrayIn(cell)) return undefined;
    const above = (): string[] => this.schema.sample.map(({ cells }) => cells[column]?.trim() ?? '');
    if (cell.trim() !== '') return arrayStyleOf([cell, ...above()]);
    const usual = ensure(this.arrayStyles, column, () => {
      const filled = above().filter(Boolean);
      const arrays = filled.filter((other) => this.rowTerms.arrayIn(other));
      return arrays.length > filled.length / 2 ? arrayStyleOf(arrays)! : null;
    });
    return usual ?? undefined;
  }

  /** A cell that can take one more term. */
  private sharedColumn(isNumber: boolean): number | undefined {
    const last = this.lists && !hasRowForEachTerm(this.schema) ? this.synonymColumns.at(-1) : undefined;
    return last ?? (isNumber && !hasRowForEachTerm(this.schema) ? this.schema.cas : undefined);
  }

  /** Whether an item with no synonym has its name on both sides. */
  private repeatsLoneNames(source: number): boolean {
    const { layout, name } = this.schema;
    return layout === 'mapping' || (layout === 'long' && source < name!);
  }

  private rewrite(row: RowText, column: number, slots: readonly Slot[], added: readonly string[]): void {
    if (added.length === 0 && slots.every(({ term, becomes }) => term === becomes)) return;
    const cell = row.cells[column] ?? '';
    const arrayStyle = this.arrayStyleFor(cell, column);
    if (arrayStyle) {
      const replaced = new Map(slots.map(({ start, becomes }) => [start, becomes]));
      row.set(column, rewriteArray(cell, replaced, added, arrayStyle));
      return;
    }
    const terms = [...slots.flatMap(({ becomes }) => becomes ?? []), ...added];
    const style = column === this.schema.cas ? (terms.length > 1 ? this.numbers : undefined) : this.lists;
    if (style) row.set(column, rewriteList(cell, slots, added, style));
    else if (terms.length > 0 && this.rowTerms.arrayIn(terms[0]!)) row.set(column, shielded(terms[0]!));
    else if (terms.length > 0) this.setTerm(row, column, terms[0]!);
    // Bare terms close up, unless rows are padded to one length or a column has a role.
    else if (
      this.schema.layout === 'ragged' &&
      row.row?.cells.at(-1) !== '' &&
      column > Math.max(this.schema.name!, this.schema.cas ?? 0)
    )
      row.delete(column);
    else row.set(column, '');
  }

  private setTerm(row: RowText, column: number, term: string): void {
    const keepsFormula = isTextFormula(row.cells[column] ?? '') && !term.includes('"');
    row.set(column, keepsFormula ? `="${term}"` : this.options.carried.term(term));
  }

  private newRow(item: Item, model: FileRecord | undefined): RowText {
    const { schema } = this;
    const like = model && this.rowOf(model);
    const row = new RowText({ ...this.style, model: like ?? schema.header }, undefined);
    const same = isSssom(schema) ? 'skos:exactMatch' : '=';
    if (schema.condition !== undefined) row.set(schema.condition, like?.cells[schema.condition] ?? same);
    this.justify(row);
    // What a mapping says of a target holds for each of its sources.
    if (like && (model.terms[0] === item.terms[0] || item.terms.includes(model.terms[0]!, 1)))
      for (const column of sideColumns(schema, 'target')) row.carry(column, like.cells[column] ?? '');
    for (const [column, cell] of this.saidOfAllSources) row.carry(column, cell);
    // A program that parses each cell of a column would stumble over a blank one.
    for (const column of this.synonymColumns) if (this.arrayStyleFor('', column)) row.set(column, '[]');
    const inherited = [...item.attributes].filter(
      ([key]) => !hasRowForEachTerm(schema) || !describesTerm(key),
    );
    this.setAttributes(row, NO_ATTRIBUTES, like ? { ...item, attributes: new Map(inherited) } : item);
    return row;
  }

  private setAttributes(row: RowText, before: Attributes, { attributes, terms }: Item): void {
    if (before === attributes) return;
    const homeless: string[] = [];
    for (const key of new Set([...before.keys(), ...attributes.keys()])) {
      const value = attributes.get(key);
      if (sameValue(before.get(key), value)) continue;
      const column = this.attributeColumns.get(key) ?? this.unnamedColumn(key);
      if (column !== undefined) row.carry(column, this.options.carried.attribute(key, value));
      else if (valueAsText(value) !== '') homeless.push(key);
    }
    if (homeless.length === 0 || this.options.force) return;
    const reason = `it has no column for ${quoteAll(homeless)}, which ${quote(terms[0]!)} would lose.`;
    throw new DroppedValueError(this.options.path, reason);
  }

  /** One that is blank in all of the first rows is not among the known ones. */
  private unnamedColumn(key: string): number | undefined {
    const column = Number(/^column (\d+)$/.exec(key)?.[1]) - 1;
    const isThere = hasAttributes(this.schema) && column < (this.schema.header?.cells.length ?? Infinity);
    return isThere && this.rowTerms.roleOf(column) === 'attribute' && this.rowTerms.keyOf(column) === key
      ? column
      : undefined;
  }

  private usualJoint(): string | undefined {
    for (const { cells } of this.schema.sample) {
      for (const cell of this.synonymColumns.map((column) => cells[column] ?? '')) {
        const [first, second] = this.rowTerms.synonymsIn(cell);
        if (second && !this.rowTerms.arrayIn(cell)) return cell.slice(first!.end, second.start);
      }
    }
    return undefined;
  }
}
