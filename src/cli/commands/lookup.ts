import { quote } from '../../base/wording';
import type { Dataset } from '../../engine/dataset/dataset';
import type { ListOptions } from '../../library/calls/options';
import { listsOf, open, warnOfUnreadText } from '../../library/commands/datasets';
import { lookUp } from '../../model/catalog';
import { type Effect, effectOf, effectsOf } from '../../model/effects';
import { SynListError, UnknownTermError } from '../../model/errors';
import { ACTS_ON_DOCUMENTS } from '../../model/expansion';
import type { Item } from '../../model/item';
import { oneWayExpansionsOf } from '../../model/rule-text';
import { type CliCommand, formatOption, LIST } from '../command';
import { suggestingNearTerms } from '../near-terms';
import { READING_OPTIONS } from '../reading-flags';
import { effectLines, itemJson, itemLines, oneWayJson, oneWayLines } from '../reports/item';

interface Flags extends ListOptions {
  readonly format: 'text' | 'json';
}

export const lookup: CliCommand<Flags> = {
  usage: 'lookup <path> <term>',
  summary: 'print the item that a term refers to',
  example: 'synlist lookup flowables.json CO2 --format json',
  options: [formatOption('text', 'json'), LIST, ...READING_OPTIONS],

  async run(terminal, [path, term], flags) {
    const source = await open(terminal, path!, flags);
    const lists = listsOf(source, flags);
    warnOfUnreadText(terminal, source);
    const { dataset, item, effect } = suggestingNearTerms(lists, () => {
      const [owner, another] = lists.flatMap((dataset) => answerOf(dataset, term!) ?? []);
      if (!owner) throw new UnknownTermError(term!);
      if (another)
        throw new SynListError(`${quote(term!)} is in more than one list. Choose one with --list.`);
      return owner;
    });
    const rules = oneWayExpansionsOf(dataset, term!);
    if (flags.format === 'json') terminal.printJson({ ...itemJson(item), ...effect, ...oneWayJson(rules) });
    else
      terminal.print([
        ...itemLines(item, terminal.colours),
        ...effectLines(term!, effect),
        ...oneWayLines(rules),
      ]);
    if (dataset.info.analysis?.actsOnDocuments) terminal.note(ACTS_ON_DOCUMENTS);
    return undefined;
  },
};

function answerOf(
  dataset: Dataset,
  term: string,
): { dataset: Dataset; item: Item; effect: Effect } | undefined {
  const effect = effectOf(dataset, term);
  const item = effect ? effectsOf(dataset).lookUp(term) : lookUp(dataset, term);
  return item && { dataset, item, effect: effect ?? {} };
}
