import { count, quote } from '../../base/wording';
import { nameOf } from '../../core/item';
import type { Dataset } from '../../dataset/dataset';
import { planDismissals, withoutDismissed } from '../../edit/actions/dismiss';
import { previewOf } from '../../language/labels';
import { successorOf } from '../../language/target';
import { duplicatesIn } from '../../matching/duplicates/find-duplicates';
import type { Entry } from '../../model/record';
import { type DatasetCommand, showingRefusals } from '../commands/command';
import { mergeEntries } from '../commands/merge';
import { Subject } from '../commands/subject';
import { Transaction } from '../commands/transaction';
import { showInformation } from '../ui/notifications';
import { type Choice, choose, unlessLeft } from '../ui/prompts';

type Decision = readonly [dominant: Entry, other: Entry] | 'skip' | 'dismiss';

export const reviewDuplicatesCommand: DatasetCommand = {
  id: 'synlist.reviewDuplicates',
  ask: reviewDuplicates,
};

/** Takes the user through the likely duplicates. Each merge is an edit of its own; dismissals are stored at the end. */
async function reviewDuplicates({ transaction, dataset }: Subject): Promise<void> {
  const { live } = transaction;
  const pairs = withoutDismissed(
    dataset,
    await transaction.compute('Looking for duplicates', duplicatesIn(dataset)),
  );
  const dismissed: [string, string][] = [];
  let merges = 0;
  try {
    for (const [at, pair] of pairs.entries()) {
      // An earlier merge may have replaced either item, or joined the two.
      const subject = await Subject.at({ live, list: dataset.header.list });
      const [first, second] = [pair.first, pair.second].map((old) =>
        successorOf(subject.dataset, old, ownTerm(subject.dataset, old)),
      );
      if (!first || !second || first === second) continue;

      const title = `Duplicates, ${count(at + 1)} of ${count(pairs.length)}`;
      const decision = await unlessLeft(choose(title, choicesFor(first, second), pair.reason));
      if (decision === undefined) break;
      if (decision === 'dismiss')
        dismissed.push([ownTerm(subject.dataset, first), ownTerm(subject.dataset, second)]);
      else if (decision !== 'skip') {
        await showingRefusals(async () => {
          await mergeEntries(subject, decision[0], [decision[1]]);
          merges++;
        });
      }
    }
  } finally {
    const last = await Transaction.begin(live);
    await last.write(planDismissals(last.source, dismissed));
  }
  showInformation(
    pairs.length === 0
      ? `No two items of ${live.name} look like duplicates.`
      : `Of ${count(pairs.length, 'pair')}, ${count(merges)} merged and ${count(dismissed.length)} dismissed.`,
  );
}

function choicesFor(first: Entry, second: Entry): Choice<Decision>[] {
  const merging = (dominant: Entry, other: Entry): Choice<Decision> => ({
    label: `Merge ${quote(nameOf(other))} into ${quote(nameOf(dominant))}`,
    detail: dominant.terms.length > 1 ? `${nameOf(dominant)}: ${previewOf(dominant)}` : undefined,
    value: [dominant, other],
  });
  // Skipping comes first, so that a hasty Enter never joins two things.
  return [
    { label: 'Skip', value: 'skip' },
    merging(first, second),
    merging(second, first),
    { label: 'They are different', description: 'and do not ask again', value: 'dismiss' },
  ];
}

/** A term that refers to one item alone, if the entry has any. */
function ownTerm(dataset: Dataset, entry: Entry): string {
  return (
    entry.terms.find((term) => dataset.ownersOfKey(dataset.policy.keyOf(term)).length === 1)?.trim() ??
    nameOf(entry)
  );
}
