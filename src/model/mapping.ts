/** Flows, and the rows of a mapping between two lists of them. */
import type { Span } from '../base/text-edit';
import type { Block, SourceFile } from './block';

/** A substance or a resource in one place. What its file does not say is the empty string. */
export interface Flow {
  readonly name: string;
  readonly id: string;
  /** A path, such as `emission/air`. */
  readonly context: string;
  readonly unit: string;
  readonly cas: string;
}

/** The headers of the Federal LCA Commons and GLAD in their order, and then SynList's own. */
export const MAPPING_COLUMNS = {
  'source.name': 'SourceFlowName',
  'source.id': 'SourceFlowUUID',
  'source.context': 'SourceFlowContext',
  'source.unit': 'SourceUnit',
  condition: 'MatchCondition',
  factor: 'ConversionFactor',
  'target.name': 'TargetFlowName',
  'target.id': 'TargetFlowUUID',
  'target.context': 'TargetFlowContext',
  'target.unit': 'TargetUnit',
  'source.cas': 'SourceCAS',
  'target.cas': 'TargetCAS',
  evidence: 'Evidence',
  candidates: 'Candidates',
} as const;

export type MappingField = keyof typeof MAPPING_COLUMNS;

export const CONDITIONS = ['=', '<', '>', '~'] as const;
export type Condition = (typeof CONDITIONS)[number];

export interface MappingRow {
  /** A record if the row makes its source a synonym of its target. */
  readonly block: Block;
  readonly source: Flow;
  /** Absent if the row is undecided, or says that there is no match. */
  readonly target: Flow | undefined;
  /** Someone has decided that the source has no target. */
  readonly hasNoMatch: boolean;
  /** A blank cell is `=`, as in other programs. Absent if the cell says something else. */
  readonly condition: Condition | undefined;
  /** How many of the target's units one of the source's makes. Absent if the cell is blank, `NaN` if it is no number. */
  readonly factor: number | undefined;
  /** All cells of a row in openLCA's own file, which says more of a flow than other mappings do. */
  readonly openLcaCells: readonly string[] | undefined;
  /** What a cell says, trimmed. Empty if there is no such column. */
  textOf(field: MappingField): string;
  /** Where a cell stands within the block, quotes included. Absent if there is no such column. */
  spanOf(field: MappingField): Span | undefined;
  /** A value as a cell of this row would have it. */
  literalOf(value: string): string;
  /** The block's text with other values in some cells, and all else as it stands. A value that has no column is left out. */
  textWith(values: Partial<Record<MappingField, string>>): string;
}

/** The rows of a source's mappings, in the order of its files. There are none if it is no mapping. */
export function* mappingRowsOf(source: {
  readonly format: { mappingRowOf?(block: Block): MappingRow | undefined };
  files(): Iterable<SourceFile>;
}): Generator<MappingRow> {
  for (const { blocks } of source.files()) {
    for (const block of blocks) {
      const row = source.format.mappingRowOf?.(block);
      if (row) yield row;
    }
  }
}

/** Contexts are written with or without capitals, and spaces around their slashes. */
export function contextKey(context: string): string {
  return context
    .toLowerCase()
    .replace(/\s*\/\s*/g, '/')
    .replace(/^\/|\/$/g, '');
}

/** Equal for flows in the same context and unit. */
export function placeKey({ context, unit }: Flow): string {
  return `${contextKey(context)}\0${unit}`;
}

/** Whether something tells apart two flows of one name: their ids, their contexts or their units. */
export function areDistinct(a: Flow, b: Flow): boolean {
  return (
    (a.id !== '' && b.id !== '' && a.id.toLowerCase() !== b.id.toLowerCase()) || placeKey(a) !== placeKey(b)
  );
}
