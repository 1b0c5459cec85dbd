import type { Span } from '../../base/text-edit';
import { forEach, type Work } from '../../base/work';
import { compareBlocks } from '../../model/block';
import { isIn } from '../../model/list-info';
import { Problem, type RelatedPlace } from '../../model/problem';
import { UNSURE_READING } from '../../model/reading';
import { type Entry, isRecord } from '../../model/record';
import { blocksIn } from '../dataset/cursor';
import type { Dataset } from '../dataset/dataset';
import type { Source } from '../dataset/source';
import { checkerOf } from './checker';
import { habitNotesOf, isHabitual } from './habit-notes';
import { unsureReadingsOf } from './unsure-reading';

/** Far above any real list. It is a limit for each rule, so that a flood from one hides no problem of another. */
export const MOST_PROBLEMS_A_RULE = 50_000;

/** The problems of a source, by file and place. Those beyond the limit go to `omit`, to be counted. */
export function* problemsOf(source: Source, omit?: (problem: Problem) => void): Work<Problem[]> {
  const problems: Problem[] = [];
  const counts = new Map<string, number>();
  const take = (problem: Problem): void => {
    if (isConsequence(source, problem)) return;
    const taken = counts.get(problem.rule) ?? 0;
    if (taken < MOST_PROBLEMS_A_RULE) problems.push(problem);
    else omit?.(problem);
    counts.set(problem.rule, taken + 1);
  };
  yield* forEach(readerProblemsOf(source), take);
  for (const dataset of source.datasets) yield* checkerOf(dataset).visitProblems(take);
  return problems.sort(compareProblems);
}

/** The first problems that touch a span of a file, at a cost that does not depend on the size of the dataset. */
export function problemsAt(source: Source, path: string, span: Span, limit: number): Problem[] {
  const touchesSpan = ({ file, start, end }: Problem): boolean =>
    file.path === path && start <= span.end && span.start <= end;
  const problems = [...readerProblemsOf(source)].filter(touchesSpan);
  const [mapping] = source.datasets.filter(({ info }) => info.mapping);
  for (const block of mapping ? blocksIn(source, path, span).slice(0, limit) : [])
    problems.push(...checkerOf(mapping!).problemsOfRow(block).filter(touchesSpan));
  const seen = new Set<Entry>();
  for (const record of blocksIn(source, path, span).filter(isRecord)) {
    const dataset = source.datasetOf(record);
    if (problems.length >= limit) break;
    if (!dataset || seen.has(record.entry)) continue;
    seen.add(record.entry);
    problems.push(...checkerOf(dataset).problemsOf(record.entry).filter(touchesSpan).slice(0, limit));
  }
  return problems
    .filter((problem) => !isConsequence(source, problem))
    .sort(compareProblems)
    .slice(0, limit);
}

export function relatedPlacesOf(source: Source, problem: Problem): RelatedPlace[] {
  const { block, entry, term = '' } = problem;
  const dataset = source.datasetOf(block);
  if (!entry || !dataset || !isRecord(block)) return [];
  return checkerOf(dataset).ruleOf(problem)?.related?.({ ref: entry, term }, dataset, block) ?? [];
}

/** Whether a problem concerns a dataset. One outside every list concerns each dataset of its source. */
export function concerns({ info }: Dataset, { block }: Problem): boolean {
  return block.list === undefined || isIn(info, block);
}

/** Where a file's bytes are no text, its terms are not what the user wrote, and one error says it all. */
function isConsequence(source: Source, { file, fault }: Problem): boolean {
  const cause = source.storageOf(file.path)?.fault;
  return cause !== undefined && cause !== fault;
}

/** Those of reading the files, and the notes on habits, which need no check of the items. */
export function* readerProblemsOf(source: Source): Generator<Problem> {
  const doubts: Problem[] = [];
  for (const usual of source.faults()) {
    const dataset = source.datasetOf(usual.block);
    const level = (dataset ?? source).config.rules.get(usual.rule);
    if (level === 'off' || (dataset && isHabitual(dataset, usual))) continue;
    const problem = level ? new Problem(usual.block, usual.fault, level) : usual;
    if (problem.rule === UNSURE_READING) doubts.push(problem);
    else yield problem;
  }
  yield* unsureReadingsOf(source, doubts);
  for (const dataset of source.datasets) yield* habitNotesOf(dataset);
}

function compareProblems(a: Problem, b: Problem): number {
  return compareBlocks(a, b) || (a.rule < b.rule ? -1 : Number(a.rule > b.rule));
}
