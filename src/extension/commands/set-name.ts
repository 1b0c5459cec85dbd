import { quote } from '../../base/wording';
import * as operations from '../../engine/edit/actions/by-terms';
import { setName } from '../../model/operations';
import { byTerms, type DatasetCommand } from './command';

export const setNameCommand: DatasetCommand = {
  id: 'synlist.setName',
  run: byTerms(operations.setName),

  async ask(subject) {
    const { transaction, dataset } = subject;
    const place = await subject.place('Make Name: the term that becomes its item’s name');
    const term = quote(place.term.trim());
    if (place.term === place.ref.terms[0]) {
      transaction.inform(`${term} is its item’s name already.`);
      return;
    }
    await transaction.rearrange(dataset, () => setName(dataset, place), `The item is now named ${term}.`);
  },
};
