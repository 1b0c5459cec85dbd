import { quote, quoteAll } from '../../base/wording';
import * as operations from '../../engine/edit/actions/by-terms';
import type { Place } from '../../model/catalog';
import { nameOf } from '../../model/item';
import { moveAll } from '../../model/operations';
import type { Entry } from '../../model/record';
import { pickItem } from '../ui/pick-item';
import { byTerms, type DatasetCommand } from './command';
import type { Subject } from './subject';

export const moveCommand: DatasetCommand = {
  id: 'synlist.move',
  run: byTerms(operations.move),

  async ask(subject) {
    const place = await subject.place('Move: the term');
    const { entry } = await pickItem([subject.dataset], {
      title: subject.titled(`Move ${quote(place.term.trim())} to`),
      except: place.ref,
    });
    await moveTerms(subject, [place], entry);
  },
};

export async function moveTerms(
  { transaction, dataset }: Subject,
  places: readonly Place<Entry>[],
  to: Entry,
): Promise<void> {
  const terms = new Set(places.filter(({ ref }) => ref !== to).map(({ term }) => term.trim()));
  const result = `Moved ${quoteAll([...terms])} to ${quote(nameOf(to))}.`;
  await transaction.rearrange(dataset, (options) => moveAll(dataset, places, to, options), result);
}
