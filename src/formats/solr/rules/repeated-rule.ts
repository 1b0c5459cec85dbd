import { ownersOf } from '../../../model/catalog';
import { effectsOf, hasEffects } from '../../../model/effects';
import type { List } from '../../../model/list';
import type { Entry, FileRecord } from '../../../model/record';
import type { ListRule } from '../../../model/rule';
import { spanOf, wholeOf } from './places';

export const repeatedRule: ListRule = {
  scope: 'list',
  name: 'repeated-rule',
  severity: 'warning',
  appliesTo: hasEffects,
  isMendable: true,

  *suspects(list) {
    return [...list.entriesThatShare(), ...(yield* list.select(hasSeveralRecords))];
  },
  check({ records }, report, list) {
    const effects = effectsOf(list);
    for (const record of records) {
      if (!effects.isRepeat(record)) continue;
      const order = effects.isExactRepeat(record) ? '' : ', with another term first';
      report(wholeOf(record), `This repeats an earlier rule${order}.`, spanOf(effects.originalOf(record)));
    }
  },
  related: (_place, list, record) => [
    { ...spanOf(effectsOf(list).originalOf(record)), message: 'The same rule' },
  ],

  titleForAll: (amount) => `Remove all ${amount} repeated rules`,
  fixes: ({ ref }, list, record) => [
    {
      title: 'Remove the repeated rule',
      safety: effectsOf(list).isExactRepeat(record) && !decidesLookup(record, list) ? 'safe' : 'unsafe',
      changes: () => [{ type: 'drop', ref, record }],
    },
  ],
};

/** Whether it spells a term otherwise than its original, and a third item has that term: a lookup then goes by the spelling. */
function decidesLookup(repeat: FileRecord, list: List): boolean {
  const { terms, entry } = effectsOf(list).originalOf(repeat);
  const spellings = new Set(terms);
  const isThird = (owner: Entry): boolean => owner !== entry && owner !== repeat.entry;
  return repeat.terms.some((term) => !spellings.has(term) && ownersOf(list, term).some(isThird));
}

function hasSeveralRecords({ records }: Entry): boolean {
  return records.length > 1;
}
