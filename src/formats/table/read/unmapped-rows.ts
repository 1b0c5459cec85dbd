import type { SourceView } from '../../../model/list';
import { labelsOf } from '../csv/columns';
import { scanRow } from '../csv/rows';
import { isSkipped, schemaIn } from './reader';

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
