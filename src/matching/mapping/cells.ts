/** A mapping's rows as the cells of a table. */
import type { MappingCells } from '../../formats';
import { type Flow, MAPPING_COLUMNS, type MappingField, type MappingRow } from '../../model/mapping';
import { lacksFactor, type MappedRow, type TargetList } from './rows';

export const CANDIDATE_SEPARATOR = ' | ';

/** The columns of a new table. They follow from the lists and not the rows, since later decisions need them too. */
export function fieldsFor(sources: readonly Flow[], { has }: TargetList): MappingField[] {
  const any = (field: keyof Flow): boolean => sources.some((source) => source[field] !== '');
  const isFilled: Partial<Record<MappingField, boolean>> = { factor: has.unit && any('unit') };
  for (const field of ['id', 'context', 'unit', 'cas'] as const) {
    isFilled[`source.${field}`] = any(field);
    isFilled[`target.${field}`] = has[field];
  }
  return (Object.keys(MAPPING_COLUMNS) as MappingField[]).filter((field) => isFilled[field] ?? true);
}

export function cellsOf({
  source,
  target,
  condition,
  factor,
  evidence,
  candidates,
}: MappedRow): MappingCells {
  return {
    'source.name': source.name,
    'source.id': source.id,
    'source.context': source.context,
    'source.unit': source.unit,
    'source.cas': source.cas,
    condition,
    factor: factor?.toString(),
    'target.name': target?.name,
    'target.id': target?.id,
    'target.context': target?.context,
    'target.unit': target?.unit,
    'target.cas': target?.cas,
    evidence,
    candidates: candidates.join(CANDIDATE_SEPARATOR),
  };
}

/** What changes in an undecided row. Its source stays as it is written, and so does what someone has filled in. */
export function changesTo(old: MappingRow, row: MappedRow): MappingCells {
  const cells = cellsOf(row);
  for (const field of Object.keys(cells) as MappingField[]) {
    const isOwn = field === 'evidence' || field === 'candidates';
    // A factor of 1 is what a template has in every row.
    const isFree = old.textOf(field) === '' || (field === 'factor' && old.factor === 1);
    const isReplaced = cells[field] && field.startsWith('target.');
    if (field.startsWith('source.') || !(isOwn || isFree || isReplaced)) cells[field] = undefined;
  }
  if (lacksFactor(row) && old.factor === 1) cells.factor = '';
  return cells;
}
