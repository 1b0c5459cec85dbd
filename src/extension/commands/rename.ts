import { quote } from '../../base/wording';
import type { Dataset } from '../../engine/dataset/dataset';
import * as operations from '../../engine/edit/actions/by-terms';
import { describeDroppedTerm, refuseSpelling, rename } from '../../engine/edit/actions/rename';
import { breachBy } from '../../engine/edit/plan';
import type { Change, Place } from '../../model/catalog';
import { hasEffects } from '../../model/effects';
import { TakenTermError } from '../../model/errors';
import { nameOf } from '../../model/item';
import { merge } from '../../model/operations';
import type { Entry } from '../../model/record';
import { rivalsFor } from '../../model/rename';
import { offer } from '../ui/notifications';
import { askForText, refusalOf } from '../ui/prompts';
import { byTerms, type DatasetCommand, showingRefusals } from './command';
import { mergeEntries } from './merge';
import { Subject } from './subject';

export const renameCommand: DatasetCommand = {
  id: 'synlist.rename',
  run: byTerms(operations.rename),

  async ask(subject) {
    const { transaction, dataset, entry } = subject;
    // To rename an item is to respell its name.
    const place = entry
      ? { ref: entry, term: subject.term ?? entry.terms[0]! }
      : await subject.place('Rename: the term');
    const term = quote(place.term.trim());
    // A spelling that another item has may be entered, since it leads to the offer of a merge.
    const objection = (text: string): string | undefined =>
      mergePartnerFor(dataset, place, text)
        ? undefined
        : refusalOf(() => refuseSpelling(dataset, place, text));
    const spelling = await askForText(subject.titled(`Rename ${term}`), objection, place.term);
    if (offerMerge(subject, place, spelling)) return;
    const dropped = describeDroppedTerm(place, spelling);
    const changes = await transaction.compute('Renaming', rename(dataset, place, spelling));
    if (await transaction.change(dataset, changes))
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
  // A search engine's rules may overlap.
  if (hasEffects(dataset)) return undefined;
  const [rival, another] = rivalsFor(dataset, place, spelling.trim());
  if (!rival || another) return undefined;
  const merging = (): Change<Entry>[] => merge(dataset, rival, [place.ref], { force: true });
  return (refusalOf(merging) ?? breachBy(dataset, merging())) ? undefined : rival;
}
