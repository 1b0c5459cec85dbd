import { count } from '../../base/wording';
import { type Problem, SEVERITIES, type Severity } from '../../model/problem';

export type Tally = Readonly<Record<Severity, number>>;

const NOUNS: Record<Severity, string> = { error: 'error', warning: 'warning', info: 'note' };

export function tallyOf(severities: Iterable<{ readonly severity: Severity }>): Tally {
  const tally = { error: 0, warning: 0, info: 0 };
  for (const { severity } of severities) tally[severity]++;
  return tally;
}

export function worstOf(tally: Tally): Severity | undefined {
  return SEVERITIES.find((severity) => tally[severity] > 0);
}

export function mostSevere<Found extends Pick<Problem, 'severity'>>(
  problems: readonly Found[],
  limit: number,
): Found[] {
  return SEVERITIES.flatMap((severity) =>
    problems.filter((problem) => problem.severity === severity).slice(0, limit),
  ).slice(0, limit);
}

/** `2 errors, 1 warning`. */
export function describeTally(tally: Tally): string {
  const parts = SEVERITIES.filter((severity) => tally[severity] > 0);
  return parts.map((severity) => count(tally[severity], NOUNS[severity])).join(', ') || 'no problems';
}
