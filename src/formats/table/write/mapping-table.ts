/** Writes the rows of a mapping: as a new table, or into one that exists, in that table's own columns. */
import { editsBetween, type TextEdit } from '../../../base/text-edit';
import { concatenate, type Work } from '../../../base/work';
import { type Block, NO_FAULTS, type SourceFile } from '../../../model/block';
import { MAPPING_COLUMNS, type MappingField, type MappingRow } from '../../../model/mapping';
import { isRecord } from '../../../model/record';
import { foldLabel } from '../../columns';
import { guarded } from '../csv/cells';
import { labelsOf } from '../csv/columns';
import { isTsv, scanRow, writtenCell } from '../csv/rows';
import { writeRow } from '../csv/write';
import { mappingColumnsOf, mappingRowOf, NO_MATCH, NOT_APPLICABLE, saysNoMatch } from '../read/mapping-rows';
import { isSkipped, isTable, schemaIn } from '../read/reader';
import type { TableSchema } from '../schema/schema';
import { isSssom } from '../sssom';

export type MappingCells = Partial<Record<MappingField, string>>;

/** Other programs select a table's rows by these. */
const LIST_NAME = /^(?:source|target)list(?:name)?$/;

export function* newMappingTable(
  path: string,
  fields: readonly MappingField[],
  rows: Iterable<MappingCells>,
): Work<string> {
  const lineOf = (cells: readonly string[]): string => writeRow(cells, isTsv(path) ? '\t' : ',');
  // Other programs read a condition as it stands, and a lone sign is nothing to run.
  const body = yield* concatenate(rows, (cells) =>
    lineOf(fields.map((field) => (field === 'condition' ? String : guarded)(cells[field] ?? ''))),
  );
  return lineOf(fields.map((field) => MAPPING_COLUMNS[field])) + body;
}

/** Whether the row neither has a target nor says that there is none. */
export function isUndecided(row: MappingRow): boolean {
  return row.textOf('target.name') === '' && row.textOf('target.id') === '' && !saysNoMatch(row);
}

/** A file that holds a mapping of flows. It gains no column, since that would change every row. */
export class MappingTable {
  private constructor(
    private readonly file: SourceFile,
    private readonly schema: TableSchema,
  ) {}

  /** There is none for any other file. The rows of SSSOM and of openLCA need cells that a list may not give. */
  static in(file: SourceFile): MappingTable | undefined {
    const schema = isTable(file) && !file.sheet ? schemaIn(file) : undefined;
    return schema?.layout === 'mapping' && schema.doubt === undefined && !isSssom(schema) && !schema.isOpenLca
      ? new MappingTable(file, schema)
      : undefined;
  }

  has(field: MappingField): boolean {
    return mappingColumnsOf(this.schema).has(field);
  }

  /** The target stays blank wherever another column can say it, so that no program takes the words for a flow. */
  get noMatch(): MappingCells {
    if (this.has('evidence')) return { evidence: NO_MATCH, condition: '', candidates: '' };
    return this.has('condition') ? { condition: NO_MATCH } : { 'target.name': NOT_APPLICABLE };
  }

  editsOf(row: MappingRow, cells: MappingCells): TextEdit[] {
    return editsBetween(row.block.text, row.textWith(cells), row.block.start);
  }

  /** The rows go below the last one, and above any total. */
  *appending(rows: readonly MappingCells[]): Work<TextEdit[]> {
    if (rows.length === 0) return [];
    const { file } = this;
    const last = file.blocks.findLast(isRow) ?? file.blocks[0]!;
    const eol = /\r\n$|[\r\n]$/.exec(file.blocks[0]!.text)?.[0] ?? '\n';
    const isEnded = /[\r\n]$/.test(last.text);
    const blank = this.blankRow();
    const text = yield* concatenate(rows, (cells) =>
      isEnded ? blank.textWith(cells) + eol : eol + blank.textWith(cells),
    );
    const end = last.start + last.text.length;
    return [{ start: end, end, text }];
  }

  /** It has only the lists' names, where the first rows agree on them. */
  private blankRow(): MappingRow {
    const { file, schema } = this;
    const [first = scanRow('', 0, schema)] = schema.sample;
    const cells = labelsOf(schema).map((label, at) =>
      LIST_NAME.test(foldLabel(label)) &&
      first.cells[at] &&
      schema.sample.every((row) => row.cells[at] === first.cells[at])
        ? writtenCell(first, at)
        : '',
    );
    const text = cells.join(schema.delimiter);
    const block = {
      file,
      start: 0,
      text,
      reach: text.length,
      next: '',
      list: undefined,
      faults: NO_FAULTS,
      skipped: 'unequal',
    };
    return mappingRowOf(block)!;
  }
}

function isRow(block: Block): boolean {
  return isRecord(block) || (isSkipped(block) && block.skipped === 'unequal');
}
