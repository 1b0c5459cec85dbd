import { quote } from '../../base/wording';
import type { Work } from '../../base/work';
import type { Dataset } from '../../engine/dataset/dataset';
import type { Source } from '../../engine/dataset/source';
import { FaultyFileError } from '../../engine/edit/plan';
import { hasEffects } from '../../model/effects';
import { UsageError } from '../../model/errors';
import { FileError } from '../../model/files';
import { titleOf } from '../../model/list-info';
import { absolutePath, diskFiles } from '../../node/disk-files';
import { deletedSince, followMove, openRevision } from '../../node/git/open-revision';
import { RevisionFiles } from '../../node/git/revision-files';
import { soundConfigFor } from '../../node/open-path';
import { findDatasets } from '../../node/search';
import { shownPath } from '../../node/shown-path';
import { type Difference, diffLists, NO_DIFFERENCE } from '../../versions/diff';
import { changedQueries, type ChangedQuery } from '../../versions/diff-queries';
import { pairLists } from '../../versions/pair-lists';
import { type Monitor, monitorFor } from '../calls/monitor';
import { OptionUse } from '../calls/option-use';
import { asPrinted, column, encoding, LISTING, type ListOptions, parseOptions, text } from '../calls/options';
import { listsOf, locateTogether, open, warnOfUnreadText } from './datasets';
import { COMMAND, type CommandOptions, expectPaths, openOptionsOf } from './options';
import { type LogOptions, readQueryLog } from './query-log';

export interface DiffOptions extends ListOptions, LogOptions, CommandOptions<Comparisons> {
  /** A Git revision, in place of a second path. */
  readonly against?: string;
  /** A log of queries. The result then lists those that the change alters. */
  readonly queries?: string;
}

interface ChangedQueries {
  readonly queries: readonly ChangedQuery[];
}

/** Where several lists are compared, each element says which it is about. */
type Placed<Parts extends Record<keyof Parts, readonly object[]>> = {
  readonly [Key in keyof Parts]: readonly (Parts[Key][number] & Partial<ListPlace>)[];
};

export type DiffResult = Placed<Difference>;
export type QueryDiffResult = Placed<ChangedQueries>;

interface ListPlace {
  readonly file: string;
  /** Where the file holds several. */
  readonly list?: string;
}

export type Findings = Difference | ChangedQueries;

export interface Comparisons {
  /** One for each list, whether or not it differs. */
  readonly all: readonly (ListPlace & { readonly findings: Findings })[];
  /** How often the log has each query. */
  readonly counts?: ReadonlyMap<string, number>;
}

type Versions = readonly [old: Source | undefined, fresh: Source | undefined];
type ResultFor<Options> = Options extends { readonly queries: string } ? QueryDiffResult : DiffResult;

