import { ensure } from '../../base/collections';
import { type JsonValue, valueAsText } from '../../base/json-value';
import type { SourceFile } from '../../model/block';
import type { FileRecord } from '../../model/record';
import { guarded, wholeTerm } from './csv/cells';
import { scanRow } from './csv/rows';
import { isTable, schemaIn } from './read/reader';
import { RowTerms } from './read/row-terms';
import type { TableSchema } from './schema/schema';

const readings = new WeakMap<TableSchema, RowTerms>();

/**
 * The cells of some rows, by what they say. Reading a cell drops its padding and its apostrophe, so a value that goes
 * from one table row to another is written as its old cell. Text from anywhere else is guarded.
 */
export class CarriedCells {
  private readonly attributes = new Map<string, string>();
  private readonly terms = new Map<string, string>();
  /** The cells of synonyms, as they stand. */
  readonly lists: string[] = [];

  /** Where the rows spell a value differently, the first counts. */
  constructor(records: Iterable<FileRecord>) {
    for (const record of records) if (hasOwnCells(record.file)) this.add(record);
  }

  attribute(key: string, value: JsonValue | undefined): string {
    const text = valueAsText(value);
    return this.attributes.get(`${key}\0${text}`) ?? guarded(text);
  }

  term(term: string): string {
    return this.terms.get(term) ?? guarded(term);
  }

  private add({ file, text, attributes }: FileRecord): void {
    const schema = schemaIn(file);
    const reading = readings.get(schema) ?? new RowTerms(schema);
    readings.set(schema, reading);
    for (const [column, cell] of scanRow(text, 0, schema).cells.entries()) {
      const role = reading.roleOf(column);
      if (role === 'attribute') {
        const key = reading.keyOf(column);
        if (attributes.has(key))
          ensure(this.attributes, `${key}\0${valueAsText(attributes.get(key))}`, () => cell);
        continue;
      }
      if (role === 'synonyms') this.lists.push(cell);
      const whole = wholeTerm(cell);
      if (whole) ensure(this.terms, whole.term, () => cell.replace(/^ +/, ''));
    }
  }
}

/** The text of a workbook's sheet is of our own making. */
function hasOwnCells(file: SourceFile): boolean {
  return isTable(file) && !file.sheet;
}
