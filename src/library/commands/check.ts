import { count, quote, quoteAll } from '../../base/wording';
import type { Source } from '../../engine/dataset/source';
import { onceEach } from '../../engine/project/identity';
import { pathsOf } from '../../engine/project/location';
import type { Location } from '../../model/format';
import { isCalled } from '../../model/list-info';
import { absolutePath, diskFiles } from '../../node/disk-files';
import { pathsFor } from '../../node/patterns';
import { lookalikesAmong, ruleFilesNamedBy, searchPath } from '../../node/search';
import { shownPath } from '../../node/shown-path';
import { CheckReport, type CheckResult } from '../calls/check-report';
import { type Monitor, monitorFor } from '../calls/monitor';
import { OptionUse } from '../calls/option-use';
import { flag, LISTING, type ListOptions, parseOptions, READING, text } from '../calls/options';
import { AcceptanceNotes } from './acceptance-notes';
import { EarlierVersions } from './against';
import { listsOf, locateTogether, open } from './datasets';
import { COMMAND, type CommandOptions, expectPaths, openOptionsOf } from './options';

export interface CheckOptions extends ListOptions, CommandOptions<CheckReport> {
  /** Report only what is new since a Git revision, or since another file or folder. */
  readonly against?: string;
  /** @internal The command line explains each reading itself. */
  readonly verbose?: boolean;
}

/** Finds the problems of files, directories and patterns. Any other folder is searched for datasets. */
export async function check(
  path: string | readonly string[],
  given: CheckOptions = {},
): Promise<CheckResult> {
  const options = parseOptions(given, { ...LISTING, ...COMMAND, against: text, verbose: flag });
  const monitor = monitorFor(options);
  const patterns = [path].flat();
  expectPaths(...patterns);
  const args = options.together ? patterns : (await Promise.all(patterns.map(pathsFor))).flat();
  const named = args.map(absolutePath);
  const use = new OptionUse(options);
  const report = new CheckReport(shownPath);
  const acceptances = new AcceptanceNotes();
  const { locations, lookalikes, settings } = await locate(monitor, args, options);
  const earlier =
    options.against === undefined ? undefined : await EarlierVersions.of(monitor, options.against, named);
  if (earlier) report.old = { error: 0, warning: 0, info: 0 };
  for (const location of locations) {
    const source = await open(monitor, location, options, use);
    const checkLists = async (lists?: Source['datasets']): Promise<void> => {
      const findNew = await earlier?.finderFor(location, source, openOptionsOf(options, monitor));
      await monitor.run('Checking', report.check(source, lists, findNew));
      acceptances.note(source, lists);
    };
    // A search also finds files that only looked like a dataset, or that lack the list.
    const isWanted = source.datasets.some(
      ({ info }) => options.list === undefined || isCalled(info, options.list),
    );
    if (source.datasets.length === 0 && source.firstUnread()) await checkLists();
    else if (isWanted || pathsOf(source).some((path) => named.includes(path) && !settings.has(path)))
      await checkLists(listsOf(source, options));
    else acceptances.note(source, []);
  }
  use.refuseUnused(monitor, shownPath);
  // Options may hide a problem that is there as the files are usually read.
  if (!Object.keys(options).some((key) => key in READING)) await acceptances.addTo(report, locations);
  noteLookalikes(monitor, lookalikes);
  options.onDetails?.(report);
  return report.result();
}

/** `settings` are the files that need hold no list, since they name one. */
async function locate(
  monitor: Monitor,
  args: readonly string[],
  options: CheckOptions,
): Promise<{ locations: Location[]; lookalikes: string[]; settings: Set<string> }> {
  const { format } = openOptionsOf(options, monitor);
  const searches = [];
  for (const path of args.map(absolutePath)) {
    // Files that are read together may be given as a pattern.
    if (!options.together || (await diskFiles.typeOf(path)) === 'folder')
      searches.push(await searchPath(path, format));
  }
  const byPath = new Map(searches.flatMap(({ locations }) => locations).map((found) => [found.path, found]));
  const settings = new Set<string>();
  for (const named of await ruleFilesNamedBy([...byPath.values()])) {
    const { location } = named;
    if (location) settings.add(named.settings);
    if (location && !byPath.has(location.path)) byPath.set(location.path, location);
    if (!named.isNear)
      monitor.note(
        `Not checked: ${shownPath(named.settings)} names ${quote(named.written)}, but that file was not found near it.`,
      );
  }
  const locations = options.together
    ? [await locateTogether(args, format)]
    : await onceEach(diskFiles, byPath.values());
  const considered = new Set(searches.flatMap(({ files }) => files));
  return { locations, lookalikes: await lookalikesAmong(considered, locations), settings };
}

function noteLookalikes(monitor: Monitor, paths: readonly string[]): void {
  if (paths.length === 0) return;
  const [subject, them] =
    paths.length > 1
      ? [`${count(paths.length, 'table')} were not checked, but may be synonym lists`, 'them']
      : ['One table was not checked, but may be a synonym list', 'it'];
  monitor.note(
    `${subject}: ${quoteAll(paths.map(shownPath))}. To check ${them}, name ${them} in the command, or list ${them} under "datasets" in .synlistrc.json.`,
  );
}
