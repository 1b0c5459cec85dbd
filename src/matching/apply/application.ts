import { count } from '../../base/wording';
import { type AddedCells, type AddedValue, type Outline, SharedCells, unguarded } from '../../formats';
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
import { detached, remembering } from '../remembering';
import { ADDED_COLUMNS, type InventoryColumns } from './columns';
import type { FlowQuery, FlowReason, MappingIndex } from './mapping-index';

export type Reason = FlowReason | 'amount' | 'separator';

/** A target, with the added cells that stand before and after the amount. */
interface Destination {
  readonly target: Target;
  /** The target's, which then need not be fetched from memory. */
  readonly factor: Decimal;
  readonly before: SharedCells;
  readonly after: SharedCells;
}

/** One target of a row. */
export interface Share extends Destination {
  /** Absent if the table has no amounts. */
  readonly amount: string | undefined;
}

interface Answer extends FlowQuery {
  readonly destinations: readonly Destination[] | FlowReason;
  readonly isInexact: boolean;
  /** The one before it for the same name, and how many there are. */
  readonly earlier: Answer | undefined;
  readonly number: number;
}

type AddedField = keyof typeof ADDED_COLUMNS;

/** Each follows a number of rows. */
const REASONS: Record<Reason, string> = {
  name: 'with a name that the mapping lacks',
  id: "whose id is not the source's",
  context: "whose context is not the source's",
  unit: "whose unit is not the source's",
  undecided: 'for which the mapping has no target',
  'no-match': 'for which the mapping says that there is no match',
  ambiguous: 'with several targets and no shares to split the amount by',
  factor: 'whose factor is missing, is not a number or contradicts the units',
  amount: 'whose amount is not a number',
  separator: 'whose amount has a point or comma that may be a thousands separator',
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
  private readonly blanks: AddedCells;
  private readonly answers = new Map<string, Answer>();
  /** Many sources have one target, and its cells are found faster the fewer they are. */
  private readonly cellsOf = remembering((json: string) => new SharedCells(JSON.parse(json) as AddedValue[]));

  constructor(
    private readonly mapping: MappingIndex,
    private readonly columns: InventoryColumns,
    private readonly notation: Notation,
  ) {
    const { labels } = columns;
    const isAdded: Record<AddedField, boolean> = {
      name: true,
      id: mapping.states('target', 'id'),
      context: mapping.states('target', 'context'),
      unit: mapping.states('target', 'unit'),
      amount: columns.amount !== undefined,
      factor: mapping.lackedBy(columns).includes('amount'),
      condition: mapping.rows.some((row) => row.spanOf('condition')),
    };
    this.fields = (Object.keys(ADDED_COLUMNS) as AddedField[]).filter(
      (field) => isAdded[field] || labels.includes(ADDED_COLUMNS[field]),
    );
    this.blanks = [new SharedCells(this.fields.map(() => null))];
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
    const answer = this.answerTo(this.flowIn(cells));
    if (!answer) return this.miss('name');
    const { destinations } = answer;
    if (typeof destinations === 'string') return this.miss(destinations);
    const at = this.columns.amount;
    const amount = at === undefined ? undefined : readAmount(cells[at]!, notation);
    if (typeof amount === 'string') return this.miss(amount);
    if (destinations.length > 1) this.split++;
    if (answer.isInexact) this.inexact++;
    const mark = amount?.mark ?? notation.mark ?? '.';
    return destinations.map(({ target, factor, before, after }) => ({
      target,
      factor,
      before,
      after,
      amount: amount && writeProduct(amount, factor, mark),
    }));
  }

  /** For each row that a row becomes, its added cells. */
  addedFor(outcome: readonly Share[] | Reason): AddedCells[] {
    if (typeof outcome === 'string') return [this.blanks];
    return outcome.map(({ before, amount, after }) =>
      amount === undefined ? [before] : [before, { numeral: amount }, after],
    );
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

  private destinationOf(target: Target): Destination {
    const values = this.fields.map((field) => this.valueOf(target, field));
    const at = this.columns.amount === undefined ? values.length : this.fields.indexOf('amount');
    return {
      target,
      factor: target.factor,
      before: this.cellsOf(JSON.stringify(values.slice(0, at))),
      after: this.cellsOf(JSON.stringify(values.slice(at + 1))),
    };
  }

  private valueOf({ flow, factor, condition }: Target, field: AddedField): AddedValue {
    if (field === 'amount') return null;
    if (field === 'factor') return { numeral: writeProduct(ONE, factor, this.notation.mark ?? '.') };
    return field === 'condition' ? condition : flow[field] || null;
  }

  /** There is none for a name that the mapping lacks, since such names have no bound. */
  private answerTo(flow: FlowQuery): Answer | undefined {
    const latest = this.answers.get(flow.name);
    for (let known = latest; known; known = known.earlier)
      if (known.context === flow.context && known.unit === flow.unit && known.id === flow.id) return known;
    const targets = this.mapping.targetsOf(flow);
    if (targets === 'name' && !flow.id) return undefined;
    if (this.answers.size >= this.mapping.rows.length + SPARE_NAMES) this.answers.clear();
    const earlier = latest && latest.number <= MOST_OF_A_NAME ? latest : undefined;
    const answer: Answer = {
      name: detached(flow.name),
      id: flow.id && detached(flow.id),
      context: flow.context && detached(flow.context),
      unit: flow.unit && detached(flow.unit),
      destinations:
        typeof targets === 'string' ? targets : targets.map((target) => this.destinationOf(target)),
      isInexact: typeof targets !== 'string' && targets.some(({ condition }) => condition !== '='),
      earlier,
      number: (earlier?.number ?? 0) + 1,
    };
    this.answers.set(answer.name, answer);
    return answer;
  }

  private miss(reason: Reason): Reason {
    this.unmapped++;
    this.reasons.set(reason, (this.reasons.get(reason) ?? 0) + 1);
    return reason;
  }
}
