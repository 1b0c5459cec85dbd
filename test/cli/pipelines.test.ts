import assert from 'node:assert/strict';
import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync, symlinkSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { Readable } from 'node:stream';
import { text } from 'node:stream/consumers';
import { load, Resolver } from '../../src';
import { succeeds, synlist } from '../support/cli';
import { jsonOf } from '../support/datasets';
import { folderWith } from '../support/folders';
import { programFor } from '../support/programs';

const project = join(__dirname, '../..');
const CLI = join(project, 'dist/cli.js');
const LIST = 'Name,CAS,Synonyms,UUID\nmethane,74-82-8,marsh gas,u1\nbenzene,71-43-2,benzol,u2\n';
const folderOf = (files = {}) => folderWith({ 'a.csv': LIST, ...files });

/** A note on how the list was read comes before the complaint. */
async function refuses(folder, args, code, pattern) {
  const before = folder.tree();
  const result = await synlist(folder, ...args);
  assert.match(result.err, pattern);
  assert.deepEqual([result.code, result.out, folder.tree()], [code, '', before]);
}

describe('rows in a pipe', () => {
  it('come out before the input ends, and stop quietly when their reader leaves', async () => {
    const child = spawn(process.execPath, [CLI, 'normalize', 'a.csv', '-', '--column', 'flow'], {
      cwd: folderOf().root,
    });
    const [errors, closed] = [text(child.stderr), once(child, 'close')];
    child.stdin.write('id,flow\n1,benzol\n');
    assert.match(String(await once(child.stdout, 'data')), /\n1,benzol,benzene,exact,\n$/);
    await once(child.stdout.destroy(), 'close');
    child.stdin.end('2,benzol\n');
    assert.deepEqual([(await closed)[0], (await errors).replace(/^Read .*\n/, '')], [0, '']);
  });

  it('can be one side of a join', () => {
    const { root } = folderOf({ 'r.csv': 'flow,gwp\nmethane,28\n' });
    const args = [CLI, 'join', '-', 'r.csv', '--rows', 'jsonl', '--on', 'flow=a.csv'];
    const { stdout } = spawnSync(process.execPath, args, { cwd: root, input: '{"flow":"marsh gas","kg":2}' });
    assert.equal(String(stdout), '{"flow":"marsh gas","kg":2,"flow_right":"methane","gwp":"28"}\n');
  });

  it("are answered one by one for the manual's Python program", function () {
    const python = programFor(this, 'python');
    const [, code] = /```python\n([^]*?)```/.exec(
      readFileSync(join(project, 'docs/guides/normalize.md'), 'utf8'),
    );
    const folder = folderWith({
      'flowables.json': readFileSync(join(project, 'examples/flowables.json'), 'utf8'),
    });
    symlinkSync(CLI, folder.path('synlist'));
    const env = { ...process.env, PATH: folder.root + delimiter + process.env.PATH };
    const { stdout, stderr } = spawnSync(python, ['-c', code], { cwd: folder.root, env, timeout: 50_000 });
    assert.equal(String(stdout), 'methane none\n', String(stderr));
  });
});

describe('the rows and columns of synlist normalize', () => {
  it('keep the values of JSON Lines as they are written, and replace earlier results', async () => {
    const folder = folderOf({
      't.jsonl': '{"id":12345678901234567890,"flow":"benzol","synlist_name":"x"}\r\n\r\n{"id":[1]}',
    });
    assert.equal(
      (await succeeds(folder, 'normalize', 'a.csv', 't.jsonl', '--column', 'flow')).out,
      '{"id":12345678901234567890,"flow":"benzol","synlist_name":"benzene","synlist_match":"exact","synlist_suggestions":[]}\n' +
        '{"id":[1],"synlist_name":null,"synlist_match":"none","synlist_suggestions":[]}\n',
    );
    folder.write('t.jsonl', '{"flow":"a"}\n{"flow"\n');
    await refuses(
      folder,
      ['normalize', 'a.csv', 't.jsonl', '--column', 'flow'],
      2,
      /line 2: This is not a JSON/,
    );
  });

  it('add the score, the term, the CAS number and an attribute, with no suggestions if so asked', async () => {
    const folder = folderOf({ 't.txt': 'marsh-gas\nbenzoll\n' });
    const args = ['normalize', 'a.csv', 't.txt', '--no-suggestions', '--add'];
    const { out } = await succeeds(folder, ...args, 'score,term,cas,UUID');
    assert.deepEqual(out.split('\n').slice(1), [
      'marsh-gas,methane,variant,,1,marsh gas,74-82-8,u1',
      'benzoll,,none,,,,,',
      '',
    ]);
    await refuses(folder, [...args, 'colour'], 2, /No item has the attribute "colour"/);
  });

  it('give the misses by count, and fail past a limit', async () => {
    const folder = folderOf({ 't.txt': '=1+1\nbenzoll\nbenzoll \nbenzol\n' });
    const codes = [];
    for (const limit of ['3', '2', '75%', '74.9%'])
      codes.push(
        (await synlist(folder, 'normalize', 'a.csv', 't.txt', '--misses', 'm.csv', '--max-unmatched', limit))
          .code,
      );
    assert.deepEqual(codes, [0, 1, 0, 1]);
    assert.match(folder.read('m.csv'), /^input,count,suggestions\nbenzoll,2,"?benzene.*\n'=1\+1,1,.*\n$/);
    await refuses(folder, ['normalize', 'a.csv', 't.txt', '--misses', 'a.csv'], 1, /belongs to the dataset/);
  });
});

describe('a Resolver in a pipeline', () => {
  it('takes a stream and missing values, and forgets its answers when the list changes', async () => {
    const list = await load(folderOf().path('a.csv'));
    const resolver = new Resolver(list);
    const matches = [];
    for await (const { match } of resolver.normalize(
      Readable.from([{ flow: 'benzol' }, { flow: null }, {}]),
      'flow',
    ))
      matches.push(match);
    assert.deepEqual(matches, ['exact', 'none', 'none']);
    assert.deepEqual([resolver.resolve(null).match, resolver.resolve('CH4').match], ['none', 'none']);
    list.addSynonym('methane', 'CH4');
    assert.equal(resolver.resolve('CH4').match, 'exact');
  });

  it('finds a shared term ambiguous in a list that was loaded with its errors', async () => {
    const path = folderWith({
      'a.json': jsonOf([
        ['benzene', 'benzol'],
        ['naphtha', 'benzol'],
      ]),
    }).path('a.json');
    await assert.rejects(load(path), /benzol/);
    const resolver = new Resolver(await load(path, { strict: false }));
    const { match, suggestions } = resolver.resolve('benzol');
    assert.deepEqual([match, suggestions.toSorted()], ['none', ['benzene', 'naphtha']]);
    assert.equal(resolver.resolve('naphtha').match, 'exact');
  });
});
