import { lastAtMost } from '../../../base/binary-search';
import { groupBy } from '../../../base/collections';
import { sameValue } from '../../../base/json-value';
import { applyEdits, shifted } from '../../../base/text-edit';
import { isTimeToPause, type Work } from '../../../base/work';
import type { Fault } from '../../../model/block';
import type { Change } from '../../../model/catalog';
import type { EntryChange, Step } from '../../../model/change';
import { hasEffects } from '../../../model/effects';
import { compareEntries, firstRecordOf } from '../../../model/entry';
import { SynListError } from '../../../model/errors';
import { ReadOnlyWorkbookError } from '../../../model/files';
import type { Item } from '../../../model/item';
import { isIn } from '../../../model/list-info';
import { update } from '../../../model/operations';
import type { Problem } from '../../../model/problem';
import type { Entry } from '../../../model/record';
import { keepingParents } from '../../../model/tree';
import { checkerOf } from '../../check/checker';
import type { Dataset } from '../../dataset/dataset';
import type { FileSet } from '../../dataset/file-set';
import type { Source } from '../../dataset/source';
import { FaultyFileError, planChanges } from '../plan';
import { AutoFixer } from './auto-fixer';

type EditStep = Extract<Step, { type: 'edit' }>;

export interface FixAllOptions {
  /** Also the respellings, renames and file moves that have exactly one candidate. */
  readonly unsafe?: boolean;
  /** Treat only the entries of this file. */
  readonly path?: string;
  /** Apply only the fixes of the rule with this name. */
  readonly rule?: string;
}

interface Fixes {
  readonly steps: Step[];
  /** How many they mend. */
  readonly items: number;
}

/** The changes that mend one entry. */
interface EntryFixes {
  readonly updates: readonly Change<Entry>[];
  readonly others: readonly EntryChange[];
}

interface PlannedFixes {
  readonly fixes: readonly EntryFixes[];
  readonly steps: Step[];
}

/** A batch's changes take far more memory than the edits that they come to. */
const CHANGES_AT_ONCE = 20_000;
/** Small edits make a readable diff, but a million of them do not fit in memory beside the list. */
const MOST_BATCHES_IN_DETAIL = 5;

/** The writes that apply `planFixes` to every list of a source. */
export function* planFixAll(source: Source, options: FixAllOptions = {}): Work<Step[]> {
  return (yield* planFixesOf(source.datasets, options)).steps;
}

/** The same for some of its lists. */
export function* planFixesOf(datasets: readonly Dataset[], options: FixAllOptions): Work<Fixes> {
  const all: Fixes[] = [];
  for (const dataset of datasets) all.push(yield* planFixes(dataset, options));
  const plans = all.map(({ steps }) => steps);
  return {
    steps: datasets[0] ? joined(datasets[0].source, plans) : [],
    items: all.reduce((sum, { items }) => sum + items, 0),
  };
}

/** The fixes that need no choice. They never merge, detach or remove a term, and never add an error. */
export function* planFixes(dataset: Dataset, options: FixAllOptions = {}): Work<Fixes> {
  const { source } = dataset;
  // Children follow their parent's spelling, and files share their names out, so those changes belong together.
  let isDivisible = dataset.family !== 'compartments' && source.isSingleFile;
  const plans: Step[][] = [];
  let items = 0;
  let batch: EntryFixes[] = [];
  function* planBatch(): Work {
    const { fixes, steps } = yield* planPossible(dataset, batch);
    items += fixes.length;
    plans.push(plans.length < MOST_BATCHES_IN_DETAIL ? steps : steps.map((step) => asOneEdit(source, step)));
    batch = [];
  }
  yield* mendEach(dataset, options, function* (entry, item, others) {
    const updates = sameValue(item.terms, entry.terms) ? [] : [update(entry, item)];
    if (updates.length + others.length > 0) batch.push({ updates, others });
    // Its later records lie among those of the entries to come.
    if (entry.records.length > 1) isDivisible = false;
    if (isDivisible && batch.length >= CHANGES_AT_ONCE) yield* planBatch();
  });
  yield* planBatch();
  const steps = joined(source, plans);
  const repairs = readersRepairs(dataset, steps, options);
  return { steps: withEdits(steps, repairs), items: items + repairs.length };
}

/** Leaves out the fixes that the format refuses, such as one that would give a key twice, and plans the others. */
function* planPossible(dataset: Dataset, all: readonly EntryFixes[]): Work<PlannedFixes> {
  function* attempt(fixes: readonly EntryFixes[]): Work<PlannedFixes | undefined> {
    try {
      const updates = keepingParents(
        dataset,
        fixes.flatMap((own) => own.updates),
      );
      const changes = [...updates, ...fixes.flatMap((own) => own.others)];
      return { fixes, steps: yield* planChanges(dataset, changes) };
    } catch (error) {
      const isOfFile = error instanceof FaultyFileError || error instanceof ReadOnlyWorkbookError;
      if (isOfFile || !(error instanceof SynListError)) throw error;
      return undefined;
    }
  }
  /** Halves the fixes until it has found those that are refused. */
  function* possibleAmong(
    fixes: readonly EntryFixes[],
    beside?: readonly EntryFixes[],
  ): Work<readonly EntryFixes[]> {
    if (yield* attempt(beside?.concat(fixes) ?? fixes)) return fixes;
    if (fixes.length === 1) return [];
    const half = Math.ceil(fixes.length / 2);
    const first = yield* possibleAmong(fixes.slice(0, half), beside);
    return first.concat(yield* possibleAmong(fixes.slice(half), beside?.concat(first)));
  }
  const whole = yield* attempt(all);
  if (whole) return whole;
  // Most are refused on their own, which is far cheaper to find out than that two do not go together.
  const alone = yield* possibleAmong(all);
  return (yield* attempt(alone)) ?? (yield* attempt(yield* possibleAmong(alone, [])))!;
}

