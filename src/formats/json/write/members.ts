import { quote } from '../../../base/wording';
import type { Change } from '../../../model/catalog';
import type { RecordItem } from '../../../model/change';
import { inputsOf, targetsOf } from '../../../model/direction';
import { ENGINES } from '../../../model/engines';
import { SynListError } from '../../../model/errors';
import type { ListInfo } from '../../../model/list-info';
import type { FileRecord } from '../../../model/record';

/** A one-way rule as members of an engine's map, one for each input. A key that is replaced stays by listing itself. */
export function inMembers(change: Change<FileRecord>, info: ListInfo): Change<FileRecord>[] {
  if (change.type === 'remove') return [change];
  const { terms, attributes, direction }: RecordItem = change.item;
  if (typeof direction !== 'object') return [change];
  const keysStay = info.direction!.keepsInputs === true;
  const targets = targetsOf({ terms, direction });
  return inputsOf({ terms, direction }).map((input, at) => {
    const isListed = targets.includes(input);
    if (keysStay && !direction.keepsInputs && !isListed)
      throw new SynListError(
        `${ENGINES[info.engine!].title} cannot replace ${quote(input)}: a key always finds itself too. Add a rule that keeps it.`,
      );
    const own = !keysStay && direction.keepsInputs && !isListed ? [input] : [];
    const item = { terms: [input, ...own, ...targets], attributes };
    if (at === 0) return { ...change, item };
    return { type: 'create', item, origin: change.type === 'create' ? change.origin : change.ref };
  });
}
