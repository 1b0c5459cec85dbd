import { quote, quoteAll } from '../../../base/wording';
import { done } from '../../../base/work';
import { ownersOf } from '../../../model/catalog';
import { nameOf } from '../../../model/item';
import type { ListRule } from '../../../model/rule';
import { hasSeveralTargets } from '../../../model/search-rule';
import { sharedTerm } from '../../../rules/list/shared-term';
import { holdsRules, type RuleSet, ruleSetOf } from './rule-set';

const MOST_NAMED = 5;

/** Rules are not transitive, so they may share terms on purpose. */
export const overlap: ListRule = {
  scope: 'list',
  name: 'shared-term',
  severity: 'info',
  isHint: true,
  replaces: sharedTerm,
  appliesTo: holdsRules,

  suspects: (list) => done(list.entriesThatShare()),
  check(entry, report, list) {
    const rules = ruleSetOf(list);
    if (entry.records.every((rule) => rules.isRepeat(rule))) return;
    for (const [at, term] of entry.terms.entries()) {
      const key = list.policy.keyOf(term);
      if (list.ownersOfKey(key).length < 2 || list.positionOfShared(key, entry) !== at) continue;
      if (!overlaps(key, rules)) continue;
      const owners = rules.ownersOf(key);
      const others = owners.slice(0, MOST_NAMED + 1).filter((owner) => owner !== entry);
      const names = quoteAll(others.map(nameOf), owners.length - 1);
      report(
        at,
        `${quote(term.trim())} also refers to ${owners.length > 2 ? 'other items' : 'another item'}: ${names}.`,
      );
    }
  },
  related: (place, list, record) => sharedTerm.related!(place, list, record),
  fixes: (place, list, record) =>
    ownersOf(list, place.term).some(hasSeveralTargets) ? [] : sharedTerm.fixes!(place, list, record),
};

/** Not for a term that is only a target, however often, nor for the middle of a chain, which has its own report. */
function overlaps(key: string, rules: RuleSet): boolean {
  const applied = rules.rulesFor(key);
  if (applied.length === 0 || rules.ownersOf(key).length < 2) return false;
  return applied[0]!.entry !== applied.at(-1)!.entry || !rules.isReplaced(key);
}
