import { quote } from '../../base/wording';
import type { Dataset } from '../../engine/dataset/dataset';
import { addTerms } from '../../engine/edit/actions/add-terms';
import { sideEffectsOf } from '../../engine/edit/actions/side-effects';
import { chooseList } from '../../engine/project/open';
import { SynListError } from '../../model/errors';
import { nameOf } from '../../model/item';
import type { Entry } from '../../model/record';
import type { Registry } from '../../service/live/registry';
import { pickItemOrNew } from '../ui/pick-item';
import { askForText, refusalOf } from '../ui/prompts';
import { selectedTerm } from '../ui/selected-text';
import { askAbout, byTerms, type DatasetCommand } from './command';
import { Subject } from './subject';
import { askingToForce } from './transaction';
import * as operations from '../../engine/edit/actions/by-terms';

export const addSynonymCommand: DatasetCommand = {
  id: 'synlist.addSynonym',
  run: byTerms(operations.add),

  async ask(subject) {
    const { transaction, dataset } = subject;
    if (dataset.size === 0) return askForNewItem(subject);
    const choice = subject.entry
      ? { entry: subject.entry }
      : await pickItemOrNew(dataset, { title: subject.titled('Add Synonym: the item') }, 'last');
    if (!('entry' in choice)) return askForNewItem(subject, choice.typed);
    const { entry } = choice;
    const title = subject.titled(`Add a synonym to ${quote(nameOf(entry))}`);
    const term = await askForText(title, (text) => objectionTo(dataset, text, entry));
    await transaction.showResult(await addTerm(subject, term, entry));
  },
};

export const newItemCommand: DatasetCommand = {
  id: 'synlist.newItem',
  ask: askForNewItem,

  run(transaction, { terms, list }) {
    if (terms.length === 0) throw new SynListError('This takes the name of the item, then any synonyms.');
    const dataset = chooseList(transaction.source, list);
    return transaction.change(dataset, addTerms(dataset, terms));
  },
};

async function askForNewItem(subject: Subject, typed = ''): Promise<void> {
  const { transaction, dataset } = subject;
  const title = subject.titled('New Item: its name');
  const name = await askForText(title, (text) => objectionTo(dataset, text), typed);
  await transaction.showResult(await addTerm(subject, name, undefined));
}

/** Without an entry, the term becomes a new item. Resolves to a sentence that says what was done. */
async function addTerm(
  { transaction, dataset }: Subject,
  term: string,
  entry: Entry | undefined,
): Promise<string> {
  const changes = addTerms(dataset, [term], entry);
  const sideEffects = sideEffectsOf(dataset, changes);
  await askingToForce((options) => transaction.change(dataset, changes, options));
  if (sideEffects.length > 0) transaction.inform(sideEffects.join(' '));
  return `Added ${quote(term.trim())} ${entry ? `to ${quote(nameOf(entry))}` : 'as a new item'}.`;
}

function objectionTo(dataset: Dataset, term: string, entry?: Entry): string | undefined {
  return refusalOf(() => addTerms(dataset, [term], entry));
}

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
