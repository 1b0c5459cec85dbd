import { Uri, window } from 'vscode';
import { baseName, parentPath } from '../../base/paths';
import { count } from '../../base/wording';
import { describeTally } from '../../engine/check/tally';
import {
  changesBetween,
  type ConfigFile,
  withDeclaration,
  withExclusion,
} from '../../engine/project/config/edits';
import { findSoundConfig } from '../../engine/project/config/find';
import { parseConfig } from '../../engine/project/config/parse';
import { configFor, declarationsOf, readingFor } from '../../engine/project/config/patterns';
import { Previewer, type Reading } from '../../engine/project/readings';
import { type Config, CONFIG_FILE, type ReadOptions } from '../../model/config';
import { SynListError } from '../../model/errors';
import { FileError } from '../../model/files';
import { shortened } from '../../service/language/labels';
import type { Registry } from '../../service/live/registry';
import { scheduler } from '../host';
import { showStatus, showWarning } from '../ui/notifications';
import { choose } from '../ui/prompts';
import { filesAt } from '../workspace/editor-workspace';
import { changeConfigOf } from './config-file';
import { chooseDeclaredList, correctionsOf } from './corrections';
import { correctUntilAccepted, type Page } from './dialog';
import { readChoosingEncoding } from './encoding';

export const READ_AS = 'synlist.readAs';

const ITEMS_SHOWN = 3;

/**
 * Shows what each way of reading a file gives, lets the user choose and correct one, and declares that. For a file that
 * is declared already, it starts from the declaration, and stores only what the user has changed.
 */
export async function readAs(registry: Registry, argument: unknown): Promise<void> {
  const uri = fileMeant(argument);
  const { path } = uri;
  const live = await registry.find(uri);
  if (live?.isDirectory)
    throw new FileError(path, 'this is part of a directory dataset, which is read in one way only.');
  const files = filesAt(uri);
  const config = configFor(await findSoundConfig(files, parentPath(path)), [path]);
  const { content, chosenEncoding } = await readChoosingEncoding(uri, config);
  const previewer = new Previewer(path, content, config);
  const title = `Read ${baseName(path)} as`;

  const list = await chooseDeclaredList(config, path);
  const declared = declaredIn(config, path, list);
  const format = declarationsOf(config, path).length > 0 ? live?.location.format : undefined;
  const current = format && (await scheduler.inSlices(previewer.read(format, declared)));
  const changed = (file: ConfigFile, reading: Pick<Reading, 'format' | 'options'>): string => {
    const before = { format: format?.name, encoding: undefined, ...declared };
    const after = { format: reading.format.name, encoding: chosenEncoding, ...reading.options };
    return withDeclaration(file, path, changesBetween(before, after), list);
  };
  // What a pattern says of the file still holds wherever the file's own declaration is silent.
  const preview = (wanted: Pick<Reading, 'format' | 'options'>): Promise<Reading | undefined> => {
    const { file } = config;
    const options = file
      ? declaredIn(parseConfig(file.path, changed(file, wanted)), path, list)
      : wanted.options;
    return scheduler.inSlices(previewer.read(wanted.format, options));
  };
  // Asks for a format and a shape, and keeps the other options if they fit.
  const chooseReading = async (options: ReadOptions): Promise<Reading> => {
    const readings = await scheduler.inSlices(previewer.readings());
    if (readings.length === 0) throw new FileError(path, 'no format finds an item in it.');
    const chosen = await choose(
      title,
      readings.map((value) => ({ ...previewOf(value), label: labelOf(value), value })),
    );
    const kept = await preview({ ...chosen, options: { ...options, shape: chosen.options.shape } });
    return kept?.items.length ? kept : ((await preview(chosen)) ?? chosen);
  };
  const pageOf = (reading: Reading): Page<Reading> => {
    const lines = correctionsOf(reading, content).map((line) => ({
      ...line,
      value: async () => unlessEmptied(reading, await preview({ ...reading, options: await line.value() })),
    }));
    const value = async (): Promise<Reading> => unlessEmptied(reading, await chooseReading(reading.options));
    return {
      title: `${title} ${labelOf(reading)}`,
      lead:
        reading.items.length > 0
          ? { ...previewOf(reading), label: `Save this in ${CONFIG_FILE}` }
          : undefined,
      corrections: { correct: [...lines, { label: 'Format', description: labelOf(reading), value }] },
    };
  };

  const reading = await correctUntilAccepted(current ?? (await chooseReading(declared)), pageOf);
  await changeConfigOf(uri, (file) => changed(file, reading));
  showStatus(`Declared ${baseName(path)} in ${CONFIG_FILE}`);
}

export async function notASynonymFile(registry: Registry, argument: unknown): Promise<void> {
  const meant = fileMeant(argument);
  const live = await registry.find(meant);
  const uri = live?.isDirectory ? live.uri : meant;
  await changeConfigOf(uri, (file) => withExclusion(file, uri.path));
  showStatus(`Excluded ${baseName(uri.path)} in ${CONFIG_FILE}`);
}

/** What the declarations say of reading a file, or one of its lists. */
function declaredIn(config: Config, path: string, at: string | undefined): ReadOptions {
  return { ...readingFor(config, path, { at }), isDeclared: undefined };
}

/** A correction that would lose every item is not made. */
function unlessEmptied(reading: Reading, next: Reading | undefined): Reading {
  if (next?.items.length) return next;
  showWarning('Read that way, the file has no items.');
  return next && reading.items.length === 0 ? next : reading;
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
