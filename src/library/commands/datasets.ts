import { LineIndex } from '../../base/line-index';
import type { Dataset } from '../../engine/dataset/dataset';
import type { FileSet } from '../../engine/dataset/file-set';
import type { Source } from '../../engine/dataset/source';
import { partsIn } from '../../engine/project/declare';
import { onceEach } from '../../engine/project/identity';
import { joinLocations } from '../../engine/project/location';
import { chooseList } from '../../engine/project/open';
import { UsageError } from '../../model/errors';
import { FileError } from '../../model/files';
import type { Format, Location } from '../../model/format';
import { guessOf } from '../../model/list-info';
import { isRecord } from '../../model/record';
import { absolutePath, diskFiles } from '../../node/disk-files';
import { openLocation, openPath, type OpenPathOptions } from '../../node/open-path';
import { pathsFor } from '../../node/patterns';
import { findDatasets } from '../../node/search';
import { shownPath } from '../../node/shown-path';
import { type Monitor, readingWith } from '../calls/monitor';
import { OptionUse } from '../calls/option-use';
import type { ListOptions, ReadingOptions } from '../calls/options';
import { openOptionsOf } from './options';

type ListOpening = ListOptions & Pick<OpenPathOptions, 'defersIndex'>;

/**
 * `dataset` is a path that the user gave, or what a search has found. With `use`, the caller answers for the options.
 * With `verbose`, it tells the reading itself.
 */
export async function open(
  monitor: Monitor,
  dataset: string | Location,
  options: ReadingOptions & { readonly verbose?: boolean; readonly defersIndex?: boolean },
  use?: OptionUse,
): Promise<Source> {
  const opening: OpenPathOptions = {
    ...openOptionsOf(options, monitor),
    defersIndex: options.defersIndex,
    ...readingWith(monitor),
  };
  const place =
    typeof dataset === 'string' && options.together
      ? await locateTogether([dataset], opening.format)
      : dataset;
  const source = await (typeof place === 'string' ? openPath(place, opening) : openLocation(place, opening));
  refuseWrongColumns(source, options);
  if (use) use.note(source);
  else new OptionUse(options).note(source).refuseUnused(monitor, shownPath);
  if (!options.verbose) noteGuesses(monitor, source);
  return source;
}

export function noteGuesses(monitor: Monitor, source: FileSet): void {
  for (const { path, info } of partsIn(source)) {
    const guess = guessOf(info);
    if (guess) monitor.note(`Read ${shownPath(path)} as ${guess}.`);
  }
}

/** A file that cannot be read by the columns that were given shows a mistake in those, and not in the file. */
function refuseWrongColumns(source: Source, { nameColumn, casColumn, synonymsColumn }: ReadingOptions): void {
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

export async function openList(monitor: Monitor, path: string, options: ListOpening): Promise<Dataset> {
  return chooseList(await open(monitor, path, options), options.list);
}

/** For a command that answers from a list, which it does even if part of the list could not be read. */
export async function openForQuery(monitor: Monitor, path: string, options: ListOpening): Promise<Dataset> {
  const dataset = await openList(monitor, path, options);
  warnOfUnreadText(monitor, dataset.source);
  return dataset;
}

/** The list that was asked for, or else all of them. */
export function listsOf(source: Source, { list }: ListOptions): readonly Dataset[] {
  return list === undefined && source.datasets.length > 0 ? source.datasets : [chooseList(source, list)];
}

/** A query still answers from a damaged file, but its answer may lack something. From a file in the wrong encoding it would be garbled. */
export function warnOfUnreadText(monitor: Monitor, source: FileSet): void {
  for (const file of source.files()) {
    const { fault } = source.storageOf(file.path)!;
    if (!fault?.exampleEncoding || !file.blocks.some(isRecord)) continue;
    const { line } = new LineIndex(file.text).positionAt(fault.start);
    throw new FileError(file.path, `line ${line + 1}: ${fault.message}`);
  }
  if (!source.firstUnread()) return;
  monitor.note(`Part of ${shownPath(source.path)} could not be read. "synlist check" shows where.`);
}
