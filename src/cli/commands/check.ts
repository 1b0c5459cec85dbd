import { Option } from 'commander';
import { count, quote } from '../../base/wording';
import { MOST_PROBLEMS_A_RULE } from '../../engine/check/problems';
import { describeTally, worstOf } from '../../engine/check/tally';
import type { CheckReport, CheckResult } from '../../library/calls/check-report';
import { check as checkPaths, type CheckOptions } from '../../library/commands/check';
import { type CliCommand, formatOption, LIST, withDetails } from '../command';
import { ExitCode } from '../exit-code';
import { READING_OPTIONS } from '../reading-flags';
import { printProblems } from '../reports/problem-list';
import { MOST_SARIF_RESULTS, omittedFromSarif, toSarif } from '../reports/sarif';
import { hintLines, readingLines } from '../reports/text';
import type { Terminal } from '../terminal';

interface Flags extends CheckOptions {
  readonly format: 'text' | 'json' | 'sarif';
  readonly strict?: boolean;
  readonly all?: boolean;
}

export const check: CliCommand<Flags> = {
  usage: 'check <path...>',
  summary: 'report the problems of the given datasets, or of all datasets in a folder',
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
    const { strict, all, ...options } = flags;
    const [result, report] = await withDetails<CheckResult, CheckReport>(terminal, (own) =>
      checkPaths(args, { ...options, ...own }),
    );
    await print(terminal, result, report, { ...options, all });
    const isDoubtful = report.countOf('warning') > 0 || report.datasets.length === 0;
    return report.countOf('error') > 0 || (strict && isDoubtful) ? ExitCode.errorsOrRefusal : ExitCode.done;
  },
};

async function print(
  terminal: Terminal,
  result: CheckResult,
  report: CheckReport,
  flags: Flags,
): Promise<void> {
  const { format, verbose } = flags;
  const { datasets, readings, problems } = report;
  const explanations = verbose ? readings.flatMap(readingLines) : [];
  if (format === 'text') terminal.print(explanations);
  else for (const line of explanations) terminal.note(line);
  if (format === 'json') terminal.printJson(result);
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
