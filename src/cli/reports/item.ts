import type { JsonObject } from '../../base/json-value';
import { type Effect, statementsOf } from '../../model/effects';
import type { Item } from '../../model/item';
import { describeRule, type OneWayRule } from '../../model/rule-text';
import { tidyTerms } from '../../model/terms';
import { harmless, type Terminal } from '../terminal';

export function itemJson({ terms, attributes }: Item): {
  name: string;
  synonyms: string[];
  attributes: JsonObject;
} {
  const [name = '', ...synonyms] = tidyTerms(terms);
  return { name, synonyms, attributes: Object.fromEntries(attributes) };
}

/** The name alone on the first line, so that a script can take it from there. */
export function itemLines(item: Item, { bold, dim }: Terminal['colours']): string[] {
  const { name, synonyms } = itemJson(item);
  return [
    bold(harmless(name)),
    ...synonyms.map((term) => `  ${harmless(term)}`),
    ...Array.from(item.attributes, ([key, value]) => dim(harmless(`  ${key} = ${JSON.stringify(value)}`))),
  ];
}

export function oneWayJson(rules: readonly OneWayRule[]): { oneWay?: readonly OneWayRule[] } {
  return rules.length > 0 ? { oneWay: rules } : {};
}

export function oneWayLines(rules: readonly OneWayRule[]): string[] {
  return rules.map((rule) => harmless(`One-way: ${describeRule(rule)}`));
}

export function effectLines(term: string, effect: Effect): string[] {
  return statementsOf(effect).map(([label, terms]) => harmless(`${term} ${label}: ${terms.join(', ')}`));
}
