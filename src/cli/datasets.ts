import { LineIndex } from '../base/line-index';
import type { Dataset } from '../engine/dataset/dataset';
import type { FileSet } from '../engine/dataset/file-set';
import type { Source } from '../engine/dataset/source';
import { partsIn } from '../engine/project/declare';
import { onceEach } from '../engine/project/identity';
import { joinLocations } from '../engine/project/location';
import { chooseList } from '../engine/project/open';
import { FileError } from '../model/files';
import type { Format, Location } from '../model/format';
import { guessOf } from '../model/list-info';
import { isRecord } from '../model/record';
import { absolutePath, diskFiles } from '../node/disk-files';
import { openLocation, openPath, type OpenPathOptions } from '../node/open-path';
import type { ListFlags } from './command';
import { UsageError } from './exit-code';
import { pathsFor } from './patterns';
import { FlagUse, openOptionsOf, type ReadingFlags } from './reading-flags';
import { findDatasets } from './search';
import { shownPath, type Terminal } from './terminal';

type ListOpening = ListFlags & Pick<OpenPathOptions, 'defersIndex'>;

/**
 * `dataset` is a path that the user gave, or what a search has found. With `use`, the caller answers for the flags.
 * With `verbose`, it tells the reading itself.
 */
export async function open(
  terminal: Terminal,
  dataset: string | Location,
  flags: ReadingFlags & { readonly verbose?: boolean; readonly defersIndex?: boolean },
  use?: FlagUse,
): Promise<Source> {
  const options: OpenPathOptions = {
    ...openOptionsOf(flags),
    defersIndex: flags.defersIndex,
    run: (work) => terminal.run('Reading', work),
    onProgress: (done, total) => terminal.progress('Reading', done, total),
  };
  const place =
    typeof dataset === 'string' && flags.together ? await locateTogether([dataset], options.format) : dataset;
  const source = await (typeof place === 'string' ? openPath(place, options) : openLocation(place, options));
  refuseWrongColumns(source, flags);
  if (use) use.note(source);
  else new FlagUse(flags).note(source).refuseUnused();
  if (!flags.verbose) noteGuesses(terminal, source);
  return source;
}

export function noteGuesses(terminal: Terminal, source: FileSet): void {
  for (const { path, info } of partsIn(source)) {
    const guess = guessOf(info);
    if (guess) terminal.note(`Read ${shownPath(path)} as ${guess}.`);
  }
}

/** A file that cannot be read by the columns on the command line shows a mistake in those, and not in the file. */
function refuseWrongColumns(source: Source, { nameColumn, casColumn, synonymsColumn }: ReadingFlags): void {
  if (source.datasets.length > 0 || (nameColumn ?? casColumn ?? synonymsColumn) === undefined) return;
  const unread = source.firstUnread();
  if (unread?.fault.needsDeclaring) throw new FileError(unread.file.path, unread.message);
}

/** All that the paths or patterns name, as one list. */
export async function locateTogether(args: readonly string[], format: Format | undefined): Promise<Location> {
  const locations: Location[] = [];
  for (const path of (await Promise.all(args.map(pathsFor))).flat())
    locations.push(...(await findDatasets(absolutePath(path), format)));
  if (locations.length === 0) throw new UsageError('No synonym dataset was found.');
  return joinLocations(
    await onceEach(
      diskFiles,
      locations.flatMap((one) => one.members ?? [one]),
    ),
  );
}

export async function openList(terminal: Terminal, path: string, flags: ListOpening): Promise<Dataset> {
  return chooseList(await open(terminal, path, flags), flags.list);
}

/** For a command that answers from a list, which it does even if part of the list could not be read. */
export async function openForQuery(terminal: Terminal, path: string, flags: ListOpening): Promise<Dataset> {
  const dataset = await openList(terminal, path, flags);
  warnOfUnreadText(terminal, dataset.source);
  return dataset;
}

/** The list that was asked for, or else all of them. */
export function listsOf(source: Source, { list }: ListFlags): readonly Dataset[] {
  return list === undefined && source.datasets.length > 0 ? source.datasets : [chooseList(source, list)];
}

/** A query still answers from a damaged file, but its answer may lack something. From a file in the wrong encoding it would be garbled. */
export function warnOfUnreadText(terminal: Terminal, source: FileSet): void {
  for (const file of source.files()) {
    const { fault } = source.storageOf(file.path)!;
    if (!fault?.exampleEncoding || !file.blocks.some(isRecord)) continue;
    const { line } = new LineIndex(file.text).positionAt(fault.start);
    throw new FileError(file.path, `line ${line + 1}: ${fault.message}`);
  }
  if (!source.firstUnread()) return;
  terminal.note(`Part of ${shownPath(source.path)} could not be read. "synlist check" shows where.`);
}
