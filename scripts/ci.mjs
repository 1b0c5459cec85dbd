// The static checks, every test on the oldest VS Code, and on a current one the tests that can differ there.
// Nothing stops at a failure, so one run shows all that is wrong.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { environmentWithNode } from './editor/conda.mjs';
import { CURRENT_NODE, OLDEST_NODE } from './editor/releases.mjs';
import { projectRoot } from './support/project.mjs';
import { installPrograms } from './test/programs.mjs';
import { breakdown, noTests, parseFaults, parseTotal, reportTotal, sumOf } from './test/totals.mjs';

/** Commands overlap, so the output of each is printed whole when it ends. */
async function execute(title, [command, ...args], env) {
  console.log(`Starting ${title}`);
  const started = Date.now();
  const child = spawn(command, args, { cwd: projectRoot, env, stdio: ['ignore', 'pipe', 'pipe'] });
  let output = '';
  for (const stream of [child.stdout, child.stderr])
    stream.setEncoding('utf8').on('data', (chunk) => (output += chunk));
  const [exitCode] = await once(child, 'close');
  console.log(`${output}Finished ${title} in ${Math.round((Date.now() - started) / 1000)} s\n`);
  return { output, passed: exitCode === 0 };
}

/** Runs on what processor time the tests leave. */
async function check(script) {
  const title = `npm run ${script}`;
  const { output, passed } = await execute(title, ['nice', '-n', '19', 'npm', 'run', script]);
  return passed ? noTests : breakdown(title, output);
}

/** The version of Node decides the release of code-server, and so that of VS Code. */
async function test(suite, nodeMajor = OLDEST_NODE) {
  const title = `the ${suite} suite under Node ${nodeMajor}`;
  try {
    const env = { ...environmentWithNode(nodeMajor), SYNLIST_EDITOR: 'code-server' };
    if (suite === 'unit') installPrograms();
    const { output, passed } = await execute(title, ['npm', 'test', '--', suite], env);
    const total = parseTotal(output);
    if (!total || (!passed && total.failed === 0)) throw new Error('npm test broke off.');
    return { ...total, faults: parseFaults(output) };
  } catch (error) {
    return breakdown(title, error.message);
  }
}

async function installEditor(nodeMajor) {
  try {
    const env = environmentWithNode(nodeMajor);
    await execute(
      `the editor's installation for Node ${nodeMajor}`,
      ['node', 'scripts/install-editor.mjs'],
      env,
    );
  } catch {
    // The suites that need it will say what is missing.
  }
  return noTests;
}

async function inTurn(...jobs) {
  const totals = [];
  for (const job of jobs) totals.push(await job());
  return sumOf(totals);
}

const first = await Promise.all([
  test('unit'),
  inTurn(...['lint', 'typecheck', 'format:check'].map((script) => () => check(script))),
  inTurn(...[OLDEST_NODE, CURRENT_NODE].map((nodeMajor) => () => installEditor(nodeMajor))),
]);
// Each editor has the machine to itself: when it is short of processor time, VS Code loses focus and cancels requests.
const editors = await inTurn(
  () => test('editor'),
  () => test('web'),
  () => test('browser'),
  () => test('compatibility', CURRENT_NODE),
);

console.log('In all:');
reportTotal(sumOf([...first, editors]));
