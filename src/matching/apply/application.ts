import { count } from '../../base/wording';
import { type AddedValue, type Outline, unguarded } from '../../formats';
import type { MappingRow } from '../../model/mapping';
import type { Target } from '../../model/mapping-targets';
import {
  type Decimal,
  type DecimalMark,
  type Notation,
  notationOf,
  plainDecimal,
  readAmount,
  writeProduct,
} from '../../model/amounts';
import { ADDED_COLUMNS, type InventoryColumns } from './columns';
import type { FlowQuery, FlowReason, MappingIndex } from './mapping-index';

export type Reason = FlowReason | 'amount' | 'separator';

/** One target of a row. */
export interface Share {
  readonly target: Target;
  /** Absent if the table has no amounts. */
  readonly amount: string | undefined;
}

interface Answer {
  readonly query: FlowQuery;
  readonly targets: readonly Target[] | FlowReason;
}

type AddedField = keyof typeof ADDED_COLUMNS;

/** Each follows a number of rows. */
const REASONS: Record<Reason, string> = {
  name: 'with a name that the mapping lacks',
  id: "whose id is not the source's",
  context: "whose context is not the source's",
  unit: "whose unit is not the source's",
  undecided: 'for which the mapping has no target',
  ambiguous: 'with several targets that are no split',
  factor: 'whose factor is missing, is no number or contradicts the units',
  amount: 'whose amount is no number',
  separator: 'whose amount has a point or comma that may divide thousands',
};

/** Bounds on the answers that are remembered: for names beyond the mapping's own, and for each name. */
const SPARE_NAMES = 20_000;
const MOST_OF_A_NAME = 40;
const ONE: Decimal = plainDecimal('1')!;

/** Rows that are no delimited text have no outline, and write their numbers with a point. */
export function notationIn(
  outline: Outline | undefined,
  { amount }: InventoryColumns,
  declared?: DecimalMark,
): Notation {
  const amounts =
    outline && amount !== undefined ? outline.sample.map(({ cells }) => cells[amount] ?? '') : [];
  return notationOf(amounts, outline?.delimiter ?? '', declared);
}

/** One pass of a mapping down an inventory, row by row. What an earlier pass has added is replaced whole. */
export class Application {
  /** Those of the columns that it adds, as far as the mapping has values for them. */
  readonly headers: readonly string[];
  rows = 0;
  unmapped = 0;
  private split = 0;
  private inexact = 0;
  private readonly reasons = new Map<Reason, number>();
  private readonly fields: readonly AddedField[];
  private readonly amountAt: number;
  private readonly valuesByTarget = new WeakMap<Target, AddedValue[]>();
  private readonly answers = new Map<string, readonly Answer[]>();

  constructor(
    private readonly mapping: MappingIndex,
    private readonly columns: InventoryColumns,
    private readonly notation: Notation,
  ) {
    const { labels } = columns;
    const any = (has: (row: MappingRow) => unknown): boolean => mapping.rows.some(has);
    const isAdded: Record<AddedField, boolean> = {
      name: true,
      id: any(({ target }) => target?.id),
      context: any(({ target }) => target?.context),
      unit: any(({ target }) => target?.unit),
      amount: columns.amount !== undefined,
      factor: mapping.lackedBy(columns).includes('amount'),
      condition: any((row) => row.spanOf('condition')),
    };
    this.fields = (Object.keys(ADDED_COLUMNS) as AddedField[]).filter(
      (field) => isAdded[field] || labels.includes(ADDED_COLUMNS[field]),
    );
    this.amountAt = this.fields.indexOf('amount');
    this.headers = this.fields.map((field) => ADDED_COLUMNS[field]);
  }

  flowIn(cells: readonly string[]): FlowQuery {
    const { name, id, context, unit } = this.columns;
    let path: string | undefined;
    for (const at of context) {
      const part = cells[at]!.trim();
      path = path && part ? `${path}/${part}` : part || (path ?? '');
    }
    return {
      name: unguarded(cells[name]!),
      id: id === undefined ? undefined : cells[id],
      context: path,
      unit: unit === undefined ? undefined : cells[unit],
    };
  }

  /** Counts the row, and gives its targets or the reason why it has none. */
  apply(cells: readonly string[], notation = this.notation): Share[] | Reason {
    this.rows++;
    const targets = this.targetsOf(this.flowIn(cells));
    if (typeof targets === 'string') return this.miss(targets);
    const at = this.columns.amount;
    const amount = at === undefined ? undefined : readAmount(cells[at]!, notation);
    if (typeof amount === 'string') return this.miss(amount);
    if (targets.length > 1) this.split++;
    if (targets.some(({ condition }) => condition !== '=')) this.inexact++;
    const mark = amount?.mark ?? notation.mark ?? '.';
    return targets.map((target) => ({ target, amount: amount && writeProduct(amount, target.factor, mark) }));
  }

  /** For each row that a row becomes, a value for each of the headers. */
  addedFor(outcome: readonly Share[] | Reason): AddedValue[][] {
    return typeof outcome === 'string'
      ? [this.fields.map(() => null)]
      : outcome.map((share) => this.valuesOf(share));
  }

  has(reason: Reason): boolean {
    return this.reasons.has(reason);
  }

  summary(): string {
    const kinds = [
      this.split > 0 && `${count(this.split)} split`,
      this.inexact > 0 && `${count(this.inexact)} to a target that is not equal`,
    ].filter(Boolean);
    const reasons = [...this.reasons]
      .sort(([, a], [, b]) => b - a)
      .map(([reason, rows]) => `${count(rows)} ${REASONS[reason]}`);
    return (
      `Mapped ${count(this.rows - this.unmapped)} of ${count(this.rows, 'row')}` +
      `${kinds.length > 0 ? ` (${kinds.join(', ')})` : ''}.` +
      (reasons.length > 0 ? ` Not mapped: ${reasons.join('; ')}.` : '')
    );
  }

  private valuesOf({ target, amount }: Share): AddedValue[] {
    let fixed = this.valuesByTarget.get(target);
    if (!fixed)
      this.valuesByTarget.set(target, (fixed = this.fields.map((field) => this.valueOf(target, field))));
    if (amount === undefined) return fixed;
    const values = fixed.slice();
    values[this.amountAt] = { numeral: amount };
    return values;
  }

  private valueOf({ flow, factor, condition }: Target, field: AddedField): AddedValue {
    if (field === 'amount') return null;
    if (field === 'factor') return { numeral: writeProduct(ONE, factor, this.notation.mark ?? '.') };
    return field === 'condition' ? condition : flow[field] || null;
  }

  private targetsOf(flow: FlowQuery): Answer['targets'] {
    for (const { query, targets } of this.answers.get(flow.name) ?? [])
      if (query.context === flow.context && query.unit === flow.unit && query.id === flow.id) return targets;
    if (!flow.id && !this.mapping.hasName(flow.name)) return 'name';
    if (this.answers.size >= this.mapping.rows.length + SPARE_NAMES) this.answers.clear();
    // A slice would keep the whole piece of the file that it was cut from.
    const query = JSON.parse(JSON.stringify(flow)) as FlowQuery;
    const targets = this.mapping.targetsOf(query);
    const others = this.answers.get(query.name) ?? [];
    this.answers.set(query.name, [{ query, targets }, ...others.slice(0, MOST_OF_A_NAME)]);
    return targets;
  }

  private miss(reason: Reason): Reason {
    this.unmapped++;
    this.reasons.set(reason, (this.reasons.get(reason) ?? 0) + 1);
    return reason;
  }
}
