/** The earlier versions that `check --against` compares with: those of a Git revision, or of another file or folder. */
import { ensure } from '../../base/collections';
import { parentPath, pathWithin } from '../../base/paths';
import { count, quote } from '../../base/wording';
import { done } from '../../base/work';
import { Baseline } from '../../engine/check/baseline';
import type { Source } from '../../engine/dataset/source';
import { type OpenOptions, openSource } from '../../engine/project/open';
import { formatByEnding } from '../../formats';
import { UsageError } from '../../model/errors';
import { FileError } from '../../model/files';
import type { Location } from '../../model/format';
import { nameOf } from '../../model/item';
import type { SummedCase } from '../../model/problem';
import { absolutePath, diskFiles, diskFilesAt } from '../../node/disk-files';
import { followMove, openRevision, openVersion } from '../../node/git/open-revision';
import { RevisionFiles, treeOf } from '../../node/git/revision-files';
import { locatePath, soundConfigFor } from '../../node/open-path';
import { realPath } from '../../node/real-path';
import { shownPath } from '../../node/shown-path';
import type { NewProblemFinder } from '../calls/check-report';
import type { Monitor } from '../calls/monitor';

const MOST_CASES_NAMED = 10;

type Opener = (location: Location, options: OpenOptions) => Promise<Source | undefined>;

export class EarlierVersions {
  private constructor(
    private readonly monitor: Monitor,
    private readonly against: string,
    private readonly open: Opener,
  ) {}

  /** `named` are the paths that are checked. */
  static async of(monitor: Monitor, against: string, named: readonly string[]): Promise<EarlierVersions> {
    const isPath = against !== '' && (await diskFiles.typeOf(absolutePath(against))) !== undefined;
    return new EarlierVersions(monitor, against, await (isPath ? inCopy : inRevision)(against, named));
  }

  /** `current` is the source at the location, and `reading` what the options say about it. */
  async finderFor(
    location: Location,
    current: Source,
    reading: Omit<OpenOptions, 'config'>,
  ): Promise<NewProblemFinder> {
    const { monitor, against } = this;
    const old = await this.open(location, {
      ...reading,
      config: await soundConfigFor(location),
      configuredFiles: diskFiles,
      known: current,
      run: (work) => monitor.run('Reading', work),
    });
    if (old === current) return () => done([]);
    const baseline = await monitor.run('Checking', Baseline.of(old));
    const path = shownPath(location.path);
    const caveat = !old
      ? `${quote(against)} has no ${path}, so all of its problems are new.`
      : old.firstBreak() &&
        `Part of ${path} cannot be read in ${quote(against)}, so the problems of that part count as new.`;
    return function* (problems) {
      const cases: SummedCase[] = [];
      const fresh = yield* baseline.newAmong(current, problems, (one) => cases.push(one));
      if (caveat && fresh.length > 0) monitor.note(caveat);
      if (old && cases.length > 0) monitor.note(describeNewCases(cases, path));
      return fresh;
    };
  }
}

/** The problem that stands for them does not tell which they are. */
function describeNewCases(cases: readonly SummedCase[], path: string): string {
  const named = cases
    .slice(0, MOST_CASES_NAMED)
    .map(({ term, entry }) => `${quote(term.trim())} in ${quote(nameOf(entry))}`);
  const more = cases.length > named.length ? `, and ${count(cases.length - named.length)} more` : '';
  return `${path} has ${count(cases.length, 'new case')} among those that are not reported one by one: ${named.join(', ')}${more}.`;
}

async function inRevision(revision: string, named: readonly string[]): Promise<Opener> {
  const byFolder = new Map<string, Promise<RevisionFiles>>();
  const filesIn = (folder: string): Promise<RevisionFiles> =>
    ensure(byFolder, folder, () => RevisionFiles.at(revision, folder));
  const folders: string[] = [];
  for (const path of named) if ((await diskFiles.typeOf(path)) === 'folder') folders.push(path);
  // A wrong revision is an error even where no dataset is found.
  for (const folder of folders) await filesIn(folder);
  return async (location, options) => {
    const folder = folders.find((one) => isAtOrBelow(one, location.path));
    const files = await filesIn(folder ?? parentPath(realPath(location.path)));
    await followMove(files, location);
    return openRevision(files, location, options);
  };
}

async function inCopy(against: string, [path, ...more]: readonly string[]): Promise<Opener> {
  const copy = absolutePath(against);
  if (await isRevision(against, path!))
    throw new UsageError(
      `${quote(against)} is both a path and a revision. Write ${quote(`./${against}`)} for the path, or ${quote(`${against}~0`)} for the revision.`,
    );
  const type = await diskFiles.typeOf(path!);
  if (more.length > 0 || !type) throw new UsageError('Name one file or folder to check against another.');
  if (realPath(copy) === realPath(path!))
    throw new UsageError(`${quote(against)} is what is being checked. Name an earlier version of it.`);

  const format = formatByEnding(copy);
  if (type === (await diskFiles.typeOf(copy)) && (!format || format === formatByEnding(path!))) {
    // Under today's paths, so that the same declarations apply.
    const files = diskFilesAt((own) => (isAtOrBelow(path!, own) ? copy + own.slice(path!.length) : own));
    return (location, options) => openVersion(files, location, options);
  }
  const other = await locatePath(copy);
  if (!other || !(await locatePath(path!)))
    throw new UsageError('Check a dataset against a dataset, or a folder of them against another folder.');
  return (_, { config, run, reading }) =>
    openSource(diskFiles, other, { config, run, reading: { nameOption: reading?.nameOption } });
}

function isRevision(name: string, path: string): Promise<boolean> {
  return treeOf(name, path).then(
    (tree) => tree !== undefined,
    (error: unknown) => {
      if (error instanceof FileError) return false;
      throw error;
    },
  );
}

function isAtOrBelow(folder: string, path: string): boolean {
  return path === folder || pathWithin(folder, path) !== undefined;
}
