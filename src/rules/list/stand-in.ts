import type { List } from '../../model/list';

const GENERAL_RULE = 'shared-term';

/**
 * Whether a rule that tells why a term is shared reports it in place of `shared-term`. It does not where a team has
 * settled the term under that name, by accepting it or by lowering the rule.
 */
export function standsInForSharedTerm(rule: string, term: string, list: List): boolean {
  const { rules, accept } = list.config;
  if (rules.has(rule)) return rules.get(rule) !== 'off';
  const key = list.policy.keyOf(term);
  if (list.ownersOfKey(key).length < 2) return true;
  const isLowered = (rules.get(GENERAL_RULE) ?? 'error') !== 'error';
  return !isLowered && !(accept.has(GENERAL_RULE) && list.derived(acceptedKeysOf).has(key));
}

function acceptedKeysOf({ config, policy }: List): Set<string> {
  return new Set(config.accept.get(GENERAL_RULE)!.map(({ term }) => policy.keyOf(term)));
}
