import type { Span } from '../../../base/text-edit';
import { quote } from '../../../base/wording';
import { type Block, type Fault, NO_FAULTS } from '../../../model/block';
import { type Attributes, NO_ATTRIBUTES } from '../../../model/item';
import { ItemRecord, RecordOrigin } from '../../../model/lean-record';
import { LinkedRecord } from '../../../model/links';
import {
  type AttributeFinder,
  type FileRecord,
  FullRecord,
  type Grouping,
  type RecordContent,
} from '../../../model/record';
import { casFieldFault } from '../../columns/content';
import { type CellTerm, withLineFeeds } from '../csv/cells';
import { isQuoted, type Row, scanRow, spanOfCell } from '../csv/rows';
import { AS_IT_STANDS } from '../schema/plain-export';
import { idIn, targetIn } from '../schema/links';
import { columnsWith, hasRowForEachTerm, type TableSchema } from '../schema/schema';
import type { CasTerm, RowTerms } from './row-terms';

/** Makes records of rows, with each term's place in the row's text. */
export class RecordReader {
  private readonly grouping: Grouping | undefined;
  /** Filled anew for each row. A copy has no spare room, which a large table would feel. */
  private readonly terms: string[] = [];
  private readonly offsets: number[] = [];
  private size = 0;
  private origin: RecordOrigin | undefined;
  /** The terms of the row's columns so far, where a later column may have them again. */
  private readonly earlier: Set<string> | undefined;

  constructor(private readonly cells: RowTerms) {
    this.grouping = groupingOf(cells.schema);
    this.earlier = cells.mayRepeatAcross ? new Set() : undefined;
  }

  /** `undefined` if the row has no name. `nameAbove` is the one that it may inherit. */
  read(block: Block, row: Row, nameAbove?: string): FileRecord | undefined {
    const faults = this.findTerms(row, nameAbove, block.faults);
    if (!faults) return undefined;
    const { links, fillsDown } = this.cells.schema;
    const attributes = this.cells.attributesIn(row.cells);
    if (faults.length === 0 && attributes.size === 0 && !this.grouping && !fillsDown) {
      const { file, next, start, text, reach } = block;
      if (this.origin?.file !== file)
        this.origin = new RecordOrigin(file, '', next, this.readAgain, this.findAttribute);
      return new ItemRecord(this.origin, start, text, reach, this.terms.slice(0, this.size));
    }
    const own = faults === block.faults ? block : { ...block, faults };
    const content = this.contentOf(row, attributes);
    if (!links) return new FullRecord(own, content);
    const { cells } = row;
    const target = targetIn(cells, links);
    const isAdrift = target === undefined && /synonym/i.test(cells[links.status ?? -1] ?? '');
    const linked = isAdrift
      ? { ...own, faults: [...faults, adriftFault(row, links.status!, this.terms[0]!)] }
      : own;
    return new LinkedRecord(linked, content, {
      id: idIn(cells[links.id]),
      idSpan: spanOfCell(row, links.id),
      target,
      targetSpan: spanOfCell(row, links.target),
    });
  }

  /** Fills `terms` and `offsets`, and gives the row's faults; or `undefined` if it has no name. */
  private findTerms(row: Row, nameAbove?: string, faults = NO_FAULTS): readonly Fault[] | undefined {
    const { schema } = this.cells;
    const { cells } = row;
    const nameColumn = this.cells.nameColumnOf(cells);
    const name = this.cells.nameIn(cells[nameColumn]) ?? inherited(nameAbove, cells[schema.cas ?? -1]);
    if (!name) return undefined;
    this.size = 0;
    this.earlier?.clear();
    this.add(row, nameColumn, [name]);
    const keepsName = this.cells.keepsRepeatedName(cells);
    if (schema.cas !== undefined && schema.cas !== nameColumn) {
      const numbers = this.cells.casIn(cells[schema.cas]);
      this.add(row, schema.cas, numbers);
      for (const number of numbers) {
        const fault = casFault(row, schema.cas, number);
        if (fault) faults = [...faults, fault];
      }
    }
    for (let column = 0; column < cells.length; column++) {
      if (column === nameColumn || this.cells.roleOf(column) !== 'synonyms') continue;
      const synonyms = this.cells.synonymsIn(cells[column]!);
      this.add(row, column, synonyms, keepsName);
      if (schema.mayBeExport && synonyms.length > 1 && isSplitAtLineBreak(cells[column]!, synonyms))
        faults = [...faults, lineBreakFault(row, column)];
    }
    return faults;
  }

