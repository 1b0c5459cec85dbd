import {
  type Disposable,
  Uri,
  ViewColumn,
  type WebviewPanel,
  type WebviewPanelSerializer,
  window,
} from 'vscode';
import { SynListError } from '../../model/errors';
import type { LiveSource } from '../../service/live/live-source';
import type { Registry } from '../../service/live/registry';
import { inert } from '../ui/inert-text';
import { showRefusal } from '../ui/notifications';
import { showBundle } from '../ui/webview-page';
import { filesAt } from '../workspace/editor-workspace';
import { type JobState, resumeJob } from './resume-job';
import { type KeptState, type ReviewStart, Session } from './session';

export const VIEW_TYPE = 'synlist.review';

/** The open review panels: at most one for each source. */
export class Panels implements WebviewPanelSerializer<KeptState | undefined>, Disposable {
  private readonly sessions = new Map<LiveSource, Session>();
  private readonly removals: Disposable;

  constructor(
    private readonly registry: Registry,
    private readonly extensionUri: Uri,
    private readonly onError: (error: unknown) => void,
  ) {
    this.removals = registry.onDidRemove((live) => void this.carryOn(live).catch(onError));
  }

  async open(live: LiveSource, start: ReviewStart): Promise<void> {
    const known = this.sessions.get(live);
    known?.panel.reveal();
    const create = (): WebviewPanel => window.createWebviewPanel(VIEW_TYPE, '', ViewColumn.Beside);
    await (known ?? this.attach(create(), live)).open(start);
  }

  async deserializeWebviewPanel(panel: WebviewPanel, state: KeptState | undefined): Promise<void> {
    const live = state?.uri === undefined ? undefined : await this.find(Uri.parse(state.uri));
    if (!live || this.sessions.has(live)) return void panel.dispose();
    const job = state?.job ? await resumeIfPossible(this.registry, state.job) : undefined;
    this.attach(panel, live, state).adopt(job);
  }

  /** The panels stay, for the next start of the extension to take over. */
  dispose(): void {
    this.removals.dispose();
    for (const session of this.sessions.values()) session.dispose();
  }

  /** The registry lets go of an undeclared table when its tab closes, but a review of it goes on. */
  private async carryOn(dropped: LiveSource): Promise<void> {
    const session = this.sessions.get(dropped);
    if (!session) return;
    const live = await this.find(dropped.uri);
    // The user may have closed the panel meanwhile.
    if (this.sessions.get(dropped) !== session) return;
    if (!live || this.sessions.has(live)) return void session.panel.dispose();
    this.sessions.delete(dropped);
    this.sessions.set(live, session);
    session.moveTo(live);
  }

  private async find(uri: Uri): Promise<LiveSource | undefined> {
    return (await filesAt(uri).typeOf(uri.path)) && this.registry.find(uri, true);
  }

  private attach(panel: WebviewPanel, live: LiveSource, state?: KeptState): Session {
    const session = new Session(panel, live, this.registry, this.onError, state?.review);
    this.sessions.set(live, session);
    panel.title = inert(`Review ${live.name}`);
    panel.iconPath = Uri.joinPath(this.extensionUri, 'media', 'icon.png');
    showBundle(panel.webview, this.extensionUri, 'webview', 'Review');
    panel.onDidDispose(() => {
      const { live: latest } = session;
      this.sessions.delete(latest);
      session.dispose();
      // A table that was followed only for this review is let go.
      if (latest.location.format.resembles && !latest.document && this.registry.owning(latest.uri) === latest)
        this.registry.relocate(latest).catch(this.onError);
    });
    return session;
  }
}

function resumeIfPossible(registry: Registry, state: JobState): Promise<ReviewStart['job']> {
  return resumeJob(registry, state).catch((error: unknown) => {
    if (!(error instanceof SynListError)) throw error;
    showRefusal(error);
    return undefined;
  });
}
