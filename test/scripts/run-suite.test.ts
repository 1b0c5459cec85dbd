import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { pathToFileURL } from 'node:url';
import { projectPath } from '../../scripts/support/project.mjs';
import { parseTotal } from '../../scripts/test/totals.mjs';
import { folderWith } from '../support/folders';

const moduleAt = (path) => JSON.stringify(pathToFileURL(projectPath(path)).href);

/** Runs test files as `npm test` runs one of its suites. */
function runAs(suite, files) {
  const folder = folderWith(files);
  const script = `
    import { ${suite} as suite } from ${moduleAt('scripts/test/node-suites.mjs')};
    import { runSuite } from ${moduleAt('scripts/test/run-suite.mjs')};
    import { reportTotal } from ${moduleAt('scripts/test/totals.mjs')};
    const files = ${JSON.stringify(Object.keys(files).map(folder.path))};
    const run = (options) => suite.run({ ...options, files });
    reportTotal(await runSuite('trial', { ...suite, prepare() {}, run }));`;
  const { status, stdout } = spawnSync(process.execPath, ['--input-type=module', '-e', script], {
    encoding: 'utf8',
  });
  return { status, ...parseTotal(stdout) };
}

describe('a suite that does not finish', () => {
  const passing = "it('passes', () => {});";
  for (const suite of ['unitSuite', 'browserSuite']) {
    it(`fails as the ${suite}, though none of its tests has failed`, () => {
      const crashing = `${passing} it('crashes', () => process.kill(process.pid, 'SIGKILL'));`;
      const { status, failed } = runAs(suite, { 'a.cjs': passing, 'b.cjs': crashing });
      assert.deepEqual({ status, failed }, { status: 1, failed: 1 });
    });
  }
});
