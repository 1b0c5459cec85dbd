import { quote, quoteAll } from '../../../base/wording';
import { done } from '../../../base/work';
import { ownersOf } from '../../../model/catalog';
import { type Effects, effectsOf, hasEffects, hasSeveralTargets } from '../../../model/effects';
import { nameOf } from '../../../model/item';
import type { ListRule, Rule, RuleOverride } from '../../../model/rule';

const MOST_NAMED = 5;

/** Lines are not transitive, so they may share terms on purpose. */
export const overlap: RuleOverride = { name: 'shared-term', appliesTo: hasEffects, override: overlapRule };

function overlapRule(sharedTerm: Rule): ListRule {
  return {
    scope: 'list',
    name: 'shared-term',
    severity: 'info',
    isHint: true,

    suspects: (list) => done(list.entriesThatShare()),
    check(entry, report, list) {
      const effects = effectsOf(list);
      if (entry.records.every((record) => effects.isRepeat(record))) return;
      for (const [at, term] of entry.terms.entries()) {
        const key = list.policy.keyOf(term);
        if (list.ownersOfKey(key).length < 2 || list.positionOfShared(key, entry) !== at) continue;
        if (!overlaps(key, effects)) continue;
        const owners = effects.ownersOf(key);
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
}

/** Not for a term that is only a target, however often, nor for the middle of a chain, which has its own report. */
function overlaps(key: string, effects: Effects): boolean {
  const applied = effects.recordsFor(key);
  if (applied.length === 0 || effects.ownersOf(key).length < 2) return false;
  return applied[0]!.entry !== applied.at(-1)!.entry || !effects.isReplaced(key);
}
