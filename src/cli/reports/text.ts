import { groupBy } from '../../base/collections';
import { count, quote } from '../../base/wording';
import type { CheckReport, ReportedProblem, ReportedReading } from '../../library/calls/check-report';
import { harmless, type Terminal } from '../terminal';

/** `file:line:column`, the message, and the source line with the problem underlined. */
export function problemLines(problem: ReportedProblem, colours: Terminal['colours']): string[] {
  const { file, line, column, severity, message, rule } = problem;
  const paint = { error: colours.red, warning: colours.yellow, info: colours.blue }[severity];
  const [before, marked, after] = problem.excerpt();
  const indented = before.trimStart();
  return [
    `${colours.bold(`${harmless(file)}:${line}:${column}`)}: ${paint(severity)}: ${harmless(message)} ${colours.dim(`[${rule}]`)}`,
    `    ${indented}${marked}${after}`,
    `    ${' '.repeat(indented.length)}${paint('^'.repeat(Math.max(marked.length, 1)))}`,
  ];
}

export function readingLines({
  path,
  reading,
  description,
  evidence,
  isDeclared,
  rival,
}: ReportedReading): string[] {
  const place = reading.at ? ` at ${quote(reading.at)}` : '';
  const lines = [
    `${path}${place} is read as ${description ?? 'a synonym list'}.`,
    reading.format && `  Its format is ${quote(reading.format)}.`,
    isDeclared ? '  This is declared.' : evidence && `  Evidence: ${evidence}.`,
    rival &&
      `  It could also be read as ${rival.description}${rival.isPlausible ? '' : ', but that is unlikely'}.`,
    rival?.evidence && `  Evidence for that: ${rival.evidence}.`,
  ];
  return lines.flatMap((line) => (line ? harmless(line) : []));
}

/** One line for all the hints of a rule, which are about terms that rules have in common. */
export function hintLines({ problems, omittedHints }: CheckReport): string[] {
  const hints = problems.filter((problem) => problem.isHint());
  return Array.from(
    groupBy(hints, ({ rule }) => rule),
    ([rule, own]) => {
      const terms = new Set(own.map(({ term }) => term)).size;
      const amount = `${omittedHints > 0 ? 'At least ' : ''}${count(terms, 'term')} ${terms === 1 ? 'appears' : 'appear'}`;
      return `${amount} in more than one rule, which is often intended. To list such terms, set "${rule}" to "info" in .synlistrc.json.`;
    },
  );
}
