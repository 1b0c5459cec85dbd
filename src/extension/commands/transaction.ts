import { type TextDocumentShowOptions, type Uri, window, workspace } from 'vscode';
import { quote } from '../../base/wording';
import { CancellationError, type Work } from '../../base/work';
import type { Dataset } from '../../engine/dataset/dataset';
import type { Source } from '../../engine/dataset/source';
import { sideEffectsOf } from '../../engine/edit/actions/side-effects';
import { planChanges, type PlanOptions } from '../../engine/edit/plan';
import type { Change } from '../../model/catalog';
import type { EntryChange, Step } from '../../model/change';
import { ChangedEffectError, MissingLanguageError } from '../../model/errors';
import { FileError } from '../../model/files';
import type { MergeOptions } from '../../model/operations';
import type { Entry } from '../../model/record';
import { describeLeftOut, questionToForce } from '../../service/language/plan';
import { contextOfRevision, type Revision } from '../../service/language/request';
import type { LiveSource } from '../../service/live/live-source';
import { changedMeanwhile } from '../../service/live/pointer';
import type { Registry } from '../../service/live/registry';
import { activeFile } from '../ui/active-file';
import { confirm, showInformation, showStatus, showWarning } from '../ui/notifications';
import { waitWithProgress, withProgress } from '../ui/progress';
import { askForText, choose } from '../ui/prompts';
import { showFile } from '../ui/reveal';
import { applySteps } from '../writing/apply-steps';
import { exists, isSameUri } from '../writing/planned-file';
import { undoHistory } from '../writing/undo-history';

/** One user action on a source, from the moment it looks at it. It refuses to write if the source has changed since. */
export class Transaction {
  private readonly isUnchanged: () => boolean;
  /** The files from which an undo takes back what was written, the one with the resulting item first. */
  private written: readonly Uri[] = [];
  /** As the writing began. VS Code may then open any file that waits to be saved, but gives it no focus. */
  hadNoEditor = false;

  constructor(
    readonly live: LiveSource,
    readonly source: Source,
  ) {
    this.isUnchanged = live.pinRevision();
  }

  /**
   * Opens a file's document first, since the editor's reading of it is the text that will be edited. Of files that are
   * read together, `from` is the one that takes a new item.
   */
  static async begin(live: LiveSource, from = activeFile()): Promise<Transaction> {
    await undoHistory.whenIdle();
    await waitWithProgress(`Reading ${live.name}`, live.ready());
    const home = from && live.location.members && live.covers(from) ? from : live.uri;
    if (!live.isDirectory) await openAsText(home);
    const source = await live.ready();
    if (source.members) source.home = live.files.pathOf(home);
    return new Transaction(live, source);
  }

  /** Takes up what the service has offered or planned. Refuses if the source has changed since. */
  static async resume(registry: Registry, revision: Revision): Promise<Transaction> {
    await undoHistory.whenIdle();
    const { live, source } = await contextOfRevision(registry, revision);
    return new Transaction(live, source);
  }

  /** The dataset as a message names it. */
  get name(): string {
    const { folder, name } = this.live;
    return folder ? `${folder}/${name}` : name;
  }

  /** Runs long work with progress that can be cancelled. It is dropped if the source changes meanwhile. */
  async compute<Result>(title: string, work: Work<Result>): Promise<Result> {
    await this.refuseIfStale();
    try {
      return await withProgress(title, ({ token }) => this.live.readOnce(work, token));
    } catch (error) {
      if (error instanceof CancellationError) await this.refuseIfStale();
      throw error;
    }
  }

  /** Resolves to whether there was anything to change. */
  async change(dataset: Dataset, changes: readonly EntryChange[], options?: PlanOptions): Promise<boolean> {
    return this.write(await this.compute('Editing synonyms', planChanges(dataset, changes, options)));
  }

