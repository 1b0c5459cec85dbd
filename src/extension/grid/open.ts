import { commands, Uri, ViewColumn, window } from 'vscode';
import { isObject } from '../../base/json-value';
import { formatByEnding } from '../../formats';
import { SynListError } from '../../model/errors';
import { FileError } from '../../model/files';
import type { Registry } from '../../service/live/registry';
import { isRow, showingRefusals, toRequest } from '../commands/command';
import { chooseSource } from '../commands/subject';
import { activeFile, isGridOf } from '../ui/active-file';
import { showFile } from '../ui/reveal';
import { filesAt } from '../workspace/editor-workspace';
import { STORED_GRID, TEXT_GRID } from './ids';

/** A script passes `{ uri }`, and a refusal rejects. A menu passes a URI or a row of the view, and the palette nothing. */
export async function openGrid(registry: Registry, argument: unknown): Promise<void> {
  if (isObject(argument) && !(argument instanceof Uri) && !isRow(argument))
    return open(registry, toRequest(argument).uri);
  return showingRefusals(async () => open(registry, await meantBy(registry, argument)));
}

export async function openAsText(argument: unknown): Promise<void> {
  const uri = argument instanceof Uri ? argument : activeFile();
  if (!uri) throw new SynListError('Open the file first.');
  await showFile(uri, { preview: false });
}

async function meantBy(registry: Registry, argument: unknown): Promise<Uri> {
  if (argument instanceof Uri) return argument;
  if (isRow(argument)) return argument.pointer.live.uri;
  const active = activeFile();
  if (active && formatByEnding(active.path)?.unpack) return active;
  const isMeant = active && ((await registry.find(active)) ?? registry.all().length === 0);
  return isMeant ? active : (await chooseSource(registry)).uri;
}

async function open(registry: Registry, meant: Uri): Promise<void> {
  const type = await filesAt(meant).typeOf(meant.path);
  if (!type) throw new FileError(meant.path, 'there is no such file or folder.');
  const live = await registry.find(meant, true);
  if (type === 'folder' && !live)
    throw new FileError(meant.path, 'this folder is not a directory dataset. Open one of its files instead.');
  const reason = await live?.whyTooLarge();
  if (reason !== undefined) throw new FileError(meant.path, reason);

  const uri = live && (live.isDirectory || type === 'folder') ? live.uri : meant;
  const isText = !live?.isDirectory && !(live?.location.format ?? formatByEnding(uri.path))?.unpack;
  const inSight = window.tabGroups.all.find(({ activeTab }) => isGridOf(uri, activeTab));
  await commands.executeCommand('vscode.openWith', uri, isText ? TEXT_GRID : STORED_GRID, {
    viewColumn: inSight?.viewColumn ?? ViewColumn.Active,
    preview: false,
  });
}
