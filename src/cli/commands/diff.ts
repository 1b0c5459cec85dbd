import { Option } from 'commander';
import { quote } from '../../base/wording';
import type { Work } from '../../base/work';
import type { Dataset } from '../../engine/dataset/dataset';
import type { Source } from '../../engine/dataset/source';
import { FaultyFileError } from '../../engine/edit/plan';
import { hasEffects } from '../../model/effects';
import { FileError } from '../../model/files';
import { titleOf } from '../../model/list-info';
import { absolutePath, diskFiles } from '../../node/disk-files';
import { deletedSince, followMove, openRevision } from '../../node/git/open-revision';
import { RevisionFiles } from '../../node/git/revision-files';
import { soundConfigFor } from '../../node/open-path';
import { type Difference, diffLists, NO_DIFFERENCE } from '../../versions/diff';
import { type ChangedQuery, changedQueries } from '../../versions/diff-queries';
import {
  codeSpan,
  diffAsMarkdown,
  diffAsText,
  queriesAsMarkdown,
  queriesAsText,
} from '../../versions/diff-report';
import { pairLists } from '../../versions/pair-lists';
import { type CliCommand, formatOption, LIST, type ListFlags } from '../command';
import { listsOf, locateTogether, open, warnOfUnreadText } from '../datasets';
import { ExitCode, UsageError } from '../exit-code';
import { type LogFlags, readQueryLog } from '../query-log';
import { encodingOption, FlagUse, openOptionsOf, READING_OPTIONS } from '../reading-flags';
import { findDatasets } from '../search';
import { harmless, shownPath, type Terminal } from '../terminal';

interface Flags extends ListFlags, LogFlags {
  readonly queries?: string;
  readonly against?: string;
  readonly format: 'text' | 'json' | 'markdown';
  readonly exitCode?: boolean;
}

interface Comparison<Result> {
  readonly result: Result;
  readonly file: string;
  /** Where the file holds several. */
  readonly list?: string;
}

/** What is found out about two versions of a list, and how it is told. */
interface Report<Result> {
  compare(old: Dataset | undefined, fresh: Dataset | undefined): Work<Result>;
  readonly nothing: Result;
  /** The keys of the JSON. There is a difference if any of them has an element. */
  partsOf(result: Result): Readonly<Record<string, readonly object[]>>;
  linesOf(result: Result): string[];
}

type Versions = readonly [old: Source | undefined, fresh: Source | undefined];

export const diff: CliCommand<Flags> = {
  usage: 'diff <old> [new]',
  summary: 'show which lookups answer differently in two versions of a list',
  example: 'synlist diff flowables.json --against origin/main --format markdown',
  options: [
    new Option('--against <revision>', 'compare one dataset, or those of a folder, with a Git revision'),
    formatOption('text', 'json', 'markdown'),
    new Option('--exit-code', 'exit with 1 if there are differences'),
    new Option(
      '--queries <log>',
      'list the queries of a log that the change alters, the most frequent first',
    ),
    new Option('--query-column <column>', 'the column of queries, in a log that is a table'),
    new Option('--count-column <column>', 'the column that counts them'),
    encodingOption('--queries-encoding', 'the log'),
    LIST,
    ...READING_OPTIONS,
  ],

  async run(terminal, [first, second], flags) {
    if ((second === undefined) === (flags.against === undefined))
      throw new UsageError('Name two datasets, or one and a revision with --against.');
    if (flags.queries === undefined) {
      if ((flags.queryColumn ?? flags.countColumn ?? flags.queriesEncoding) !== undefined)
        throw new UsageError('Name the log with --queries.');
      return runReport(terminal, first!, second, flags, reportOfItems(terminal, flags));
    }
    const counts = await readQueryLog(terminal, flags.queries, flags);
    return runReport(terminal, first!, second, flags, reportOfQueries(counts, flags));
  },
};

function reportOfItems({ colours: { bold, green, red } }: Terminal, { format }: Flags): Report<Difference> {
  return {
    compare: diffLists,
    nothing: NO_DIFFERENCE,
    partsOf: (difference) => ({ ...difference }),
    linesOf: (difference) =>
      format === 'markdown'
        ? diffAsMarkdown(difference)
        : diffAsText(difference, (title, { isHarmless }) => bold((isHarmless ? green : red)(title))),
  };
}

function reportOfQueries(counts: ReadonlyMap<string, number>, { format }: Flags): Report<ChangedQuery[]> {
  return {
    compare: (old, fresh) => changedQueries(old, fresh, counts),
    nothing: [],
    partsOf: (queries) => ({ queries }),
    linesOf: (queries) => (format === 'markdown' ? queriesAsMarkdown : queriesAsText)(queries, counts),
  };
}

