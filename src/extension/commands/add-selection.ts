import { quote } from '../../base/wording';
import { SynListError } from '../../core/errors';
import { pickItemOrNew } from '../ui/pick-item';
import { selectedTerm } from '../ui/selected-text';
import type { Registry } from '../workspace/registry';
import { addTerm, objectionTo } from './add-synonym';
import { Subject } from './subject';

export async function addSelection(registry: Registry): Promise<void> {
  const term = selectedTerm();
  if (term === '') throw new SynListError('Select a word or a phrase first.');
  const subject = await Subject.find(registry);
  const objection = objectionTo(subject.dataset, term);
  if (objection) throw new SynListError(objection);
  const choice = await pickItemOrNew(subject.dataset, { title: `Add ${quote(term)} as a synonym of` });
  await addTerm(subject, term, choice === 'new' ? undefined : choice.entry);
}
