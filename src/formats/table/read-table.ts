import type { JsonValue } from '../../base/json-value';
import { NO_ATTRIBUTES, PARENT, SYNONYMS } from '../../core/item';
import {
  type Block,
  type BlockReader,
  type Fault,
  NO_FAULTS,
  type SourceFile,
  START,
} from '../../model/block';
import { FileRecord } from '../../model/record';
import { CONFLICT_MARKER, conflictFault } from '../../syntax/conflict-marker';
import { casTerms, type CellTerm, splitTerms, unguarded, wholeTerm } from '../../syntax/csv/cells';
import { holdsNoData, rowTrouble } from '../../syntax/csv/columns';
import { cellPlaces, quotesIn, readRows, type Row } from '../../syntax/csv/rows';
import { attributeForHeader } from './headers';
import { roleOf, type TablePlan } from './plan';

/** The block above the first row. It has no text, and says how the table is read. */
export interface PlanBlock extends Block {
  readonly plan: TablePlan;
}

export function isPlanBlock(block: Block): block is PlanBlock {
  return 'plan' in block;
}

/** Reads a row as one block. Tables are never edited, so it reads once, from the first row to the last. */
export function tableReader(plan: TablePlan, wholeText: string): BlockReader {
  let table: TableReading;
  return (file, _text, start, state): Block | PlanBlock => {
    if (state !== START) return table.nextBlock(start);
    table = new TableReading(plan, file, wholeText);
    return { file, start, text: '', reach: 0, next: 'row', faults: NO_FAULTS, list: undefined, plan };
  };
}

class TableReading {
  private readonly rows: Iterator<Row, undefined>;
  private readonly attributeKeys: string[] = [];
  private readonly usedKeys = new Set(['name', SYNONYMS]);

  constructor(
    private readonly plan: TablePlan,
    private readonly file: SourceFile,
    private readonly text: string,
  ) {
    this.rows = readRows(text, plan.delimiter, plan.newline);
  }

  nextBlock(start: number): Block {
    const { file, plan } = this;
    const row = this.rows.next().value;
    const text = this.text.slice(start, row?.end);
    const span = { start: 0, end: text.trimEnd().length };
    const blockWith = (fault?: Fault): Block => {
      const faults = fault ? [fault] : NO_FAULTS;
      return { file, start, text, reach: text.length, next: row && 'row', faults, list: '' };
    };
    if (CONFLICT_MARKER.test(text)) return blockWith(conflictFault(span));
    if (!row || holdsNoData(row, plan)) return blockWith();
    const trouble = rowTrouble(row, plan);
    if (trouble !== undefined) return blockWith({ rule: 'syntax', ...span, message: trouble });

    const [name, ...synonyms] = this.termsOf(row);
    if (!name) return blockWith({ rule: 'shape', ...span, message: 'This row has no name.', isLocal: true });
    // A table often repeats the name among the terms, and that says nothing new.
    const terms = [name, ...synonyms.filter(({ term }) => term !== name.term)];
    const attributes = plan.layout === 'wide' ? this.attributesOf(row) : NO_ATTRIBUTES;
    return new FileRecord(blockWith(), {
      terms: terms.map(({ term }) => term),
      termOffsets: terms.flatMap((term) => [term.start - start, term.end - start]),
      attributes,
      parentSpan: attributes.has(PARENT) ? span : undefined,
      bodyStart: 0,
      bodyEnd: span.end,
      grouping: plan.layout === 'long' ? 'divided' : undefined,
    });
  }

  /** In offsets of the file, the name first. Empty if the name is missing. */
  private termsOf(row: Row): CellTerm[] {
    const { plan } = this;
    const places = cellPlaces(this.text, row, plan.delimiter);
    const read = (column: number | undefined, parse: (cell: string) => CellTerm[]): CellTerm[] => {
      const cell = row.cells[column ?? -1];
      return cell === undefined ? [] : placed(parse(cell), cell, places[column!]!);
    };
    const parseList = plan.layout === 'wide' && plan.header ? splitTerms : wholeTerm;
    const name = read(plan.name, wholeTerm);
    if (name.length === 0 && plan.layout !== 'ragged') return [];
    const cas = plan.cas === plan.name ? [] : read(plan.cas, casTerms);
    const synonyms = row.cells.flatMap((_, column) =>
      roleOf(this.plan, column) === 'synonyms' ? read(column, parseList) : [],
    );
    return [...name, ...cas, ...synonyms];
  }

  private attributesOf({ cells }: Row): ReadonlyMap<string, JsonValue> {
    const attributes = new Map<string, JsonValue>();
    for (const [column, cell] of cells.entries()) {
      if (roleOf(this.plan, column) !== 'attribute') continue;
      const key = (this.attributeKeys[column] ??= this.newKeyFor(column));
      if (cell.trim() !== '') attributes.set(key, withLineFeeds(unguarded(cell.trim())));
    }
    return attributes.size > 0 ? attributes : NO_ATTRIBUTES;
  }

  /** Two columns with one header are two attributes. */
  private newKeyFor(column: number): string {
    const header = attributeForHeader(unguarded(this.plan.header?.cells[column] ?? ''), column);
    const key = this.usedKeys.has(header) ? `${header} (column ${column + 1})` : header;
    this.usedKeys.add(key);
    return key;
  }
}

/** Turns offsets within a cell's text into offsets of the file, where each quote is doubled. */
function placed(
  terms: readonly CellTerm[],
  cell: string,
  place: { start: number; isQuoted: boolean },
): CellTerm[] {
  let [passed, shift] = [0, place.start];
  const inFile = (offset: number): number => {
    if (place.isQuoted) shift += quotesIn(cell.slice(passed, offset));
    passed = offset;
    return offset + shift;
  };
  return terms.map(({ term, start, end }) => ({
    term: withLineFeeds(term),
    start: inFile(start),
    end: inFile(end),
  }));
}

/** A line break in a cell is the same whichever system saved the file. */
function withLineFeeds(text: string): string {
  return text.replace(/\r\n?/g, '\n');
}
