// The static checks, every test on the oldest VS Code, and the editor tests on a current one.
// Nothing stops at a failure, so one run shows all that is wrong.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { environmentWithNode } from './editor/other-node.mjs';
import { CURRENT_NODE, OLDEST_NODE } from './editor/releases.mjs';
import { projectRoot } from './support/project.mjs';
import { breakdown, parseFaults, parseTotal, reportTotal, sumOf } from './test/totals.mjs';

/** Runs on what processor time the tests leave, and holds its output back so as not to mix it with theirs. */
async function inSpareTime(...command) {
  const child = spawn('nice', ['-n', '19', ...command], {
    cwd: projectRoot,
    stdio: ['ignore', 'pipe', 'pipe'],
  });
  let output = '';
  for (const stream of [child.stdout, child.stderr]) stream.on('data', (chunk) => (output += chunk));
  const [exitCode] = await once(child, 'close');
  return { output, passed: exitCode === 0 };
}

async function checkAndPrepare() {
  const checks = [];
  for (const script of ['lint', 'typecheck', 'format:check'])
    checks.push({ script, ...(await inSpareTime('npm', 'run', script)) });
  // If this fails, the tests that need it try again and say why.
  await inSpareTime(process.execPath, 'scripts/install-current-editor.mjs');
  return checks;
}

/** The version of Node decides the release of code-server, and so that of VS Code. */
async function testUnder(nodeMajor, suites, onOutput = () => {}) {
  const args = ['test', '--', ...suites];
  console.log(`\nUnder Node ${nodeMajor}: npm ${args.join(' ')}`);
  try {
    const env = { ...environmentWithNode(nodeMajor), SYNLIST_EDITOR: 'code-server' };
    const npm = spawn('npm', args, { cwd: projectRoot, env, stdio: ['ignore', 'pipe', 'inherit'] });
    let output = '';
    npm.stdout.on('data', (chunk) => onOutput((output += chunk))).pipe(process.stdout);
    const [exitCode] = await once(npm, 'close');
    const total = parseTotal(output);
    if (!total || (exitCode !== 0 && total.failed === 0)) throw new Error('npm test broke off.');
    return { ...total, faults: parseFaults(output) };
  } catch (error) {
    return breakdown(`Under Node ${nodeMajor}`, error.message);
  }
}

// The browser tests wait the most, and by then nothing else is being installed.
let checking;
const oldest = await testUnder(OLDEST_NODE, [], (output) => {
  if (!checking && output.includes('Running the browser tests')) checking = checkAndPrepare();
});
const checks = await (checking ?? checkAndPrepare());
for (const { output } of checks) process.stdout.write(output);
const failedChecks = checks
  .filter(({ passed }) => !passed)
  .map(({ script, output }) => breakdown(`npm run ${script}`, output));
const totals = [oldest, await testUnder(CURRENT_NODE, ['editor'])];

console.log('\nIn all:');
reportTotal(sumOf([...totals, ...failedChecks]));
