import { existsSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { MissingToolError } from '../support/missing-tool.mjs';
import { projectPath, readJson } from '../support/project.mjs';
import { temporaryFolder } from '../support/temporary-folder.mjs';
import { breakdown, noTests, sumOf } from './totals.mjs';

const timeLimitSeconds = Number(process.env.SYNLIST_SUITE_SECONDS ?? 1800);
const SECONDS_TO_START = 180;

/**
 * Runs one suite and returns its counts. A suite that cannot start or breaks down counts as one failure.
 *
 * A suite has `includes(file)`, `prepare()`, and `run({ files, grep, env, signal })`. `run` hands `env`
 * to the tests, gives up when `signal` aborts, and resolves to whether they ended with success.
 */
export async function runSuite(name, suite, grep) {
  const files = testFiles().filter(suite.includes);
  console.log(`\nRunning the ${name} tests (${files.length} ${files.length === 1 ? 'file' : 'files'})`);
  if (files.length === 0) return noTests;

  const countsFile = join(temporaryFolder('counts'), 'counts.json');
  const readCounts = () => (existsSync(countsFile) ? readJson(countsFile) : noTests);
  const timeLimit = new AbortController();
  const { signal } = timeLimit;
  const timers = [];
  try {
    await suite.prepare();
    // A first run's installing does not count against the limit.
    timers.push(
      setTimeout(
        () => timeLimit.abort(`they took over ${timeLimitSeconds} seconds`),
        timeLimitSeconds * 1000,
      ),
      setTimeout(() => {
        if (!existsSync(countsFile)) timeLimit.abort(`they did not start in ${SECONDS_TO_START} seconds`);
      }, SECONDS_TO_START * 1000),
    );
    const succeeded = await suite.run({ files, grep, signal, env: { SYNLIST_COUNTS_FILE: countsFile } });
    const counts = readCounts();
    if (!counts.finished || (!succeeded && counts.failed === 0)) throw new Error('their process crashed');
    return counts;
  } catch (error) {
    const reason = signal.aborted ? signal.reason : error.message;
    const outcome = error instanceof MissingToolError ? 'were not run' : 'did not finish';
    console.log(`\nThe ${name} tests ${outcome}: ${reason}\n`);
    return sumOf([readCounts(), breakdown(`The ${name} tests ${outcome}`, reason)]);
  } finally {
    timers.forEach(clearTimeout);
  }
}

function testFiles() {
  return readdirSync(projectPath('test'), { recursive: true })
    .filter((file) => file.endsWith('.test.ts'))
    .map((file) => `test/${file.replaceAll('\\', '/')}`)
    .sort();
}
