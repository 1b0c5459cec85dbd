import { addTo, ensure } from '../base/collections';
import { allOf, type Disposable, Emitter } from '../base/events';
import { LineIndex } from '../base/line-index';
import { baseName } from '../base/paths';
import type { Span } from '../base/text-edit';
import { count } from '../base/wording';
import { forEach, map, type Work } from '../base/work';
import { baselineOf, currentProblemsOf } from '../engine/check/current-problems';
import { relatedPlacesOf } from '../engine/check/problems';
import { mostSevere } from '../engine/check/tally';
import { AcceptanceUse } from '../engine/check/unused-acceptances';
import type { Source } from '../engine/dataset/source';
import { parseConfig } from '../engine/project/config/parse';
import type { SourceFile } from '../model/block';
import { type Config, CONFIG_FILE } from '../model/config';
import type { Problem, Severity } from '../model/problem';
import type { LiveSource } from './live/live-source';
import type { Registry } from './live/registry';
import type { Check } from './summaries';
import type { Position, Range, UriRange } from './workspace';

export const DIAGNOSTIC_SOURCE = 'synlist';

/** VS Code shows no more than this for a file. */
const MOST_PER_FILE = 1000;
/** Showing more problems than this keeps the window busy, so it waits for a pause between edits. */
const FLOOD = 5000;

export interface Diagnostic {
  readonly range: Range;
  readonly message: string;
  readonly severity: Severity | 'hint';
  readonly rule?: string;
  readonly related?: readonly { readonly location: UriRange; readonly message: string }[];
}

/** All that is to be shown for a file, in place of what was. */
export interface FileDiagnostics {
  readonly uri: string;
  readonly diagnostics: readonly Diagnostic[];
}

type Owner = LiveSource | 'configurations';

/** Publishes each source's problems whenever it settles, and the mistakes in each configuration that is open or in use. */
export class Diagnostics implements Disposable {
  /** For each owner and URI, a summary of what is shown, so that files with no news are not sent again. */
  private readonly shown = new Map<Owner, Map<string, string>>();
  private readonly flooded = new WeakSet<LiveSource>();
  private readonly published = new Emitter<FileDiagnostics>();
  private readonly checked = new Emitter<Check>();
  readonly onDidPublish = this.published.event;
  /** Shares the problems, so that nothing else has to work them out again. */
  readonly onDidCheck = this.checked.event;
  private readonly subscriptions: Disposable;

  constructor(private readonly registry: Registry) {
    this.subscriptions = allOf(
      registry.onDidRemove((live) => this.clearExcept(live, new Set())),
      registry.onDidRemove((live) => this.refreshAcceptances(live)),
      registry.onDidChange((live) => this.refresh(live).catch((error: unknown) => registry.report(error))),
      registry.onDidReconfigure(() => this.refreshConfigurations()),
      registry.workspace.onDidChange((event) => {
        if ('document' in event && baseName(event.document.uri.path) === CONFIG_FILE)
          this.refreshConfigurations();
      }),
    );
  }

  dispose(): void {
    this.subscriptions.dispose();
  }

  refreshConfigurations(): void {
    const { registry } = this;
    const configs = new Map<string, Config>();
    for (const { config, files } of registry.tracked())
      if (config?.file) configs.set(files.uriOf(config.file.path).toString(), config);
    for (const document of registry.workspace.documents()) {
      const { uri, isClosed } = document;
      if (!isClosed && baseName(uri.path) === CONFIG_FILE && registry.isEditable(uri))
        configs.set(uri.toString(), parseConfig(uri.path, document.getText()));
    }
    const shown = new Set<string>();
    for (const [uri, { file }] of configs) {
      const diagnostics = diagnosticsIn(file!, this.unusedAcceptancesIn(uri, file!.text));
      if (diagnostics.length === 0) continue;
      this.show('configurations', uri, diagnostics, true);
      shown.add(uri);
    }
    this.clearExcept('configurations', shown);
  }

  private refreshAcceptances({ config }: LiveSource): void {
    if (config?.accept.size || config?.datasets.some(({ settings }) => settings.accept))
      this.refreshConfigurations();
  }

  /** Only those that name their dataset, since the editor need not know of every other that could use one. */
  private unusedAcceptancesIn(uri: string, text: string): Problem[] {
    let use: AcceptanceUse | undefined;
    for (const { current: source, files } of this.registry.tracked()) {
      const file = source?.config.file;
      if (!source || file?.text !== text || files.uriOf(file.path).toString() !== uri) continue;
      (use ??= new AcceptanceUse(parseConfig(file.path, text))).note(source);
    }
    return use?.unused().flatMap(({ note, isChecked }) => (isChecked ? note : [])) ?? [];
  }

