/** The problems of a source, for a host in which several parts show the same ones. */
import { groupBy } from '../../base/collections';
import type { Work } from '../../base/work';
import type { Block } from '../../model/block';
import type { Problem } from '../../model/problem';
import type { FileSet } from '../dataset/file-set';
import type { Source } from '../dataset/source';
import { type Baseline, everyProblemOf } from './baseline';
import { problemsOf } from './problems';

interface Findings {
  readonly basis: readonly unknown[];
  readonly problems: readonly Problem[];
  readonly old: ReadonlyMap<Block, readonly Problem[]>;
}

const latest = new WeakMap<FileSet, Findings>();
const baselines = new WeakMap<Source, Baseline | undefined>();

/** With a baseline, only the problems that are new since then are current. */
export function setBaseline(source: Source, baseline: Baseline | undefined): void {
  baselines.set(source, baseline);
}

export function baselineOf(source: Source): Baseline | undefined {
  return baselines.get(source);
}

/** They are kept until the source or its baseline changes. */
export function* currentProblemsOf(source: Source): Work<readonly Problem[]> {
  const baseline = baselineOf(source);
  // A dataset may change its conventions without an edit.
  const basis = [source.revision, baseline, ...source.datasets.map(({ policy }) => policy)];
  const known = latest.get(source);
  if (known && basis.every((part, at) => part === known.basis[at])) return known.problems;
  const all = yield* (baseline ? everyProblemOf : problemsOf)(source);
  const problems = baseline ? yield* baseline.newAmong(source, all) : all;
  if (baseline !== baselineOf(source)) return yield* currentProblemsOf(source);
  const fresh = baseline && new Set(problems);
  const old = fresh ? all.filter((problem) => !fresh.has(problem)) : [];
  latest.set(source, { basis, problems, old: groupBy(old, ({ block }) => block) });
  return problems;
}

/** Those that the baseline kept out of the latest current problems, without hints. */
export function oldProblemsOf(source: Source): Problem[] {
  return [...(latest.get(source)?.old.values() ?? [])].flat().filter(({ fault }) => !fault.isHint);
}

/** Whether a problem that was worked out anew is one of those. */
export function isOld(source: FileSet, { block, rule, fault }: Problem): boolean {
  const olds = latest.get(source)?.old.get(block) ?? [];
  return olds.some((old) => old.rule === rule && old.fault.start === fault.start);
}
