import { ownersOf } from '../../../model/catalog';
import type { List } from '../../../model/list';
import type { Entry, FileRecord } from '../../../model/record';
import type { ListRule } from '../../../model/rule';
import { spanOf, wholeOf } from './places';
import { holdsRules, ruleSetOf } from './rule-set';

export const repeatedRule: ListRule = {
  scope: 'list',
  name: 'repeated-rule',
  severity: 'warning',
  appliesTo: holdsRules,
  isMendable: true,

  *suspects(list) {
    return [...list.entriesThatShare(), ...(yield* list.select(hasSeveralRules))];
  },
  check({ records }, report, list) {
    const rules = ruleSetOf(list);
    for (const rule of records) {
      if (!rules.isRepeat(rule)) continue;
      const order = rules.isExactRepeat(rule) ? '' : ', with another term first';
      report(wholeOf(rule), `This repeats an earlier rule${order}.`, spanOf(rules.originalOf(rule)));
    }
  },
  related: (_place, list, rule) => [
    { ...spanOf(ruleSetOf(list).originalOf(rule)), message: 'The same rule' },
  ],

  titleForAll: (amount) => `Remove all ${amount} repeated rules`,
  fixes: ({ ref }, list, record) => [
    {
      title: 'Remove the repeated rule',
      safety: ruleSetOf(list).isExactRepeat(record) && !decidesLookup(record, list) ? 'safe' : 'unsafe',
      changes: () => [{ type: 'drop', ref, record }],
    },
  ],
};

/** Whether it spells a term otherwise than its original, and a third item has that term: a lookup then goes by the spelling. */
function decidesLookup(repeat: FileRecord, list: List): boolean {
  const { terms, entry } = ruleSetOf(list).originalOf(repeat);
  const spellings = new Set(terms);
  const isThird = (owner: Entry): boolean => owner !== entry && owner !== repeat.entry;
  return repeat.terms.some((term) => !spellings.has(term) && ownersOf(list, term).some(isThird));
}

function hasSeveralRules({ records }: Entry): boolean {
  return records.length > 1;
}
