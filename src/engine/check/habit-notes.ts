import { count } from '../../base/wording';
import { CONFIG_FILE } from '../../model/config';
import { firstRecordOf } from '../../model/entry';
import { Problem } from '../../model/problem';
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
    const cases = survey.casesOf(manner);
    const amount = `${count(cases)} of the ${count(survey.occasions)}`;
    const message = `${habit.describe(amount, manner)} To have each one reported, give "${habit.rule}" a level under "rules" in ${CONFIG_FILE}.`;
    const [block, span] = headOf(firstRecordOf(first).file, info);
    yield new Problem(
      block,
      { rule: habit.rule, ...span, message, cases: habit.severity && cases, isRecovered: true },
      habit.severity ?? 'info',
    );
  }
}

/** Whether such a note stands for what a reader has reported. */
export function isHabitual({ habits }: Dataset, { fault }: Problem): boolean {
  for (const habit of habits.keys()) if (habit.rule === fault.rule && habit.covers?.(fault)) return true;
  return false;
}
