import { quote, quoteAll } from '../../base/wording';
import { finish } from '../../base/work';
import { checkerOf } from '../../engine/check/checker';
import { concerns, problemsOf } from '../../engine/check/problems';
import { RULE_NAMES } from '../../engine/check/rule-names';
import type { Dataset } from '../../engine/dataset/dataset';
import { acceptanceOf, planAppending } from '../../engine/edit/config-edits';
import { Outcome } from '../../engine/edit/outcome';
import { listsOf, open } from '../../library/commands/datasets';
import { ownersOf } from '../../model/catalog';
import { CONFIG_FILE } from '../../model/config';
import { SynListError, UsageError } from '../../model/errors';
import type { Problem } from '../../model/problem';
import { shownPath } from '../../node/shown-path';
import { writeSteps } from '../../node/write/write-steps';
import { type CliCommand, LIST } from '../command';
import { EDIT_OPTIONS, type EditFlags, reportEdit } from '../edit-report';
import { ExitCode } from '../exit-code';
import { READING_OPTIONS } from '../reading-flags';

export const accept: CliCommand<EditFlags> = {
  usage: 'accept <path> <rule> <term>',
  summary: `record in ${CONFIG_FILE} that a problem is intended, so that it is no longer reported for these items`,
  example: 'synlist accept solvents shared-term ethanol --dry-run',
  options: [LIST, ...EDIT_OPTIONS, ...READING_OPTIONS],

  async run(terminal, [path, rule = '', term = ''], flags) {
    if (!RULE_NAMES.includes(rule))
      throw new UsageError(
        `There is no rule ${quote(rule)}. "synlist check" names each problem's rule in brackets.`,
      );
    const source = await open(terminal, path!, flags);
    const lists = listsOf(source, flags);
    const all = terminal.run('Checking', problemsOf(source));
    const found = lists.flatMap(
      (list) => all.find((one) => one.rule === rule && isAbout(list, one, term)) ?? [],
    );
    if (found.length === 0) throw new SynListError(whyNoneIn(lists, all, rule, term));
    const acceptances = found.flatMap((problem) => acceptanceOf(source, problem) ?? []);
    if (acceptances.length === 0)
      throw new SynListError(
        `This problem of ${rule} cannot be accepted by itself. Mend it, or change the rule's level in ${CONFIG_FILE}.`,
      );
    const step = planAppending(
      source,
      ['accept', rule],
      acceptances.map((written) => written()),
    );
    const outcome = flags.dryRun ? Outcome.of(source, [step]) : finish(writeSteps(source, [step]));
    reportEdit(terminal, { outcome, showsDiff: true }, flags);
    terminal.note(`${flags.dryRun ? 'Would write' : 'Wrote'} ${shownPath(step.path)}.`);
    return ExitCode.done;
  },
};

function isAbout(list: Dataset, problem: Problem, term: string): boolean {
  const { keyOf } = list.policy;
  if (problem.term === undefined || !concerns(list, problem)) return false;
  // Terms that a search engine erases all have the empty key.
  return problem.term.trim() === term.trim() || (keyOf(term) !== '' && keyOf(problem.term) === keyOf(term));
}

function whyNoneIn(lists: readonly Dataset[], all: readonly Problem[], rule: string, term: string): string {
  const isAccepted = lists.some((list) =>
    ownersOf(list, term).some((entry) => checkerOf(list).accepts(rule, term, entry)),
  );
  if (isAccepted) return `${quote(term)} is accepted for ${rule} already.`;
  const others = new Set(
    all.flatMap((one) => (lists.some((list) => isAbout(list, one, term)) ? one.rule : [])),
  );
  const advice =
    others.size > 0
      ? `It is reported under ${quoteAll([...others])}.`
      : '"synlist check" lists the problems.';
  return `${rule} reports nothing about ${quote(term)} in ${shownPath(lists[0]!.source.path)}. ${advice}`;
}
