import { quote, quoteAll } from '../../base/wording';
import { flowFieldOf, foldLabel, meaningOf } from '../../formats';
import { SynListError } from '../../model/errors';

/** Where an inventory has what, counted from 0. A context may take a compartment and a subcompartment. */
export interface InventoryColumns {
  readonly labels: readonly string[];
  readonly name: number;
  readonly id: number | undefined;
  readonly context: readonly number[];
  readonly unit: number | undefined;
  readonly amount: number | undefined;
}

export type InventoryField = Exclude<keyof InventoryColumns, 'labels'>;

/** Each is tried before the next. */
const AMOUNT_LABELS = [
  /^(?:flow|exchange|emission|mean)?(?:amount|quantity|qty)$|^(?:menge|quantite|cantidad)$/,
  /^(?:mean)?value$|^(?:wert|valeur|valor)$/,
];

/** The columns that applying adds. Users' scripts depend on their names. */
export const ADDED_COLUMNS = {
  name: 'synlist_target',
  id: 'synlist_target_id',
  context: 'synlist_target_context',
  unit: 'synlist_target_unit',
  amount: 'synlist_amount',
  factor: 'synlist_factor',
  condition: 'synlist_condition',
} as const;

/** The columns whose headers say that they hold a field. */
export function columnsLike(field: InventoryField, labels: readonly string[]): number[] {
  const where = (fits: (label: string) => boolean): number[] =>
    labels.flatMap((label, at) => (!label.startsWith('synlist_') && fits(label) ? [at] : []));
  const first = (...choices: number[][]): number[] => choices.find(({ length }) => length > 0) ?? [];
  if (field === 'amount')
    return first(...AMOUNT_LABELS.map((pattern) => where((label) => pattern.test(foldLabel(label)))));
  if (field === 'name')
    return first(
      ...['subject', 'source', 'name'].map((meaning) => where((label) => meaningOf(label) === meaning)),
    );
  // A bare id more often numbers the rows.
  return where((label) => flowFieldOf(label.replace(/^source/i, '')) === field && foldLabel(label) !== 'id');
}

/** Completes what the user has named. `adviceOn` says how to name a column that cannot be told. */
export function inventoryColumns(
  labels: readonly string[],
  named: { readonly [Field in InventoryField]?: InventoryColumns[Field] },
  adviceOn: (field: InventoryField) => string,
): InventoryColumns {
  const isChained = named.name !== undefined && labels[named.name] === ADDED_COLUMNS.name;
  if (!isChained && labels.includes(ADDED_COLUMNS.name))
    throw new SynListError(
      `a mapping has been applied to this table, and its split rows would be split again. Use the original table, or the column ${quote(ADDED_COLUMNS.name)} to go on from the targets.`,
    );
  const taken = Object.values(named).flat();
  const found = (field: InventoryField): number[] =>
    isChained
      ? [labels.indexOf(ADDED_COLUMNS[field])].filter((at) => at >= 0)
      : columnsLike(field, labels).filter((at) => !taken.includes(at));
  const only = (field: InventoryField): number | undefined => {
    const columns = found(field);
    if (columns.length <= 1) return columns[0];
    const rivals = quoteAll(columns.map((at) => labels[at]!));
    throw new SynListError(`the columns ${rivals} could each hold the ${field}. ${adviceOn(field)}`);
  };
  const name = named.name ?? only('name');
  if (name === undefined)
    throw new SynListError(
      `no header says where the names are. The columns are ${quoteAll(labels)}. ${adviceOn('name')}`,
    );
  return {
    labels,
    name,
    id: named.id ?? only('id'),
    context: named.context ?? found('context'),
    unit: named.unit ?? only('unit'),
    amount: named.amount ?? only('amount'),
  };
}
