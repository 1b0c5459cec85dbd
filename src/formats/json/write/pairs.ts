import type { Change } from '../../../model/catalog';
import type { Item } from '../../../model/item';
import type { FileRecord } from '../../../model/record';
import { describesTerm } from '../../columns';

/** An item as records that each have room for one synonym. A name that has none stands for itself. */
export function pairsOf({ terms: [name, ...synonyms], attributes }: Item): Item[] {
  return (synonyms.length > 0 ? synonyms : [name!]).map((synonym) => ({
    terms: [name!, synonym],
    attributes,
  }));
}

/** A record keeps its first synonym, and new records after it take the others. `repeatName` maps a new name to itself. */
export function inPairs(change: Change<FileRecord>, repeatName: boolean): Change<FileRecord>[] {
  if (change.type === 'remove') return [change];
  const origin = change.type === 'create' ? change.origin : change.ref;
  const { terms } = change.item;
  const lacksOwnPair = repeatName && change.type === 'create' && !origin && !terms.includes(terms[0]!, 1);
  return pairsOf(lacksOwnPair ? { ...change.item, terms: [terms[0]!, ...terms] } : change.item).map(
    (item, at) =>
      at === 0 && change.type === 'update'
        ? { ...change, item }
        : { type: 'create', item: origin ? inheriting(item) : item, origin },
  );
}

function inheriting({ terms, attributes }: Item): Item {
  return { terms, attributes: new Map([...attributes].filter(([key]) => !describesTerm(key))) };
}
