import type { Place } from '../../../model/catalog';
import { hasEffects, respellInPlace } from '../../../model/effects';
import { respell, update } from '../../../model/operations';
import { Problem } from '../../../model/problem';
import { type Entry, isRecord } from '../../../model/record';
import type { Fix, NearestItems, Rule } from '../../../model/rule';
import { keepingParents } from '../../../model/tree';
import { checkerOf } from '../../check/checker';
import type { Dataset } from '../../dataset/dataset';
import type { Source } from '../../dataset/source';
import { acceptAction, declareAction } from '../config-edits';
import { planRepair } from '../plan';
import { type Action, offerFix } from './action';

/** The ways to mend a problem, the likeliest first. */
export function quickFixesFor(
  source: Source,
  problem: Problem,
  nearestIn: NearestItems = () => [],
): Action[] {
  const { block, fault, entry, term = '' } = problem;
  const { declarations } = fault;
  if (declarations) return declarations.flatMap((offered) => declareAction(source, block.file.path, offered));
  const repairs = rowRepairsFor(source, problem, nearestIn);
  if (repairs) return [...repairs, ...acceptAction(source, problem)];
  const dataset = source.datasetOf(block);
  const rule = dataset && checkerOf(dataset).ruleOf(problem);
  if (!dataset || !rule || !entry || !isRecord(block)) {
    const steps = planRepair(source, problem);
    return steps && fault.repair ? [{ title: fault.repair.title, isPreferred: true, plan: () => steps }] : [];
  }
  const place = { ref: entry, term };
  const evident = evidentFixes(dataset, rule, place);
  const choices = rule.fixes?.(place, dataset, block) ?? [];
  // One that fix-all would apply needs no choice either.
  const preferred = evident.length === 0 ? choices.find(({ safety }) => safety) : undefined;
  return [
    ...evident.flatMap((fix) => offerFix(dataset, fix, evident.length === 1)),
    ...choices.flatMap((fix) => offerFix(dataset, fix, fix === preferred)),
    ...acceptAction(source, problem),
  ];
}

/** `undefined` unless a rule about a mapping's rows has reported it. None is preferred, since each is a decision. */
function rowRepairsFor(source: Source, problem: Problem, nearestIn: NearestItems): Action[] | undefined {
  const { block, fault } = problem;
  const dataset = source.datasets.find(({ info }) => info.mapping);
  const rule = dataset && [...checkerOf(dataset).rules.keys()].find(({ name }) => name === fault.rule);
  const row = source.format.mappingRowOf?.(block);
  if (rule?.scope !== 'item' || !rule.rows || !row) return undefined;
  return rule.rows.repairs(row, fault, dataset!, nearestIn).flatMap(({ title, text }) => {
    const repair = { title, edit: { start: 0, end: block.text.length, text } };
    const steps =
      source.format.isEditable &&
      planRepair(source, new Problem(block, { ...fault, repair }, problem.severity));
    return steps ? { title, plan: () => steps } : [];
  });
}

/** The respellings and the tidying that a rule has for a term, whether or not the engine would allow them. */
export function evidentFixes(dataset: Dataset, rule: Rule, { ref: entry, term }: Place<Entry>): Fix[] {
  const respellings = rule.scope === 'term' ? rule.respellings?.(term, dataset) : undefined;
  const fixes = (respellings ?? []).map(({ title, spelling }): Fix => ({
    title,
    changes: () =>
      hasEffects(dataset)
        ? respellInPlace(entry, (other) => (other === term ? spelling : undefined))
        : respell(dataset, { ref: entry, term }, spelling),
  }));
  if (!rule.tidying) return fixes;
  const before = dataset.itemOf(entry);
  const after = rule.tidying.apply(before, new Set([term]));
  return [
    ...fixes,
    {
      title: rule.tidying.title,
      changes: () => (after === before ? [] : keepingParents(dataset, [update(entry, after)])),
    },
  ];
}
