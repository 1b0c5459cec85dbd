/** `map` with an `output`. */
import { parentPath } from '../../base/paths';
import { finish } from '../../base/work';
import type { Dataset } from '../../engine/dataset/dataset';
import { Source } from '../../engine/dataset/source';
import { Outcome } from '../../engine/edit/outcome';
import { exportMapping, formatByEnding, formatNamed, isWorkbook, packWorkbook } from '../../formats';
import {
  type MappingSummary,
  planMappingUpdate,
  planNewMapping,
  refuseOtherEnding,
} from '../../matching/mapping/plan';
import type { Step } from '../../model/change';
import { DEFAULT_CONFIG, encodingFor } from '../../model/config';
import { ExistingWorkbookError, FileError, plainText, RefusedWriteError } from '../../model/files';
import { mappingRowsOf } from '../../model/mapping';
import { absolutePath, diskFiles } from '../../node/disk-files';
import { openLocation, soundConfigFor } from '../../node/open-path';
import { refuseIfPresent } from '../../node/write/atomic-files';
import { isPathOf, leadsInto } from '../../node/write/own-source';
import { writeSteps, writeWhole } from '../../node/write/write-steps';
import type { Monitor } from '../calls/monitor';
import { openForQuery } from './datasets';
import { type EditOptions, type EditResult, resultOf } from './edit-result';

export interface MappingTableOptions extends Pick<EditOptions, 'dryRun' | 'encoding'> {
  /** The mapping table to write or update. */
  readonly output?: string;
  readonly outputEncoding?: string;
  /** Write a new file for this program to apply. */
  readonly as?: string;
  /** A list of compartments, or a mapping of contexts. */
  readonly contexts?: string;
  /** Add to a table that has none of the sources yet. */
  readonly force?: boolean;
}

export interface MappingTableResult extends EditResult, MappingSummary {}

export interface WrittenTable {
  readonly result: MappingTableResult;
  readonly path: string;
  readonly outcome: Outcome;
  readonly isUpdate: boolean;
  /** Present if the file is for another program. */
  readonly exportedRows?: number;
}

const CSV = formatNamed('csv')!;

export async function writeMappingTable(
  monitor: Monitor,
  [from, to]: readonly [Dataset, Dataset],
  options: MappingTableOptions,
): Promise<WrittenTable> {
  const path = absolutePath(options.output!);
  if (options.as === undefined && !isWorkbook(path)) refuseOtherEnding(path);
  const contexts =
    options.contexts === undefined ? undefined : await openForQuery(monitor, options.contexts, {});
  for (const list of [from, to, contexts])
    if (list && (isPathOf(list.source, path) || leadsInto(list.source, path)))
      throw new RefusedWriteError(path, 'this is a part of a list that is being read. Name another file.');
  const type = await diskFiles.typeOf(path);
  if (type === 'folder') throw new FileError(path, 'this is a folder. Name a file.');
  if (type && isWorkbook(path)) throw new ExistingWorkbookError(path);
  if (type && options.as !== undefined)
    throw new RefusedWriteError(
      path,
      `it exists already, and ${monitor.nameOption('as')} only writes new files. Keep the mapping as a table, and convert that.`,
    );
  if (!(await diskFiles.typeOf(parentPath(path)))) throw new FileError(path, 'its folder does not exist.');

  const location = { path, format: formatByEnding(path) ?? CSV };
  const config = await soundConfigFor(location);
  const encoding =
    options.as !== undefined || isWorkbook(path) ? 'utf8' : (options.outputEncoding ?? options.encoding);
  const reading = encoding === undefined ? {} : { encoding };
  const existing =
    type &&
    (await openLocation(location, {
      reading,
      defersIndex: true,
      run: (work) => monitor.run('Reading', work),
    }));
  const planning = {
    contexts,
    force: options.force,
    forceOption: monitor.nameOption('force', true),
    encoding: encodingFor(config, path, reading),
    onProgress: (done: number, total: number) => monitor.progress('Mapping', done, total),
  };
  const { steps, summary } = await monitor.run(
    'Mapping',
    existing ? planMappingUpdate(from, to, existing, planning) : planNewMapping(from, to, path, planning),
  );

  const copy = options.as === undefined ? undefined : exported(path, steps, options.as);
  const outcome = Outcome.of(
    existing,
    copy ? [{ type: 'create', path, text: copy.text }] : steps,
    existing ?? { config, options: reading },
  );
  const packed = isWorkbook(path) ? await packWorkbook(path, outcome.current(path)!.text) : undefined;
  const edit = await monitor.run('Mapping', resultOf({ outcome, leftOut: copy?.leftOut }, options));
  monitor.signal?.throwIfAborted();
  if (!options.dryRun && existing) finish(writeSteps(existing, steps));
  else if (!options.dryRun) writeWhole(path, packed ?? outcome.current(path)!, () => refuseIfPresent(path));
  return {
    result: { ...edit, ...summary },
    path,
    outcome,
    isUpdate: Boolean(existing),
    exportedRows: copy?.size,
  };
}

/** The new table is read back, so that the other program gets just what converting that table would give it. */
function exported(path: string, steps: readonly Step[], shape: string): ReturnType<typeof exportMapping> {
  const table = new Source(path, CSV, DEFAULT_CONFIG, {});
  const { text } = Outcome.of(undefined, steps).current(path)!;
  finish(table.setFiles([[path, plainText(text.replace(/^\ufeff/, ''))]]));
  return exportMapping(mappingRowsOf(table), shape, path);
}