  /** Of the row whose terms were found last. */
  private contentOf({ text, cells }: Row, attributes: Attributes): RecordContent {
    return {
      terms: this.terms.slice(0, this.size),
      termOffsets: this.offsets.slice(0, 2 * this.size),
      attributes,
      findAttribute: this.findAttribute,
      bodyStart: 0,
      bodyEnd: text.length,
      grouping: this.grouping,
      hasOtherValues: this.cells.hasOtherValues(cells),
    };
  }

  private readonly readAgain = (text: string): RecordContent => {
    const row = scanRow(text, 0, this.cells.schema);
    this.findTerms(row);
    return this.contentOf(row, NO_ATTRIBUTES);
  };

  private readonly findAttribute: AttributeFinder = ({ text }, key) => {
    const { cells } = this;
    const row = scanRow(text, 0, cells.schema);
    const column = row.cells.findIndex(
      (_, at) => cells.roleOf(at) === 'attribute' && cells.keyOf(at) === key,
    );
    return column < 0 ? undefined : spanIn(row, column, { start: 0, end: row.cells[column]!.length });
  };

  private add(row: Row, column: number, found: readonly CellTerm[], keepsName = false): void {
    if (found.length === 0) return;
    const place = placerFor(row, column);
    const hasReturn = row.cells[column]?.includes('\r');
    const { earlier, size } = this;
    for (const { term: written, start, end } of found) {
      const term = hasReturn ? withLineFeeds(written) : written;
      // A table often repeats the name among the terms, and that says nothing new.
      if ((this.size > 0 && !keepsName && term === this.terms[0]) || earlier?.has(term)) continue;
      this.offsets[2 * this.size] = typeof place === 'number' ? place + start : place(start);
      this.offsets[2 * this.size + 1] = typeof place === 'number' ? place + end : place(end);
      this.terms[this.size++] = term;
    }
    for (let at = size; earlier && at < this.size; at++) earlier.add(this.terms[at]!);
  }
}

function groupingOf(schema: TableSchema): Grouping | undefined {
  if (schema.links) return 'overlapping';
  if (!hasRowForEachTerm(schema)) return schema.layout === 'contexts' ? 'repeated' : undefined;
  const hasOtherCells =
    schema.cas !== undefined ||
    (schema.header?.cells.length ?? 0) > 1 + columnsWith(schema, 'synonyms').length;
  return hasOtherCells ? 'overlapping' : 'divided';
}

/** A row with a CAS number of its own is another substance, whose name is missing. */
function inherited(term: string | undefined, casCell = ''): CellTerm | undefined {
  return term && casCell.trim() === '' ? { term, start: 0, end: 0 } : undefined;
}

/** Where a cell's text begins in its row; or, where quotes in it are doubled, what places its offsets in rising order. */
function placerFor(row: Row, column: number): number | ((offset: number) => number) {
  const start = row.cellStarts[column] ?? row.text.length;
  if (!isQuoted(row, column)) return start;
  const cell = row.cells[column]!;
  if (!cell.includes('"')) return start + 1;
  let [passed, shift] = [0, start + 1];
  return (offset) => {
    for (; passed < offset; passed++) if (cell[passed] === '"') shift++;
    return offset + shift;
  };
}

function spanIn(row: Row, column: number, { start, end }: Span): Span {
  const place = placerFor(row, column);
  return typeof place === 'number'
    ? { start: place + start, end: place + end }
    : { start: place(start), end: place(end) };
}

function isSplitAtLineBreak(cell: string, terms: readonly CellTerm[]): boolean {
  return (
    cell.includes('\n') &&
    terms.some(({ start }, at) => at > 0 && /^[^;|]*\n[^;|]*$/.test(cell.slice(terms[at - 1]!.end, start)))
  );
}

function lineBreakFault(row: Row, column: number): Fault {
  return {
    rule: 'unsure-reading',
    ...spanIn(row, column, { start: 0, end: row.cells[column]!.length }),
    message: `The line break in this cell is read as separating two synonyms. To confirm that, declare it as the "separator" in .synlistrc.json. If it is part of one synonym, declare "literal".`,
    declarations: [AS_IT_STANDS],
    isRecovered: true,
  };
}

function adriftFault(row: Row, status: number, term: string): Fault {
  const message = `${quote(term)} is called a synonym, but points at no other row. Give it the id of its accepted row.`;
  return { rule: 'broken-link', ...spanOfCell(row, status), term, message, isRecovered: true };
}

function casFault(row: Row, column: number, number: CasTerm): Fault | undefined {
  const fault = casFieldFault(number.digits ?? number.term, spanIn(row, column, number));
  return fault && { ...fault, term: number.term };
}
