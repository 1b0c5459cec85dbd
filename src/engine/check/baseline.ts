/** Which problems are new since an earlier version of a source. Checks, merges and the editor all ask here. */
import { addTo } from '../../base/collections';
import { forEach, map, type Work } from '../../base/work';
import { canonicalCas } from '../../model/cas';
import { ownersOf } from '../../model/catalog';
import { firstRecordOf } from '../../model/entry';
import { type Problem, Summary, type SummedCase } from '../../model/problem';
import type { Block } from '../../model/block';
import { UNSURE_READING } from '../../model/reading';
import { isRecord } from '../../model/record';
import { lowerKey } from '../../model/terms';
import { secondCas } from '../../rules/item/second-cas';
import type { Dataset } from '../dataset/dataset';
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
  /** For a second CAS number, the first. Beside another one, it is another wrong merge. */
  readonly firstCas?: string;
}

/** Two problems of one kind are the same if they have a mark in common, and `fit`. */
interface Likeness {
  marksOf(trace: Trace): string[];
  fit?(old: Trace, fresh: Trace, source: Source): boolean;
}

/** The closest first, so that of an old problem and its copy, the copy is the one left over. */
const LIKENESSES: readonly Likeness[] = [
  { marksOf: ({ subject, terms, home }) => [`${subject}\0${home}\0${sampleOf(terms).join('\0')}`] },
  { marksOf: ({ subject, terms }) => [`${subject}\0${sampleOf(terms).sort().join('\0')}`] },
  { marksOf: ({ subject, terms }) => [`${subject}\0${lowerKey(terms[0] ?? '')}`] },
  // The item has another name.
  {
    marksOf: (trace) => otherTermsOf(trace).map((other) => `${trace.subject}\0${lowerKey(other)}`),
    fit: (old, fresh, source) => !source.datasets.some((dataset) => livesOnElsewhere(old, fresh, dataset)),
  },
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
  private constructor(
    private readonly traces: readonly Trace[],
    private readonly knowsCases: boolean,
  ) {}

  /** Without a source, every problem is new. Without `cases`, a summary is old whatever it has come to stand for. */
  static *of(source: Source | undefined, { cases = true } = {}): Work<Baseline> {
    const problems = source ? yield* everyProblemOf(source) : [];
    const traces = yield* map(problems, (problem) => traceOf(source!, problem));
    for (const summary of cases ? problems.filter(isSummary) : [])
      yield* forEach(summary.cases(), (one) => traces.push(traceOfCase(source!, one)));
    return new Baseline(traces, cases);
  }

  /** Of the problems of a source, those that are new, in their order. A summary is new if any of its cases is. */
  *newAmong(
    source: Source,
    problems: readonly Problem[],
    onNewCase?: (one: SummedCase) => void,
  ): Work<Problem[]> {
    const traces = yield* map(problems, (problem) => traceOf(source, problem));
    const cases = new Map<Trace, readonly [SummedCase, Summary]>();
    for (const summary of this.knowsCases ? problems.filter(isSummary) : [])
      yield* forEach(summary.cases(), (one) => cases.set(traceOfCase(source, one), [one, summary]));
    const [olds, news] = [new Set(this.traces), new Set([...traces, ...cases.keys()])];
    for (const likeness of LIKENESSES)
      if (olds.size > 0 && news.size > 0) yield* pairOff(olds, news, likeness, source);

    const changed = new Set<Problem>();
    for (const [trace, [one, summary]] of cases) {
      if (!news.has(trace)) continue;
      changed.add(summary);
      onNewCase?.(one);
    }
    return problems.filter((problem, at) => news.has(traces[at]!) || changed.has(problem));
  }
}

function isSummary(problem: Problem): problem is Summary {
  return problem instanceof Summary;
}

/** Also those beyond the limit, since old ones must not crowd out the new. */
export function* everyProblemOf(source: Source): Work<Problem[]> {
  const omitted: Problem[] = [];
  return (yield* problemsOf(source, (problem) => omitted.push(problem))).concat(omitted);
}

/** Takes the problems that are alike out of both sets. */
function* pairOff(olds: Set<Trace>, news: Set<Trace>, likeness: Likeness, source: Source): Work {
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
        .findLast(
          (one) => olds.has(one) && hadFirstCas(one, fresh) && (likeness.fit?.(one, fresh, source) ?? true),
        );
      if (!old) continue;
      olds.delete(old);
      news.delete(fresh);
      return;
    }
  });
}

function hadFirstCas(old: Trace, { firstCas }: Trace): boolean {
  return old.firstCas === firstCas || old.terms.some((term) => canonicalCas(term) === firstCas);
}

/** Where items overlap, a term in common does not make two of them one: the old item may still be there, mended. */
function livesOnElsewhere(old: Trace, fresh: Trace, dataset: Dataset): boolean {
  const keys = new Set(otherTermsOf(old).map(lowerKey));
  const likenessOf = (terms: readonly string[]): number =>
    sampleOf(terms).filter((term) => keys.has(lowerKey(term))).length;
  return ownersOf(dataset, old.terms[0]!)
    .slice(0, TERMS_COMPARED)
    .some(
      ({ terms }) =>
        terms !== fresh.terms &&
        terms[0] === old.terms[0] &&
        !terms.includes(old.term!) &&
        likenessOf(terms) >= likenessOf(fresh.terms),
    );
}

function traceOf(source: Source, problem: Problem): Trace {
  const { rule, severity, block, entry, term, message } = problem;
  const [kind, home] = [`${rule} ${severity}`, homeOf(block)];
  // It is about the whole file, and its message gives examples from there.
  if (rule === UNSURE_READING) return { kind, subject: '', term: undefined, terms: [], home };
  const termsOf = (): readonly string[] =>
    (entry ?? (isRecord(block) ? block.entry : undefined))?.terms ?? [lineOf(problem)];
  if (term !== undefined) return traceOfTerm(source, block, { rule, severity, term }, termsOf());
  // Numbers in a message are counts and places.
  const subject = message.replace(/\d[\d,]*/g, '0');
  // A note about no term sums up many records, and stands at whichever comes first.
  return { kind, subject, term, terms: severity === 'info' ? [] : termsOf(), home };
}

function traceOfCase(source: Source, one: SummedCase): Trace {
  return traceOfTerm(source, firstRecordOf(one.entry), one, one.entry.terms);
}

function traceOfTerm(
  source: Source,
  block: Block,
  { rule, severity, term }: Omit<SummedCase, 'entry'>,
  terms: readonly string[],
): Trace {
  const keyOf = source.datasetOf(block)?.policy.keyOf ?? String;
  const firstCas = rule === secondCas.name ? canonicalCas(terms.find(canonicalCas) ?? '') : undefined;
  // The two versions may differ in whether case counts.
  const subject = lowerKey(keyOf(term));
  return { kind: `${rule} ${severity}`, subject, term, terms, home: homeOf(block), firstCas };
}

function homeOf({ file, list = '' }: Block): string {
  return `${file.path}\0${list}`;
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
