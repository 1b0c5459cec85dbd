/** `map --output`. */
import { Option } from 'commander';
import { parentPath } from '../base/paths';
import { count } from '../base/wording';
import { finish } from '../base/work';
import type { Dataset } from '../engine/dataset/dataset';
import { Source } from '../engine/dataset/source';
import { Outcome } from '../engine/edit/outcome';
import {
  exportMapping,
  formatByEnding,
  formatNamed,
  isWorkbook,
  MAPPING_STYLES,
  packWorkbook,
} from '../formats';
import {
  describeCounts,
  planMappingUpdate,
  planNewMapping,
  refuseOtherEnding,
  remarksOn,
} from '../matching/mapping/plan';
import type { Step } from '../model/change';
import { DEFAULT_CONFIG, encodingFor } from '../model/config';
import { ExistingWorkbookError, FileError, plainText, RefusedWriteError } from '../model/files';
import { mappingRowsOf } from '../model/mapping';
import { absolutePath, diskFiles } from '../node/disk-files';
import { openLocation, soundConfigFor } from '../node/open-path';
import { refuseIfPresent } from '../node/write/atomic-files';
import { isPathOf, leadsInto } from '../node/write/own-source';
import { writeSteps, writeWhole } from '../node/write/write-steps';
import { openForQuery } from './datasets';
import { DRY_RUN, type EditFlags, reportEdit } from './edit-report';
import { encodingOption } from './reading-flags';
import { shownPath, type Terminal } from './terminal';

export interface MappingTableFlags extends EditFlags {
  readonly output?: string;
  readonly outputEncoding?: string;
  readonly as?: string;
  readonly contexts?: string;
  readonly force?: boolean;
}

const CSV = formatNamed('csv')!;

export const OUTPUT = new Option('--output <file>', 'write a mapping table, or update the one that is there');

/** They mean nothing without `--output`. */
export const MAPPING_TABLE_OPTIONS = [
  new Option('--contexts <path>', 'a list of compartments, or a mapping of contexts'),
  new Option('--as <shape>', 'write a new file for this program to apply')
    .choices(MAPPING_STYLES.map(({ shape }) => shape))
    .conflicts('outputEncoding'),
  encodingOption('--output-encoding', 'the mapping table'),
  new Option('--force', 'add to a table that has none of the sources yet'),
  DRY_RUN,
];

export async function writeMappingTable(
  terminal: Terminal,
  [from, to]: readonly [Dataset, Dataset],
  flags: MappingTableFlags,
): Promise<void> {
  const path = absolutePath(flags.output!);
  if (flags.as === undefined && !isWorkbook(path)) refuseOtherEnding(path);
  const contexts =
    flags.contexts === undefined ? undefined : await openForQuery(terminal, flags.contexts, {});
  for (const list of [from, to, contexts])
    if (list && (isPathOf(list.source, path) || leadsInto(list.source, path)))
      throw new RefusedWriteError(path, 'this is a part of a list that is being read. Name another file.');
  const type = await diskFiles.typeOf(path);
  if (type === 'folder') throw new FileError(path, 'this is a folder. Name a file.');
  if (type && isWorkbook(path)) throw new ExistingWorkbookError(path);
  if (type && flags.as !== undefined)
    throw new RefusedWriteError(
      path,
      'it exists already, and --as updates no file. Keep the mapping as a table, and convert that.',
    );
  if (!(await diskFiles.typeOf(parentPath(path)))) throw new FileError(path, 'its folder does not exist.');

  const location = { path, format: formatByEnding(path) ?? CSV };
  const config = await soundConfigFor(location);
  const encoding =
    flags.as !== undefined || isWorkbook(path) ? 'utf8' : (flags.outputEncoding ?? flags.encoding);
  const reading = encoding === undefined ? {} : { encoding };
  const existing =
    type &&
    (await openLocation(location, {
      reading,
      defersIndex: true,
      run: (work) => terminal.run('Reading', work),
    }));
  const options = {
    contexts,
    force: flags.force,
    encoding: encodingFor(config, path, reading),
    onProgress: (done: number, total: number) => terminal.progress('Mapping', done, total),
  };
  const { steps, summary } = terminal.run(
    'Mapping',
    existing ? planMappingUpdate(from, to, existing, options) : planNewMapping(from, to, path, options),
  );

  const copy = flags.as === undefined ? undefined : exported(path, steps, flags.as);
  const outcome = Outcome.of(
    existing,
    copy ? [{ type: 'create', path, text: copy.text }] : steps,
    existing ?? { config, options: reading },
  );
  const packed = isWorkbook(path) ? await packWorkbook(path, outcome.current(path)!.text) : undefined;
  if (!flags.dryRun && existing) finish(writeSteps(existing, steps));
  else if (!flags.dryRun) writeWhole(path, packed ?? outcome.current(path)!, () => refuseIfPresent(path));

  reportEdit(terminal, { outcome, details: summary, leftOut: copy?.leftOut }, flags);
  const verb = existing ? ['Updated', 'Would update'] : ['Wrote', 'Would write'];
  const done = steps.length === 0 ? 'Nothing to change in' : verb[Number(flags.dryRun === true)]!;
  const news =
    existing && steps.length > 0
      ? ` New: ${count(summary.added, 'row')}. Decided now: ${count(summary.resolved)}.`
      : '';
  terminal.note(
    `${done} ${shownPath(path)}, with ${copy ? count(copy.size, 'row') : describeCounts(summary)}.${news}`,
  );
  for (const remark of remarksOn(summary)) terminal.note(remark);
  if (summary.unmappedContexts.length > 0 && !contexts)
    terminal.note('To map contexts, name a list of compartments or a mapping of contexts with --contexts.');
}

/** The new table is read back, so that the other program gets just what converting that table would give it. */
function exported(path: string, steps: readonly Step[], shape: string): ReturnType<typeof exportMapping> {
  const table = new Source(path, CSV, DEFAULT_CONFIG, {});
  const { text } = Outcome.of(undefined, steps).current(path)!;
  finish(table.setFiles([[path, plainText(text.replace(/^\ufeff/, ''))]]));
  return exportMapping(mappingRowsOf(table), shape, path);
}
