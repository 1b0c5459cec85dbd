// The static checks, every test on the oldest VS Code, and the editor tests on a current one.
// Nothing stops at a failure, so one run shows all that is wrong.
import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { environmentWithNode } from './editor/other-node.mjs';
import { CURRENT_NODE, OLDEST_NODE } from './editor/releases.mjs';
import { projectRoot } from './support/project.mjs';
import { breakdown, parseTotal, reportTotal, sumOf } from './test/totals.mjs';

function passes(script) {
  return spawnSync('npm', ['run', script], { cwd: projectRoot, stdio: 'inherit' }).status === 0;
}

/** The version of Node decides the release of code-server, and so that of VS Code. */
async function testUnder(nodeMajor, ...suites) {
  const args = ['test', '--', ...suites];
  console.log(`\nUnder Node ${nodeMajor}: npm ${args.join(' ')}`);
  try {
    const env = { ...environmentWithNode(nodeMajor), SYNLIST_EDITOR: 'code-server' };
    const npm = spawn('npm', args, { cwd: projectRoot, env, stdio: ['ignore', 'pipe', 'inherit'] });
    let output = '';
    npm.stdout.on('data', (chunk) => (output += chunk)).pipe(process.stdout);
    const [exitCode] = await once(npm, 'close');
    const total = parseTotal(output);
    if (!total || (exitCode !== 0 && total.failed === 0)) throw new Error('npm test broke off.');
    return total;
  } catch (error) {
    console.log(error.message);
    return breakdown;
  }
}

const failedChecks = ['lint', 'typecheck', 'format:check'].filter((script) => !passes(script));
const totals = [await testUnder(OLDEST_NODE), await testUnder(CURRENT_NODE, 'editor')];

console.log('\nIn all:');
for (const script of failedChecks) console.log(`npm run ${script} failed.`);
reportTotal(sumOf([...totals, ...failedChecks.map(() => breakdown)]));
