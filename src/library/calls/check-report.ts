import { count, printable } from '../../base/wording';
import type { Work } from '../../base/work';
import { everyProblemOf } from '../../engine/check/baseline';
import { ProblemLocator, type TextPlace } from '../../engine/check/problem-locator';
import { concerns, MOST_PROBLEMS_A_RULE, problemsOf, relatedPlacesOf } from '../../engine/check/problems';
import { mostSevere } from '../../engine/check/tally';
import type { Dataset } from '../../engine/dataset/dataset';
import type { Source } from '../../engine/dataset/source';
import { readingOf } from '../../engine/project/declare';
import { partsOf } from '../../model/list-info';
import type { Problem, RelatedPlace, Severity } from '../../model/problem';
import type { Reading, Rival } from '../../model/reading';
import { asPrinted } from './options';

export interface DatasetSummary {
  readonly path: string;
  /** Its place, in a file that may hold several lists of one kind. */
  readonly list?: string;
  readonly kind: string;
  readonly items: number;
  /** Distinct keys. */
  readonly terms: number;
}

/** How one list of one file was read. */
export interface ReportedReading {
  readonly path: string;
  readonly reading: Reading;
  readonly description?: string;
  readonly evidence?: string;
  readonly isDeclared: boolean;
  readonly rival?: Rival;
}

export interface ReportedPlace extends TextPlace {
  readonly file: string;
  readonly message: string;
}

export interface FoundProblem extends ReportedPlace {
  readonly rule: string;
  readonly severity: Severity;
  /** As the file spells it; `null` where the problem is not about a term. */
  readonly term: string | null;
}

export interface ReportedProblem extends FoundProblem {
  /** A method, as those below, so that it is no part of the JSON. */
  isHint(): boolean;
  /** The source line, cut around the problem. */
  excerpt(): readonly [before: string, marked: string, after: string];
  related(): ReportedPlace[];
  origin(): { readonly source: Source; readonly problem: Problem };
}

/** What `synlist check --format json` prints. */
export interface CheckResult {
  readonly datasets: readonly DatasetSummary[];
  readonly readings?: readonly ReportedReading[];
  readonly problems: readonly FoundProblem[];
  /** The number of problems beyond the limit for each rule, which are not listed. */
  readonly omitted?: number;
  /** With `against`, how many problems the earlier version had already. */
  readonly old?: Readonly<Record<Severity, number>>;
}

/** Of the problems of a source, those that are new. */
export type NewProblemFinder = (problems: readonly Problem[]) => Work<Problem[]>;

/** Of a long line, this many characters are shown on each side of the problem, and twice as many of the problem. */
const EXCERPT_MARGIN = 50;

/** What a check has found, ready for any of the output formats. */
export class CheckReport {
  readonly datasets: DatasetSummary[] = [];
  readonly readings: ReportedReading[] = [];
  readonly problems: ReportedProblem[] = [];
  /** Problems beyond the limit, which are counted but not listed. */
  readonly omitted: Record<Severity, number> = { error: 0, warning: 0, info: 0 };
  omittedHints = 0;
  /** Where only new problems are reported, the others, without hints. */
  old: Record<Severity, number> | undefined;
  private readonly omittedByRule = new Map<string, number>();
  private readonly locator = new ProblemLocator();
  private readonly paths = new Map<string, string>();

  constructor(private readonly shownPath: (path: string) => string) {}

  /** Checks some lists of a source. With `findNew`, the problems that are not new are only counted. */
  *check(source: Source, lists = source.datasets, findNew?: NewProblemFinder): Work {
    const isWanted = (problem: Problem): boolean =>
      !problem.entry || lists.some((list) => concerns(list, problem));
    const omit = (problem: Problem): void => {
      if (isWanted(problem)) this.omit(problem);
    };
    if (!findNew) {
      this.add(source, lists, (yield* problemsOf(source, omit)).filter(isWanted));
      return;
    }
    const all = yield* everyProblemOf(source);
    const fresh = new Set(yield* findNew(all));
    const counts = new Map<string, number>();
    const listed: Problem[] = [];
    for (const problem of all.filter(isWanted)) {
      const taken = counts.get(problem.rule) ?? 0;
      if (!fresh.has(problem)) this.countAsOld(problem);
      else if (taken === MOST_PROBLEMS_A_RULE) this.omit(problem);
      else {
        listed.push(problem);
        counts.set(problem.rule, taken + 1);
      }
    }
    this.add(source, lists, listed);
  }

