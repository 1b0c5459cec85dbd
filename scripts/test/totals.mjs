// Counts of tests, and the line that a run ends on.
export const noTests = { passed: 0, failed: 0, skipped: 0 };

/** What could not run, or not to its end, counts as one failure. */
export const breakdown = { ...noTests, failed: 1 };

export function sumOf(counts) {
  const sum = (outcome) => counts.reduce((total, each) => total + each[outcome], 0);
  return { passed: sum('passed'), failed: sum('failed'), skipped: sum('skipped') };
}

/** Prints the closing line and sets the exit code. */
export function reportTotal({ passed, failed, skipped }) {
  const nothingRan = passed + failed === 0;
  if (nothingRan) console.log('No test ran.');
  console.log(`${passed} passed, ${failed} failed${skipped > 0 ? `, ${skipped} skipped` : ''}`);
  process.exitCode = failed > 0 || nothingRan ? 1 : 0;
}

/** The counts in the last closing line of a run's output, if it has one. */
export function parseTotal(output) {
  const line = [...output.matchAll(/^(\d+) passed, (\d+) failed(?:, (\d+) skipped)?$/gm)].at(-1);
  return line && { passed: Number(line[1]), failed: Number(line[2]), skipped: Number(line[3] ?? 0) };
}
