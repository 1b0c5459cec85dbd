import { compareBlocks, isEntry } from '../formats/block';
import type { Span } from '../formats/text-edit';
import { forEach, type Work } from '../formats/work';
import { blocksIn } from './cursor';
import type { Dataset } from './dataset';
import {
  type BlockFault,
  FAULT_SEVERITIES,
  type Finding,
  isFinding,
  type Problem,
  type RelatedPlace,
} from './problem';
import type { Source } from './sources/source';

/** Far above any real list. It is a limit for each rule, so that a flood from one hides no problem of another. */
export const MOST_PROBLEMS_A_RULE = 50_000;

/** The problems of a source, by file and place. Those beyond the limit go to `omit`, to be counted. */
export function* problemsOf(source: Source, omit?: (problem: Problem) => void): Work<Problem[]> {
  const problems: Problem[] = [];
  const counts = new Map<string, number>();
  const take = (problem: Problem): void => {
    const taken = counts.get(problem.rule) ?? 0;
    if (taken < MOST_PROBLEMS_A_RULE) problems.push(problem);
    else omit?.(problem);
    counts.set(problem.rule, taken + 1);
  };
  yield* forEach(source.faults(), (fault) => fromFault(source, fault).forEach(take));
  for (const dataset of source.datasets)
    yield* dataset.checker.visitFindings((finding) => take(fromFinding(dataset, finding)));
  return problems.sort(compareProblems);
}

/** The first problems that touch a span of a file, at a cost that does not depend on the size of the dataset. */
export function problemsAt(source: Source, path: string, span: Span, limit: number): Problem[] {
  const touchesSpan = ({ file, start, end }: Problem): boolean =>
    file.path === path && start <= span.end && span.start <= end;
  const problems = [...source.faults()].flatMap((fault) => fromFault(source, fault)).filter(touchesSpan);
  for (const block of blocksIn(source, path, span)) {
    const dataset = source.datasetOf(block);
    if (problems.length >= limit) break;
    if (!dataset || !isEntry(block)) continue;
    const own = dataset.checker.findingsOf(block).map((finding) => fromFinding(dataset, finding));
    problems.push(...own.filter(touchesSpan).slice(0, limit));
  }
  return problems.sort(compareProblems).slice(0, limit);
}

export function relatedPlacesOf(source: Source, { cause }: Problem): RelatedPlace[] {
  return isFinding(cause) ? (cause.rule.related?.(cause, source.datasetOf(cause.entry)!) ?? []) : [];
}

function compareProblems(a: Problem, b: Problem): number {
  return compareBlocks(a, b) || (a.rule < b.rule ? -1 : Number(a.rule > b.rule));
}

function fromFinding(dataset: Dataset, cause: Finding): Problem {
  const { entry, rule, term } = cause;
  const message = rule.explain ? `${cause.message} ${rule.explain(cause, dataset)}` : cause.message;
  const [start, end] = [entry.start + cause.start, entry.start + cause.end];
  return {
    file: entry.file,
    start,
    end,
    rule: rule.name,
    severity: dataset.checker.severityOf(rule),
    message,
    term,
    cause,
  };
}

function fromFault(source: Source, cause: BlockFault): Problem[] {
  const { block, fault } = cause;
  const severity = source.levelOf(fault.rule, FAULT_SEVERITIES[fault.rule]);
  if (severity === 'off') return [];
  const [start, end] = [block.start + fault.start, block.start + fault.end];
  return [
    {
      file: block.file,
      start,
      end,
      rule: fault.rule,
      severity,
      message: fault.message,
      term: undefined,
      cause,
    },
  ];
}
