import { quote } from '../../base/wording';
import { SynListError } from '../../model/errors';
import type { Registry } from '../../service/live/registry';
import { pickItemOrNew } from '../ui/pick-item';
import { selectedTerm } from '../ui/selected-text';
import { addTerm, objectionTo } from './add-synonym';
import { askAbout } from './command';
import { Subject } from './subject';

export async function addSelection(registry: Registry): Promise<void> {
  const term = selectedTerm();
  if (term === '') throw new SynListError('Select a word or a phrase first.');
  await askAbout(await Subject.find(registry), {
    async ask(subject) {
      const { transaction, dataset } = subject;
      const objection = objectionTo(dataset, term);
      if (objection) throw new SynListError(objection);
      const choice = await pickItemOrNew(dataset, {
        title: subject.titled(`Add ${quote(term)} as a synonym of`),
      });
      // The user is at work in another file, and stays there.
      transaction.showStatus(await addTerm(subject, term, 'entry' in choice ? choice.entry : undefined));
    },
  });
}
