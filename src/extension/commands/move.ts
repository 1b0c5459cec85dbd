import * as operations from '../../edit/actions/by-terms';
import { quote } from '../../base/wording';
import type { Place } from '../../core/catalog';
import { nameOf } from '../../core/item';
import { move } from '../../core/operations';
import type { Entry } from '../../model/record';
import { showStatus } from '../ui/notifications';
import { pickItem } from '../ui/pick-item';
import { byTerms, type DatasetCommand } from './command';
import type { Subject } from './subject';

export const moveCommand: DatasetCommand = {
  id: 'synlist.move',
  run: byTerms(operations.move),

  async ask(subject) {
    const place = await subject.place('Move: the term');
    const { entry } = await pickItem([subject.dataset], {
      title: `Move ${quote(place.term.trim())} to`,
      except: place.ref,
    });
    await moveTerm(subject, place, entry);
  },
};

export async function moveTerm(
  { transaction, dataset }: Subject,
  place: Place<Entry>,
  to: Entry,
): Promise<void> {
  if (await transaction.changeOrForce(dataset, (options) => move(dataset, place, to, options))) {
    showStatus(`Moved ${quote(place.term.trim())} to ${quote(nameOf(to))}.`);
  }
}
