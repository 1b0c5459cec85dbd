import type { Dataset } from '../../engine/dataset/dataset';
import { holdsRules, ruleSetOf } from '../../formats/solr/rules/rule-set';
import { placeIn } from '../../model/catalog';
import { type Item, NO_ATTRIBUTES } from '../../model/item';
import { inputsOf } from '../../model/search-rule';

/** What a search engine does with a term. At most one of the first two is present. */
export interface RuleEffect {
  /** It is searched for no longer, and these are in its place. */
  readonly replacedBy?: readonly string[];
  /** These are searched for beside it. */
  readonly expandsTo?: readonly string[];
  /** The other terms that a one-way rule turns into it. */
  readonly targetOf?: readonly string[];
}

const LABELS: Record<keyof RuleEffect, string> = {
  replacedBy: 'is replaced by',
  expandsTo: 'expands to',
  targetOf: 'is the target of',
};

/** By all the rules of the list together. `undefined` in a list that has no such rules. */
export function ruleEffectOf(dataset: Dataset, term: string): RuleEffect | undefined {
  if (!holdsRules(dataset)) return undefined;
  const { keyOf } = dataset.policy;
  const key = keyOf(term);
  const { targets } = ruleSetOf(dataset).effectOn(key);
  const others = [...targets].filter(([other]) => other !== key).map(([, spelling]) => spelling);
  const sources = dataset
    .ownersOfKey(key)
    .flatMap(({ records }) => records)
    .filter(({ terms, targets = 0 }) => terms.slice(0, targets).some((target) => keyOf(target) === key))
    .flatMap(inputsOf)
    .filter((input) => keyOf(input) !== key);
  return {
    ...(others.length > 0 && (targets.has(key) ? { expandsTo: others } : { replacedBy: others })),
    ...(sources.length > 0 && { targetOf: [...new Set(sources)] }),
  };
}

/** Each thing that there is to say, as the words that follow the term, and the terms that follow those. */
export function statementsOf(effect: RuleEffect): [label: string, terms: readonly string[]][] {
  return (Object.keys(LABELS) as (keyof RuleEffect)[]).flatMap((kind) =>
    effect[kind] ? [[LABELS[kind], effect[kind]]] : [],
  );
}

/**
 * The item that a lookup of a term finds among rules. These may overlap, and no one of several is more right than
 * another, so the term then stands for itself, with all that it becomes.
 */
export function lookUpInRules(dataset: Dataset, term: string): Item | undefined {
  const key = dataset.policy.keyOf(term);
  const rules = ruleSetOf(dataset);
  const owners = rules.ownersOf(key);
  const applying = new Set(rules.rulesFor(key).map(({ entry }) => entry));
  const applied = owners.filter((entry) => applying.has(entry));
  const [owner, another] = applied.length > 0 ? applied : owners;
  if (!another) return owner;
  const others = [...rules.effectOn(key).targets].filter(([other]) => other !== key);
  const name = placeIn(dataset, owner!, term).term;
  return { terms: [name, ...others.map(([, spelling]) => spelling)], attributes: NO_ATTRIBUTES };
}
