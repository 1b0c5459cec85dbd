import { ensure } from '../../base/collections';
import { count, quote } from '../../base/wording';
import { inputsOf, targetsOf } from '../../model/direction';
import { effectsOf } from '../../model/effects';
import { type Engine, ENGINES, type Limits } from '../../model/engines';
import { type List, recordsOf } from '../../model/list';
import { type Entry, type FileRecord, termIn } from '../../model/record';
import type { ListRule } from '../../model/rule';

const tests = new WeakMap<Engine, (entry: Entry) => boolean>();

/** What an engine will not use, by the limits in the table of engines. */
export const engineLimit: ListRule = {
  scope: 'list',
  name: 'engine-limit',
  severity: 'warning',
  appliesTo: ({ info }) => info.engine !== undefined && ENGINES[info.engine].limits !== undefined,

  *suspects(list) {
    const engine = engineOf(list);
    const large = yield* list.select(ensure(tests, engine, () => (entry) => mayExceed(entry, engine)));
    const crowded = [...list.derived(crowdedKeysOf)].flatMap((key) => list.ownersOfKey(key));
    const surplus = list.derived(firstSurplusRuleOf);
    return [...large, ...crowded, ...(surplus ? [surplus.entry] : [])];
  },

  check(entry, report, list) {
    const { title, longestRun = Infinity } = engineOf(list);
    const { inputs: mostInputs = Infinity, rulesInSet } = limitsOf(list);
    // The terms of one item lead to the same others, so one report stands for them all.
    let hasTooMany = false;
    for (const record of entry.records) {
      const reportAt = (term: string, message: string): void =>
        report(termIn(record, record.terms.indexOf(term)), message);
      const inputs = inputsOf(record, list.info);
      for (const input of inputs) {
        const words = longestRun === Infinity ? 0 : wordCountOf(input, list);
        if (words > longestRun)
          reportAt(
            input,
            `${quote(input)} is ${count(words, 'word')} to ${title}, which looks up at most ${count(longestRun)}, so a search for it finds no synonyms. Use a shorter key.`,
          );
        const excess = hasTooMany ? undefined : excessOf(input, record, list);
        if (excess === undefined) continue;
        hasTooMany = true;
        reportAt(input, `${quote(input)} leads to ${excess}`);
      }
      if (inputs.length > mostInputs)
        reportAt(
          record.terms[0]!,
          `This entry has ${count(inputs.length, 'synonym')}, and ${title} takes at most ${count(mostInputs)}. Remove some.`,
        );
      if (record === list.derived(firstSurplusRuleOf))
        reportAt(
          record.terms[0]!,
          `A set of ${title} holds at most ${count(rulesInSet!, 'rule')}. Move this rule and those after it to another set.`,
        );
    }
  },
};

function engineOf({ info }: List): Engine {
  return ENGINES[info.engine!];
}

function limitsOf(list: List): Limits {
  return engineOf(list).limits!;
}

/** It is asked about every entry, and so only counts. */
function mayExceed({ terms, records }: Entry, { limits, longestRun }: Engine): boolean {
  const { outputs = Infinity, inputs = Infinity, outputWords = Infinity } = limits!;
  if (terms.length >= Math.min(outputs, inputs)) return true;
  if (longestRun === undefined) return false;
  return (
    records.some((record) => mostWordsIn(record.terms[0]!) > longestRun) ||
    terms.reduce((words, term) => words + mostWordsIn(term), 0) > outputWords
  );
}

function mostWordsIn(term: string): number {
  return 1 + (term.match(/[^a-z\d]/gi)?.length ?? 0);
}

function wordCountOf(term: string, { policy }: List): number {
  return policy.keyOf(term).split(' ').length;
}

/** What is too much about the terms that an input leads to, if this is the first record that applies to it. */
function excessOf(input: string, record: FileRecord, list: List): string | undefined {
  const { outputs = Infinity, outputWords = Infinity, pastOutputs } = limitsOf(list);
  const { keyOf } = list.policy;
  if (
    !pastOutputs ||
    !(mayExceed(record.entry, engineOf(list)) || list.derived(crowdedKeysOf).has(keyOf(input)))
  )
    return undefined;
  const applied = effectsOf(list).recordsFor(keyOf(input));
  if (applied[0] !== record) return undefined;
  const written = applied.flatMap((one) => targetsOf(one, list.info));
  if (written.length <= outputs && outputWords === Infinity) return undefined;
  const targets = [...new Set(written.map(keyOf))];
  if (targets.length > outputs)
    return `${count(targets.length, 'term')}, which is more than ${count(outputs)}. ${pastOutputs}`;
  const words = targets.join(' ').split(' ').length;
  return words > outputWords
    ? `${count(words, 'word')} in all, which is more than ${count(outputWords)}. ${pastOutputs}`
    : undefined;
}

/** The shared keys whose entries have too many terms between them. */
function crowdedKeysOf(list: List): Set<string> {
  const { outputs } = limitsOf(list);
  const crowded = new Set<string>();
  if (outputs === undefined) return crowded;
  for (const key of list.sharedKeys().keys())
    if (list.ownersOfKey(key).reduce((sum, { terms }) => sum + terms.length, 0) > outputs) crowded.add(key);
  return crowded;
}

function firstSurplusRuleOf(list: List): FileRecord | undefined {
  let room = limitsOf(list).rulesInSet;
  if (room === undefined || !list.info.list.endsWith('/synonyms_set')) return undefined;
  for (const record of recordsOf(list.source, list.info)) if (room-- === 0) return record;
  return undefined;
}
