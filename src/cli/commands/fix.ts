import { InvalidArgumentError, Option } from 'commander';
import { count } from '../../base/wording';
import { RULE_NAMES } from '../../engine/check/rule-names';
import type { Source } from '../../engine/dataset/source';
import { planFixesOf } from '../../engine/edit/actions/fix-all';
import type { Outcome } from '../../engine/edit/outcome';
import { CheckReport } from '../../library/calls/check-report';
import { listsOf, open } from '../../library/commands/datasets';
import { writeUnlessDry } from '../../library/commands/edit-result';
import { leftOutBy } from '../../model/change';
import { shownPath } from '../../node/shown-path';
import { type CliCommand, LIST } from '../command';
import { EDIT_OPTIONS, type EditFlags, reportEdit } from '../edit-report';
import { ExitCode } from '../exit-code';
import { READING_OPTIONS } from '../reading-flags';
import type { Terminal } from '../terminal';

interface Flags extends EditFlags {
  readonly unsafe?: boolean;
  readonly rule?: string;
}

export const fix: CliCommand<Flags> = {
  usage: 'fix <path>',
  summary: 'apply the safe fixes, which do not change what any term means',
  example: 'synlist fix flowables.json --unsafe --dry-run',
  options: [
    new Option(
      '--unsafe',
      'also correct spellings, rename items and move files, where only one correction is possible',
    ),
    new Option('--rule <rule>', 'apply only the fixes of this rule').argParser(toRuleName),
    LIST,
    ...EDIT_OPTIONS,
    ...READING_OPTIONS,
  ],

  async run(terminal, [path], flags) {
    const { items, outcome, source } = await applyFixes(terminal, path!, flags);
    if (source === outcome.source) terminal.run('Checking', outcome.updateSource());
    const left = new CheckReport(shownPath);
    terminal.run('Checking', left.check(source, listsOf(source, flags)));
    const advice = left.problems.some((problem) => !problem.isHint())
      ? ' Run "synlist check" for details.'
      : '';
    terminal.note(
      `${flags.dryRun ? 'Would fix' : 'Fixed'} ${count(items, 'item')}, which leaves ${left.tally()}.${advice}`,
    );
    return left.countOf('error') > 0 ? ExitCode.errorsOrRefusal : ExitCode.done;
  },
};

function toRuleName(text: string): string {
  if (RULE_NAMES.includes(text)) return text;
  throw new InvalidArgumentError('There is no such rule. "synlist check" names the rule of each problem.');
}

/** A function of its own, so that the list as it was is out of reach, and of memory, while the result is read. */
async function applyFixes(
  terminal: Terminal,
  path: string,
  flags: Flags,
): Promise<{ items: number; outcome: Outcome; source: Source }> {
  const source = await open(terminal, path, flags);
  const lists = listsOf(source, flags);
  const { steps, items } = terminal.run('Fixing', planFixesOf(lists, flags));
  const outcome = await writeUnlessDry(terminal, source, steps, flags);
  // JSON compares the list with a second reading of its file, and that reading serves the check too.
  const isCompared = flags.format === 'json' && source.isSingleFile && steps.length > 0;
  const edited = isCompared ? terminal.run('Comparing', outcome.editedCopyOf(source)) : undefined;
  reportEdit(terminal, { outcome, lists, edited, leftOut: leftOutBy(steps) }, flags);
  return { items, outcome, source: edited ?? source };
}
