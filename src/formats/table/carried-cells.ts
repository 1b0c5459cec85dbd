import { ensure } from '../../base/collections';
import { type JsonValue, valueAsText } from '../../base/json-value';
import type { SourceFile } from '../../model/block';
import type { FileRecord } from '../../model/record';
import { guarded, wholeTerm } from './csv/cells';
import { scanRow } from './csv/rows';
import { isTable, schemaIn } from './read/reader';
import { RowTerms } from './read/row-terms';
import type { TableSchema } from './schema/schema';

const termsBySchema = new WeakMap<TableSchema, RowTerms>();

/**
 * The cells of some rows, by what they say. Reading a cell drops its padding and its apostrophe, so a value that goes
 * from one table row to another is written as its old cell. Text from anywhere else is guarded.
 */
export class CarriedCells {
  private readonly attributes = new Map<string, string>();
  private readonly terms = new Map<string, string>();
  private readonly trimmedTerms = new Map<string, string>();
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

  /** For a copy, whose terms have been trimmed. The cell keeps the spaces around its term. */
  trimmedTerm(term: string): string {
    return this.trimmedTerms.get(term) ?? guarded(term);
  }

  private add({ file, text, attributes }: FileRecord): void {
    const schema = schemaIn(file);
    const rowTerms = ensure(termsBySchema, schema, () => new RowTerms(schema));
    for (const [column, cell] of scanRow(text, 0, schema).cells.entries()) {
      const role = rowTerms.roleOf(column);
      if (role === 'attribute') {
        const key = rowTerms.keyOf(column);
        if (attributes.has(key))
          ensure(this.attributes, `${key}\0${valueAsText(attributes.get(key))}`, () => cell);
        continue;
      }
      if (role === 'synonyms') this.lists.push(cell);
      const whole = wholeTerm(cell);
      if (!whole) continue;
      const bare = cell.replace(/^ +/, '');
      // Its spaces may be all that keeps a spreadsheet from running it.
      const unpadded = bare === cell || bare.startsWith("'") ? bare : guarded(bare);
      ensure(this.terms, whole.term, () => unpadded);
      // No delimiter stands before the first cell, so its spaces are no padding.
      ensure(this.trimmedTerms, whole.term.trim(), () => (column === 0 ? cell : unpadded));
    }
  }
}

/** The text of a workbook's sheet is of our own making. */
function hasOwnCells(file: SourceFile): boolean {
  return isTable(file) && !file.sheet;
}