function needsNoChoice({ repair }: Fault, unsafe: boolean): boolean {
  return repair?.isSafe === true || (unsafe && repair?.isEvident === true);
}

/** What readers offer, where the steps leave the same text alone. */
function readersRepairs(
  dataset: Dataset,
  steps: readonly Step[],
  { path, rule: only, unsafe = false }: FixAllOptions,
): EditStep[] {
  const { source } = dataset;
  const edits = new Map(
    [...groupBy(steps, (step) => step.path)].map(([file, own]) => [
      file,
      own.flatMap((step) => (step.type === 'edit' ? step.edits : [])).sort((a, b) => a.start - b.start),
    ]),
  );
  const faults = [...source.faults()];
  const forbidden = new Set(faults.filter(({ fault }) => fault.forbidsWrites).map(({ file }) => file));
  return faults.flatMap(({ block, fault, file }) => {
    const { repair, rule } = fault;
    if (!repair || !needsNoChoice(fault, unsafe)) return [];
    const isWanted =
      (path ?? file.path) === file.path && (only ?? rule) === rule && source.config.rules.get(rule) !== 'off';
    if (!isWanted || forbidden.has(file) || !isIn(dataset.info, block)) return [];
    const edit = shifted(repair.edit, block.start);
    const others = edits.get(file.path) ?? [];
    const nearest = others[lastAtMost(others.length, (at) => others[at]!.start, edit.end)];
    const overlaps = nearest && nearest.start <= edit.end && nearest.end >= edit.start;
    return overlaps ? [] : { type: 'edit' as const, path: file.path, edits: [edit] };
  });
}

/** Each file's edits are in offsets of its text as it is now, so they join its first step. */
function withEdits(steps: readonly Step[], more: readonly EditStep[]): Step[] {
  const all = [...steps];
  for (const [path, own] of groupBy(more, (step) => step.path)) {
    const at = all.findIndex((step) => step.path === path && step.type === 'edit');
    const edits = [...(at < 0 ? [] : [all[at] as EditStep]), ...own].flatMap((step) => step.edits);
    all[at < 0 ? all.length : at] = { type: 'edit', path, edits };
  }
  return all;
}

/** How many problems `planFixes` would mend. It writes nothing, and so takes a fraction of the time. */
export function countFixable(dataset: Dataset, options: FixAllOptions): Work<number> {
  return mendEach(dataset, options);
}

/** How many of some problems of one rule fix-all would mend. */
export function* countFixableAmong(
  source: Source,
  problems: readonly Problem[],
  unsafe: boolean,
): Work<number> {
  let total = 0;
  for (const [dataset, own] of groupBy(problems, ({ block }) => source.datasetOf(block))) {
    const rule = dataset && checkerOf(dataset).ruleOf(own[0]!);
    if (!rule) total += own.filter(({ fault }) => dataset && needsNoChoice(fault, unsafe)).length;
    else if (rule.scope !== 'list' || rule.isMendable) {
      const entries = new Set(own.flatMap(({ entry }) => entry ?? []));
      total += Math.min(yield* mendEach(dataset, { unsafe, rule: rule.name, entries }), own.length);
    }
  }
  return total;
}

/** Returns the number of problems that were mended. */
function* mendEach(
  dataset: Dataset,
  { unsafe = false, path, rule, entries }: FixAllOptions & { readonly entries?: ReadonlySet<Entry> },
  take?: (entry: Entry, item: Item, otherFixes: EntryChange[]) => Work,
): Work<number> {
  const { source } = dataset;
  const checker = checkerOf(dataset);
  const rules = [...checker.rules.keys()].filter(({ name }) => !rule || name === rule);
  const fixer = new AutoFixer(dataset, unsafe, rules);
  let steps = 0;
  // In the order of the file, so that no batch lies within another.
  for (const entry of [...(entries ?? (yield* checker.mendableEntries()))].sort(compareEntries)) {
    if (isTimeToPause(++steps)) yield;
    const { file } = firstRecordOf(entry);
    if ((path !== undefined && file.path !== path) || source.storageOf(file.path)?.fault) continue;
    if (entry.records.some(({ faults }) => faults.some((fault) => !fault.isRecovered))) continue;
    const problems = checker.mendableProblemsOf(entry).filter((problem) => !rule || problem.rule === rule);
    if (problems.length === 0) continue;
    const isDirected = hasEffects(dataset);
    const item = isDirected ? entry : fixer.fixItem(entry, problems);
    const inPlace = isDirected ? fixer.fixInPlace(entry, problems) : [];
    const otherFixes = inPlace.concat(fixer.otherFixes(entry, problems));
    if (take) yield* take(entry, item, otherFixes);
  }
  return fixer.fixedCount;
}

/** Several plans are for one file, and each one's edits are in offsets of its text as it is now. */
function joined({ path }: FileSet, plans: readonly Step[][]): Step[] {
  const steps = plans.flat();
  if (plans.length === 1 || steps.length === 0) return steps;
  return [{ type: 'edit', path, edits: steps.flatMap((step) => (step.type === 'edit' ? step.edits : [])) }];
}

function asOneEdit(source: FileSet, step: Step): Step {
  if (step.type !== 'edit' || step.edits.length === 0) return step;
  const edits = step.edits.toSorted((a, b) => a.start - b.start);
  const [start, end] = [edits[0]!.start, edits.at(-1)!.end];
  const text = applyEdits(
    source.file(step.path)!.text.slice(start, end),
    edits.map((edit) => shifted(edit, -start)),
  );
  return { ...step, edits: [{ start, end, text }] };
}
