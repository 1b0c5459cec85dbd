/** A row of a mapping as data, whether or not it makes a synonym. */
import { ensure } from '../../../base/collections';
import type { Span } from '../../../base/text-edit';
import { type Notation, notationOf, readAmount, toNumber } from '../../../model/amounts';
import type { Block } from '../../../model/block';
import type { ListInfo } from '../../../model/list-info';
import {
  type Condition,
  CONDITIONS,
  type Flow,
  type MappingField,
  type MappingRow,
} from '../../../model/mapping';
import { isRecord } from '../../../model/record';
import { foldLabel } from '../../columns';
import { flowFieldOf } from '../../columns/flow-labels';
import { guarded, wholeTerm, withLineFeeds } from '../csv/cells';
import { labelsOf } from '../csv/columns';
import { type Row, scanRow, spanOfCell, writtenCell } from '../csv/rows';
import { writeRow } from '../csv/write';
import { OPENLCA_COLUMNS } from '../openlca';
import type { TableSchema } from '../schema/schema';
import { NO_TERM_FOUND } from '../sssom';
import { isSkipped, isTable, schemaIn } from './reader';
import { saysNone } from './row-terms';

/** A context may take several columns, such as a compartment and a subcompartment. */
type MappingColumns = ReadonlyMap<MappingField, readonly number[]>;

const SIDE = /^(?:(source|src|from|old)|target|to|new)(.+)$/;
const FACTOR = /^(?:(?:unit)?conversion|conv)?factor$|^conversion$|^multiplier$/;

export const NO_MATCH = 'no match';
/** How the Federal LCA Commons say the same, in place of a target. */
export const NOT_APPLICABLE = 'n.a.';

const notationsBySchema = new WeakMap<TableSchema, Notation>();
const columnsBySchema = new WeakMap<TableSchema, MappingColumns>();

export function mappingRowOf(block: Block): MappingRow | undefined {
  const isRow = isRecord(block) || (isSkipped(block) && block.skipped === 'unequal');
  if (!isRow || !isTable(block.file)) return undefined;
  const schema = schemaIn(block.file);
  return schema.layout === 'mapping' ? new TableMappingRow(block, schema) : undefined;
}

export function saysNoMatch(row: MappingRow): boolean {
  return (
    row.textOf('target.name') === NOT_APPLICABLE ||
    [row.textOf('evidence'), row.textOf('condition')].some((text) => text.toLowerCase() === NO_MATCH)
  );
}

export function mappingInfoOf(schema: TableSchema): ListInfo['mapping'] {
  const fields = [...mappingColumnsOf(schema).keys()];
  return {
    hasFactors: fields.includes('factor'),
    describesFlows: fields.some((field) => /^(?:factor|evidence)|\.(?:id|context|unit|cas)$/.test(field)),
  };
}

export function mappingColumnsOf(schema: TableSchema): MappingColumns {
  return ensure(columnsBySchema, schema, () => {
    const columns = new Map<MappingField, number[]>([
      ...Object.entries(schema.isOpenLca ? OPENLCA_COLUMNS : {}).map(
        ([field, at]): [MappingField, number[]] => [field as MappingField, [at as number]],
      ),
      ['source.name', schema.synonyms.slice(0, 1)],
      ['target.name', [schema.name!]],
    ]);
    if (schema.condition !== undefined) columns.set('condition', [schema.condition]);
    if (schema.cas !== undefined) columns.set('target.cas', [schema.cas]);
    const taken = new Set([...columns.values()].flat());
    for (const [at, label] of labelsOf(schema).entries()) {
      const field = taken.has(at) ? undefined : fieldOf(label);
      if (field && (!columns.has(field) || field.endsWith('.context')))
        ensure(columns, field, () => []).push(at);
    }
    return columns;
  });
}

/** A context, a unit or an id that names no side is the source's. */
function fieldOf(label: string): MappingField | undefined {
  const folded = foldLabel(label);
  if (folded === 'evidence' || folded === 'candidates') return folded;
  if (FACTOR.test(folded)) return 'factor';
  const [, source, rest] = SIDE.exec(folded) ?? [];
  const field = flowFieldOf(rest ?? label);
  // A bare id more often numbers the rows, and would tell every source from every other.
  if (!field || folded === 'id') return undefined;
  return `${rest !== undefined && source === undefined ? 'target' : 'source'}.${field}`;
}

