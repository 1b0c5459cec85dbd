import { quote, quoteAll } from '../../../base/wording';
import { done } from '../../../base/work';
import type { List } from '../../../model/list';
import type { FileRecord } from '../../../model/record';
import type { ListRule } from '../../../model/rule';
import { inputsOf, respellingsOf } from '../../../model/search-rule';
import { spanOf, termIn } from './places';
import { holdsRules, ruleSetOf } from './rule-set';

const MOST_LINKS = 10;
/** Each link of a chain is followed to the end, so a generated chain would take quadratic time. */
const MOST_FOLLOWED = 100;

export const ruleChain: ListRule = {
  scope: 'list',
  name: 'rule-chain',
  severity: 'info',
  appliesTo: holdsRules,
  isMendable: true,

  suspects: (list) => done(list.entriesThatShare()),
  check({ records }, report, list) {
    const rules = ruleSetOf(list);
    for (const rule of records) {
      for (let at = 0; at < (rule.targets ?? 0); at++) {
        const target = rule.terms[at]!;
        const [stranded] = strandedInputs(rule, target, list);
        if (stranded === undefined || rules.isRepeat(rule)) continue;
        const { rules: next, targets } = rules.effectOn(list.policy.keyOf(target));
        report(
          termIn(rule, at),
          `${quote(target)} is itself replaced by ${quoteAll(firstOf(targets.values()), targets.size)}. ` +
            `The search engine applies one rule only, so ${quote(stranded)} and ${quote(target)} no longer meet.`,
          spanOf(next[0]!),
        );
      }
    }
  },
  related: ({ term }, list) =>
    ruleSetOf(list)
      .rulesFor(list.policy.keyOf(term))
      .slice(0, MOST_LINKS)
      .map((rule) => ({ ...spanOf(rule), message: `The rule that replaces ${quote(term)}` })),

  titleForAll: (amount) => `Point all ${amount} rules at the ends of their chains`,
  fixes({ ref, term }, list, record) {
    const ends = endsOfChain(term, list);
    if (ends.length === 0) return [];
    return [
      {
        title: `Point ${quoteAll(inputsOf(record))} at ${quoteAll(ends)}`,
        safety: 'unsafe',
        changes: () =>
          respellingsOf(ref, record, (other, at) =>
            other === term && at < record.targets! ? ends : undefined,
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

/** The rule's inputs that become nothing of what one of its targets becomes. */
function strandedInputs(rule: FileRecord, target: string, list: List): string[] {
  const { keyOf } = list.policy;
  const rules = ruleSetOf(list);
  if (!rules.isReplaced(keyOf(target))) return [];
  const { targets } = rules.effectOn(keyOf(target));
  return inputsOf(rule).filter((input) => !haveKeyInCommon(rules.effectOn(keyOf(input)).targets, targets));
}

function haveKeyInCommon(one: ReadonlyMap<string, string>, other: ReadonlyMap<string, string>): boolean {
  if (one.size > other.size) return haveKeyInCommon(other, one);
  return [...one.keys()].some((key) => other.has(key));
}

/** What a term would come to if the engine followed the chain. Nothing for a circle, or for more terms than anyone wrote by hand. */
function endsOfChain(term: string, list: List): string[] {
  const rules = ruleSetOf(list);
  const reached = new Map([[list.policy.keyOf(term), term]]);
  const ends: string[] = [];
  for (const [key, spelling] of reached) {
    if (!rules.isReplaced(key)) ends.push(spelling);
    else if (reached.size + rules.effectOn(key).targets.size > MOST_FOLLOWED) return [];
    else for (const target of rules.effectOn(key).targets) reached.set(...target);
  }
  return ends;
}