  result(): CheckResult {
    const { datasets, readings, problems, omittedCount, old } = this;
    return asPrinted({
      datasets,
      readings: readings.length > 0 ? readings : undefined,
      problems,
      omitted: omittedCount || undefined,
      old,
    });
  }

  add(source: Source, datasets: readonly Dataset[], problems: readonly Problem[]): void {
    for (const { info, size, index } of datasets) {
      this.datasets.push({
        path: this.shownPath(source.path),
        list: info.title,
        kind: info.kind,
        items: size,
        terms: index.size,
      });
      for (const part of partsOf(info, source.path)) {
        const { description, evidence, isDeclared = false, rivals = [] } = part.info.verdict ?? {};
        const [path, reading] = [this.shownPath(part.path), readingOf(source, part)];
        this.readings.push({ path, reading, description, evidence, isDeclared, rival: rivals[0] });
      }
    }
    for (const problem of problems) {
      this.problems.push({
        ...this.placeOf(problem),
        message: this.locator.messageOf(problem),
        rule: problem.rule,
        severity: problem.severity,
        term: problem.term ?? null,
        isHint: () => problem.fault.isHint === true,
        excerpt: () => excerptOf(problem),
        related: () => relatedPlacesOf(source, problem).map((place) => this.placeOf(place)),
        origin: () => ({ source, problem }),
      });
    }
  }

  private omit({ severity, fault, rule }: Problem): void {
    if (fault.isHint) this.omittedHints++;
    else {
      this.omitted[severity]++;
      this.omittedByRule.set(rule, this.omittedOf(rule) + 1);
    }
  }

  private countAsOld({ severity, fault }: Problem): void {
    if (this.old && !fault.isHint) this.old[severity]++;
  }

  omittedOf(rule: string): number {
    return this.omittedByRule.get(rule) ?? 0;
  }

  /** Without hints, and with the most severe first. */
  listed(): ReportedProblem[] {
    return mostSevere(
      this.problems.filter((problem) => !problem.isHint()),
      Infinity,
    );
  }

  get hintCount(): number {
    return this.problems.filter((problem) => problem.isHint()).length + this.omittedHints;
  }

  /** Without hints. */
  countOf(severity: Severity): number {
    const listed = this.problems.filter((problem) => problem.severity === severity && !problem.isHint());
    return listed.length + this.omitted[severity];
  }

  get omittedCount(): number {
    return this.omitted.error + this.omitted.warning + this.omitted.info + this.omittedHints;
  }

  /** `2 errors, 1 warning`, or `no problems`. */
  tally(): string {
    const nouns = { error: 'error', warning: 'warning', info: 'note' } as const;
    const adjective = this.old ? 'new ' : '';
    const parts = (Object.keys(nouns) as Severity[])
      .filter((severity) => this.countOf(severity) > 0)
      .map((severity) => count(this.countOf(severity), adjective + nouns[severity]));
    return parts.join(', ') || `no ${adjective}problems`;
  }

  private placeOf(place: RelatedPlace): ReportedPlace {
    const file = this.paths.get(place.file.path) ?? this.shownPath(place.file.path);
    this.paths.set(place.file.path, file);
    return { file, ...this.locator.placeOf(place), message: place.message };
  }
}

function excerptOf({ file: { text }, start, end }: Problem): [string, string, string] {
  const length = Math.min(end - start, 2 * EXCERPT_MARGIN);
  // One character more than is shown tells whether the line goes on.
  const before = text
    .slice(Math.max(start - EXCERPT_MARGIN - 1, 0), start)
    .split(/[\r\n]/)
    .at(-1)!;
  const onward = text.slice(start, start + length + EXCERPT_MARGIN + 1).split(/[\r\n]/)[0]!;
  const after = onward.slice(length);
  const show = (part: string): string => printable(part.replaceAll('\t', ' '));
  return [
    show(before.length > EXCERPT_MARGIN ? `…${before.slice(1)}` : before),
    show(onward.slice(0, length)),
    show(after.length > EXCERPT_MARGIN ? `${after.slice(0, -1)}…` : after),
  ];
}
