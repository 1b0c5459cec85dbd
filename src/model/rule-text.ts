/** One notation for the rules of every format, so that a direction shows wherever a rule does. */
import { ensure } from '../base/collections';
import { type DirectedTerms, sideOf } from './direction';
import { isMirrored } from './entry';
import type { List } from './list';
import type { Entry } from './record';
import { tidyTerms } from './terms';

type Header = Pick<DirectedTerms, 'direction'>;

export interface OneWayRule {
  readonly inputs: readonly string[];
  readonly targets: readonly string[];
  /** The inputs are still searched for. */
  readonly keepsInputs: boolean;
}

/** The directions within an item. Records with the same targets make one rule, and mirrored ones are two-way. */
export function oneWayRulesOf(entry: Entry, header?: Header): OneWayRule[] {
  const rules = new Map<string, OneWayRule & { inputs: string[] }>();
  for (const record of entry.records) {
    const rule = ruleOf(record, header);
    if (!rule) continue;
    if (isMirrored(entry) && (rule.keepsInputs || rule.targets.includes(rule.inputs[0]!))) continue;
    const { inputs } = ensure(rules, JSON.stringify([rule.targets, rule.keepsInputs]), () => ({
      ...rule,
      inputs: [],
    }));
    for (const input of rule.inputs) inputs.push(input);
  }
  return Array.from(rules.values(), (rule) => ({ ...rule, inputs: tidyTerms(rule.inputs) }));
}

/** The one-way rules by which a term finds others beside itself. Its effect alone would not tell them from two-way ones. */
export function oneWayExpansionsOf(list: List, term: string): OneWayRule[] {
  const { keyOf } = list.policy;
  const isTerm = (other: string): boolean => keyOf(other) === keyOf(term);
  return list
    .ownersOfKey(keyOf(term))
    .flatMap((entry) => oneWayRulesOf(entry, list.info))
    .filter(
      ({ inputs, targets, keepsInputs }) =>
        inputs.some(isTerm) && !targets.every(isTerm) && (keepsInputs || targets.some(isTerm)),
    );
}

/** `mad => angry` where the targets take the place of the inputs, as in Solr, and `tablet → ipad` where they join them. */
export function describeRule(
  { inputs, targets, keepsInputs }: OneWayRule,
  show = (terms: readonly string[]): string => terms.join(', '),
): string {
  return `${show(inputs)} ${keepsInputs ? '→' : '=>'} ${show(targets)}`;
}

/** A record on one line, however its format writes it. */
export function ruleTextOf(record: DirectedTerms & { readonly scope?: string }, header: Header): string {
  const rule = ruleOf(record, header);
  const text = rule ? describeRule(rule) : tidyTerms(record.terms).join(', ');
  return record.scope ? `${text} (${record.scope})` : text;
}

function ruleOf(record: DirectedTerms, header?: Header): OneWayRule | undefined {
  const { terms, direction = header?.direction } = record;
  if (!direction) return undefined;
  const inputs = tidyTerms(sideOf(terms, direction, 'inputs'));
  const targets = tidyTerms(sideOf(terms, direction, 'targets'));
  if (inputs.length === 0 || targets.length === 0) return undefined;
  return { inputs, targets, keepsInputs: direction.keepsInputs === true };
}
