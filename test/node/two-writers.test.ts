import assert from 'node:assert/strict';
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import { join } from 'node:path';
import { buildSync } from 'esbuild';
import { load, save } from '../../src';
import { fails, jsonFrom, succeeds, synlist } from '../support/cli';
import { jsonOf } from '../support/datasets';
import { folderWith } from '../support/folders';

const BUSY = /another program is writing to it/;

describe('two writers', () => {
  const program = folderWith().path('writer.js');
  const children = [];
  before(() =>
    buildSync({
      entryPoints: [join(__dirname, 'writer.ts')],
      outfile: program,
      bundle: true,
      platform: 'node',
      mainFields: ['module', 'main'],
    }),
  );
  afterEach(() => children.splice(0).forEach((child) => child.kill()));

  function start(folder, args, stallAt = 'nowhere') {
    const child = spawn(process.execPath, [program, ...args], {
      cwd: folder.root,
      env: { ...process.env, STALL_AT: stallAt },
    });
    children.push(child);
    let err = '';
    child.stderr.on('data', (text) => (err += text));
    return { child, ended: once(child, 'close').then(([code]) => ({ code, err })) };
  }

  async function stalled(folder, args, stallAt) {
    const { child, ended } = start(folder, args, stallAt);
    await Promise.race([once(child.stdout, 'data'), ended.then(({ err }) => assert.fail(err))]);
    return {
      resume: () => (child.stdin.end(), ended),
      kill: () => (child.kill('SIGKILL'), ended),
    };
  }

  async function datasets() {
    const folder = folderWith({ 'f.json': jsonOf([['a'], ['b']]) });
    await succeeds(folder, 'convert', 'f.json', 'd');
    return folder;
  }
  const synonymsOf = async (folder, path, term) => (await jsonFrom(folder, 'lookup', path, term)).synonyms;
  const hiddenIn = (folder) =>
    fs.readdirSync(folder.root, { recursive: true }).filter((path) => path.includes('.synlist-'));

  for (const [path, file] of [
    ['f.json', 'f.json'],
    ['d', 'a.json'],
  ]) {
    it(`never both succeed on ${path} with a term lost, when started at once`, async () => {
      const folder = await datasets();
      const terms = ['1st', '2nd', '3rd', '4th', '5th', '6th'];
      const ends = await Promise.all(terms.map((term) => start(folder, ['add', path, 'a', term]).ended));
      const landed = terms.filter((_, at) => ends[at].code === 0);
      assert.ok(landed.length > 0);
      for (const { code, err } of ends) assert.ok(code === 0 || code === 1, err);
      assert.deepEqual((await synonymsOf(folder, path, 'a')).sort(), landed);
      assert.deepEqual(hiddenIn(folder), []);
    });

    it(`refuse the second while a slow save is writing ${path}, under any name`, async () => {
      const folder = await datasets();
      fs.symlinkSync(path, folder.path(`link-${path}`));
      const first = await stalled(folder, ['save', path, 'a', 'ONE'], file);
      await fails(folder, ['add', `link-${path}`, 'a', 'TWO'], 1, BUSY);
      assert.equal((await first.resume()).code, 0);
      assert.deepEqual(await synonymsOf(folder, path, 'a'), ['ONE']);
      assert.deepEqual(hiddenIn(folder), []);
    });

    it(`are not kept from ${path} by a killed one, whose lock is no data`, async () => {
      const folder = await datasets();
      const before = await jsonFrom(folder, 'check', '.');
      await (await stalled(folder, ['add', path, 'a', 'ONE'], file)).kill();
      assert.notDeepEqual(hiddenIn(folder), []);
      assert.deepEqual(await jsonFrom(folder, 'check', '.'), before);
      await succeeds(folder, 'add', path, 'a', 'TWO');
      assert.deepEqual(await synonymsOf(folder, path, 'a'), ['TWO']);
      assert.deepEqual(hiddenIn(folder), []);
    });

    it(`do not convert ${path} onto itself over what was added meanwhile`, async () => {
      const folder = await datasets();
      if (path === 'd') folder.write('d/a/a.json', '{"name":"a","synonyms":[]}');
      const adding = await stalled(folder, ['add', path, 'a', 'ONE'], file);
      const converting = start(folder, ['convert', path, path, '--force']);
      await new Promise((resolve) => setTimeout(resolve, 700));
      assert.equal((await adding.resume()).code, 0);
      await converting.ended;
      assert.deepEqual(await synonymsOf(folder, path, 'a'), ['ONE']);
    });
  }

  for (const [args, file] of [
    [['add', 'f.json', 'a', 'ONE'], 'f.json'],
    [['convert', 'f.json', 'f.json', '--force'], 'f.json'],
    [['merge', 'd', 'a', 'b'], 'b.json'],
  ]) {
    it(`refuse "${args.join(' ')}" once it has stalled for so long that its lock was taken`, async () => {
      const folder = await datasets();
      const slow = await stalled(folder, args, file);
      for (const hidden of hiddenIn(folder)) fs.utimesSync(folder.path(hidden), 1, 1);
      await succeeds(folder, 'add', args[1], 'c', 'TWO');
      const after = folder.tree();
      const { code, err } = await slow.resume();
      assert.match(err, /another writer took over/);
      assert.equal(code, 1);
      assert.deepEqual(folder.tree(), after);
      assert.deepEqual(hiddenIn(folder), []);
    });
  }

  it('share the lock of an item that two directories link to', async () => {
    const folder = await datasets();
    folder.write('e/ignoreCase', '');
    fs.mkdirSync(folder.path('e/a'));
    fs.symlinkSync('../../d/a/a.json', folder.path('e/a/a.json'));
    const first = await stalled(folder, ['add', 'd', 'a', 'ONE'], 'a.json');
    await fails(folder, ['add', 'e', 'a', 'TWO'], 1, BUSY);
    assert.equal((await first.resume()).code, 0);
  });

  it('refuse a save beside a command, but not a write to another file', async () => {
    const folder = await datasets();
    const list = await load(folder.path('f.json'));
    list.addSynonym('a', 'TWO');
    const first = await stalled(folder, ['add', 'f.json', 'a', 'ONE'], 'f.json');
    await assert.rejects(save(list, folder.path('f.json')), BUSY);
    assert.equal((await synlist(folder, 'convert', 'f.json', 'g.json')).code, 0);
    await first.resume();
    await assert.rejects(save(list, folder.path('f.json')), /changed since it was read/);
  });

  it('keep a term that was added right after a first save', async () => {
    const folder = await datasets();
    const list = await load(folder.path('f.json'));
    const { rmSync } = fs;
    fs.rmSync = (...args) => {
      rmSync(...args);
      folder.write('g.json', jsonOf([['a', 'THEIRS'], ['b']]));
    };
    await save(list, folder.path('g.json')).finally(() => (fs.rmSync = rmSync));
    list.addSynonym('a', 'OURS');
    await assert.rejects(save(list, folder.path('g.json')), /changed since it was read/);
  });
});
