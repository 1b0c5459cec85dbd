import { type JsonValue, sameValue } from '../../../base/json-value';
import { quote } from '../../../base/wording';
import { ownerOf } from '../../../model/catalog';
import type { AttributeChange } from '../../../model/change';
import { SynListError } from '../../../model/errors';
import { nameOf, PARENT } from '../../../model/item';
import type { Entry } from '../../../model/record';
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
  // Refuses a parent that is unknown.
  if (key === PARENT && dataset.family === 'compartments' && typeof value === 'string')
    ownerOf(dataset, value);
  return (holders.length > 0 ? holders : ref.records).map((record) => ({
    type: 'set',
    ref,
    record,
    key,
    value,
  }));
}
