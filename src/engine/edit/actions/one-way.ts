/** The operations that set a direction: adding a one-way rule, and making one two-way. */
import { quote } from '../../../base/wording';
import { ownersOf } from '../../../model/catalog';
import type { EntryChange, RecordItem } from '../../../model/change';
import {
  type Direction,
  inputsOf,
  NAME_EXPANDS,
  NAME_IS_REPLACED,
  reducesToName,
  REPLACED_BY_NAME,
  targetsOf,
  withCount,
} from '../../../model/direction';
import { effectsOf, hasEffects } from '../../../model/effects';
import { ENGINES } from '../../../model/engines';
import { InvalidTermError, SynListError } from '../../../model/errors';
import { NO_ATTRIBUTES } from '../../../model/item';
import type { List } from '../../../model/list';
import { isKeyed } from '../../../model/list-info';
import { update } from '../../../model/operations';
import type { Entry, FileRecord } from '../../../model/record';
import { toTerm } from '../../../model/terms';

/** What was given as a term is a rule in Solr's syntax. */
export class WrittenRuleError extends InvalidTermError {
  /** The message without its advice, which differs between interfaces. */
  readonly fault: string;

  constructor(
    term: string,
    readonly inputs: readonly string[],
    readonly targets: readonly string[],
  ) {
    const fault = `${quote(term)} is a rule, not a term.`;
    super(`${fault} Make it with Add One-Way Rule.`);
    this.fault = fault;
  }
}

export interface OneWayOptions {
  /** The targets take the place of the input, which is then not searched for itself. */
  readonly replace?: boolean;
}

/** Whether its engine lets each entry choose between one way and both. A chatbot's entries all lead to their values. */
export function choosesDirections(list: List): boolean {
  const { analysis, direction } = list.info;
  return hasEffects(list) && (analysis !== undefined || !reducesToName(direction));
}

/** Has a search for the input find the targets. An input that is replaced already stays so. */
export function addOneWay(
  list: List,
  input: string,
  targets: readonly string[],
  { replace = false }: OneWayOptions = {},
): EntryChange[] {
  expectDirections(list);
  const { keyOf } = list.policy;
  const key = keyOf(toTerm(input));
  const isReplaced = effectsOf(list).isReplaced(key);
  if (replace && !isReplaced && recordsFor(list, key).length > 0)
    throw new SynListError(
      `Another rule keeps ${quote(input)} in a search, so it cannot be replaced. Change that rule.`,
    );
  const terms = distinct(list, targets.map(toTerm));
  if (terms.every((term) => keyOf(term) === key)) return [];
  return leading(list, toTerm(input), terms, replace || isReplaced ? NAME_IS_REPLACED : NAME_EXPANDS);
}

/** The targets that an input lacks join a rule that is for it alone, or else make a new one with the direction. */
function leading(list: List, input: string, targets: readonly string[], direction: Direction): EntryChange[] {
  const { info, policy } = list;
  const key = policy.keyOf(input);
  const records = recordsFor(list, key);
  const own = new Set(records.flatMap((record) => targetsOf(record, info).map(policy.keyOf)));
  if (direction.keepsInputs) own.add(key);
  const arriving = targets.filter((term) => !own.has(policy.keyOf(term)));
  if (arriving.length === 0) return [];

  const record = records.find((candidate) => {
    const sides = candidate.direction ?? info.direction;
    const takesTargets = sides && (sides.first === 'inputs' || !sides.keepsInputs);
    return takesTargets && inputsOf(candidate, info).every((term) => policy.keyOf(term) === key);
  });
  if (!record) {
    const item: RecordItem = { terms: [input, ...arriving], attributes: NO_ATTRIBUTES, direction };
    return [{ type: 'create', item }];
  }
  const { first, count } = record.direction ?? info.direction!;
  const at = (first === 'targets' ? count : record.terms.length) - 1;
  return [{ type: 'respell', ref: record.entry, record, at, spellings: [record.terms[at]!, ...arriving] }];
}

/** A new rule is for every search, so those of a scope are none of its business. */
function recordsFor(list: List, key: string): FileRecord[] {
  return effectsOf(list)
    .recordsFor(key)
    .filter(({ scope }) => scope === undefined);
}

/** Has each term of the entry find every other. */
export function makeTwoWay(list: List, entry: Entry): EntryChange[] {
  expectDirections(list);
  if (effectsOf(list).isTwoWay(entry)) return [];
  const { info } = list;
  const { direction = info.direction } = entry.records[0]!;
  if (direction?.first === 'targets' && direction.keepsInputs)
    throw new SynListError(`${quote(entry.terms[0]!)} is a placeholder, which nobody searches for.`);
  const terms = distinct(list, entry.terms);
  const isOthersKey = (term: string): boolean =>
    recordsFor(list, list.policy.keyOf(term)).some((record) => record.entry !== entry);
  // A map has each key once, so a term that has one already gains its targets there.
  if (isKeyed(info) && terms.some(isOthersKey))
    return terms.flatMap((term) => leading(list, term, terms, info.direction!));
  const { attributes } = entry;
  // Where `a, b` is itself one-way, it takes `a, b => a, b` to say so.
  const item: RecordItem = info.direction?.appliesToTargets
    ? { terms: [...terms, ...terms], attributes, direction: withCount(REPLACED_BY_NAME, terms.length) }
    : { terms, attributes, direction: 'two-way' };
  return [update(entry, item)];
}

/** A term with an arrow would be escaped, and so be one term, which is never what someone who types it means. */
export function refuseWrittenRule(list: List, term: string): void {
  const [inputs, targets, ...more] = term.split('=>').map((side) =>
    side
      .split(',')
      .map((one) => one.trim())
      .filter(Boolean),
  );
  if (!choosesDirections(list) || more.length > 0 || !inputs?.length || !targets?.length) return;
  if (ownersOf(list, term).length === 0) throw new WrittenRuleError(term, inputs, targets);
}

function distinct({ policy }: List, terms: readonly string[]): string[] {
  const seen = new Set<string>();
  return terms.filter((term) => !seen.has(policy.keyOf(term)) && seen.add(policy.keyOf(term)));
}

export function expectDirections(list: List): void {
  if (choosesDirections(list)) return;
  const { engine } = list.info;
  throw new SynListError(
    engine
      ? `In a list for ${ENGINES[engine].title}, each synonym gives its value, and there is no other direction.`
      : 'Only the list of a search engine has one-way rules. If this is one, declare its "engine".',
  );
}
