import { commands, Disposable } from 'vscode';
import type { Registry } from '../../service/live/registry';
import { notASynonymFile, READ_AS, readAs } from '../declaring/read-as';
import { RESOLVE_BY_ITEMS, resolveByItemsCommand } from '../git/resolve-by-items';
import { convertCommand, exportCommand } from '../transfer/convert';
import { importTable } from '../transfer/import-table';
import { newDataset } from '../transfer/new-dataset';
import { addSelection, addSynonymCommand, newItemCommand } from './add-synonym';
import { canonicalizeCasCommand } from './canonicalize-cas';
import { registerDatasetCommand, showingRefusals } from './command';
import { detachCommand } from './detach';
import { fixAllCommand } from './fix-all';
import { lookUp } from './look-up';
import { mergeCommand } from './merge';
import { moveCommand } from './move';
import { addOneWayCommand, makeTwoWayCommand } from './one-way';
import { removeItemCommand, removeTermCommand } from './remove';
import { renameCommand } from './rename';
import { setNameCommand } from './set-name';
import { tryQueryCommand } from './try-query';

const DATASET_COMMANDS = [
  mergeCommand,
  detachCommand,
  moveCommand,
  setNameCommand,
  renameCommand,
  removeTermCommand,
  removeItemCommand,
  addSynonymCommand,
  newItemCommand,
  addOneWayCommand,
  makeTwoWayCommand,
  canonicalizeCasCommand,
  fixAllCommand,
  tryQueryCommand,
  convertCommand,
  exportCommand,
];

/** The commands that start from any file, and not from a dataset. */
const WORKSPACE_COMMANDS: Record<string, (registry: Registry, argument: unknown) => Promise<void>> = {
  'synlist.lookUp': lookUp,
  'synlist.addSelection': addSelection,
  [READ_AS]: readAs,
  'synlist.notASynonymFile': notASynonymFile,
  [RESOLVE_BY_ITEMS]: resolveByItemsCommand,
  'synlist.newDataset': newDataset,
  'synlist.import': (_registry, argument) => importTable(argument),
};

export function registerCommands(registry: Registry): Disposable {
  return Disposable.from(
    ...DATASET_COMMANDS.map((command) => registerDatasetCommand(registry, command)),
    ...Object.entries(WORKSPACE_COMMANDS).map(([id, run]) =>
      commands.registerCommand(id, (argument?: unknown) => showingRefusals(() => run(registry, argument))),
    ),
  );
}
