import { count, quote, quoteAll } from '../../base/wording';
import * as operations from '../../engine/edit/actions/by-terms';
import { partnersOf } from '../../matching/partners';
import { nameOf } from '../../model/item';
import { merge } from '../../model/operations';
import type { Entry } from '../../model/record';
import { labelOf, previewOf } from '../../service/language/labels';
import { pickItem } from '../ui/pick-item';
import { choose } from '../ui/prompts';
import { byTerms, type DatasetCommand } from './command';
import type { Subject } from './subject';

export const mergeCommand: DatasetCommand = {
  id: 'synlist.merge',
  run: byTerms(operations.merge),

  async ask(subject) {
    const { dataset, selection } = subject;
    if (selection.length > 0) return mergeSelection(subject);
    const dominant = await subject.item('Merge: the item to keep');
    const title = subject.titled(`Merge into ${quote(nameOf(dominant))}: the item that joins it`);
    const { entry } = await pickItem([dataset], {
      title,
      except: dominant,
      likeliest: () => partnersOf(dataset, dominant),
    });
    await mergeEntries(subject, dominant, [entry]);
  },
};

async function mergeSelection(subject: Subject): Promise<void> {
  const { selection } = subject;
  const choices = selection.map((value) => ({
    label: labelOf(value),
    description: previewOf(value, subject.dataset.info),
    value,
  }));
  const dominant = await choose(`Merge ${count(selection.length, 'item')}: the one to keep`, choices);
  await mergeEntries(
    subject,
    dominant,
    selection.filter((entry) => entry !== dominant),
  );
}

export async function mergeEntries(
  { transaction, dataset }: Subject,
  dominant: Entry,
  others: readonly Entry[],
): Promise<void> {
  const result = `Merged ${quoteAll(others.map(nameOf))} into ${quote(nameOf(dominant))}.`;
  await transaction.rearrange(dataset, (options) => merge(dataset, dominant, others, options), result);
}
