import { quote } from '../../base/wording';
import * as operations from '../../engine/edit/actions/by-terms';
import { waysToDetach } from '../../engine/edit/actions/term-actions';
import { choose } from '../ui/prompts';
import { byTerms, type DatasetCommand } from './command';

export const detachCommand: DatasetCommand = {
  id: 'synlist.detach',
  run: byTerms(operations.detach),

  async ask(subject) {
    const { transaction, dataset } = subject;
    const place = await subject.place('Detach: the term that becomes an item of its own');
    const ways = waysToDetach(dataset, place).map((value) => ({ label: value.title, value }));
    const way = await choose(subject.titled('Detach: who keeps the values?'), ways);
    const term = quote(place.term.trim());
    const result = `Detached ${term} as a new item.`;
    if (!(await transaction.rearrange(dataset, () => way.changes(), result)))
      transaction.inform(`${term} is the only term of its item, so there is nothing to detach it from.`);
  },
};
