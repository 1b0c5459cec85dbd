import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { chmodSync, existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { jsonOf } from '../support/datasets';
import { repositoryWith } from '../support/repositories';

const project = join(__dirname, '../..');
const manual = readFileSync(join(project, 'docs/guides/team.md'), 'utf8');
const program = `"${process.execPath}" "${join(project, 'dist/cli.js')}"`;
const commandsAfter = (key) =>
  Array.from(
    manual.matchAll(new RegExp(`${key}: npx --no -- synlist (.*)`, 'g')),
    ([, rest]) => `${program} ${rest}`,
  );

const OLD = [
  ['sofa', 'seat'],
  ['chair', 'seat'],
];

describe('the automation in the manual', () => {
  before(function () {
    if (process.platform === 'win32') this.skip();
  });

  it('has a hook that refuses only a commit with a new problem', () => {
    const repository = repositoryWith({ 'a.json': jsonOf(OLD) });
    repository.write('.git/hooks/pre-commit', `#!/bin/sh\n${commandsAfter('entry')[0]}\n`);
    chmodSync(repository.path('.git/hooks/pre-commit'), 0o755);
    repository.git('mv', 'a.json', 'b.json');
    repository.commit({ 'b.json': jsonOf([...OLD, ['bed']]) });
    assert.throws(() => repository.commit({ 'b.json': jsonOf([...OLD, ['bed', 'cot ']]) }), /1 new warning/);
  });

  it('has a workflow that fails on a new problem, and uploads no log of a check that could not run', () => {
    const repository = repositoryWith({ 'a.json': jsonOf(OLD) });
    const codesFor = (BASE) =>
      commandsAfter('run').map((command) => {
        const env = { ...process.env, BASE, GITHUB_STEP_SUMMARY: repository.path('.git/summary') };
        return spawnSync('sh', ['-ec', command], { cwd: repository.root, env }).status;
      });
    const results = () => JSON.parse(readFileSync(repository.path('synlist.sarif'), 'utf8')).runs[0].results;
    repository.commit({ 'a.json': jsonOf([...OLD, ['bed']]) });
    assert.deepEqual([codesFor('HEAD^'), results().length], [[0, 0, 0], 0]);
    repository.commit({ 'a.json': jsonOf([...OLD, ['bed', 'seat']]) });
    assert.deepEqual([codesFor('HEAD^'), results().length], [[0, 1, 0], 1]);
    assert.deepEqual([codesFor('gone'), existsSync(repository.path('synlist.sarif'))], [[2, 2, 0], false]);
  });
});