/** Finds the lookups that answer differently in two versions of a list, and what has become of its items. */
export function diff<Options extends DiffOptions = object>(
  before: string,
  after: string,
  options?: Options,
): Promise<ResultFor<Options>>;
/** Compares a dataset, or those of a folder, with a Git revision. */
export function diff<Options extends DiffOptions>(
  path: string,
  options: Options,
): Promise<ResultFor<Options>>;
export async function diff(
  first: string,
  second?: string | DiffOptions,
  third: DiffOptions = {},
): Promise<object> {
  const [after, given] = typeof second === 'object' ? [undefined, second] : [second, third];
  const options = parseOptions(given, {
    ...LISTING,
    ...COMMAND,
    against: text,
    queries: text,
    queryColumn: column,
    countColumn: column,
    queriesEncoding: encoding,
  });
  const { against, queries, queryColumn, countColumn, queriesEncoding } = options;
  const monitor = monitorFor(options);
  if ((after === undefined) === (against === undefined))
    throw new UsageError(`Name two datasets, or one and a revision with ${monitor.nameOption('against')}.`);
  expectPaths(first, after ?? first);
  if (queries === undefined && (queryColumn ?? countColumn ?? queriesEncoding) !== undefined)
    throw new UsageError(`Name the log with ${monitor.nameOption('queries')}.`);
  const counts = queries === undefined ? undefined : await readQueryLog(monitor, queries, options);

  const use = new OptionUse(options);
  const allVersions: AsyncIterable<Versions> | Versions[] =
    after === undefined
      ? sinceRevision(monitor, first, options, use)
      : [[await open(monitor, first, options, use), await open(monitor, after, options, use)]];
  const all: Comparisons['all'][number][] = [];
  for await (const versions of allVersions) {
    const pairs = listPairsIn(monitor, versions, options);
    for (const [old, fresh] of pairs) {
      const { source, info } = (fresh ?? old)!;
      noteMissingEngine(monitor, old, fresh);
      const findings = await monitor.run('Comparing', compare(old, fresh, counts));
      all.push({
        file: shownPath(source.path),
        list: pairs.length > 1 ? titleOf(info) : undefined,
        findings,
      });
    }
  }
  use.refuseUnused(monitor, shownPath);
  options.onDetails?.({ all, counts });

  const elementsOf = (key: string): object[] =>
    all.flatMap(({ findings, ...place }) =>
      (findings[key as keyof Findings] as object[]).map((one) =>
        all.length > 1 ? { ...one, ...place } : one,
      ),
    );
  const keys = counts ? ['queries'] : Object.keys(NO_DIFFERENCE);
  return asPrinted(Object.fromEntries(keys.map((key) => [key, elementsOf(key)])));
}

async function* sinceRevision(
  monitor: Monitor,
  named: string,
  options: DiffOptions,
  use: OptionUse,
): AsyncGenerator<Versions> {
  const path = absolutePath(named);
  const opening = openOptionsOf(options, monitor);
  const files = await RevisionFiles.at(options.against!, path);
  const isGone = files.pathsBelow(path).length > 0 && !(await diskFiles.typeOf(path));
  const present = options.together
    ? [await locateTogether([named], opening.format)]
    : isGone
      ? []
      : await findDatasets(path, opening.format);
  for (const location of present) await followMove(files, location);
  const deleted = await deletedSince(files, path);
  if (present.length + deleted.length === 0) throw new UsageError('No synonym dataset was found.');

  for (const location of [...present, ...deleted]) {
    const fresh = present.includes(location) ? await open(monitor, location, options, use) : undefined;
    const old = await openRevision(files, location, { ...opening, config: await soundConfigFor(location) });
    if (old) refuseUnread(old, ` in ${quote(options.against!)}`);
    else monitor.note(`${quote(options.against!)} has no ${shownPath(location.path)}, so all of it is new.`);
    yield [old, fresh];
  }
}

function listPairsIn(
  monitor: Monitor,
  versions: Versions,
  options: DiffOptions,
): (readonly [Dataset | undefined, Dataset | undefined])[] {
  const [olds, news] = versions.map((source) => {
    if (!source) return [];
    refuseUnread(source);
    warnOfUnreadText(monitor, source);
    return listsOf(source, options);
  }) as [Dataset[], Dataset[]];
  return pairLists(olds, news);
}

function noteMissingEngine(monitor: Monitor, old: Dataset | undefined, fresh: Dataset | undefined): void {
  const plain = old && fresh && hasEffects(old) !== hasEffects(fresh) && (hasEffects(old) ? fresh : old);
  if (plain && plain.info.mayOverlap)
    monitor.note(
      `${shownPath(plain.source.path)} names no engine, so its entries count as two-way. Name its engine with ${monitor.nameOption('engine')}.`,
    );
}

function* compare(
  old: Dataset | undefined,
  fresh: Dataset | undefined,
  counts: Comparisons['counts'],
): Work<Findings> {
  return counts ? { queries: yield* changedQueries(old, fresh, counts) } : yield* diffLists(old, fresh);
}

/** What could not be read would pass for removed. This is no refusal, since exit code 1 means a difference. */
function refuseUnread(source: Source, where = ''): void {
  const unread = source.firstBreak();
  if (!unread) return;
  const { path, reason } = new FaultyFileError(unread);
  throw new FileError(path, reason.replace(/^mend (line \d+) first/, `$1${where} cannot be read`));
}
