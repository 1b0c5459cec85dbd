/** The problems of a check as people read them: errors first, repeats cut short, and what to do next. */
import { groupBy } from '../../base/collections';
import { count } from '../../base/wording';
import type { Source } from '../../engine/dataset/source';
import { countFixableAmong } from '../../engine/edit/actions/fix-all';
import type { CheckReport, ReportedProblem } from '../../library/calls/check-report';
import type { ListOptions } from '../../library/calls/options';
import { shownPath } from '../../node/shown-path';
import { wordsOf } from '../reading-flags';
import { harmless, type Terminal } from '../terminal';
import { hintLines, problemLines } from './text';

const MOST_LISTED = 5;
const LINES_A_WRITE = 3000;

/** How many of some problems `fix` mends, without and with `--unsafe`. */
interface Fixable {
  readonly source: Source;
  readonly safely: number;
  readonly atAll: number;
}

/** The problems of one rule in one file. */
interface Group extends Fixable {
  readonly path: string;
  readonly problems: readonly ReportedProblem[];
}

export async function printProblems(
  terminal: Terminal,
  report: CheckReport,
  flags: ListOptions & { readonly all?: boolean },
): Promise<void> {
  const listed = report.listed();
  const groups = Array.from(
    groupBy(listed, (problem) => `${problem.severity} ${problem.rule} ${pathOf(problem)}`).values(),
    (problems) => toGroup(terminal, problems, flags),
  );
  // A line that stood for a single problem would save nothing.
  const long = flags.all ? [] : groups.filter(({ problems }) => problems.length > MOST_LISTED + 1);
  const unlisted = new Set(long.flatMap(({ problems }) => problems.slice(MOST_LISTED)));
  const endedBy = new Map(long.map((group) => [group.problems[MOST_LISTED - 1]!, group]));

  const lines: string[] = [];
  for (const problem of listed) {
    if (!unlisted.has(problem)) lines.push(...problemLines(problem, terminal.colours));
    const group = endedBy.get(problem);
    if (group) lines.push(restLine(group, flags));
    if (lines.length >= LINES_A_WRITE) await terminal.stream(`${lines.splice(0).join('\n')}\n`);
  }
  const summary = [...countLines(listed, report), ...adviceLines(groups, flags)];
  terminal.print([...lines, ...hintLines(report), ...(summary.length > 0 ? ['', ...summary] : [])]);
}

/** A directory has a file for each item, so it counts as one. */
function pathOf(problem: ReportedProblem): string {
  const {
    source,
    problem: { file },
  } = problem.origin();
  return source.format.folder && source.file(file.path) ? source.path : file.path;
}

function toGroup(terminal: Terminal, problems: readonly ReportedProblem[], flags: ListOptions): Group {
  const { source } = problems[0]!.origin();
  const found = problems.map((problem) => problem.origin().problem);
  // No one path stands for files that only a flag joins, and `fix` refuses a file that is damaged.
  const canFix = source.format.isEditable && !flags.together && !isDamaged(source);
  const fixable = (unsafe: boolean): number =>
    canFix ? terminal.run('Checking', countFixableAmong(source, found, unsafe)) : 0;
  const safely = fixable(false);
  const atAll = safely === problems.length ? safely : Math.max(fixable(true), safely);
  return { source, path: shownPath(pathOf(problems[0]!)), problems, safely, atAll };
}

function isDamaged(source: Source): boolean {
  const unread = source.firstUnread();
  return unread !== undefined && source.isSingleFile && !unread.fault.isLocal;
}

function restLine(group: Group, flags: ListOptions): string {
  const { path, problems, source, safely, atAll } = group;
  const { rule, severity } = problems[0]!;
  const amount =
    atAll === problems.length ? `all ${count(atAll)}` : `${count(atAll)} of the ${count(problems.length)}`;
  const remedy =
    atAll > 0 ? ` To mend ${amount}, run: ${fixCommand(source, atAll > safely, flags)} --rule ${rule}` : '';
  return harmless(
    `${path}: ${severity}: ${count(problems.length - MOST_LISTED)} more of [${rule}], which --all lists.${remedy}`,
  );
}

function countLines(listed: readonly ReportedProblem[], report: CheckReport): string[] {
  const rows = [...groupBy(listed, ({ severity }) => severity)].flatMap(([severity, own]) =>
    Array.from(
      groupBy(own, ({ rule }) => rule),
      ([rule, { length }]) => ({ severity, rule, total: length + report.omittedOf(rule) }),
    ).sort((a, b) => b.total - a.total),
  );
  const width = Math.max(...rows.map(({ total }) => count(total).length));
  return rows.map(({ severity, rule, total }) => `${count(total).padStart(width + 2)} ${rule} (${severity})`);
}

function adviceLines(groups: readonly Group[], flags: ListOptions): string[] {
  const totals = Array.from(
    groupBy(groups, ({ source }) => source),
    ([source, own]): Fixable => ({
      source,
      safely: own.reduce((sum, { safely }) => sum + safely, 0),
      atAll: own.reduce((sum, { atAll }) => sum + atAll, 0),
    }),
  );
  const [best] = totals.sort((a, b) => b.atAll - a.atAll);
  if (!best) return [];
  const { source, safely, atAll } = best;
  const advice = (amount: number, unsafe: boolean): string =>
    harmless(`To mend ${count(amount, 'problem')}, run: ${fixCommand(source, unsafe, flags)}`);
  return [...(safely > 0 ? [advice(safely, false)] : []), ...(atAll > safely ? [advice(atAll, true)] : [])];
}

/** With the flags of the check, so that it reads the file in the same way. */
function fixCommand(source: Source, unsafe: boolean, flags: ListOptions): string {
  const words = [
    shownPath(source.path).replace(/^-/, './-'),
    ...(unsafe ? ['--unsafe'] : []),
    ...(flags.list === undefined ? [] : ['--list', flags.list]),
    ...wordsOf(flags),
  ];
  return ['synlist fix', ...words.map(asShellWord)].join(' ');
}

/** Double quotes serve in every shell, but only single ones keep a POSIX shell from expanding anything. */
function asShellWord(word: string): string {
  if (/^[\p{L}\p{N}_./:-]+$/u.test(word)) return word;
  return /["$`\\!]/.test(word) ? `'${word.replaceAll("'", "'\\''")}'` : `"${word}"`;
}
