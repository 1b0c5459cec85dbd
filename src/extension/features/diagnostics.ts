import {
  CancellationError,
  Diagnostic,
  DiagnosticRelatedInformation,
  DiagnosticSeverity,
  Disposable,
  EventEmitter,
  languages,
  type Uri,
} from 'vscode';
import { addTo } from '../../base/collections';
import { count } from '../../base/wording';
import { forEach, map, type Work } from '../../base/work';
import { currentProblemsOf } from '../../check/current-problems';
import { relatedPlacesOf } from '../../check/problems';
import { mostSevere } from '../../check/tally';
import type { Source } from '../../dataset/source';
import type { SourceFile } from '../../model/block';
import type { Problem, Severity } from '../../model/problem';
import { nameOf } from '../files/identity';
import { afterUrgentTasks, inSlices } from '../time-slicing';
import type { LiveSource } from '../workspace/live-source';
import type { Registry } from '../workspace/registry';
import type { Check } from '../workspace/summaries';
import { findRulePages } from './rule-pages';

export const DIAGNOSTIC_SOURCE = 'synlist';

/** VS Code shows no more than this for a file. */
const MOST_PER_FILE = 1000;
/** Showing more problems than this keeps the window busy, so it waits for a pause between edits. */
const FLOOD = 5000;

const LEVELS: Record<Severity, DiagnosticSeverity> = {
  error: DiagnosticSeverity.Error,
  warning: DiagnosticSeverity.Warning,
  info: DiagnosticSeverity.Information,
};

interface Shown {
  readonly uri: Uri;
  readonly summary: string;
}

/** Shows each source's problems whenever it settles. */
export class Diagnostics implements Disposable {
  private readonly collection = languages.createDiagnosticCollection(DIAGNOSTIC_SOURCE);
  /** For each source and path, a summary of what is shown, so that files with no news are not sent again. */
  private readonly shown = new Map<LiveSource, Map<string, Shown>>();
  private readonly flooded = new WeakSet<LiveSource>();
  private readonly checked = new EventEmitter<Check>();
  /** Shares the problems, so that nothing else has to work them out again. */
  readonly onDidCheck = this.checked.event;
  private readonly subscriptions: Disposable;
  private rulePages: Promise<(rule: string) => Uri> | undefined;

  constructor(
    registry: Registry,
    private readonly extensionUri: Uri,
    onError: (error: unknown) => void,
  ) {
    this.subscriptions = Disposable.from(
      this.collection,
      this.checked,
      registry.onDidRemove((live) => {
        this.clearExcept(live, new Set());
      }),
      registry.onDidChange((live) =>
        this.refresh(live).catch((error: unknown) => {
          if (!(error instanceof CancellationError)) onError(error);
        }),
      ),
    );
  }

  dispose(): void {
    this.subscriptions.dispose();
  }

  private async refresh(live: LiveSource): Promise<void> {
    if (live.isBusy) return;
    const source = live.current;
    if (!source || (source.datasets.length === 0 && !source.firstUnread())) {
      this.clearExcept(live, new Set());
      return;
    }
    const isUnchanged = live.pinRevision();
    const pageOf = await (this.rulePages ??= findRulePages(this.extensionUri));
    if (this.flooded.has(live)) await live.rest();
    const isStale = async (): Promise<boolean> => {
      await afterUrgentTasks();
      return !isUnchanged();
    };
    if (!(await isStale())) await inSlices(this.publish(live, source, pageOf), isStale);
  }

  private *publish(live: LiveSource, source: Source, pageOf: (rule: string) => Uri): Work {
    const all = yield* currentProblemsOf(source);
    this.flooded[all.length > FLOOD ? 'add' : 'delete'](live);
    this.checked.fire({ live, source, problems: all.filter((problem) => !isHint(problem)) });
    const byFile = new Map<SourceFile, Problem[]>();
    yield* forEach(all, (problem) => {
      addTo(byFile, problem.file, problem);
    });
    const shown = this.shown.get(live) ?? new Map<string, Shown>();
    this.shown.set(live, shown);

    for (const [file, problems] of byFile) {
      const listed = problems.filter((problem) => !isHint(problem));
      const fitting = listed.length <= MOST_PER_FILE ? listed : mostSevere(listed, MOST_PER_FILE - 1);
      const hints = problems.filter(isHint).slice(0, Math.max(MOST_PER_FILE - listed.length, 0));
      yield* live.indexLinesUpTo(file, problems.at(-1)!.end);
      const diagnostics = yield* map([...fitting, ...hints], (problem) =>
        toDiagnostic(live, source, problem, pageOf),
      );
      if (fitting.length < listed.length)
        diagnostics.push(overflowNote(diagnostics[0]!, listed.length - fitting.length));
      // The editor moves underlines along with the text, so those of an open file are always sent anew.
      const summary = live.documentOf(file.path) ? '' : JSON.stringify(diagnostics);
      const [uri, before] = [live.files.uriOf(file.path), shown.get(file.path)];
      // The problems of a file with several names go with the one under which it is open.
      const hasMoved = before !== undefined && nameOf(before.uri) !== nameOf(uri);
      if (hasMoved) this.collection.delete(before.uri);
      if (summary === '' || hasMoved || before?.summary !== summary) this.collection.set(uri, diagnostics);
      shown.set(file.path, { uri, summary });
      yield;
    }
    this.clearExcept(live, new Set(Array.from(byFile.keys(), ({ path }) => path)));
  }

  private clearExcept(live: LiveSource, paths: ReadonlySet<string>): void {
    const shown = this.shown.get(live);
    for (const [path, { uri }] of shown ?? []) {
      if (paths.has(path)) continue;
      this.collection.delete(uri);
      shown?.delete(path);
    }
    if (paths.size === 0) this.shown.delete(live);
  }
}

function isHint({ fault }: Problem): boolean {
  return fault.isHint === true;
}

function overflowNote({ range }: Diagnostic, hidden: number): Diagnostic {
  const message = `This file has ${count(hidden, 'more problem')} than can be shown. "synlist check" lists them all.`;
  return Object.assign(new Diagnostic(range, message, DiagnosticSeverity.Information), {
    source: DIAGNOSTIC_SOURCE,
  });
}

function toDiagnostic(
  live: LiveSource,
  source: Source,
  problem: Problem,
  pageOf: (rule: string) => Uri,
): Diagnostic {
  const diagnostic = new Diagnostic(
    live.rangeOf(problem.file, problem),
    live.messageOf(problem),
    isHint(problem) ? DiagnosticSeverity.Hint : LEVELS[problem.severity],
  );
  diagnostic.source = DIAGNOSTIC_SOURCE;
  diagnostic.code = { value: problem.rule, target: pageOf(problem.rule) };
  diagnostic.relatedInformation = relatedPlacesOf(source, problem).map(
    (place) => new DiagnosticRelatedInformation(live.locationOf(place.file, place), place.message),
  );
  return diagnostic;
}