class TableMappingRow implements MappingRow {
  private readonly sides: { source?: Flow; target?: Flow } = {};
  private knownFactor: number | undefined;
  private readonly cells: readonly string[];
  private readonly columns: MappingColumns;

  constructor(
    readonly block: Block,
    private readonly schema: TableSchema,
  ) {
    // A long mapping is kept whole, and the copy has no spare room.
    this.cells = this.row.cells.slice();
    this.columns = mappingColumnsOf(schema);
  }

  get source(): Flow {
    return (this.sides.source ??= this.flowOf('source'));
  }

  get target(): Flow | undefined {
    const target = (this.sides.target ??= this.flowOf('target'));
    return target.name === '' || target.name === NO_TERM_FOUND ? undefined : target;
  }

  get hasNoMatch(): boolean {
    const isNotFound =
      this.textOf('target.name') === NO_TERM_FOUND || this.textOf('target.id') === NO_TERM_FOUND;
    return !this.target && (isNotFound || saysNoMatch(this));
  }

  get condition(): Condition | undefined {
    const text = this.textOf('condition');
    return isRecord(this.block) || (text === '' && !this.target)
      ? '='
      : CONDITIONS.find((sign) => sign === text);
  }

  get factor(): number | undefined {
    if (this.knownFactor !== undefined) return this.knownFactor;
    const text = this.textOf('factor');
    if (text === '' || saysNone(text)) return undefined;
    const factor = readAmount(text, this.notation);
    return (this.knownFactor = typeof factor === 'string' ? NaN : toNumber(factor));
  }

  get openLcaCells(): string[] | undefined {
    return this.schema.isOpenLca ? this.cells.map((cell) => wholeTerm(cell)?.term.trim() ?? '') : undefined;
  }

  textOf(field: MappingField): string {
    let text = '';
    for (const at of this.columns.get(field) ?? []) {
      const part = wholeTerm(this.cells[at] ?? '')?.term.trim();
      if (part) text += text === '' ? part : `/${part}`;
    }
    return withLineFeeds(text);
  }

  spanOf(field: MappingField): Span | undefined {
    const at = this.columns.get(field)?.[0];
    return at === undefined ? undefined : spanOfCell(this.row, at);
  }

  literalOf(value: string): string {
    return writeRow([guarded(value)], this.schema.delimiter).slice(0, -1);
  }

  textWith(values: Partial<Record<MappingField, string>>): string {
    const { row, schema } = this;
    const cells = row.cells.map((_, at) => writtenCell(row, at));
    for (const [field, columns] of this.columns) {
      const value =
        field === 'factor' ? values.factor?.replace('.', this.notation.mark ?? '.') : values[field];
      if (value === undefined || value === this.textOf(field)) continue;
      const parts = value.split('/');
      for (const [level, at] of columns.entries()) {
        const part = level < columns.length - 1 ? (parts[level] ?? '') : parts.slice(level).join('/');
        // Other programs read a condition as it stands, and a lone sign is nothing to run.
        cells[at] = field === 'condition' && part === '=' ? part : this.literalOf(part);
      }
    }
    return cells.join(schema.delimiter) + this.block.text.slice(row.text.length);
  }

  /** `1.200` is no 1.2 in a table whose other factors have decimal commas. */
  private get notation(): Notation {
    const { schema, columns } = this;
    return ensure(notationsBySchema, schema, () => {
      const factors = schema.sample.map(({ cells }) => cells[columns.get('factor')![0]!] ?? '');
      return schema.isOpenLca ? { mark: '.', isDeclared: false } : notationOf(factors, schema.delimiter);
    });
  }

  private get row(): Row {
    return scanRow(this.block.text, 0, this.schema);
  }

  private flowOf(side: 'source' | 'target'): Flow {
    const fields = FIELDS[side];
    const valueOf = (field: MappingField): string => {
      const text = this.textOf(field);
      return saysNone(text) && field !== 'source.name' ? '' : text;
    };
    const [name, id, context, unit, cas] = fields.map(valueOf) as [string, string, string, string, string];
    return { name, id, context, unit, cas };
  }
}

const FIELDS = {
  source: ['source.name', 'source.id', 'source.context', 'source.unit', 'source.cas'],
  target: ['target.name', 'target.id', 'target.context', 'target.unit', 'target.cas'],
} as const;
