import { addTo } from '../../base/collections';
import type { FileSet } from '../../engine/dataset/file-set';
import { FaultyFileError } from '../../engine/edit/plan';
import { FileError } from '../../model/files';
import { contextKey, type MappingRow, mappingRowsOf } from '../../model/mapping';
import { exactKey, lowerKey } from '../../model/terms';
import { conversionFactor } from '../../model/units';
import { type NoTarget, outcomeOf, type Target, targetsIn } from '../../model/mapping-targets';
import type { InventoryColumns } from './columns';

/** What a row of an inventory says of its flow. Where the table has no such column, nothing is compared. */
export interface FlowQuery {
  readonly name: string;
  readonly id: string | undefined;
  readonly context: string | undefined;
  readonly unit: string | undefined;
}

export type FlowReason = 'name' | 'id' | 'context' | 'unit' | NoTarget;

const FORMULA = /^(?:[A-Z][a-z]?\d*)+$/;

export function isMapping(source: FileSet): boolean {
  return !mappingRowsOf(source).next().done;
}

/** Finds what a mapping makes of a flow. */
export class MappingIndex {
  private readonly byName = new Map<string, MappingRow[]>();
  private readonly byId = new Map<string, MappingRow[]>();
  readonly rows: readonly MappingRow[];

  constructor(source: FileSet) {
    // A row that could not be read may be a part of a split.
    const unread = source.firstUnread();
    if (unread) throw new FaultyFileError(unread);
    this.rows = [...mappingRowsOf(source)];
    if (this.rows.length === 0)
      throw new FileError(
        source.path,
        'this is not a mapping. A mapping is a table with rows below headers such as "SourceFlowName" and "TargetFlowName".',
      );
    for (const row of this.rows) {
      const name = row.textOf('source.name');
      if (name !== '') addTo(this.byName, lowerKey(name), row);
      if (row.textOf('source.id') && row.source.id) addTo(this.byId, lowerKey(row.source.id), row);
    }
  }

  /** Whether any row has this. The cell is asked first, since most rows of a long mapping need never be read whole. */
  states(side: 'source' | 'target', field: 'id' | 'context' | 'unit'): boolean {
    const cell = `${side}.${field}` as const;
    return this.rows.some((row) => row.textOf(cell) && row[side]?.[field]);
  }

  /** What the mapping relies on, and a table has no column for. */
  lackedBy({ context, unit, amount }: InventoryColumns): ('context' | 'unit' | 'amount')[] {
    const isLacking = {
      context: context.length === 0 && this.states('source', 'context'),
      unit: unit === undefined && this.states('source', 'unit'),
      amount: amount === undefined && this.rows.some(converts),
    };
    return (['context', 'unit', 'amount'] as const).filter((field) => isLacking[field]);
  }

  hasName(name: string): boolean {
    return this.byName.has(lowerKey(name));
  }

  /** Several if the source is split. */
  targetsOf(query: FlowQuery): readonly Target[] | FlowReason {
    const rows = this.rowsOf(query);
    if (typeof rows === 'string') return rows;
    if (rows.length === 1) return targetsIn(rows);
    const sources = new Map<string, MappingRow[]>();
    for (const row of rows) {
      const { name, id, context, unit } = row.source;
      addTo(sources, [id.toLowerCase() || exactKey(name), contextKey(context), unit].join('\0'), row);
    }
    // The row does not say which of these it is, which matters unless they agree.
    const answers = Array.from(sources.values(), targetsIn);
    if (new Set(answers.map(outcomeOf)).size === 1) return answers[0]!;
    return answers.every((answer) => answer === 'undecided' || answer === 'no-match')
      ? 'undecided'
      : 'ambiguous';
  }

  private rowsOf({ name, id = '', context, unit }: FlowQuery): readonly MappingRow[] | FlowReason {
    const withId = this.byId.get(lowerKey(id));
    let rows = withId ?? this.byName.get(lowerKey(name))?.filter(({ source }) => mayBe(name, source.name));
    if (!rows?.length) return 'name';
    if (!withId && id.trim() !== '') rows = rows.filter(({ source }) => source.id === '');
    if (rows.length === 0) return 'id';

    const isSettled = withId && new Set(rows.map(({ source }) => contextKey(source.context))).size === 1;
    if (context !== undefined && !isSettled) {
      const key = contextKey(context.trim());
      rows = narrowed(
        rows,
        ({ source }) => contextKey(source.context),
        (other) => other === key,
      );
      if (rows.length === 0) return 'context';
    }
    if (unit !== undefined) {
      const spelled = narrowed(rows, sourceUnitOf, (other) => conversionFactor(unit.trim(), other) === 1);
      if (spelled.length === 0) return 'unit';
      rows = spelled;
    }
    if (withId || rows.length === 1) return rows;
    return preferring(rows, ({ source }) => exactKey(source.name) === exactKey(name));
  }
}

function converts({ source, target, factor }: MappingRow): boolean {
  return factor === undefined ? !!source.unit && !!target?.unit && source.unit !== target.unit : factor !== 1;
}

/** Case does not count, but in symbols and formulas: `Co` is not `CO`. */
function mayBe(name: string, source: string): boolean {
  const [a, b] = [exactKey(name), exactKey(source)];
  return a === b || (a.length > 2 && !(FORMULA.test(a) && FORMULA.test(b)));
}

/** The rows whose value fits, or else those that have none, and so hold for any. */
function narrowed(
  rows: readonly MappingRow[],
  valueOf: (row: MappingRow) => string,
  fits: (value: string) => boolean,
): MappingRow[] {
  const fitting = rows.filter((row) => fits(valueOf(row)));
  return fitting.length > 0 ? fitting : rows.filter((row) => valueOf(row) === '');
}

function preferring<Element>(
  all: readonly Element[],
  isBetter: (one: Element) => boolean,
): readonly Element[] {
  return all.some(isBetter) ? all.filter(isBetter) : all;
}

/** An amount that is not converted must be in the target's unit already. */
function sourceUnitOf({ source, target, factor = 1 }: MappingRow): string {
  return source.unit || (factor === 1 ? (target?.unit ?? '') : '');
}
