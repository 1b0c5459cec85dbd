import {
  commands,
  Disposable,
  type TextDocument,
  type Uri,
  ViewColumn,
  type WebviewPanel,
  window,
  workspace,
} from 'vscode';
import { count } from '../../base/wording';
import { CancellationError } from '../../base/work';
import type { PlanOptions } from '../../engine/edit/plan';
import type { Step } from '../../model/change';
import { Grid } from '../../service/grid/grid';
import type { GridHost } from '../../service/grid/host';
import type { FromGrid, ToGrid } from '../../service/grid/protocol';
import type { Plan } from '../../service/language/plan';
import type { LiveSource } from '../../service/live/live-source';
import type { Registry } from '../../service/live/registry';
import type { UriRange } from '../../service/workspace';
import { askingToForce, Transaction } from '../commands/transaction';
import { READ_AS } from '../declaring/read-as';
import { scheduler } from '../host';
import { offerSelection } from '../ui/active-file';
import { confirm } from '../ui/notifications';
import { showFile } from '../ui/reveal';
import { type Notice, showBundle, showNotice } from '../ui/webview-page';
import { toLocation } from '../workspace/editor-document';
import { filesAt } from '../workspace/editor-workspace';
import { isReadOnly } from '../writing/read-only';
import { OPEN_AS_TEXT } from './ids';

const TITLE = 'Synonym grid';
const GONE: Notice = { text: 'This dataset has been moved or deleted.', links: [] };
const READ_AS_LINK = { title: 'Read This File As…', command: READ_AS };
const NO_DATASET: Notice = {
  text: 'SynList does not recognise a synonym list here, so there are no items to show. If it is one, say how to read it.',
  links: [READ_AS_LINK],
};
const NO_DATASET_IN_TEXT: Notice = {
  ...NO_DATASET,
  links: [READ_AS_LINK, { title: 'Open as Text', command: OPEN_AS_TEXT }],
};

/** One grid's tab. It shows the source that its file or folder belongs to, whichever that is at the moment. */
export class GridEditor implements GridHost {
  private live: LiveSource | undefined;
  private grid: Grid | undefined;
  private notice: Notice | undefined;
  private looking: Promise<void> = Promise.resolve();
  private isDisposed = false;

  constructor(
    private readonly registry: Registry,
    private readonly extensionUri: Uri,
    private readonly panel: WebviewPanel,
    private readonly uri: Uri,
    /** A directory and a workbook have none. */
    private readonly document?: TextDocument,
  ) {}

  /** It goes on until its tab is closed. */
  start(): void {
    const { panel, registry } = this;
    // No event tells that a file has become writable, so the grid looks whenever the user comes back to it.
    const refresh = (): void => void (panel.visible && this.grid?.refresh());
    const subscriptions = Disposable.from(
      panel.webview.onDidReceiveMessage((message: FromGrid) => this.receive(message)),
      panel.onDidChangeViewState(refresh),
      window.onDidChangeWindowState(refresh),
      workspace.onDidChangeConfiguration((event) => event.affectsConfiguration('files') && refresh()),
      offerSelection(panel, () => this.grid?.selection ?? []),
      registry.onDidRemove((live) => live === this.live && this.lookAgain()),
      registry.onDidChange((live) => this.follow(live)),
    );
    panel.onDidDispose(() => {
      this.isDisposed = true;
      subscriptions.dispose();
      this.grid?.dispose();
    });
    this.lookAgain();
  }

  post(message: ToGrid): void {
    if (!this.isDisposed) void this.panel.webview.postMessage(message);
  }

  async apply(plan: (options: PlanOptions) => Promise<Plan>): Promise<boolean> {
    await Transaction.begin(this.live!, this.uri);
    const { revision, steps } = await askingToForce(plan);
    await confirmDeletion(steps);
    const transaction = await Transaction.resume(this.registry, revision);
    if (!(await transaction.write(steps))) return false;
    await transaction.openResult(this.uri, { viewColumn: ViewColumn.Beside });
    return true;
  }

  isReadOnly(uri: Uri): Promise<boolean> {
    return isReadOnly(uri);
  }

  reveal(place: UriRange): Promise<void> {
    const { uri, range } = toLocation(place);
    return showFile(uri, { viewColumn: ViewColumn.Beside, selection: range });
  }

  private receive(message: FromGrid): void {
    if (message.type === 'command')
      this.run(message.name).catch((error: unknown) => this.registry.report(error));
    else if (this.grid) void scheduler.urgently(this.grid.receive(message));
  }

  /** The page sends these once its edits are done. By then another editor may be active, which an undo must not reach. */
  private async run(name: Extract<FromGrid, { type: 'command' }>['name']): Promise<void> {
    if (name === 'save') await workspace.save(this.uri);
    else if (name === 'readAs') await commands.executeCommand(READ_AS, this.uri);
    else if (this.panel.active) await commands.executeCommand(this.document ? name : `synlist.grid.${name}`);
  }

  /** A file can become a dataset, or stop being one, by an edit or by a change of the configuration. */
  private follow(live: LiveSource): void {
    if (live.isBusy || live !== this.registry.known(this.uri)) return;
    if (live !== this.live || holdsNoList(live) === (this.grid !== undefined)) this.lookAgain();
  }

  private lookAgain(): void {
    this.looking = this.looking
      .then(() => this.look())
      .catch((error: unknown) => this.registry.report(error));
  }

  private async look(): Promise<void> {
    const { uri, document } = this;
    const exists = document?.isDirty === true || (await filesAt(uri).typeOf(uri.path)) !== undefined;
    const live = exists && !this.isDisposed ? await this.registry.find(uri, true) : undefined;
    if (this.isDisposed) return;
    if (live && !holdsNoList(live)) this.showGrid(live);
    else this.showNotice(!exists ? GONE : document ? NO_DATASET_IN_TEXT : NO_DATASET);
    this.live = live;
  }

  private showGrid(live: LiveSource): void {
    if (!this.grid) {
      this.grid = new Grid(this.registry, live, this);
      this.notice = undefined;
      showBundle(this.panel.webview, this.extensionUri, 'grid', TITLE);
    } else if (live !== this.live) this.grid.moveTo(live);
  }

  private showNotice(notice: Notice): void {
    this.grid?.dispose();
    this.grid = undefined;
    if (notice !== this.notice) showNotice(this.panel.webview, notice, TITLE);
    this.notice = notice;
  }
}

/** The files go at once, with no unsaved state in which to think again. */
async function confirmDeletion(steps: readonly Step[]): Promise<void> {
  if (steps.length === 0 || steps.some(({ type }) => type !== 'delete')) return;
  const question = `Delete ${count(steps.length, 'file')} of the directory?`;
  const detail = 'You can undo this in the grid until the window is closed.';
  if (!(await confirm(question, detail, 'Delete'))) throw new CancellationError();
}

/** Text that cannot be read may still be a list, and the grid says where its syntax error is. */
function holdsNoList({ current }: LiveSource): boolean {
  return current?.datasets.length === 0 && !current.firstUnread();
}
