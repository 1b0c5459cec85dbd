import { quote } from '../../base/wording';
import { CancellationError } from '../../base/work';
import * as operations from '../../engine/edit/actions/by-terms';
import type { Change } from '../../model/catalog';
import { nameOf } from '../../model/item';
import { removeItem, removeTerm } from '../../model/operations';
import type { Entry } from '../../model/record';
import { confirm } from '../ui/notifications';
import { byTerms, type DatasetCommand } from './command';
import type { Subject } from './subject';

export const removeTermCommand: DatasetCommand = {
  id: 'synlist.remove',
  run: byTerms(operations.remove),

  async ask(subject) {
    const { ref, term } = await subject.place('Remove: the term');
    await remove(subject, removeTerm(subject.dataset, term, [ref]), `Removed ${quote(term.trim())}.`);
  },
};

export const removeItemCommand: DatasetCommand = {
  id: 'synlist.removeItem',
  run: byTerms((dataset, terms, options) => operations.remove(dataset, terms, { ...options, item: true })),

  async ask(subject) {
    const entry = await subject.item('Remove: the item');
    await remove(subject, removeItem(subject.dataset, entry), `Removed the item ${quote(nameOf(entry))}.`);
  },
};

/** An undo starts from a document that was edited, and there is none where a file is only deleted. */
async function remove(
  { transaction, dataset }: Subject,
  changes: Change<Entry>[],
  result: string,
): Promise<void> {
  const gone = changes.find((change) => change.type === 'remove');
  if (gone && transaction.live.isDirectory) {
    const question = `Delete the file of ${quote(nameOf(gone.ref))}?`;
    if (!(await confirm(question, ["Only the directory's grid can undo this."], 'Delete')))
      throw new CancellationError();
  }
  await transaction.rearrange(dataset, () => changes, result);
}
