import { ensure, groupBy } from '../../../base/collections';
import { shifted } from '../../../base/text-edit';
import { count } from '../../../base/wording';
import { done, finish, type Work } from '../../../base/work';
import type { Step } from '../../../model/change';
import type { Problem } from '../../../model/problem';
import type { Rule } from '../../../model/rule';
import { checkerOf } from '../../check/checker';
import type { Dataset } from '../../dataset/dataset';
import type { Source } from '../../dataset/source';
import { planRepair } from '../plan';
import type { Action } from './action';
import { countFixable, planFixes } from './fix-all';
import { quickFixesFor } from './quick-fixes';

/** One fix for many problems, as one plan. */
export interface BulkAction extends Action {
  /** How many problems it mends. */
  readonly amount: number;
  /** The same as `plan`, for a host that must stay responsive. */
  planning(): Work<Step[]>;
}

/** If a problem has one evident fix, and so have others of its rule, the action that applies them all. */
export function* allOfAKind(source: Source, problem: Problem): Work<BulkAction | undefined> {
  if (!quickFixesFor(source, problem).some(({ isPreferred }) => isPreferred)) return undefined;
  const dataset = source.datasetOf(problem.block);
  const rule = dataset && checkerOf(dataset).ruleOf(problem);
  const action = dataset && rule ? yield* allFixesOf(dataset, rule) : allRepairsLike(source, problem);
  return action.amount > 1 ? action : undefined;
}

function* allFixesOf(dataset: Dataset, rule: Rule): Work<BulkAction> {
  const options = { unsafe: true, rule: rule.name };
  // The light bulb asks again at each move of the cursor.
  const amounts = dataset.derived(noAmountsYet);
  const amount = amounts.get(rule) ?? (yield* countFixable(dataset, options));
  ensure(amounts, rule, () => amount);
  const title = rule.titleForAll?.(count(amount)) ?? plainTitle(rule.name, amount);
  return bulk(title, amount, function* () {
    return (yield* planFixes(dataset, options)).steps;
  });
}

function noAmountsYet(): Map<Rule, number> {
  return new Map();
}

/** What a reader has reported. */
function allRepairsLike(source: Source, { rule, fault }: Problem): BulkAction {
  const { title } = fault.repair!;
  const alike = [...source.faults()].filter((other) => other.rule === rule && other.fault.repair);
  const steps = [...groupBy(alike, ({ file }) => file.path)].flatMap(([path, problems]) => {
    if (!planRepair(source, problems[0]!)) return [];
    const edits = problems
      .map((problem) => shifted(problem.fault.repair!.edit, problem.block.start))
      .sort((a, b) => a.start - b.start)
      .filter((edit, at, all) => at === 0 || edit.start > all[at - 1]!.end);
    return { type: 'edit' as const, path, edits };
  });
  const amount = steps.reduce((sum, { edits }) => sum + edits.length, 0);
  const isSame = alike.every((other) => other.fault.repair!.title === title);
  return bulk(isSame ? `${title}, in all ${count(amount)} places` : plainTitle(rule, amount), amount, () =>
    done(steps),
  );
}

function plainTitle(rule: string, amount: number): string {
  return `Fix all ${count(amount)} ${rule} problems`;
}

function bulk(title: string, amount: number, planning: () => Work<Step[]>): BulkAction {
  return { title, amount, planning, plan: () => finish(planning()) };
}
