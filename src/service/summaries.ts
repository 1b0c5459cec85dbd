import { allOf, type Disposable, Emitter, type Event } from '../base/events';
import { sameValue } from '../base/json-value';
import { count } from '../base/wording';
import { oldProblemsOf } from '../engine/check/current-problems';
import { concerns } from '../engine/check/problems';
import { describeTally, type Tally, tallyOf } from '../engine/check/tally';
import type { Dataset } from '../engine/dataset/dataset';
import type { Source } from '../engine/dataset/source';
import { titleOf } from '../model/list-info';
import type { Problem } from '../model/problem';
import type { LiveSource } from './live/live-source';
import type { Registry } from './live/registry';
import type { Logger } from './workspace';

/** The outcome of checking a source that has settled. */
export interface Check {
  readonly live: LiveSource;
  readonly source: Source;
  readonly problems: readonly Problem[];
}

export interface ListSummary {
  readonly dataset: Dataset;
  readonly items: number;
  readonly terms: number;
  readonly problems: readonly Problem[];
  readonly tally: Tally;
  /** The number of problems that are hidden, since they are not new. */
  readonly old: number;
}

/** `1 error, 12 old problems hidden`. */
export function describeProblems({ tally, problems, old }: ListSummary): string {
  if (old === 0) return describeTally(tally);
  return [...(problems.length > 0 ? [describeTally(tally)] : []), `${count(old, 'old problem')} hidden`].join(
    ', ',
  );
}

export type Summary =
  | { readonly state: 'loading' | 'unloaded' | 'no dataset' }
  | { readonly state: 'failed'; readonly failure: Error }
  | { readonly state: 'checked'; readonly revision: number; readonly lists: readonly ListSummary[] };

/** What each source was like when it last settled, so that what is on screen holds still while the user types. */
export class Summaries implements Disposable {
  private readonly summaries = new Map<LiveSource, Summary>();
  private readonly changed = new Emitter();
  readonly onDidChange = this.changed.event;
  private readonly subscriptions: Disposable;

  constructor(
    registry: Registry,
    onDidCheck: Event<Check>,
    private readonly log: Logger,
  ) {
    this.subscriptions = allOf(
      onDidCheck((check) => this.record(check)),
      registry.onDidChange((live) => this.follow(live)),
      registry.onDidRemove((live) => {
        this.summaries.delete(live);
        this.changed.fire();
      }),
    );
  }

  /** The sources that hold a dataset, or are expected to, in the order of their paths. */
  all(): [LiveSource, Summary][] {
    return [...this.summaries]
      .filter(([, { state }]) => state !== 'no dataset')
      .sort(([a], [b]) => a.uri.path.localeCompare(b.uri.path));
  }

  listsOf(live: LiveSource | undefined): readonly ListSummary[] {
    const summary = live && this.summaries.get(live);
    return summary?.state === 'checked' ? summary.lists : [];
  }

  dispose(): void {
    this.subscriptions.dispose();
  }

  private follow(live: LiveSource): void {
    const { isBusy, current, failure } = live;
    const before = this.summaries.get(live)?.state ?? 'unloaded';
    if (isBusy) {
      if (before === 'unloaded') this.set(live, { state: 'loading' });
    } else if (current) {
      if (current.datasets.length === 0) this.set(live, { state: 'no dataset' });
    } else this.set(live, failure ? { state: 'failed', failure } : { state: 'unloaded' });
  }

  private record({ live, source, problems: all }: Check): void {
    const hidden = oldProblemsOf(source);
    const lists = source.datasets.map((dataset) => {
      const problems = all.filter((problem) => concerns(dataset, problem));
      const old = hidden.filter((problem) => concerns(dataset, problem)).length;
      return {
        dataset,
        items: dataset.size,
        terms: dataset.index.size,
        problems,
        tally: tallyOf(problems),
        old,
      };
    });
    if (this.listsOf(live).length === 0) {
      for (const { dataset, items, tally } of lists) {
        const counts = `${count(items, 'item')}, ${describeTally(tally)}`;
        this.log.info(`Checked ${live.uri.toString(true)} (${titleOf(dataset.info)}): ${counts}`);
      }
    }
    this.set(live, { state: 'checked', revision: source.revision, lists });
  }

  private set(live: LiveSource, summary: Summary): void {
    const before = this.summaries.get(live);
    this.summaries.set(live, summary);
    if (!before || !sameValue(essenceOf(before), essenceOf(summary))) this.changed.fire();
  }
}

/** Opening or saving a file checks it again, but mostly brings no news. */
function essenceOf(summary: Summary): unknown {
  if (summary.state !== 'checked') return summary;
  return [summary.revision, summary.lists.map(({ dataset, tally, old }) => [dataset, tally, old])];
}
