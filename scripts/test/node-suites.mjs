// The two suites that mocha runs in plain Node.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { availableParallelism } from 'node:os';
import { ensureEditorInBrowser } from '../editor/browser.mjs';
import { projectPath, projectRoot } from '../support/project.mjs';
import { buildOnce } from './build-once.mjs';

export const unitSuite = {
  includes: (file) => !/^test\/(editor|browser)\//.test(file),
  // Tests of the command line and of the library's exports run the bundles.
  prepare: buildOnce,
  run: (options) => runMocha(options, ['--parallel', `--jobs=${availableParallelism()}`]),
};

export const browserSuite = {
  includes: (file) => file.startsWith('test/browser/'),
  prepare: ensureEditorInBrowser,
  // `--exit`, because a test that fails before closing its editor would otherwise keep mocha waiting.
  run: (options) => runMocha(options, ['--timeout=120s', '--slow=30s', '--exit']),
};

async function runMocha({ files, grep, env, signal }, suiteArgs = []) {
  const args = [
    projectPath('node_modules/mocha/bin/mocha.js'),
    `--reporter=${projectPath('scripts/test/counting-reporter.cjs')}`,
    ...(grep ? [`--grep=${grep}`] : []),
    ...suiteArgs,
    ...files,
  ];
  const mocha = spawn(process.execPath, args, {
    cwd: projectRoot,
    env: { ...process.env, ...env },
    stdio: 'inherit',
    signal,
    // A test that is stuck in a loop would never get to handle a gentler signal.
    killSignal: 'SIGKILL',
  });
  process.once('exit', () => mocha.kill());
  const [exitCode] = await once(mocha, 'exit');
  return exitCode === 0;
}
