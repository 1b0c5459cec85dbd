import { quote } from '../../base/wording';
import { type DecimalMark, type Notation, toNumber } from '../../model/amounts';
import { Application, type Reason } from '../../matching/apply/application';
import { inventoryColumns } from '../../matching/apply/columns';
import type { MappingIndex } from '../../matching/apply/mapping-index';
import { SynListError } from '../../model/errors';
import type { Condition, Flow } from '../../model/mapping';
import { cellOf } from './shared';

/** The keys of the rows. One that is left out is told from the keys of the first row. */
export interface ApplyOptions {
  readonly column?: string;
  readonly idColumn?: string;
  /** Several make a path, as a compartment and a subcompartment do. */
  readonly contextColumn?: string | readonly string[];
  readonly unitColumn?: string;
  readonly amountColumn?: string;
  /** The decimal mark of amounts that are text. Without it, `1,000` is not read. */
  readonly decimal?: DecimalMark;
}

/** A row with one of its targets, or with the reason why it has none. */
export interface Applied<Row> {
  readonly row: Row;
  readonly target: Flow | null;
  readonly condition: Condition | null;
  readonly factor: number | null;
  readonly amount: number | null;
  /** With every digit, of which `amount` keeps about sixteen. */
  readonly amountText: string | null;
  readonly reason: Reason | null;
}

const AS_JAVASCRIPT: Notation = { mark: '.', isDeclared: false };
const UNMAPPED = { target: null, condition: null, factor: null, amount: null, amountText: null };

/** A mapping table as `loadMapping` has read it. */
export class Mapping {
  /** @internal */
  constructor(private readonly index: MappingIndex) {}

  /** Gives each row once for each of its targets, or once with none. A row is read only when its result is asked for. */
  apply<Row extends object>(rows: Iterable<Row>, options?: ApplyOptions): Generator<Applied<Row>>;
  apply<Row extends object>(rows: AsyncIterable<Row>, options?: ApplyOptions): AsyncGenerator<Applied<Row>>;
  apply<Row extends object>(
    rows: Iterable<Row> | AsyncIterable<Row>,
    options: ApplyOptions = {},
  ): Generator<Applied<Row>> | AsyncGenerator<Applied<Row>> {
    let apply: ((row: Row) => Applied<Row>[]) | undefined;
    const resultsOf = (row: Row): Applied<Row>[] => (apply ??= this.applierFor(row, options))(row);
    return Symbol.asyncIterator in rows
      ? (async function* () {
          for await (const row of rows) yield* resultsOf(row);
        })()
      : (function* () {
          for (const row of rows) yield* resultsOf(row);
        })();
  }

  private applierFor<Row extends object>(first: Row, options: ApplyOptions): (row: Row) => Applied<Row>[] {
    const keys = Object.keys(first);
    const find = (key: string): number => {
      if (!keys.includes(key)) throw new SynListError(`A row has no column ${quote(key)}.`);
      return keys.indexOf(key);
    };
    const named = (key: string | undefined): number | undefined => (key === undefined ? key : find(key));
    const columns = inventoryColumns(
      keys,
      {
        name: named(options.column),
        id: named(options.idColumn),
        context: options.contextColumn === undefined ? undefined : [options.contextColumn].flat().map(find),
        unit: named(options.unitColumn),
        amount: named(options.amountColumn),
      },
      (field) => `Name one with the option "${field === 'name' ? 'column' : `${field}Column`}".`,
    );
    const notation = options.decimal ? { mark: options.decimal, isDeclared: true } : AS_JAVASCRIPT;
    const application = new Application(this.index, columns, notation);
    const amountKey = columns.amount === undefined ? undefined : (keys[columns.amount] as keyof Row);
    return (row) => {
      const isNumber = amountKey !== undefined && typeof row[amountKey] === 'number';
      const cells = keys.map((key) => (key in row ? cellOf(row, key) : ''));
      const shares = application.apply(cells, isNumber ? AS_JAVASCRIPT : notation);
      if (typeof shares === 'string') return [{ row, ...UNMAPPED, reason: shares }];
      return shares.map(({ target: { flow, condition, factor }, amount }) => ({
        row,
        target: { ...flow },
        condition,
        factor: toNumber(factor),
        amount: amount === undefined ? null : Number(amount.replace(',', '.')),
        amountText: amount ?? null,
        reason: null,
      }));
    };
  }
}