async function runReport<Result>(
  terminal: Terminal,
  first: string,
  second: string | undefined,
  flags: Flags,
  report: Report<Result>,
): Promise<ExitCode> {
  const use = new FlagUse(flags);
  const comparisons: Comparison<Result>[] = [];
  if (second === undefined) {
    for await (const versions of sinceRevision(terminal, first, flags, use))
      comparisons.push(...compare(terminal, versions, flags, report));
  } else {
    const versions = [
      await open(terminal, first, flags, use),
      await open(terminal, second, flags, use),
    ] as const;
    comparisons.push(...compare(terminal, versions, flags, report));
  }
  use.refuseUnused();

  const differing = comparisons.filter(({ result }) =>
    Object.values(report.partsOf(result)).some(({ length }) => length > 0),
  );
  print(terminal, differing, comparisons.length > 1, flags.format, report);
  return flags.exitCode && differing.length > 0 ? ExitCode.errorsOrRefusal : ExitCode.done;
}

async function* sinceRevision(
  terminal: Terminal,
  named: string,
  flags: Flags,
  use: FlagUse,
): AsyncGenerator<Versions> {
  const path = absolutePath(named);
  const options = openOptionsOf(flags);
  const files = await RevisionFiles.at(flags.against!, path);
  const isGone = files.pathsBelow(path).length > 0 && !(await diskFiles.typeOf(path));
  const present = flags.together
    ? [await locateTogether([named], options.format)]
    : isGone
      ? []
      : await findDatasets(path, options.format);
  for (const location of present) await followMove(files, location);
  const deleted = await deletedSince(files, path);
  if (present.length + deleted.length === 0) throw new UsageError('No synonym dataset was found.');

  for (const location of [...present, ...deleted]) {
    const fresh = present.includes(location) ? await open(terminal, location, flags, use) : undefined;
    const old = await openRevision(files, location, { ...options, config: await soundConfigFor(location) });
    if (old) refuseUnread(old, ` in ${quote(flags.against!)}`);
    else terminal.note(`${quote(flags.against!)} has no ${shownPath(location.path)}, so all of it is new.`);
    yield [old, fresh];
  }
}

function compare<Result>(
  terminal: Terminal,
  versions: Versions,
  flags: Flags,
  report: Report<Result>,
): Comparison<Result>[] {
  const [olds, news] = versions.map((source) => {
    if (!source) return [];
    refuseUnread(source);
    warnOfUnreadText(terminal, source);
    return listsOf(source, flags);
  }) as [Dataset[], Dataset[]];
  const pairs = pairLists(olds, news);
  return pairs.map(([old, fresh]) => {
    const { source, info } = (fresh ?? old)!;
    const plain = old && fresh && hasEffects(old) !== hasEffects(fresh) && (hasEffects(old) ? fresh : old);
    if (plain && plain.info.mayOverlap)
      terminal.note(
        `${shownPath(plain.source.path)} names no engine, so its entries count as two-way. Say whose it is with --engine.`,
      );
    return {
      file: shownPath(source.path),
      ...(pairs.length > 1 && { list: titleOf(info) }),
      result: terminal.run('Comparing', report.compare(old, fresh)),
    };
  });
}

/** What could not be read would pass for removed. This is no refusal, since exit code 1 means a difference. */
function refuseUnread(source: Source, where = ''): void {
  const unread = source.firstBreak();
  if (!unread) return;
  const { path, reason } = new FaultyFileError(unread);
  throw new FileError(path, reason.replace(/^mend (line \d+) first/, `$1${where} cannot be read`));
}

function print<Result>(
  terminal: Terminal,
  comparisons: readonly Comparison<Result>[],
  namesFiles: boolean,
  format: Flags['format'],
  report: Report<Result>,
): void {
  if (format === 'json') {
    const all = (key: string): object[] =>
      comparisons.flatMap(({ file, list, result }) =>
        report.partsOf(result)[key]!.map((one) => (namesFiles ? { ...one, file, list } : one)),
      );
    const keys = Object.keys(report.partsOf(report.nothing));
    terminal.printJson(Object.fromEntries(keys.map((key) => [key, all(key)])));
    return;
  }
  const parts = comparisons.map(({ file, list, result }) => {
    const place = [file, list].filter(Boolean).join(' ');
    const title =
      format === 'markdown' ? `## ${codeSpan(place)}` : terminal.colours.underline(harmless(place));
    return namesFiles ? [title, '', ...report.linesOf(result)] : report.linesOf(result);
  });
  terminal.print(
    parts.length > 0 ? parts.flatMap((lines) => ['', ...lines]).slice(1) : report.linesOf(report.nothing),
  );
}
