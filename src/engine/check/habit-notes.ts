import { count } from '../../base/wording';
import { CONFIG_FILE } from '../../model/config';
import { firstRecordOf } from '../../model/entry';
import { Problem, Summary, type SummedCase } from '../../model/problem';
import type { ItemRule } from '../../model/rule';
import type { Dataset } from '../dataset/dataset';
import { headOf } from './unsure-reading';

/** One note for each habit of a list, at its head, under the rule that would report each case. */
export function* habitNotesOf(dataset: Dataset): Generator<Problem> {
  const { habits, config, info } = dataset;
  if (info.defaults?.rules === 'off') return;
  for (const [habit, manner] of habits) {
    if (!habit.describe || config.rules.get(habit.rule) === 'off') continue;
    const [first] = dataset.refs();
    if (!first) return;
    const survey = dataset.surveyOf(habit)!;
    const amount = `${count(survey.casesOf(manner))} of the ${count(survey.occasions)}`;
    const message = `${habit.describe(amount, manner)} To have each one reported, give "${habit.rule}" a level under "rules" in ${CONFIG_FILE}.`;
    const [block, span] = headOf(firstRecordOf(first).file, info);
    const fault = { rule: habit.rule, ...span, message, isRecovered: true };
    const { graveRule } = habit;
    yield graveRule
      ? new Summary(block, fault, graveRule.severity, () => casesOf(graveRule, dataset))
      : new Problem(block, fault, 'info');
  }
}

function* casesOf(rule: ItemRule, dataset: Dataset): Generator<SummedCase> {
  for (const entry of dataset.refs()) {
    const terms: string[] = [];
    rule.check(entry, (at) => terms.push(typeof at === 'number' ? entry.terms[at]! : at.term), dataset);
    for (const term of terms) yield { rule: rule.name, severity: rule.severity, term, entry };
  }
}

/** Whether such a note stands for what a reader has reported. */
export function isHabitual({ habits }: Dataset, { fault }: Problem): boolean {
  for (const habit of habits.keys()) if (habit.rule === fault.rule && habit.covers?.(fault)) return true;
  return false;
}
