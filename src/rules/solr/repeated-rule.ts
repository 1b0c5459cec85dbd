import type { Entry } from '../../model/record';
import type { ListRule } from '../rule';
import { lineOf, linkTo, wholeOf } from './places';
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
      report(wholeOf(rule), `This repeats the rule on ${lineOf(rules.originalOf(rule), rule)}${order}.`);
    }
  },
  related: (_place, list, rule) => [linkTo(ruleSetOf(list).originalOf(rule), 'The same rule')],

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
