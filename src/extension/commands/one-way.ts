import { quote } from '../../base/wording';
import { finish } from '../../base/work';
import * as operations from '../../engine/edit/actions/by-terms';
import { addOneWay, expectDirections, makeTwoWay } from '../../engine/edit/actions/one-way';
import { planChanges } from '../../engine/edit/plan';
import type { EntryChange } from '../../model/change';
import { nameOf } from '../../model/item';
import { toTerm } from '../../model/terms';
import { askForText, choose, refusalOf } from '../ui/prompts';
import { byTerms, type DatasetCommand } from './command';

export const addOneWayCommand: DatasetCommand = {
  id: 'synlist.addOneWayRule',
  run: byTerms((dataset, terms, options) => operations.add(dataset, terms, { ...options, oneWay: true })),

  async ask(subject) {
    const { transaction, dataset, term = '' } = subject;
    expectDirections(dataset);
    const objection = (text: string): string | undefined => refusalOf(() => toTerm(text));
    const title = subject.titled('One-Way Rule: the term that is searched for');
    const input = (await askForText(title, objection, term.trim())).trim();
    const question = subject.titled(`One-Way Rule: what a search for ${quote(input)} finds`);
    const target = (await askForText(question, objection)).trim();

    const changesFor = (replace: boolean): EntryChange[] => addOneWay(dataset, input, [target], { replace });
    const keeping = { label: `Both ${quote(input)} and ${quote(target)}`, value: false };
    const replacing = { label: `Only ${quote(target)}`, value: true };
    // Not every engine can replace a term.
    const mayReplace = refusalOf(() => finish(planChanges(dataset, changesFor(true)))) === undefined;
    const replace = await choose(question, mayReplace ? [keeping, replacing] : [keeping]);
    const result = `A search for ${quote(input)} finds ${quote(target)}`;
    if (await transaction.change(dataset, changesFor(replace))) await transaction.showResult(`${result}.`);
    else transaction.inform(`${result} already.`);
  },
};

export const makeTwoWayCommand: DatasetCommand = {
  id: 'synlist.makeTwoWay',
  run: byTerms(operations.twoWay),

  async ask(subject) {
    const { transaction, dataset } = subject;
    expectDirections(dataset);
    const entry = await subject.item('Make Two-Way: the rule');
    const result = `The rule of ${quote(nameOf(entry))} is two-way`;
    if (await transaction.change(dataset, makeTwoWay(dataset, entry)))
      await transaction.showResult(`${result} now.`);
    else transaction.inform(`${result} already.`);
  },
};
