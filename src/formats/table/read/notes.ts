/** What is said once of a whole table, and of its rows that are part of no item. */
import { count, listed, quote } from '../../../base/wording';
import { type Block, compareBlocks, type Fault, type SourceFile } from '../../../model/block';
import type { ValueColumn } from '../../../model/format';
import type { Attributes } from '../../../model/item';
import type { SourceView } from '../../../model/list';
import { type FileRecord, isRecord } from '../../../model/record';
import { disputedLosses } from '../../losses';
import { keyForUnnamed, keysForHeaders } from '../attribute-keys';
import { labelsOf } from '../csv/columns';
import { isComment } from '../csv/comments';
import { scanRow } from '../csv/rows';
import { isPlainStatus, targetIn } from '../schema/links';
import { AS_BARE_TERMS, AS_IT_STANDS } from '../schema/plain-export';
import { columnsWith, hasAttributes, roleOf, type TableSchema } from '../schema/schema';
import { mappingRowOf, saysNoMatch } from './mapping-rows';
import { isSkipped, schemaIn, type SkippedBlock } from './reader';

type Note = readonly [Block, Fault];

/** The one fault of a table that is not understood. It stands on the header, or else on the first row. */
export function doubtAbout(file: SourceFile, message: string): Note {
  const { header, layout } = schemaIn(file);
  const block = file.blocks.find(({ text }) => text.trim() !== '') ?? file.blocks[0]!;
  const start = header?.start ?? 0;
  const end = start + (header?.text ?? block.text.trimEnd()).length;
  const declarations = layout === 'ragged' ? [AS_BARE_TERMS] : undefined;
  return [
    block,
    { rule: 'shape', start, end, message, declarations, forbidsWrites: true, needsDeclaring: true },
  ];
}

export function notesOn(source: SourceView, file: SourceFile): Note[] {
  const schema = schemaIn(file);
  const { total, unequal } = skippedRowsOf(source);
  const notes = total.map((block) =>
    noteAt(
      block,
      'This row is taken for a total, and not for an item. If it is one, declare "literal" in .synlistrc.json.',
      [AS_IT_STANDS],
    ),
  );
  const open = unequal.filter((block) => {
    const row = mappingRowOf(block);
    return !row || row.target !== undefined || !saysNoMatch(row);
  });
  if (open.length > 0) {
    const first = open.reduce((a, b) => (compareBlocks(a, b) < 0 ? a : b));
    const reason =
      schema.condition === undefined
        ? ''
        : `, or its ${quote(labelsOf(schema)[schema.condition]!)} does not say that the two are the same`;
    const others = open.length > 1 ? ` The same goes for ${count(open.length - 1, 'later row')}.` : '';
    notes.push(
      noteAt(
        first,
        `This row is not read as a pair of synonyms, because it has no target${reason}.${others}`,
      ),
    );
  }
  return notes;
}

/** What a copy of the items lacks, each as a phrase. */
export function leftOutOf(source: SourceView, file: SourceFile): string[] {
  const schema = schemaIn(file);
  const above = file.blocks[0]!.text.slice(schema.start, schema.header?.start ?? 0).split(schema.newline);
  const titles = above.filter((line) => /[\p{L}\p{N}]/u.test(line)).length;
  const labels = labelsOf(schema);
  const unused = hasAttributes(schema)
    ? []
    : columnsWith(schema, 'attribute').filter((at) => !saysWhereRowBelongs(schema, at));
  const { total, unequal } = skippedRowsOf(source);
  const inexact = unequal.filter((block) => mappingRowOf(block)?.target).length;
  const hasComments =
    /^#/m.test(file.blocks[0]!.text.slice(0, schema.start)) ||
    file.blocks
      .slice(1)
      .some((block) => !isRecord(block) && isComment(scanRow(block.text, 0, schema), schema.hasSections));
  return [
    hasComments && 'the comments',
    titles > 0 && `${count(titles, 'row')} above the header`,
    unused.length > 0 &&
      `the column${unused.length > 1 ? 's' : ''} ${listed(unused.map((at) => quote(labels[at]!)))}, since only the terms of a ${schema.layout} table are copied`,
    ...disputedLosses(file.blocks, 'rows'),
    inexact > 0 && `${count(inexact, 'row')} whose condition does not say that the two sides are the same`,
    unequal.length > inexact && `${count(unequal.length - inexact, 'row')} with no target`,
    total.length > 0 && 'the row of totals',
  ].filter((phrase) => phrase !== false);
}

/** By header, the cells of a row that its item does not have as attributes. */
export function ownValuesOf({ file, text, attributes, entry }: FileRecord): Attributes {
  const schema = schemaIn(file);
  if (hasAttributes(schema)) return new Map([...attributes].filter(([key]) => !entry.attributes.has(key)));
  const labels = labelsOf(schema);
  const values = new Map<string, string>();
  const { cells } = scanRow(text, 0, schema);
  const { links } = schema;
  for (const [column, cell] of cells.entries()) {
    if (column === links?.status && isPlainStatus(cell, targetIn(cells, links) !== undefined)) continue;
    if (roleOf(schema, column) === 'attribute' && !saysWhereRowBelongs(schema, column) && cell.trim() !== '')
      values.set(labels[column] ?? keyForUnnamed(column), cell.trim());
  }
  return values;
}

export function valueColumnsIn(file: SourceFile): ValueColumn[] {
  const schema = schemaIn(file);
  const isAttribute = hasAttributes(schema);
  const columns = columnsWith(schema, 'attribute');
  const keys = isAttribute
    ? keysForHeaders(schema.header?.cells ?? [], (column) => columns.includes(column))
    : labelsOf(schema);
  return columns
    .filter((column) => isAttribute || !saysWhereRowBelongs(schema, column))
    .map((column) => ({ key: keys[column] ?? keyForUnnamed(column), isAttribute }));
}

function saysWhereRowBelongs({ condition, links }: TableSchema, column: number): boolean {
  return column === condition || column === links?.target || column === links?.acceptedName;
}

function skippedRowsOf({ frame }: SourceView): Record<SkippedBlock['skipped'], Block[]> {
  const rows = { total: [] as Block[], unequal: [] as Block[] };
  for (const block of frame) if (isSkipped(block)) rows[block.skipped].push(block);
  return rows;
}

function noteAt(block: Block, message: string, declarations?: Fault['declarations']): Note {
  const end = block.text.trimEnd().length;
  return [block, { rule: 'skipped-row', start: 0, end, message, declarations, isRecovered: true }];
}

/** A row of a mapping that is part of no item, since it has no target or its two sides are only alike. */
export interface UnmappedRow {
  readonly source: string;
  readonly text: string;
  /** Equal for rows with the same cells, whatever their quotes, their delimiter and the order of the columns. */
  readonly meaning: string;
}

export function unmappedRowsOf({ frame }: SourceView): UnmappedRow[] {
  return [...frame].flatMap((block) => {
    if (!isSkipped(block) || block.skipped !== 'unequal') return [];
    const schema = schemaIn(block.file);
    const labels = labelsOf(schema);
    const row = scanRow(block.text, 0, schema);
    const cells = row.cells.flatMap((cell, at) => (cell.trim() === '' ? [] : [[labels[at], cell.trim()]]));
    const source = row.cells[schema.synonyms[0] ?? 0]?.trim() ?? '';
    return { source, text: row.text, meaning: JSON.stringify(cells.sort()) };
  });
}
