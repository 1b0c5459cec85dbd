import { Option } from 'commander';
import { count, quote, quoteAll } from '../../base/wording';
import { everyProblemOf } from '../../engine/check/baseline';
import { concerns, MOST_PROBLEMS_A_RULE, problemsOf } from '../../engine/check/problems';
import { describeTally, worstOf } from '../../engine/check/tally';
import type { Source } from '../../engine/dataset/source';
import { onceEach } from '../../engine/project/identity';
import { pathsOf } from '../../engine/project/location';
import type { Location } from '../../model/format';
import { isCalled } from '../../model/list-info';
import type { Problem } from '../../model/problem';
import { absolutePath, diskFiles } from '../../node/disk-files';
import { AcceptanceNotes } from '../acceptance-notes';
import { EarlierVersions, type NewProblemFinder } from '../against';
import { type CliCommand, formatOption, LIST, type ListFlags } from '../command';
import { listsOf, locateTogether, open } from '../datasets';
import { ExitCode } from '../exit-code';
import { FlagUse, openOptionsOf, READING_OPTIONS, wordsOf } from '../reading-flags';
import { printProblems } from '../reports/problem-list';
import { CheckReport } from '../reports/report';
import { MOST_SARIF_RESULTS, omittedFromSarif, toSarif } from '../reports/sarif';
import { hintLines, readingLines } from '../reports/text';
import { lookalikesAmong, ruleFilesNamedBy, searchPath } from '../search';
import { shownPath, type Terminal } from '../terminal';

interface Flags extends ListFlags {
  readonly format: 'text' | 'json' | 'sarif';
  readonly against?: string;
  readonly strict?: boolean;
  readonly verbose?: boolean;
  readonly all?: boolean;
}

export const check: CliCommand<Flags> = {
  usage: 'check <path...>',
  summary: 'report the problems of datasets; any other folder is searched for them',
  example: 'synlist check flowables.json solvents --format json',
  options: [
    formatOption('text', 'json', 'sarif'),
    new Option(
      '--against <revision>',
      'report only what is new since a Git revision, or another file or folder',
    ),
    new Option('--strict', 'also fail on warnings, and when nothing was checked'),
    new Option('--all', 'list every problem, and not only the first few of each rule in each file'),
    new Option('--verbose', 'say how each list is read, on what evidence, and what else it could be'),
    LIST,
    ...READING_OPTIONS,
  ],

  async run(terminal, args, flags) {
    const named = args.map(absolutePath);
    const use = new FlagUse(flags);
    const report = new CheckReport();
    const acceptances = new AcceptanceNotes();
    const { locations, lookalikes, settings } = await locate(terminal, args, flags);
    const earlier =
      flags.against === undefined ? undefined : await EarlierVersions.of(terminal, flags.against, named);
    if (earlier) report.old = { error: 0, warning: 0, info: 0 };
    for (const location of locations) {
      const source = await open(terminal, location, flags, use);
      const checkLists = async (lists?: Source['datasets']): Promise<void> => {
        checkInto(
          report,
          terminal,
          source,
          lists,
          await earlier?.finderFor(location, source, openOptionsOf(flags)),
        );
        acceptances.note(source, lists);
      };
      // A search also finds files that only looked like a dataset, or that lack the list.
      const isWanted = source.datasets.some(
        ({ info }) => flags.list === undefined || isCalled(info, flags.list),
      );
      if (source.datasets.length === 0 && source.firstUnread()) await checkLists();
      else if (isWanted || pathsOf(source).some((path) => named.includes(path) && !settings.has(path)))
        await checkLists(listsOf(source, flags));
      else acceptances.note(source, []);
    }
    use.refuseUnused();
    // Flags may hide a problem that is there as the files are usually read.
    if (wordsOf(flags).length === 0) await acceptances.addTo(report, locations);
    noteLookalikes(terminal, lookalikes);
    await print(terminal, report, flags);
    const isDoubtful = report.countOf('warning') > 0 || report.datasets.length === 0;
    return report.countOf('error') > 0 || (flags.strict && isDoubtful)
      ? ExitCode.errorsOrRefusal
      : ExitCode.done;
  },
};

