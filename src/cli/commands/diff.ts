import { Option } from 'commander';
import {
  type Comparisons,
  diff as diffPaths,
  type DiffOptions,
  type Findings,
} from '../../library/commands/diff';
import { NO_DIFFERENCE } from '../../versions/diff';
import {
  codeSpan,
  diffAsMarkdown,
  diffAsText,
  queriesAsMarkdown,
  queriesAsText,
} from '../../versions/diff-report';
import { type CliCommand, formatOption, LIST, withDetails } from '../command';
import { ExitCode } from '../exit-code';
import { encodingOption, READING_OPTIONS } from '../reading-flags';
import { harmless, type Terminal } from '../terminal';

interface Flags extends DiffOptions {
  readonly format: 'text' | 'json' | 'markdown';
  readonly exitCode?: boolean;
}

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

  async run(terminal, [first, second], { exitCode, ...flags }) {
    const [result, comparisons] = await withDetails<object, Comparisons>(terminal, (own) => {
      const options = { ...flags, ...own };
      return second === undefined ? diffPaths(first!, options) : diffPaths(first!, second, options);
    });
    if (flags.format === 'json') terminal.printJson(result);
    else terminal.print(linesOf(comparisons, flags.format === 'markdown', terminal.colours));
    return exitCode && differs(result) ? ExitCode.errorsOrRefusal : ExitCode.done;
  },
};

function differs(findings: object): boolean {
  return Object.values(findings).some(({ length }: readonly unknown[]) => length > 0);
}

function linesOf(
  { all, counts }: Comparisons,
  isMarkdown: boolean,
  { bold, green, red, underline }: Terminal['colours'],
): string[] {
  const describe = (findings: Findings): string[] => {
    if ('queries' in findings)
      return (isMarkdown ? queriesAsMarkdown : queriesAsText)(findings.queries, counts!);
    return isMarkdown
      ? diffAsMarkdown(findings)
      : diffAsText(findings, (title, { isHarmless }) => bold((isHarmless ? green : red)(title)));
  };
  const differing = all.filter(({ findings }) => differs(findings));
  if (differing.length === 0) return describe(counts ? { queries: [] } : NO_DIFFERENCE);
  const lines = differing.flatMap(({ file, list, findings }) => {
    const place = [file, list].filter(Boolean).join(' ');
    const title = isMarkdown ? `## ${codeSpan(place)}` : underline(harmless(place));
    return ['', ...(all.length > 1 ? [title, ''] : []), ...describe(findings)];
  });
  return lines.slice(1);
}
