/** Terms that a merge has put into two items. Where `shared-term` is only a warning, no error shows them. */
import { quote, quoteAll } from '../../base/wording';
import { checkerOf } from '../../engine/check/checker';
import type { Dataset } from '../../engine/dataset/dataset';
import type { Source } from '../../engine/dataset/source';
import { claimantsOf } from '../../model/catalog';
import { originOf } from '../../model/entry';
import { nameOf } from '../../model/item';
import { Problem } from '../../model/problem';
import { termIn } from '../../model/record';
import { PLACEHOLDER_TERM } from '../../rules/list/placeholder-term';
import { ruleChain } from '../../rules/list/rule-chain';
import { sharedTerm } from '../../rules/list/shared-term';
import { isPresumedThesaurus } from '../../rules/list/thesaurus';

/** The general rule, and those that may report a shared term in its place. */
const SHARING_RULES = [sharedTerm, ruleChain, ...PLACEHOLDER_TERM].map(({ name }) => name);

/** The keys that several items have, for each list of a version. They outlive changes to its source. */
export type SharedKeys = ReadonlyMap<string, readonly string[]>;

export function sharedKeysOf({ datasets }: Source): SharedKeys {
  return new Map(datasets.map((list) => [list.info.list, [...list.sharedKeys().keys()]]));
}

/** `problems` are all of the result's. Those that are errors are left to the caller. */
export function newlySharedIn(
  result: Source,
  problems: readonly Problem[],
  known: readonly SharedKeys[],
): Problem[] {
  return result.datasets.flatMap((list) => {
    if (isOverlapMeant(list)) return [];
    const { keyOf } = list.policy;
    // A version may have had the list under another name, or another rule for case.
    const old = new Set(
      known.flatMap((byList) => byList.get(list.info.list) ?? [...byList.values()].flat()).map(keyOf),
    );
    const fresh = new Set([...list.sharedKeys().keys()].filter((key) => !old.has(key)));
    if (fresh.size === 0) return [];
    if (isPresumedThesaurus(list)) return [...fresh].flatMap((key) => unreportedProblemsOver(key, list));
    return problems.filter(
      ({ rule, severity, block, term }) =>
        severity === 'warning' &&
        SHARING_RULES.includes(rule) &&
        result.datasetOf(block) === list &&
        term !== undefined &&
        fresh.has(keyOf(term)),
    );
  });
}

/** As in a search engine's rules, or where the user has lowered the rule. A declared thesaurus reports nothing anyway. */
function isOverlapMeant(list: Dataset): boolean {
  const [rule, severity] = [...checkerOf(list).rules].find(([{ name }]) => name === sharedTerm.name) ?? [];
  return !rule || severity === 'info' || (rule.isHint === true && !list.config.rules.has(rule.name));
}

/** One warning stands for all of such a list's shared terms, although nobody has said that they are meant. */
function unreportedProblemsOver(key: string, list: Dataset): Problem[] {
  return list.ownersOfKey(key).flatMap((entry) => {
    const { record, start, end, term } = termIn(...originOf(entry, list.positionOfShared(key, entry)));
    const others = claimantsOf(list, term).filter((other) => other !== entry);
    if (others.length === 0 || checkerOf(list).accepts(sharedTerm.name, term, entry)) return [];
    const message = `${quote(term.trim())} also refers to ${quoteAll(others.map(nameOf))}.`;
    return new Problem(record, { rule: sharedTerm.name, start, end, term, message }, 'warning', entry);
  });
}