/** `settings` are the files that need hold no list, since they name one. */
async function locate(
  terminal: Terminal,
  args: readonly string[],
  flags: Flags,
): Promise<{ locations: Location[]; lookalikes: string[]; settings: Set<string> }> {
  const { format } = openOptionsOf(flags);
  const searches = [];
  for (const path of args.map(absolutePath)) {
    // Files that are read together may be given as a pattern.
    if (!flags.together || (await diskFiles.typeOf(path)) === 'folder')
      searches.push(await searchPath(path, format));
  }
  const byPath = new Map(searches.flatMap(({ locations }) => locations).map((found) => [found.path, found]));
  const settings = new Set<string>();
  for (const named of await ruleFilesNamedBy([...byPath.values()])) {
    const { location } = named;
    if (location) settings.add(named.settings);
    if (location && !byPath.has(location.path)) byPath.set(location.path, location);
    if (!named.isNear)
      terminal.note(
        `Not checked: ${shownPath(named.settings)} names ${quote(named.written)}, but no such file lies near it.`,
      );
  }
  const locations = flags.together
    ? [await locateTogether(args, format)]
    : await onceEach(diskFiles, byPath.values());
  const considered = new Set(searches.flatMap(({ files }) => files));
  return { locations, lookalikes: await lookalikesAmong(considered, locations), settings };
}

function noteLookalikes(terminal: Terminal, paths: readonly string[]): void {
  if (paths.length === 0) return;
  const [subject, them] =
    paths.length > 1
      ? [`${count(paths.length, 'table')} look like lists`, 'them']
      : ['a table looks like a list', 'it'];
  terminal.note(
    `Not checked, though ${subject}: ${quoteAll(paths.map(shownPath))}. Name ${them}, or declare ${them} under "datasets" in .synlistrc.json.`,
  );
}

export function checkInto(
  report: CheckReport,
  terminal: Terminal,
  source: Source,
  lists = source.datasets,
  findNew?: NewProblemFinder,
): void {
  const isWanted = (problem: Problem): boolean =>
    !problem.entry || lists.some((list) => concerns(list, problem));
  const omit = (problem: Problem): void => {
    if (isWanted(problem)) report.omit(problem);
  };
  if (!findNew) {
    report.add(source, lists, terminal.run('Checking', problemsOf(source, omit)).filter(isWanted));
    return;
  }
  const all = terminal.run('Checking', everyProblemOf(source));
  const fresh = new Set(findNew(all));
  const counts = new Map<string, number>();
  const listed: Problem[] = [];
  for (const problem of all.filter(isWanted)) {
    const taken = counts.get(problem.rule) ?? 0;
    if (!fresh.has(problem)) report.countAsOld(problem);
    else if (taken === MOST_PROBLEMS_A_RULE) report.omit(problem);
    else {
      listed.push(problem);
      counts.set(problem.rule, taken + 1);
    }
  }
  report.add(source, lists, listed);
}

async function print(terminal: Terminal, report: CheckReport, flags: Flags): Promise<void> {
  const { format, verbose } = flags;
  const { datasets, readings, problems } = report;
  const explanations = verbose ? readings.flatMap(readingLines) : [];
  if (format === 'text') terminal.print(explanations);
  else for (const line of explanations) terminal.note(line);
  if (format === 'json')
    terminal.printJson({
      datasets,
      readings: readings.length > 0 ? readings : undefined,
      problems,
      omitted: report.omittedCount || undefined,
      old: report.old,
    });
  else if (format === 'sarif') terminal.printJson(toSarif(report));
  else await printProblems(terminal, report, flags);
  if (format === 'sarif') for (const line of hintLines(report)) terminal.note(line);

  const [omitted, limit] =
    format === 'sarif'
      ? [omittedFromSarif(report), `${count(MOST_SARIF_RESULTS)} in SARIF`]
      : [
          report.omittedCount - (format === 'text' ? report.omittedHints : 0),
          `${count(MOST_PROBLEMS_A_RULE)} for each rule`,
        ];
  if (omitted > 0) terminal.note(`${count(omitted, 'more problem')} not listed: the limit is ${limit}.`);
  if (report.old && worstOf(report.old))
    terminal.note(
      `Not listed, since ${quote(flags.against!)} had them already: ${describeTally(report.old)}.`,
    );
  const items = datasets.reduce((total, dataset) => total + dataset.items, 0);
  if (datasets.length + problems.length === 0) terminal.note('No synonym dataset was found.');
  else if (format === 'text')
    terminal.note(
      `Checked ${count(items, 'item')} in ${count(datasets.length, 'dataset')}: ${report.tally()}.`,
    );
}
