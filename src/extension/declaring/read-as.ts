import { QuickPickItemKind, Uri, window } from 'vscode';
import { baseName, parentPath } from '../../base/paths';
import { count } from '../../base/wording';
import { describeTally } from '../../check/tally';
import { SynListError } from '../../core/errors';
import { shortened } from '../../language/labels';
import { CONFIG_FILE, type ReadOptions } from '../../model/config';
import { FileError } from '../../model/files';
import { withDeclaration, withExclusion } from '../../project/config/edits';
import { findConfig } from '../../project/config/find';
import { configFor } from '../../project/config/patterns';
import { Previewer, type Reading } from '../../project/readings';
import { EditorFiles } from '../files/editor-files';
import { inSlices } from '../time-slicing';
import { showStatus, showWarning } from '../ui/notifications';
import { type Choice, choose } from '../ui/prompts';
import type { Registry } from '../workspace/registry';
import { changeConfigOf } from './config-file';
import { correctionsOf } from './corrections';

export const READ_AS = 'synlist.readAs';

const ITEMS_SHOWN = 3;

/** Shows what each way of reading a file gives, lets the user choose and correct one, and declares that. */
export async function readAs(registry: Registry, argument: unknown): Promise<void> {
  const uri = fileMeant(argument);
  if ((await registry.find(uri))?.isDirectory)
    throw new FileError(uri.path, 'this is part of a directory dataset, which is read in one way only.');
  const files = new EditorFiles(uri);
  const config = configFor(await findConfig(files, parentPath(uri.path)), [uri.path]);
  const previewer = new Previewer(uri.path, await files.read(uri.path), config);
  const readings = await inSlices(previewer.readings());
  if (readings.length === 0) throw new FileError(uri.path, 'no format finds an item in it.');

  const title = `Read ${baseName(uri.path)} as`;
  const chosen = await choose(
    title,
    readings.map((value) => ({ ...previewOf(value), label: labelOf(value), value })),
  );
  const { format, options } = await corrected(title, previewer, chosen);
  await changeConfigOf(uri, (file) => withDeclaration(file, uri.path, format.name, options));
  showStatus(`Declared ${baseName(uri.path)} in ${CONFIG_FILE}`);
}

export async function notASynonymFile(registry: Registry, argument: unknown): Promise<void> {
  const meant = fileMeant(argument);
  const live = await registry.find(meant);
  const uri = live?.isDirectory ? live.uri : meant;
  await changeConfigOf(uri, (file) => withExclusion(file, uri.path));
  showStatus(`Excluded ${baseName(uri.path)} in ${CONFIG_FILE}`);
}

/** `title` ends where the name of a reading follows. */
async function corrected(title: string, previewer: Previewer, first: Reading): Promise<Reading> {
  for (let reading = first; ;) {
    const corrections = correctionsOf(reading, previewer.content);
    const save = { ...previewOf(reading), label: `Save this in ${CONFIG_FILE}`, value: undefined };
    const rows: Choice<(() => Promise<ReadOptions>) | undefined>[] = [
      ...(reading.items.length > 0 ? [save] : []),
      { label: 'correct', kind: QuickPickItemKind.Separator, value: undefined },
      ...corrections,
    ];
    const correct = await choose(`${title} ${labelOf(reading)}`, rows);
    if (!correct) return reading;
    const next = await inSlices(previewer.read(reading.format, await correct()));
    if (next?.items.length) reading = next;
    else showWarning('Read that way, the file has no items.');
  }
}

function labelOf({ format, options: { shape } }: Reading): string {
  return shape ? `${format.name}, ${shape}` : format.name;
}

function previewOf({ items, tally, isWhole }: Reading): { description: string; detail: string } {
  const shown = items
    .slice(0, ITEMS_SHOWN)
    .map(([name = '', ...synonyms]) =>
      shortened(synonyms.length > 0 ? `${name} ← ${synonyms.join(' · ')}` : name),
    );
  return {
    description: `${count(items.length, 'item')}${isWhole ? '' : ' in its first part'}, ${describeTally(tally)}`,
    detail: shown.join('  |  '),
  };
}

function fileMeant(argument: unknown): Uri {
  const uri = argument instanceof Uri ? argument : window.activeTextEditor?.document.uri;
  if (!uri) throw new SynListError('Open the file first.');
  return uri;
}
