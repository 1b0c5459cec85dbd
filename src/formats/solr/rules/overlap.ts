import { ensure } from '../../../base/collections';
import { quote, quoteAll } from '../../../base/wording';
import { done } from '../../../base/work';
import { ownersOf } from '../../../model/catalog';
import { effectsOf, hasEffects, hasSeveralTargets } from '../../../model/effects';
import { ENGINES } from '../../../model/engines';
import { nameOf } from '../../../model/item';
import type { List } from '../../../model/list';
import type { Entry } from '../../../model/record';
import type { ListRule, Rule, RuleOverride } from '../../../model/rule';
import { isPlaceholderIn } from '../../../model/placeholders';

const MOST_NAMED = 5;

/** Lines are not transitive, so they may share terms on purpose. */
export const overlap: RuleOverride = {
  name: 'shared-term',
  appliesTo: (list) => hasEffects(list) && !givesOneValue(list),
  override: overlapRule,
};

/** A chatbot takes one of a term's values, and the others lose it. */
export const rivalValues: RuleOverride = {
  name: 'shared-term',
  appliesTo: givesOneValue,
  override: (sharedTerm) => ({ ...overlapRule(sharedTerm), severity: 'warning', isHint: false }),
};

function givesOneValue({ info: { engine } }: List): boolean {
  return engine !== undefined && ENGINES[engine].givesOneValue === true;
}

function overlapRule(sharedTerm: Rule): ListRule {
  return {
    scope: 'list',
    name: 'shared-term',
    severity: 'info',
    isHint: true,

    suspects: (list) => done(list.entriesThatShare()),
    check(entry, report, list) {
      if (list.info.engine && ENGINES[list.info.engine].sharesTerms) return;
      const effects = effectsOf(list);
      if (entry.records.every((record) => effects.isRepeat(record))) return;
      for (const [at, term] of entry.terms.entries()) {
        const key = list.policy.keyOf(term);
        if (list.ownersOfKey(key).length < 2 || list.positionOfShared(key, entry) !== at) continue;
        const owners = rivalsIn(list, entry.records[0]!.scope, key);
        if (owners.length < 2 || isPlaceholderIn(list, term)) continue;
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

/**
 * The entries of one scope that overlap in a key. None do in a term that is only a target, however often, nor in the
 * middle of a chain of one-way records.
 */
function rivalsIn(list: List, scope: string | undefined, key: string): readonly Entry[] {
  return ensure(
    ensure(list.derived(rivalsByScope), scope, () => new Map<string, readonly Entry[]>()),
    key,
    () => {
      const effects = effectsOf(list);
      const applied = effects.recordsFor(key).filter((record) => record.scope === scope);
      const [first, last] = [applied[0]?.entry, applied.at(-1)?.entry];
      const isChained = (): boolean =>
        list.info.analysis ? effects.isReplaced(key) : !effects.isTwoWay(first!);
      if (!first || (first === last && isChained())) return [];
      return effects.ownersOf(key).filter(({ records }) => records[0]!.scope === scope);
    },
  );
}

/** Each of a key's owners asks for the same, and a key may have very many. */
function rivalsByScope(): Map<string | undefined, Map<string, readonly Entry[]>> {
  return new Map();
}
