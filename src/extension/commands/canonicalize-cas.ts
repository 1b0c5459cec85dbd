import { count, quote } from '../../base/wording';
import * as operations from '../../engine/edit/actions/by-terms';
import { chooseList } from '../../engine/project/open';
import { writtenCas } from '../../model/cas';
import { nameOf } from '../../model/item';
import { choose } from '../ui/prompts';
import type { DatasetCommand } from './command';

const ACTIVITY = 'Canonicalizing CAS numbers';

export const canonicalizeCasCommand: DatasetCommand = {
  id: 'synlist.canonicalizeCas',

  async run(transaction, request) {
    const dataset = chooseList(transaction.source, request.list);
    await transaction.change(
      dataset,
      await transaction.compute(ACTIVITY, operations.canonicalizing(dataset, request.terms, request)),
    );
  },

  async ask(subject) {
    const { transaction, dataset, entry } = subject;
    operations.expectFlowables(dataset);
    const scopes = [
      {
        description: 'in the whole dataset',
        entries: () => dataset.refs() as Iterable<NonNullable<typeof entry>>,
      },
    ];
    if (entry) scopes.push({ description: `only in ${quote(nameOf(entry))}`, entries: () => [entry] });
    const { casLength } = dataset.policy;
    const form = casLength > 0 ? 'padded like the others' : 'in canonical form';
    const ways = [
      {
        label: `Write CAS numbers ${form}`,
        detail: `${casLength > 0 ? '' : '000'}124-38-9 becomes ${writtenCas('124-38-9', casLength)!}. Names stay.`,
        asNames: false,
      },
      {
        label: `Write them ${form} and make them the names`,
        detail: 'Each old name becomes a synonym.',
        asNames: true,
      },
    ];
    const choices = scopes.flatMap(({ description, entries }) =>
      ways.map(({ label, detail, asNames }) => ({ label, description, detail, value: { entries, asNames } })),
    );
    const { entries, asNames } = await choose(subject.titled('Canonicalize CAS Numbers'), choices);

    const changes = await transaction.compute(
      ACTIVITY,
      operations.canonicalizeEntries(dataset, entries(), asNames),
    );
    const left = await transaction.compute(ACTIVITY, operations.casLeftIn(dataset, entries()));
    if (await transaction.change(dataset, changes))
      await transaction.showResult(`Changed ${count(changes.length, 'item')}.`, left ? [left] : []);
    else
      transaction.inform(left ? `Nothing was changed. ${left}` : 'The CAS numbers are in that form already.');
  },
};
