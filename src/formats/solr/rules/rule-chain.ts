import { quote, quoteAll } from '../../../base/wording';
import { done } from '../../../base/work';
import { inputsOf } from '../../../model/direction';
import { effectsOf, respellingsOf } from '../../../model/effects';
import type { List } from '../../../model/list';
import { type FileRecord, termIn } from '../../../model/record';
import type { ListRule } from '../../../model/rule';
import { endsOfChain } from '../../../model/chains';
import { spanOf } from './places';

const MOST_LINKS = 10;

export const ruleChain: ListRule = {
  scope: 'list',
  name: 'rule-chain',
  severity: 'info',
  appliesTo: ({ info }) => info.analysis !== undefined,
  isMendable: true,

  suspects: (list) => done(list.entriesThatShare()),
  check({ records }, report, list) {
    const effects = effectsOf(list);
    for (const record of records) {
      for (let at = 0; at < (record.direction?.first === 'targets' ? record.direction.count : 0); at++) {
        const target = record.terms[at]!;
        const [stranded] = strandedInputs(record, target, list);
        if (stranded === undefined || effects.isRepeat(record)) continue;
        const key = list.policy.keyOf(target);
        const targets = effects.targetsOf(key);
        report(
          termIn(record, at),
          `${quote(target)} is itself replaced by ${quoteAll(firstOf(targets.values()), targets.size)}. ` +
            `The search engine applies one rule only, so ${quote(stranded)} and ${quote(target)} do not find each other.`,
          spanOf(effects.recordsFor(key)[0]!),
        );
      }
    }
  },
  related: ({ term }, list) =>
    effectsOf(list)
      .recordsFor(list.policy.keyOf(term))
      .slice(0, MOST_LINKS)
      .map((record) => ({ ...spanOf(record), message: `The rule that replaces ${quote(term)}` })),

  titleForAll: (amount) => `Point all ${amount} rules at the ends of their chains`,
  fixes({ ref, term }, list, record) {
    const effects = effectsOf(list);
    const ends = endsOfChain(term, list, (key) =>
      effects.isReplaced(key) ? effects.targetsOf(key) : undefined,
    );
    if (ends.length === 0) return [];
    return [
      {
        title: `Point ${quoteAll(inputsOf(record))} at ${quoteAll(ends)}`,
        safety: 'unsafe',
        changes: () =>
          respellingsOf(ref, record, (other, at) =>
            other === term && at < record.direction!.count ? ends : undefined,
          ),
      },
    ];
  },
};

function firstOf(terms: Iterable<string>): string[] {
  const first: string[] = [];
  for (const term of terms) if (first.push(term) === MOST_LINKS) break;
  return first;
}

/** The line's inputs that become nothing of what one of its targets becomes. */
function strandedInputs(record: FileRecord, target: string, list: List): string[] {
  const { keyOf } = list.policy;
  const effects = effectsOf(list);
  if (!effects.isReplaced(keyOf(target))) return [];
  const targets = effects.targetsOf(keyOf(target));
  return inputsOf(record).filter((input) => !haveKeyInCommon(effects.targetsOf(keyOf(input)), targets));
}

function haveKeyInCommon(one: ReadonlyMap<string, string>, other: ReadonlyMap<string, string>): boolean {
  if (one.size > other.size) return haveKeyInCommon(other, one);
  return [...one.keys()].some((key) => other.has(key));
}
