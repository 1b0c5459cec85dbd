// Counts of tests, and the line that a run ends on.
export const noTests = { passed: 0, failed: 0, skipped: 0, faults: [] };

const FAULT = 'Failed: ';
const LONGEST_MESSAGE = 1500;

/** What could not run, or not to its end, counts as one failure. */
export function breakdown(title, message) {
  return { ...noTests, failed: 1, faults: [{ titles: [title], message }] };
}

export function sumOf(counts) {
  const sum = (outcome) => counts.reduce((total, each) => total + each[outcome], 0);
  const faults = counts.flatMap((each) => each.faults);
  return { passed: sum('passed'), failed: sum('failed'), skipped: sum('skipped'), faults };
}

/** Prints the closing lines and sets the exit code. Failures are named again, since a log is often cut to its end. */
export function reportTotal({ passed, failed, skipped, faults }) {
  for (const { titles, message = '' } of faults)
    console.log(`${FAULT}${titles.join(' › ')}: ${message.replace(/\s+/g, ' ').slice(0, LONGEST_MESSAGE)}`);
  const nothingRan = passed + failed === 0;
  if (nothingRan) console.log('No test ran.');
  console.log(`${passed} passed, ${failed} failed${skipped > 0 ? `, ${skipped} skipped` : ''}`);
  process.exitCode = failed > 0 || nothingRan ? 1 : 0;
}

/** The failures that a run's output names at its end. */
export function parseFaults(output) {
  const lines = output.matchAll(new RegExp(`^${FAULT}(.*?): (.*)$`, 'gm'));
  return Array.from(lines, ([, title, message]) => ({ titles: [title], message }));
}

/** The counts in the last closing line of a run's output, if it has one. */
export function parseTotal(output) {
  const line = [...output.matchAll(/^(\d+) passed, (\d+) failed(?:, (\d+) skipped)?$/gm)].at(-1);
  return line && { passed: Number(line[1]), failed: Number(line[2]), skipped: Number(line[3] ?? 0) };
}
