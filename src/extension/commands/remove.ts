import { quote } from '../../base/wording';
import * as operations from '../../engine/edit/actions/by-terms';
import { nameOf } from '../../model/item';
import { removeItem, removeTerm } from '../../model/operations';
import { byTerms, type DatasetCommand } from './command';

export const removeTermCommand: DatasetCommand = {
  id: 'synlist.remove',
  run: byTerms(operations.remove),

  async ask(subject) {
    const { transaction, dataset } = subject;
    const { ref, term } = await subject.place('Remove: the term');
    const result = `Removed ${quote(term.trim())}.`;
    await transaction.rearrange(dataset, () => removeTerm(dataset, term, [ref]), result);
  },
};

export const removeItemCommand: DatasetCommand = {
  id: 'synlist.removeItem',
  run: byTerms((dataset, terms, options) => operations.remove(dataset, terms, { ...options, item: true })),

  async ask(subject) {
    const { transaction, dataset } = subject;
    const entry = await subject.item('Remove: the item');
    const result = `Removed the item ${quote(nameOf(entry))}.`;
    await transaction.rearrange(dataset, () => removeItem(dataset, entry), result);
  },
};
