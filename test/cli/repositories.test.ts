import assert from 'node:assert/strict';
import { chmodSync, existsSync, renameSync, rmSync } from 'node:fs';
import { delimiter } from 'node:path';
import { fails, jsonFrom, succeeds, synlist } from '../support/cli';
import { jsonOf } from '../support/datasets';
import { folderWith } from '../support/folders';
import { repositoryWith } from '../support/repositories';

const OLD = jsonOf([['sofa', 'couch'], ['bed', 'cot'], ['lamp']]);
const NEW = jsonOf([['sofa', 'couch', 'divan'], ['bed', 'cot'], ['lamp']]);
const EDIT = ['edited sofa: divan'];

async function changesIn(folder, path, revision = 'HEAD') {
  const { changes } = await jsonFrom(folder, 'diff', path, '--against', revision);
  return changes.map(({ type, name, terms }) => `${type} ${name}: ${terms.join(' ')}`);
}

async function withEnvironment(variables, act) {
  const before = { ...process.env };
  Object.assign(process.env, variables);
  try {
    return await act();
  } finally {
    for (const name of Object.keys(variables)) Reflect.deleteProperty(process.env, name);
    Object.assign(process.env, before);
  }
}

function withSubmodule() {
  const origin = repositoryWith({ 'a.json': OLD });
  const repository = repositoryWith({ 'own.json': OLD });
  repository.git('-c', 'protocol.file.allow=always', 'submodule', '--quiet', 'add', origin.root, 'module');
  repository.commit();
  return repository;
}

describe('synlist diff --against', () => {
  it("finds the repository in a linked worktree's hook", async () => {
    const repository = repositoryWith({ 'data/a.json': OLD });
    const linked = folderWith();
    repository.git('worktree', 'add', '--quiet', linked.root);
    linked.write('data/a.json', NEW);
    const GIT_DIR = repository.git('-C', linked.root, 'rev-parse', '--absolute-git-dir').trim();
    const variables = { GIT_DIR, GIT_INDEX_FILE: `${GIT_DIR}/index` };
    assert.deepEqual(await withEnvironment(variables, () => changesIn(linked, 'data/a.json')), EDIT);
  });

  it('keeps to a repository and a working tree that the user has named', async () => {
    const repository = repositoryWith({ 'data/a.json': OLD });
    renameSync(repository.path('.git'), repository.path('store'));
    repository.write('data/a.json', NEW);
    const variables = { GIT_DIR: 'store', GIT_WORK_TREE: '.' };
    assert.deepEqual(await withEnvironment(variables, () => changesIn(repository, 'data/a.json')), EDIT);
  });

  it('follows a file that was moved, before and after that is committed', async () => {
    const repository = repositoryWith({ 'data/a.json': OLD });
    repository.git('mv', 'data/a.json', 'b.json');
    repository.write('b.json', NEW);
    for (const path of ['b.json', '.']) assert.deepEqual(await changesIn(repository, path), EDIT);
    repository.commit();
    assert.deepEqual(await changesIn(repository, '.', 'HEAD^'), EDIT);
  });

  it('follows a directory that was moved, with an item that has gone since', async () => {
    const repository = repositoryWith({ 'a.json': OLD });
    await succeeds(repository, 'convert', 'a.json', 'old');
    repository.commit();
    repository.git('mv', 'old', 'new');
    rmSync(repository.path('new/l'), { recursive: true });
    repository.commit();
    for (const path of ['new', '.'])
      assert.deepEqual(await changesIn(repository, path, 'HEAD^'), ['removed lamp: lamp']);
  });

  it('reads a submodule at the commit that the revision records', async () => {
    const repository = withSubmodule();
    assert.deepEqual(await changesIn(repository, '.'), []);
    repository.write('module/a.json', NEW);
    repository.git('-C', 'module', 'commit', '--quiet', '--all', '--message', 'Edit');
    assert.deepEqual(await changesIn(repository, '.'), EDIT);

    repository.git('update-index', '--cacheinfo', `160000,${'1'.repeat(40)},module`);
    repository.git('commit', '--quiet', '--message', 'Edit');
    const { code, err } = await synlist(repository, 'diff', '.', '--against', 'HEAD');
    assert.equal(code, 2);
    assert.match(err, /module: this submodule lacks the commit .* "git fetch"/);
    assert.deepEqual(await changesIn(repository, 'own.json'), []);
  });

  it('reads a file through its smudge filter', async () => {
    const repository = repositoryWith({ '.gitattributes': 'a.json filter=prefixed\n' });
    repository.git('config', 'filter.prefixed.clean', 'sed s/^/stored:/');
    repository.git('config', 'filter.prefixed.smudge', 'sed s/^stored://');
    repository.commit({ 'a.json': OLD });
    repository.write('a.json', NEW);
    assert.deepEqual(await changesIn(repository, '.'), EDIT);
  });

  it('reads the revision in the encoding that is given', async () => {
    const repository = repositoryWith({ 'a.csv': Buffer.from('name,synonyms\ncafé,bistro\n', 'latin1') });
    const { out } = await succeeds(
      repository,
      'diff',
      'a.csv',
      '--against',
      'HEAD',
      '--encoding',
      'windows1252',
    );
    assert.equal(out, 'No differences.\n');
  });
});

describe('the Git that synlist runs', () => {
  before(function () {
    if (process.platform === 'win32') this.skip();
  });

  function withOldGit(folder) {
    folder.write('git', '#!/bin/sh\necho git version 2.29.3\n');
    chmodSync(folder.path('git'), 0o755);
    return folder;
  }

  it("is never one in the list's folder", async () => {
    const repository = withOldGit(repositoryWith({ 'a.json': OLD }));
    repository.write('a.json', NEW);
    const PATH = ['.', '', process.env.PATH].join(delimiter);
    assert.deepEqual(await withEnvironment({ PATH }, () => changesIn(repository, 'a.json')), EDIT);
  });

  it('is refused if it is too old or missing', async () => {
    const folder = folderWith({ 'a.json': OLD });
    for (const args of [['diff', 'a.json', '--against', 'HEAD'], ['git-setup']]) {
      await withEnvironment({ PATH: withOldGit(folderWith()).root }, () =>
        fails(folder, args, 2, /Git 2\.29 is too old\. Install Git 2\.30 or later\./),
      );
      await withEnvironment({ PATH: folder.root }, () => fails(folder, args, 2, /not installed/));
    }
  });
});

describe('synlist git-setup', () => {
  it('adds no line that a nearer .gitattributes overrides, and says so each time', async () => {
    const repository = repositoryWith({ 'data/a.json': OLD, 'data/.gitattributes': '*.json !merge\n' });
    const refuses = async () => {
      const { code, out, err } = await synlist(repository, 'git-setup');
      assert.equal(code, 1);
      assert.doesNotMatch(out, /data|already/);
      assert.match(err, /^data\/a\.json is still merged by lines, since a \.gitattributes nearer to it/);
    };
    await refuses();
    assert.ok(!existsSync(repository.path('.gitattributes')));
    repository.write('b.json', OLD);
    await refuses();
    await refuses();
    assert.equal(repository.read('.gitattributes'), '/b.json merge=synlist\n');
  });

  it("leaves a submodule's lists to the submodule", async () => {
    const repository = withSubmodule();
    assert.match((await succeeds(repository, 'git-setup')).err, /^module\/a\.json belongs to a submodule/);
    assert.equal(repository.read('.gitattributes'), '/own.json merge=synlist\n');
  });
});
