import { quote } from '../../base/wording';
import type { Dataset } from '../../engine/dataset/dataset';
import { chooseList } from '../../engine/project/open';
import { breachBy } from '../../engine/edit/plan';
import type { Change, Place } from '../../model/catalog';
import { SynListError, TakenTermError } from '../../model/errors';
import { nameOf } from '../../model/item';
import { merge } from '../../model/operations';
import type { Entry } from '../../model/record';
import {
  describeDroppedTerm,
  placeToRename,
  rename,
  renamedItem,
  rivalsFor,
} from '../../service/language/rename';
import { offer } from '../ui/notifications';
import { askForText, refusalOf } from '../ui/prompts';
import { type DatasetCommand, showingRefusals } from './command';
import { mergeEntries } from './merge';
import { Subject } from './subject';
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
    // A spelling that another item has may be entered, since it leads to the offer of a merge.
    const objection = (text: string): string | undefined =>
      mergePartnerFor(dataset, place, text) ? undefined : refusalOf(() => renamedItem(dataset, place, text));
    const spelling = await askForText(subject.titled(`Rename ${term}`), objection, place.term);
    if (offerMerge(subject, place, spelling)) return;
    const dropped = describeDroppedTerm(place, spelling);
    if (await renameTerm(transaction, dataset, place, spelling))
      await transaction.showResult(`Renamed ${term} to ${quote(spelling.trim())}.`, dropped ? [dropped] : []);
  },
};

/** Where a rename is refused because another item has the spelling, offers to merge the two. Returns whether it did. */
export function offerMerge(subject: Subject, place: Place<Entry>, spelling: string): boolean {
  const { transaction, dataset } = subject;
  const partner = mergePartnerFor(dataset, place, spelling);
  if (!partner) return false;
  const { message } = new TakenTermError(spelling.trim(), [nameOf(partner)]);
  const question = `Merge ${quote(nameOf(place.ref))} into ${quote(nameOf(partner))}?`;
  const pointer = { live: transaction.live, list: dataset.info.list };
  void showingRefusals(async () => {
    if (!(await offer(`${transaction.name}: ${message} ${question}`, 'Merge Items'))) return;
    // The notification may have waited through other edits.
    const now = await Subject.at({ ...pointer, entry: partner });
    await mergeEntries(now, now.entry!, [now.entryAt({ ...pointer, entry: place.ref })]);
  });
  return true;
}

function mergePartnerFor(dataset: Dataset, place: Place<Entry>, spelling: string): Entry | undefined {
  const [rival, another] = rivalsFor(dataset, place, spelling.trim());
  if (!rival || another) return undefined;
  const merging = (): Change<Entry>[] => merge(dataset, rival, [place.ref], { force: true });
  return (refusalOf(merging) ?? breachBy(dataset, merging())) ? undefined : rival;
}

async function renameTerm(
  transaction: Transaction,
  dataset: Dataset,
  place: Place<Entry>,
  spelling: string,
): Promise<boolean> {
  return transaction.change(dataset, await transaction.compute('Renaming', rename(dataset, place, spelling)));
}
