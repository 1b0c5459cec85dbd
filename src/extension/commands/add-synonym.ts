import { quote, quoteAll } from '../../base/wording';
import { ownersOf } from '../../core/catalog';
import { SynListError } from '../../core/errors';
import { nameOf } from '../../core/item';
import { addSynonyms } from '../../core/operations';
import type { Dataset } from '../../dataset/dataset';
import * as operations from '../../edit/actions/by-terms';
import type { Entry } from '../../model/record';
import { showStatus } from '../ui/notifications';
import { askForText, refusalOf } from '../ui/prompts';
import { byTerms, type DatasetCommand } from './command';
import type { Subject } from './subject';

export const addSynonymCommand: DatasetCommand = {
  id: 'synlist.addSynonym',
  run: byTerms(operations.add),

  async ask(subject) {
    const { dataset } = subject;
    const entry = dataset.size > 0 ? await subject.item('Add Synonym: the item') : undefined;
    const title = entry ? `Add a synonym to ${quote(nameOf(entry))}` : 'Add the first term';
    await addTerm(subject, await askForText(title, (text) => objectionTo(dataset, text, entry)), entry);
  },
};

/** Without an entry, the term becomes a new item. */
export async function addTerm(
  { transaction, dataset }: Subject,
  term: string,
  entry: Entry | undefined,
): Promise<void> {
  const objection = objectionTo(dataset, term, entry);
  if (objection) throw new SynListError(objection);
  await transaction.change(dataset, addSynonyms(dataset, [term], entry));
  showStatus(`Added ${quote(term.trim())} ${entry ? `to ${quote(nameOf(entry))}` : 'as a new item'}.`);
}

export function objectionTo(dataset: Dataset, term: string, entry?: Entry): string | undefined {
  const owners = ownersOf(dataset, term);
  const mayJoinThem = entry !== undefined && !owners.includes(entry) && dataset.policy.mayShare(term);
  if (owners.length > 0 && !mayJoinThem)
    return `${quote(term.trim())} already refers to ${quoteAll(owners.map(nameOf))}.`;
  return refusalOf(() => addSynonyms(dataset, [term], entry));
}
