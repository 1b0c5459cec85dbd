import { quote } from '../../base/wording';
import { detach } from '../../core/operations';
import * as operations from '../../edit/actions/by-terms';
import { showInformation, showStatus } from '../ui/notifications';
import { byTerms, type DatasetCommand } from './command';

export const detachCommand: DatasetCommand = {
  id: 'synlist.detach',
  run: byTerms(operations.detach),

  async ask(subject) {
    const { transaction, dataset } = subject;
    const place = await subject.place('Detach: the term that becomes an item of its own');
    const term = quote(place.term.trim());
    if (await transaction.change(dataset, detach(dataset, place)))
      showStatus(`${term} is now an item of its own.`);
    else showInformation(`${term} is an item of its own already.`);
  },
};
