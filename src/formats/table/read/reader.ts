import {
  type Block,
  type BlockReader,
  type Fault,
  NO_FAULTS,
  type SourceFile,
  START,
} from '../../../model/block';
import { CONFLICT_MARKER, conflictFault } from '../../../model/conflict-marker';
import { holdsNoData, rowTrouble } from '../csv/columns';
import { isComment } from '../csv/comments';
import { bodyStartOf } from '../csv/outline';
import { isBlankRow, type Row, scanRow } from '../csv/rows';
import { openLcaFaultIn } from '../openlca';
import { signatureOf, type TableSchema } from '../schema/schema';
import { RecordReader } from './read-row';
import { RowTerms } from './row-terms';

/** The titles and the header. It has looked at the first rows too, so an edit to those has it read again. */
export interface HeadBlock extends Block {
  readonly schema: TableSchema;
}

/** A row that is sound, but no part of an item. */
export interface SkippedBlock extends Block {
  readonly skipped: 'total' | 'unequal';
}

export function isSkipped(block: Block): block is SkippedBlock {
  return 'skipped' in block;
}

export function isTable(file: SourceFile): boolean {
  return 'schema' in file.blocks[0]!;
}

export function schemaIn(file: SourceFile): TableSchema {
  return (file.blocks[0] as HeadBlock).schema;
}

/**
 * Reads a row as one block. The state between blocks is the schema's signature, so the rows are read again just when
 * an edit has changed the schema. Where names are filled down, the name above follows it.
 */
export function tableReader(schemaFor: (text: string) => TableSchema): BlockReader {
  let rows: BodyReader;
  return (file, text, start, state): Block | HeadBlock => {
    if (state !== START) return rows.read(file, text, start, state);
    const schema = schemaFor(text);
    rows = new BodyReader(schema);
    const head = text.slice(0, bodyStartOf(schema));
    return {
      file,
      start,
      text: head,
      reach: schema.reach,
      next: rows.signature,
      faults: conflictsIn(head),
      list: undefined,
      schema,
    };
  };
}

export class BodyReader {
  readonly signature: string;
  readonly cells: RowTerms;
  private readonly records: RecordReader;

  constructor(private readonly schema: TableSchema) {
    this.signature = signatureOf(schema);
    this.cells = new RowTerms(schema);
    this.records = new RecordReader(this.cells);
  }

  read(file: SourceFile, text: string, start: number, state: string): Block | SkippedBlock {
    const { schema, signature } = this;
    if (start === text.length)
      return { file, start, text: '', reach: 0, next: undefined, faults: NO_FAULTS, list: '' };
    if (schema.doubt !== undefined) return this.line(file, text, start);
    const row = scanRow(text, start, schema);
    const block = {
      file,
      start,
      text: text.slice(start, row.end),
      reach: row.reach - start,
      next: signature,
      faults: NO_FAULTS,
      list: '' as string | undefined,
    };
    if (CONFLICT_MARKER.test(row.text)) return withFault(block, conflictFault(spanOf(row)));
    if (holdsNoData(row, schema) || (schema.hasComments && isComment(row, schema.hasSections))) return block;
    const trouble = rowTrouble(row, schema);
    if (trouble !== undefined) return withFault(block, { rule: 'syntax', ...spanOf(row), message: trouble });
    const fault = schema.isOpenLca && openLcaFaultIn(row);
    if (fault) return withFault(block, fault);
    if (this.cells.looksLikeTotal(row.cells)) {
      const next = this.nextFilledRow(text, row.end);
      block.reach = (next?.reach ?? text.length + 1) - start;
      if (!next) return { ...block, list: undefined, skipped: 'total' };
    }
    if (!this.cells.saysSame(row.cells)) return { ...block, list: undefined, skipped: 'unequal' };

    const nameAbove = schema.fillsDown ? state.slice(signature.length) : undefined;
    if (schema.fillsDown) block.next += this.nameOf(block, row, nameAbove);
    return (
      this.records.read(block, row, nameAbove) ??
      withFault(block, { rule: 'shape', ...spanOf(row), message: 'This row has no name.', isLocal: true })
    );
  }

  private nameOf(block: Block, row: Row, nameAbove: string | undefined): string {
    const record = this.records.read(block, row, nameAbove);
    return record?.terms[0] ?? '';
  }

  private nextFilledRow(text: string, from: number): Row | undefined {
    for (let start = from; start < text.length;) {
      const row = scanRow(text, start, this.schema);
      if (!isBlankRow(row)) return row;
      start = row.end;
    }
    return undefined;
  }

  /** Of a table that is not understood. */
  private line(file: SourceFile, text: string, start: number): Block {
    const line = text.slice(start, text.indexOf(this.schema.newline, start) + 1 || undefined);
    return {
      file,
      start,
      text: line,
      reach: line.length,
      next: this.signature,
      faults: conflictsIn(line),
      list: '',
    };
  }
}

function spanOf({ text }: Row): { start: number; end: number } {
  return { start: 0, end: text.trimEnd().length };
}

function withFault(block: Block, fault: Fault): Block {
  return { ...block, faults: [fault] };
}

function conflictsIn(lines: string): readonly Fault[] {
  const marker = new RegExp(`${CONFLICT_MARKER.source}.*`, 'm').exec(lines);
  return marker ? [conflictFault({ start: marker.index, end: marker.index + marker[0].length })] : NO_FAULTS;
}