  /** Makes an operation that passes terms between items, and shows its result. It asks to force it where that would help. */
  async rearrange(
    dataset: Dataset,
    operation: (options: MergeOptions) => readonly Change<Entry>[],
    result: string,
  ): Promise<boolean> {
    const { steps, sideEffects } = await askingToForce(async (options) => {
      const changes = operation(options);
      return {
        sideEffects: sideEffectsOf(dataset, changes),
        steps: await this.compute('Editing synonyms', planChanges(dataset, changes, options)),
      };
    });
    if (!(await this.write(steps))) return false;
    await this.showResult(result, sideEffects);
    return true;
  }

  /** Resolves, to whether there was anything to write, once the source shows the result. */
  async write(steps: readonly Step[]): Promise<boolean> {
    await this.refuseIfStale();
    this.hadNoEditor = !window.tabGroups.activeTabGroup.activeTab;
    this.written = await withProgress(`Writing ${this.live.name}`, (job) =>
      applySteps(this.live, this.source, steps, job),
    );
    this.warnOfLosses(steps);
    await this.live.ready();
    return steps.length > 0;
  }

  /** Names the comments and values that the steps drop without having been asked to. */
  warnOfLosses(steps: readonly Step[]): void {
    const leftOut = describeLeftOut(steps);
    if (leftOut) showWarning(`${this.name}: ${leftOut}`);
  }

  /** Opens the changed file, since that is where an undo goes, unless one is in front, or the grid of their directory. */
  async openResult(inFront = activeFile(), options?: TextDocumentShowOptions): Promise<void> {
    const [first] = this.written;
    const undoable = this.live.isDirectory ? [this.live.uri, ...this.written] : this.written;
    const isInFront = !this.hadNoEditor && undoable.some((uri) => inFront && isSameUri(uri, inFront));
    if (first && !isInFront) await showFile(first, options);
  }

  async showResult(result: string, remarks: readonly string[] = []): Promise<void> {
    await this.openResult();
    if (remarks.length > 0) this.inform([result, ...remarks].join(' '));
    else this.showStatus(result);
  }

  showStatus(message: string): void {
    showStatus(`${this.name}: ${message}`);
  }

  inform(message: string): void {
    showInformation(`${this.name}: ${message}`);
  }

  async refuseIfStale(): Promise<void> {
    await undoHistory.whenIdle();
    await this.live.ready();
    if (!this.isUnchanged()) throw changedMeanwhile(this.live);
  }
}

async function openAsText(uri: Uri): Promise<void> {
  try {
    await workspace.openTextDocument(uri);
  } catch (cause) {
    const reason = (await exists(uri))
      ? 'VS Code cannot open it as text, as happens when a file holds zero bytes (U+0000). Remove those, or use the synlist command line.'
      : 'the file no longer exists.';
    throw new FileError(uri.path, reason, { cause });
  }
}

/** Tries an operation, and asks whether to force it where that would help: once for values, and once for a direction. It also asks for the language of a term that needs one. */
export async function askingToForce<Result>(
  operation: (options: PlanOptions) => Result | Promise<Result>,
  options: PlanOptions = {},
): Promise<Result> {
  try {
    return await operation(options);
  } catch (error) {
    if (error instanceof MissingLanguageError)
      return askingToForce(operation, { ...options, language: await askForLanguage(error) });
    const isOfEffects = error instanceof ChangedEffectError;
    const question = questionToForce(error);
    if (!question || (options.force && !isOfEffects)) throw error;
    if (!(await confirm(question.message, question.detail, question.answer))) throw new CancellationError();
    return askingToForce(operation, {
      language: options.language,
      force: true,
      effects: isOfEffects ? undefined : 'kept',
    });
  }
}

async function askForLanguage({ term, languages }: MissingLanguageError): Promise<string> {
  const title = `The language of ${quote(term)}`;
  const known = await choose<string | undefined>(title, [
    ...languages.map((language) => ({ label: language, value: language })),
    { label: 'Another language…', value: undefined },
  ]);
  return (
    known ?? askForText(title, (text) => (text === '' ? 'Give a code such as "en" or "pt-BR".' : undefined))
  );
}
