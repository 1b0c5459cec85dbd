import type { Entry } from '../../model/record';
import type { ListRule } from '../rule';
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
      safety: ruleSetOf(list).isExactRepeat(record) ? 'safe' : 'unsafe',
      changes: () => [{ type: 'drop', ref, record }],
    },
  ],
};

function hasSeveralRules({ records }: Entry): boolean {
  return records.length > 1;
}