  private async refresh(live: LiveSource): Promise<void> {
    if (live.isBusy) return;
    const source = live.current;
    if (!source || (source.datasets.length === 0 && !source.firstUnread())) {
      this.clearExcept(live, new Set());
      return;
    }
    const { scheduler } = this.registry.workspace;
    const [isUnchanged, baseline] = [live.pinRevision(), baselineOf(source)];
    if (this.flooded.has(live)) await live.rest();
    const isStale = async (): Promise<boolean> => {
      await scheduler.afterUrgentTasks();
      return !isUnchanged() || baseline !== baselineOf(source);
    };
    if (!(await isStale())) await scheduler.inSlices(this.publish(live, source), isStale);
  }

  private *publish(live: LiveSource, source: Source): Work {
    const all = yield* currentProblemsOf(source);
    this.flooded[all.length > FLOOD ? 'add' : 'delete'](live);
    this.checked.fire({ live, source, problems: all.filter((problem) => !isHint(problem)) });
    const byFile = new Map<SourceFile, Problem[]>();
    yield* forEach(all, (problem) => addTo(byFile, problem.file, problem));

    const uris = new Set<string>();
    for (const [file, problems] of byFile) {
      const listed = problems.filter((problem) => !isHint(problem));
      const fitting = listed.length <= MOST_PER_FILE ? listed : mostSevere(listed, MOST_PER_FILE - 1);
      const hints = problems.filter(isHint).slice(0, Math.max(MOST_PER_FILE - listed.length, 0));
      yield* live.indexLinesUpTo(file, problems.at(-1)!.end);
      const diagnostics = yield* map([...fitting, ...hints], (problem) =>
        toDiagnostic(live, source, problem),
      );
      if (fitting.length < listed.length) {
        const message = `This file has ${count(listed.length - fitting.length, 'more problem')} than can be shown. "synlist check" lists them all.`;
        diagnostics.push({ range: diagnostics[0]!.range, message, severity: 'info' });
      }
      // The problems of a file with several names go with the one under which it is open.
      const uri = live.files.uriOf(file.path).toString();
      this.show(live, uri, diagnostics, live.documentOf(file.path) !== undefined);
      uris.add(uri);
      yield;
    }
    this.clearExcept(live, uris);
    this.refreshAcceptances(live);
  }

  /** An editor moves underlines along with the text, so those of an open file are always sent anew. */
  private show(owner: Owner, uri: string, diagnostics: Diagnostic[], isOpen: boolean): void {
    const shown = ensure(this.shown, owner, () => new Map<string, string>());
    const summary = isOpen ? '' : JSON.stringify(diagnostics);
    if (isOpen || shown.get(uri) !== summary) this.published.fire({ uri, diagnostics });
    shown.set(uri, summary);
  }

  private clearExcept(owner: Owner, uris: ReadonlySet<string>): void {
    const shown = this.shown.get(owner);
    for (const uri of shown?.keys() ?? []) {
      if (uris.has(uri)) continue;
      shown!.delete(uri);
      this.published.fire({ uri, diagnostics: [] });
    }
    if (uris.size === 0) this.shown.delete(owner);
  }
}

function isHint({ fault }: Problem): boolean {
  return fault.isHint === true;
}

export function toDiagnostic(live: LiveSource, source: Source, problem: Problem): Diagnostic {
  return {
    range: live.rangeOf(problem.file, problem),
    message: live.messageOf(problem),
    severity: isHint(problem) ? 'hint' : problem.severity,
    rule: problem.rule,
    related: relatedPlacesOf(source, problem).map((place) => ({
      location: live.locationOf(place.file, place),
      message: place.message,
    })),
  };
}

function diagnosticsIn(
  { text, mistakes }: NonNullable<Config['file']>,
  notes: readonly Problem[],
): Diagnostic[] {
  const lines = new LineIndex(text);
  const positionAt = (offset: number): Position => {
    const { line, column } = lines.positionAt(offset);
    return { line, character: column };
  };
  const rangeOf = ({ start, end }: Span): Range => ({ start: positionAt(start), end: positionAt(end) });
  return [
    ...mistakes.map((one): Diagnostic => ({ range: rangeOf(one), message: one.message, severity: 'error' })),
    ...notes.map((one) => ({
      range: rangeOf(one),
      message: one.message,
      severity: one.severity,
      rule: one.rule,
    })),
  ];
}
