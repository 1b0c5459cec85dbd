import { Option } from 'commander';
import { quote } from '../../base/wording';
import type { Dataset } from '../../engine/dataset/dataset';
import type { Source } from '../../engine/dataset/source';
import { FaultyFileError } from '../../engine/edit/plan';
import { FileError } from '../../model/files';
import { titleOf } from '../../model/list-info';
import { absolutePath, diskFiles } from '../../node/disk-files';
import { deletedSince, followMove, openRevision } from '../../node/git/open-revision';
import { RevisionFiles } from '../../node/git/revision-files';
import { soundConfigFor } from '../../node/open-path';
import { type Difference, diffLists, isEmpty, NO_DIFFERENCE } from '../../versions/diff';
import { codeSpan, diffAsMarkdown, diffAsText } from '../../versions/diff-report';
import { pairLists } from '../../versions/pair-lists';
import { type CliCommand, formatOption, LIST, type ListFlags } from '../command';
import { listsOf, locateTogether, open, warnOfUnreadText } from '../datasets';
import { ExitCode, UsageError } from '../exit-code';
import { FlagUse, openOptionsOf, READING_OPTIONS } from '../reading-flags';
import { findDatasets } from '../search';
import { harmless, shownPath, type Terminal } from '../terminal';

interface Flags extends ListFlags {
  readonly against?: string;
  readonly format: 'text' | 'json' | 'markdown';
  readonly exitCode?: boolean;
}

interface Comparison extends Difference {
  readonly file: string;
  /** Where the file holds several. */
  readonly list?: string;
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
    LIST,
    ...READING_OPTIONS,
  ],

  async run(terminal, [first, second], flags) {
    if ((second === undefined) === (flags.against === undefined))
      throw new UsageError('Name two datasets, or one and a revision with --against.');
    const use = new FlagUse(flags);
    const comparisons: Comparison[] = [];
    if (second === undefined) {
      for await (const versions of sinceRevision(terminal, first!, flags, use))
        comparisons.push(...compare(terminal, versions, flags));
    } else {
      const versions = [
        await open(terminal, first!, flags, use),
        await open(terminal, second, flags, use),
      ] as const;
      comparisons.push(...compare(terminal, versions, flags));
    }
    use.refuseUnused();

    print(terminal, comparisons, flags.format);
    return flags.exitCode && !comparisons.every(isEmpty) ? ExitCode.errorsOrRefusal : ExitCode.done;
  },
};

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

function compare(terminal: Terminal, versions: Versions, flags: Flags): Comparison[] {
  const [olds, news] = versions.map((source) => {
    if (!source) return [];
    refuseUnread(source);
    warnOfUnreadText(terminal, source);
    return listsOf(source, flags);
  }) as [Dataset[], Dataset[]];
  const pairs = pairLists(olds, news);
  return pairs.map(([old, fresh]) => {
    const { source, info } = (fresh ?? old)!;
    return {
      file: shownPath(source.path),
      ...(pairs.length > 1 && { list: titleOf(info) }),
      ...terminal.run('Comparing', diffLists(old, fresh)),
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

function print(terminal: Terminal, comparisons: readonly Comparison[], format: Flags['format']): void {
  if (format === 'json') {
    const all = (key: keyof Difference): object[] =>
      comparisons.flatMap(({ file, list, [key]: found }) =>
        found.map((one) => (comparisons.length > 1 ? { ...one, file, list } : one)),
      );
    const keys = Object.keys(NO_DIFFERENCE) as (keyof Difference)[];
    terminal.printJson(Object.fromEntries(keys.map((key) => [key, all(key)])));
    return;
  }
  const { bold, green, red, underline } = terminal.colours;
  const body = (difference: Difference): string[] =>
    format === 'markdown'
      ? diffAsMarkdown(difference)
      : diffAsText(difference, (title, { isHarmless }) => bold((isHarmless ? green : red)(title)));
  const parts = comparisons
    .filter((comparison) => !isEmpty(comparison))
    .map((comparison) => {
      const place = [comparison.file, comparison.list].filter(Boolean).join(' ');
      const title = format === 'markdown' ? `## ${codeSpan(place)}` : underline(harmless(place));
      return comparisons.length > 1 ? [title, '', ...body(comparison)] : body(comparison);
    });
  terminal.print(parts.length > 0 ? parts.flatMap((lines) => ['', ...lines]).slice(1) : body(NO_DIFFERENCE));
}
