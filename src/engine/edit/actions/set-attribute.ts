import { type JsonValue, sameValue } from '../../../base/json-value';
import { quote } from '../../../base/wording';
import { ownerOf } from '../../../model/catalog';
import type { AttributeChange } from '../../../model/change';
import { InconsistencyError, SynListError } from '../../../model/errors';
import { nameOf, PARENT } from '../../../model/item';
import type { Entry } from '../../../model/record';
import { lineageOf } from '../../../model/tree';
import type { Dataset } from '../../dataset/dataset';

/** Sets or removes an attribute in the records that have it, or else in all of the item's. */
export function setAttribute(
  dataset: Dataset,
  ref: Entry,
  key: string,
  value: JsonValue | undefined,
): AttributeChange[] {
  const holders = ref.records.filter(({ attributes }) => attributes.has(key));
  if (holders.length > 0 && !ref.attributes.has(key))
    throw new SynListError(
      `${quote(nameOf(ref))} is written in several places, with different values for ${quote(key)}. Change the one that you mean in the text.`,
    );
  if (sameValue(ref.attributes.get(key), value)) return [];
  const isParent = key === PARENT && dataset.family === 'compartments' && typeof value === 'string';
  if (isParent && lineageOf(dataset, ownerOf(dataset, value)).includes(ref))
    throw new InconsistencyError(
      `With the parent ${quote(value)}, ${quote(nameOf(ref))} would lie within itself.`,
    );
  return (holders.length > 0 ? holders : ref.records).map((record) => ({
    type: 'set',
    ref,
    record,
    key,
    value,
  }));
}
