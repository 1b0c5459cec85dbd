/** A row's target as the reference has it. */
import { canonicalCas } from '../../model/cas';
import { ownersOf } from '../../model/catalog';
import type { Reference } from '../../model/list';
import { contextKey, type MappingRow } from '../../model/mapping';
import type { Entry } from '../../model/record';
import { conversionFactor, withoutStrayDigits } from '../../model/units';
import { wordFor } from '../formula/written-formula';

/** Where CAS numbers are the names, an item's first word counts as its name too. */
export function itemsNamed({ list }: Reference, name: string): Entry[] {
  const { keyOf } = list.policy;
  return ownersOf(list, name).filter((entry) =>
    [entry.terms[0]!, wordFor(entry)].map(keyOf).includes(keyOf(name)),
  );
}

/** What a mapping calls the item: its name, unless that is a CAS number and it has a word. */
export function targetNameOf(entry: Entry): string {
  return wordFor(entry) || entry.terms[0]!.trim();
}

/**
 * The row's text with an item of the reference for its target. There is none if the row's id, context, unit or factor
 * could not be kept right. `isSameItem` says that the row means this item already, so that its own id still holds.
 */
export function retargeting(
  row: MappingRow,
  entry: Entry,
  reference: Reference,
  isSameItem: boolean,
): string | undefined {
  const old = row.target!;
  const inContext = reference
    .flowsOf(entry)
    .filter(({ context }) => !context || !old.context || contextKey(context) === contextKey(old.context));
  const inUnit = inContext.filter(({ unit }) => unit === old.unit);
  const fitting = inUnit.length > 0 ? inUnit : inContext;
  const [flow] = fitting;
  if (!flow || fitting.some(({ unit }) => unit !== flow.unit)) return undefined;

  const id = fitting.length === 1 && flow.id !== '' ? flow.id : isSameItem ? old.id : '';
  if (old.id !== '' && id === '') return undefined;
  const scale = old.unit && flow.unit ? conversionFactor(old.unit, flow.unit) : 1;
  if (scale === undefined || (scale !== 1 && (!row.spanOf('factor') || Number.isNaN(row.factor))))
    return undefined;
  return row.textWith({
    'target.name': targetNameOf(entry),
    'target.id': id,
    'target.cas': canonicalCas(old.cas) === flow.cas || (isSameItem && !flow.cas) ? undefined : flow.cas,
    ...(scale !== 1 && {
      'target.unit': flow.unit,
      factor: String(withoutStrayDigits((row.factor ?? 1) * scale)),
    }),
  });
}
