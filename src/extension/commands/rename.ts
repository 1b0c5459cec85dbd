import { quote } from '../../base/wording';
import type { Place } from '../../core/catalog';
import { SynListError } from '../../core/errors';
import type { Dataset } from '../../dataset/dataset';
import { placeToRename, rename, renamedItem } from '../../language/rename';
import type { Entry } from '../../model/record';
import { chooseList } from '../../project/open';
import { showStatus } from '../ui/notifications';
import { askForText, refusalOf } from '../ui/prompts';
import type { DatasetCommand } from './command';
import type { Transaction } from './transaction';

export const renameCommand: DatasetCommand = {
  id: 'synlist.rename',

  run(transaction, { terms, list }) {
    if (terms.length !== 2) throw new SynListError('This takes 2 terms: the term, then its new spelling.');
    const dataset = chooseList(transaction.source, list);
    return renameTerm(transaction, dataset, placeToRename(dataset, terms[0]!), terms[1]!);
  },

  async ask(subject) {
    const { transaction, dataset, entry } = subject;
    // To rename an item is to respell its name.
    const place = entry
      ? { ref: entry, term: subject.term ?? entry.terms[0]! }
      : await subject.place('Rename: the term');
    const term = quote(place.term.trim());
    const objection = (text: string): string | undefined =>
      refusalOf(() => renamedItem(dataset, place, text));
    const spelling = await askForText(`Rename ${term}`, objection, place.term);
    if (await renameTerm(transaction, dataset, place, spelling))
      showStatus(`Renamed ${term} to ${quote(spelling.trim())}.`);
  },
};

async function renameTerm(
  transaction: Transaction,
  dataset: Dataset,
  place: Place<Entry>,
  spelling: string,
): Promise<boolean> {
  return transaction.change(dataset, await transaction.compute('Renaming', rename(dataset, place, spelling)));
}
