/** Which problems are new since an earlier version of a source. Checks, merges and the editor all ask here. */
import { addTo } from '../../base/collections';
import { forEach, map, type Work } from '../../base/work';
import type { Problem } from '../../model/problem';
import { UNSURE_READING } from '../../model/reading';
import { isRecord } from '../../model/record';
import { lowerKey } from '../../model/terms';
import type { Source } from '../dataset/source';
import { problemsOf } from './problems';

/** So many of an item's terms tell which item it is. */
const TERMS_COMPARED = 50;

/** What is left of a problem without its place. It outlives changes to its source. */
interface Trace {
  /** Its rule and severity. */
  readonly kind: string;
  /** Its term's key or, without a term, its message. */
  readonly subject: string;
  readonly term: string | undefined;
  /** Those of its item, the name first. Outside any item, the text of its line. */
  readonly terms: readonly string[];
  /** Its file and list, which only choose among equals. */
  readonly home: string;
  /** How many cases it stands for, if it sums them up. */
  readonly cases?: number;
}

/** Two problems of one kind are the same if they have a mark in common, and `fit`. */
interface Likeness {
  marksOf(trace: Trace): string[];
  fit?(old: Trace, fresh: Trace): boolean;
}

/** The closest first, so that of an old problem and its copy, the copy is the one left over. */
const LIKENESSES: readonly Likeness[] = [
  { marksOf: ({ subject, terms, home }) => [`${subject}\0${home}\0${sampleOf(terms).join('\0')}`] },
  { marksOf: ({ subject, terms }) => [`${subject}\0${sampleOf(terms).sort().join('\0')}`] },
  { marksOf: ({ subject, terms }) => [`${subject}\0${lowerKey(terms[0] ?? '')}`] },
  // The item has another name.
  { marksOf: (trace) => otherTermsOf(trace).map((other) => `${trace.subject}\0${lowerKey(other)}`) },
  { marksOf: ({ subject }) => [subject], fit: (old, fresh) => isAllOfItem(old) || isAllOfItem(fresh) },
  // Of two terms that are at odds, such as two CAS numbers, a rule reports the later, and sorting may swap them.
  {
    marksOf: (trace) =>
      trace.term === undefined
        ? []
        : otherTermsOf(trace).map((other) => [trace.term, other].sort().join('\0')),
    fit: (old, fresh) =>
      old.terms.indexOf(old.term!) < old.terms.indexOf(fresh.term!) ===
        fresh.terms.indexOf(fresh.term!) < fresh.terms.indexOf(old.term!) &&
      old.term !== fresh.term &&
      timesIn(old, fresh.term) >= timesIn(fresh, fresh.term),
  },
];

/** The problems that a version had. Each of them excuses one problem of a later version, and no more. */
export class Baseline {
  private constructor(private readonly traces: readonly Trace[]) {}

  /** Without a source, every problem is new. */
  static *of(source: Source | undefined): Work<Baseline> {
    const problems = source ? yield* everyProblemOf(source) : [];
    return new Baseline(yield* map(problems, (problem) => traceOf(source!, problem)));
  }

  /** The same, where a problem that sums up cases is old however many it has. */
  uncounted(): Baseline {
    return new Baseline(this.traces.map((trace) => (trace.cases ? { ...trace, cases: Infinity } : trace)));
  }

  /** Of the problems of a source, those that are new, in their order. */
  *newAmong(source: Source, problems: readonly Problem[]): Work<Problem[]> {
    const traces = yield* map(problems, (problem) => traceOf(source, problem));
    const [olds, news] = [new Set(this.traces), new Set(traces)];
    for (const likeness of LIKENESSES)
      if (olds.size > 0 && news.size > 0) yield* pairOff(olds, news, likeness);
    return problems.filter((_, at) => news.has(traces[at]!));
  }
}

/** Also those beyond the limit, since old ones must not crowd out the new. */
export function* everyProblemOf(source: Source): Work<Problem[]> {
  const omitted: Problem[] = [];
  return (yield* problemsOf(source, (problem) => omitted.push(problem))).concat(omitted);
}

/** Takes the problems that are alike out of both sets. */
function* pairOff(olds: Set<Trace>, news: Set<Trace>, likeness: Likeness): Work {
  const marksOf = (trace: Trace): string[] => likeness.marksOf(trace).map((mark) => `${trace.kind}\0${mark}`);
  const byMark = new Map<string, Trace[]>();
  yield* forEach(olds, (old) => {
    for (const mark of marksOf(old)) addTo(byMark, mark, old);
  });
  yield* forEach(news, (fresh) => {
    for (const mark of marksOf(fresh)) {
      const candidates = byMark.get(mark) ?? [];
      while (candidates.length > 0 && !olds.has(candidates.at(-1)!)) candidates.pop();
      // A flood of candidates that do not fit must not be gone through for each problem.
      const old = candidates
        .slice(-TERMS_COMPARED)
        .findLast((one) => olds.has(one) && !hasGrown(one, fresh) && (likeness.fit?.(one, fresh) ?? true));
      if (!old) continue;
      olds.delete(old);
      news.delete(fresh);
      return;
    }
  });
}

function hasGrown(old: Trace, fresh: Trace): boolean {
  return (fresh.cases ?? 0) > (old.cases ?? 0);
}

function traceOf(source: Source, problem: Problem): Trace {
  const { rule, severity, block, entry, term, message } = problem;
  const { cases } = problem.fault;
  const kind = `${rule} ${severity}`;
  const home = `${block.file.path}\0${block.list ?? ''}`;
  // It is about the whole file, and its message gives examples from there.
  if (rule === UNSURE_READING) return { kind, subject: '', term: undefined, terms: [], home, cases };
  const keyOf = source.datasetOf(block)?.policy.keyOf ?? String;
  // The two versions may differ in whether case counts. Numbers in a message are counts and places.
  const subject = term === undefined ? message.replace(/\d[\d,]*/g, '0') : lowerKey(keyOf(term));
  // A note about no term sums up many records, and stands at whichever comes first.
  if (term === undefined && severity === 'info') return { kind, subject, term, terms: [], home };
  const terms = (entry ?? (isRecord(block) ? block.entry : undefined))?.terms ?? [lineOf(problem)];
  return { kind, subject, term, terms, home, cases };
}

/** Without the comma that comes and goes with the place in a list. */
function lineOf({ block: { text }, fault: { start } }: Problem): string {
  const before = text.slice(Math.max(start - TERMS_COMPARED, 0), start).split('\n');
  const after = text.slice(start, start + TERMS_COMPARED).split('\n');
  return (before.at(-1)! + after[0]!).replace(/[\s,]/g, '');
}

function sampleOf(terms: readonly string[]): string[] {
  return terms.slice(0, TERMS_COMPARED);
}

function otherTermsOf({ term = '', terms }: Trace): string[] {
  const key = lowerKey(term);
  return sampleOf(terms).filter((other) => lowerKey(other) !== key);
}

/** Such an item has nothing else to be known by. */
function isAllOfItem({ term, terms }: Trace): boolean {
  return terms.length === 1 && terms[0] === term;
}

function timesIn({ terms }: Trace, term: string | undefined): number {
  return terms.filter((other) => other === term).length;
}
