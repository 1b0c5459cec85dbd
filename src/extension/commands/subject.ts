import { type TextEditor, type Uri, window } from 'vscode';
import { count } from '../../base/wording';
import { cursorAt } from '../../engine/dataset/cursor';
import type { Dataset } from '../../engine/dataset/dataset';
import type { Place } from '../../model/catalog';
import { SynListError } from '../../model/errors';
import { FileError } from '../../model/files';
import { nameOf } from '../../model/item';
import { titleOf } from '../../model/list-info';
import type { Entry } from '../../model/record';
import { tidyTerms } from '../../model/terms';
import type { LiveSource } from '../../service/live/live-source';
import { currentEntry, type Pointer } from '../../service/live/pointer';
import type { Registry } from '../../service/live/registry';
import { activeGrid, activeSelection } from '../ui/active-file';
import { pickItem } from '../ui/pick-item';
import { loadWithProgress, waitWithProgress } from '../ui/progress';
import { choose } from '../ui/prompts';
import { documentOf } from '../workspace/editor-document';
import { Transaction } from './transaction';

/** What a command starts from: a dataset, and perhaps an item or a term in it. It asks the user for the rest. */
export class Subject {
  constructor(
    readonly transaction: Transaction,
    readonly dataset: Dataset,
    readonly entry?: Entry,
    readonly term?: string,
    /** All the items that the user has selected, where there are several. */
    readonly selection: readonly Entry[] = [],
  ) {}

  /** What a pointer stands for now. */
  static async at(pointer: Pointer, selected: readonly Pointer[] = []): Promise<Subject> {
    const { live, list, entry, term } = pointer;
    const transaction = await Transaction.begin(live);
    const dataset =
      transaction.source.datasets.find(({ info }) => info.list === list) ?? (await chooseList(transaction));
    const whole = new Subject(transaction, dataset);
    const selection = new Set(selected.filter((other) => other.entry).map((other) => whole.entryAt(other)));
    return new Subject(
      transaction,
      dataset,
      entry && whole.entryAt(pointer),
      term,
      selection.size > 1 ? [...selection] : [],
    );
  }

  /** The term under the cursor or the grid's selection; failing that, the dataset in the editor; failing that, one that the user chooses. */
  static async find(registry: Registry, uri?: Uri): Promise<Subject> {
    const selected = uri ? [] : activeSelection();
    if (selected[0]) return Subject.at(selected[0], selected);
    const grid = activeGrid();
    const editor = grid ? undefined : (window.activeTextEditor ?? onlyDatasetInSight(registry));
    const start = uri ?? grid?.uri ?? editor?.document.uri;
    const found = start && (await registry.find(start));
    const isDataset = found && (await loadWithProgress(found)).datasets.length > 0;
    if (uri && !isDataset) throw new FileError(uri.path, 'this is not a synonym dataset.');
    const live = isDataset ? found : await chooseSource(registry);
    const transaction = await Transaction.begin(live);

    const { source } = transaction;
    const path = editor && live.pathOf(documentOf(editor.document));
    const cursor =
      editor &&
      path !== undefined &&
      cursorAt(source, path, editor.document.offsetAt(editor.selection.start));
    if (cursor)
      return new Subject(
        transaction,
        cursor.dataset,
        cursor.entry,
        cursor.term?.isParent ? undefined : cursor.term?.text,
      );
    return new Subject(transaction, await chooseList(transaction));
  }

  /** The item that a pointer into this dataset stands for now. */
  entryAt(pointer: Pointer): Entry {
    if (pointer.live !== this.transaction.live || pointer.list !== this.dataset.info.list)
      throw new SynListError('The items are in different datasets.');
    return currentEntry(this.transaction.source, pointer);
  }

  /** A question's title, with the dataset that it is about. */
  titled(question: string): string {
    return `${question} (${this.transaction.name})`;
  }

  async item(question: string): Promise<Entry> {
    return this.entry ?? (await pickItem([this.dataset], { title: this.titled(question) })).entry;
  }

  async place(question: string): Promise<Place<Entry>> {
    const title = this.titled(question);
    if (this.entry && this.term !== undefined) return { ref: this.entry, term: this.term };
    const { entry, term } = this.entry
      ? { entry: this.entry, term: undefined }
      : await pickItem([this.dataset], { title });
    // Finding an item by its name does not say which of its terms is meant.
    if (term !== undefined && term.trim() !== nameOf(entry)) return { ref: entry, term };
    const label = await choose(
      title,
      tidyTerms(entry.terms).map((value) => ({ label: value, value })),
    );
    return { ref: entry, term: entry.terms.find((written) => written.trim() === label)! };
  }
}

/** For when the focus is in an editor that holds no text, such as the walkthrough. */
function onlyDatasetInSight(registry: Registry): TextEditor | undefined {
  const editors = window.visibleTextEditors.filter(({ document }) => registry.owning(document.uri));
  return editors.length === 1 ? editors[0] : undefined;
}

/** Every source of the workspace. Refuses if there is none. */
async function allSources(registry: Registry): Promise<LiveSource[]> {
  await waitWithProgress('Searching for synonym datasets', registry.searched);
  const sources = registry.all();
  if (sources.length === 0)
    throw new SynListError('There is no synonym dataset in this workspace. Open one first.');
  return sources;
}

/** Every dataset of the workspace, with its source. A source that cannot be read is left out, unless none can. */
export async function allDatasets(registry: Registry): Promise<Map<Dataset, LiveSource>> {
  return waitWithProgress('Reading synonym datasets', datasetsOf(await allSources(registry)));
}

async function datasetsOf(sources: readonly LiveSource[]): Promise<Map<Dataset, LiveSource>> {
  const owners = new Map<Dataset, LiveSource>();
  for (const live of sources) {
    const source = await live.ready().catch(() => undefined);
    for (const dataset of source?.datasets ?? []) owners.set(dataset, live);
  }
  const failure = sources.find((live) => live.failure)?.failure;
  if (owners.size === 0 && failure) throw failure;
  return owners;
}

export async function chooseSource(registry: Registry): Promise<LiveSource> {
  const choices = (await allSources(registry)).map((value) => ({
    label: value.name,
    description: value.folder,
    value,
  }));
  return choose('Which dataset?', choices);
}

function chooseList({ live, source }: Transaction): Promise<Dataset> {
  if (source.datasets.length === 0) throw new SynListError(`${live.name} holds no synonym list.`);
  const choices = source.datasets.map((value) => ({
    label: titleOf(value.info),
    description: count(value.size, 'item'),
    value,
  }));
  return choose(`Which list of ${live.name}?`, choices);
}
