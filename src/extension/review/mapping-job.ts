/** The undecided rows of a mapping table, as a job of the review panel. */
import { Uri, window, workspace } from 'vscode';
import { baseName } from '../../base/paths';
import { count } from '../../base/wording';
import type { Dataset } from '../../engine/dataset/dataset';
import { FileError } from '../../model/files';
import type { Registry } from '../../service/live/registry';
import { UNDECIDED, UndecidedRows } from '../../service/review/sources/undecided-rows';
import { loadWithProgress } from '../ui/progress';
import { showInformation } from '../ui/notifications';
import { saveDocument } from '../writing/save-document';
import type { ReviewJob } from './job';

export interface ListPlace {
  readonly uri: string;
  readonly list: string;
}

/** The target list's place, with those of the table and of the contexts. */
export interface MappingState extends ListPlace {
  readonly table: string;
  readonly contexts?: ListPlace;
}

export async function resumeMapping(registry: Registry, state: MappingState): Promise<ReviewJob> {
  const [table, target] = [Uri.parse(state.table), Uri.parse(state.uri)];
  const contexts = state.contexts && (await listAt(registry, state.contexts));
  const cases = new UndecidedRows(await listAt(registry, state), contexts);
  return {
    state,
    title: `Mapping to ${baseName(target.path)}`,
    action: 'Save Mapping',
    isRepeatable: true,
    group: UNDECIDED,
    cases,
    progress: () => cases.progress,
    async finish({ read, viewColumn }) {
      const { length } = await read((source) => cases.cases(source));
      const document = await workspace.openTextDocument(table);
      if (document.isDirty) await saveDocument(document);
      await window.showTextDocument(document, { viewColumn, preserveFocus: true });
      const left = `${count(length, 'row')} left to decide. Run "Map to Another List…" on it to go on.`;
      showInformation(`${baseName(table.path)} is saved, with ${length > 0 ? left : 'every row decided.'}`);
    },
  };
}

async function listAt(registry: Registry, place: ListPlace): Promise<Dataset> {
  const uri = Uri.parse(place.uri);
  const live = await registry.find(uri, true);
  const source = live && (await loadWithProgress(live));
  const dataset = source?.datasets.find(({ info }) => info.list === place.list);
  if (!dataset) throw new FileError(uri.path, 'it no longer holds the list that the mapping needs.');
  return dataset;
}
