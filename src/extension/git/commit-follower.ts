import { Disposable } from 'vscode';
import { ensure } from '../../base/collections';
import { Baseline } from '../../engine/check/baseline';
import { baselineOf, setBaseline } from '../../engine/check/current-problems';
import type { Source } from '../../engine/dataset/source';
import { SynListError } from '../../model/errors';
import { FileError } from '../../model/files';
import type { LiveSource } from '../../service/live/live-source';
import type { Registry } from '../../service/live/registry';
import { scheduler } from '../host';
import { gitFor } from './access';

/** One command of Git writes many files. */
const SETTLE_MILLISECONDS = 200;

/** What was last found out about a source's past. */
interface Past {
  /** The commit that its baseline is of. Absent if that lacked the source, which `git mv` may yet change. */
  readonly commit?: string;
  /** Why it has no baseline, as the end of a sentence. */
  readonly obstacle?: string;
}

/** Until it is disposed of, gives each loaded source the last commit as its baseline. */
export class CommitFollower implements Disposable {
  private pasts = new WeakMap<Source, Past>();
  /** Typing makes a source busy, and its status must hold still meanwhile. */
  private readonly sources = new Map<LiveSource, Source>();
  private readonly watchers = new Map<string, Disposable>();
  private queue = Promise.resolve();
  private timer: ReturnType<typeof setTimeout> | undefined;
  private isDisposed = false;
  private readonly subscriptions: Disposable;

  constructor(
    private readonly registry: Registry,
    private readonly onDidLook: () => void,
  ) {
    this.subscriptions = Disposable.from(
      registry.onDidChange((live) => this.notice(live)),
      registry.onDidRemove((live) => this.sources.delete(live)),
    );
    for (const live of registry.tracked()) this.notice(live);
  }

  obstacleTo(live: LiveSource): string | undefined {
    const source = this.sources.get(live);
    return source && this.pasts.get(source)?.obstacle;
  }

  /** Looks for new commits. It never rejects. */
  refresh(): Promise<void> {
    for (const [live, source] of this.sources) this.enqueue(live, source);
    return this.queue;
  }

  /** The same, and reads even a commit that is known. */
  reread(): Promise<void> {
    this.queue = this.queue.then(() => void (this.pasts = new WeakMap()));
    return this.refresh();
  }

  dispose(): void {
    this.isDisposed = true;
    clearTimeout(this.timer);
    Disposable.from(this.subscriptions, ...this.watchers.values()).dispose();
    for (const [live, source] of this.sources) apply(live, source, undefined);
  }

  private notice(live: LiveSource): void {
    const source = live.current;
    if (live.isBusy || source === this.sources.get(live)) return;
    if (!source) this.sources.delete(live);
    else {
      this.sources.set(live, source);
      this.enqueue(live, source);
    }
  }

  private enqueue(live: LiveSource, source: Source): void {
    const isWanted = (): boolean => !this.isDisposed && this.sources.get(live) === source;
    this.queue = this.queue.then(async () => {
      if (!isWanted()) return;
      const [past, baseline] = await this.lookBack(live, source).catch((error: unknown): [Past] => {
        if (!(error instanceof SynListError)) this.registry.report(error);
        return [{ obstacle: error instanceof FileError ? error.reason : (error as Error).message }];
      });
      if (!isWanted()) return;
      this.pasts.set(source, past);
      apply(live, source, baseline);
      this.onDidLook();
    });
  }

  private async lookBack(live: LiveSource, source: Source): Promise<[Past, Baseline?]> {
    const git = gitFor(live.uri);
    if (typeof git === 'string') return [{ obstacle: `${git}.` }];
    const { commit, folder } = await git.headOf(live.uri);
    if (!this.isDisposed) ensure(this.watchers, folder, () => git.watch(folder, () => this.refreshSoon()));
    if (this.pasts.get(source)?.commit === commit) return [{ commit }, baselineOf(source)];
    const committed = await git.lastCommitOf(
      live.location,
      (path) => live.files.storedUriOf(path),
      (work) => scheduler.inSlices(work),
      { readsConfiguredFilesToday: true },
    );
    return committed ? [{ commit }, await scheduler.inSlices(Baseline.of(committed))] : [{}];
  }

  private refreshSoon(): void {
    clearTimeout(this.timer);
    this.timer = setTimeout(() => void this.refresh(), SETTLE_MILLISECONDS);
  }
}

function apply(live: LiveSource, source: Source, baseline: Baseline | undefined): void {
  if (baseline === baselineOf(source)) return;
  setBaseline(source, baseline);
  // All that shows problems looks again when a source settles.
  live.update(() => Promise.resolve());
}
