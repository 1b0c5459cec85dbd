import assert from 'node:assert/strict';
import { appendFileSync, rmSync, writeFileSync } from 'node:fs';
import { load } from '../../src';
import { succeeds, synlist } from '../support/cli';
import { folderWith } from '../support/folders';

const CONFIG = '.synlistrc.json';
const NUMBER = '1317-65-3';
const HEADER = 'Name,CAS,Synonyms\n';
const MINERALS = `${HEADER}chalk,${NUMBER},whiting\nlimestone,${NUMBER},\n`;

async function problemsIn(folder, ...args) {
  const { problems } = JSON.parse((await synlist(folder, 'check', ...args, '--format', 'json')).out);
  return problems.map(({ file, line, rule }) => `${file}:${line} ${rule}`);
}

async function accepted(files = {}) {
  const folder = folderWith({ 'list.csv': MINERALS, ...files });
  await succeeds(folder, 'accept', 'list.csv', 'shared-term', NUMBER);
  return folder;
}

describe('synlist accept', () => {
  it('records the term with its items and its file, and keeps the rest of the configuration', async () => {
    const folder = await accepted({ [CONFIG]: '// Ours\n{ "exclude": ["old"] }\n' });
    assert.deepEqual(JSON.parse(folder.read(CONFIG).replace(/^\/\/ Ours/, '')), {
      exclude: ['old'],
      accept: {
        'shared-term': [{ term: NUMBER, items: [['chalk', 'whiting'], 'limestone'], file: 'list.csv' }],
      },
    });
    assert.deepEqual(await problemsIn(folder, 'list.csv'), []);
  });

  it('reports a further owner, which can be accepted in its turn', async () => {
    const folder = await accepted();
    writeFileSync(folder.path('list.csv'), MINERALS.replace(HEADER, `${HEADER}benzene,${NUMBER},\n`));
    assert.deepEqual(await problemsIn(folder, 'list.csv'), ['list.csv:2 shared-term']);
    await succeeds(folder, 'accept', 'list.csv', 'shared-term', NUMBER);
    assert.deepEqual(await problemsIn(folder, 'list.csv'), []);
  });

  for (const [what, text, line] of [
    ['takes the place of one', MINERALS.replace('limestone', 'benzene'), 3],
    ['is split from one', `${MINERALS.replace('whiting', '')}whiting,${NUMBER},\n`, 4],
  ] as const)
    it(`reports an owner that ${what}`, async () => {
      const folder = await accepted();
      writeFileSync(folder.path('list.csv'), text);
      assert.deepEqual(await problemsIn(folder, 'list.csv'), [`list.csv:${line} shared-term`]);
    });

  it('outlasts a new synonym and a new name', async () => {
    const folder = await accepted();
    await succeeds(folder, 'add', 'list.csv', 'limestone', 'calcareous rock');
    await succeeds(folder, 'set-name', 'list.csv', 'calcareous rock');
    await succeeds(folder, 'rename', 'list.csv', 'chalk', 'natural chalk');
    assert.deepEqual(await problemsIn(folder, 'list.csv'), []);
  });

  it('silences nothing in another file, or in another list of the file', async () => {
    const folder = await accepted({ 'copy.csv': MINERALS });
    assert.equal((await problemsIn(folder, 'copy.csv')).length, 2);
    const items = '[{"name": "a "}]';
    writeFileSync(folder.path('two.json'), `{"Flowables": ${items},\n"Compartments": ${items}}`);
    await succeeds(folder, 'accept', 'two.json', 'untrimmed-term', 'a', '--list', 'Flowables');
    assert.deepEqual(await problemsIn(folder, 'two.json'), ['two.json:2 untrimmed-term']);
  });

  it('keeps fix from an accepted slip, and only in the item that had it', async () => {
    const folder = folderWith({ 'list.csv': `${HEADER}a,,x;x\n` });
    await succeeds(folder, 'accept', 'list.csv', 'duplicate-term', 'x');
    appendFileSync(folder.path('list.csv'), 'b,,x;x\n');
    await synlist(folder, 'fix', 'list.csv');
    assert.equal(folder.read('list.csv'), `${HEADER}a,,x;x\nb,,x\n`);
  });

  for (const [rule, term, code, message] of [
    ['shared-term', 'chalk', 1, /reports nothing about "chalk"/],
    ['cas-format', NUMBER, 1, /reported under "shared-term"/],
    ['shared', NUMBER, 2, /no rule "shared"/],
  ] as const)
    it(`refuses ${rule} for ${term}, and writes nothing`, async () => {
      const folder = folderWith({ 'list.csv': MINERALS });
      const result = await synlist(folder, 'accept', 'list.csv', rule, term);
      assert.equal(result.code, code);
      assert.match(result.err, message);
      assert.deepEqual(folder.tree(), { 'list.csv': MINERALS });
    });

  it('gives a list that loads, in which the term is ambiguous', async () => {
    const folder = await accepted();
    const list = await load(folder.path('list.csv'));
    assert.deepEqual([list.size, list.index('whiting'), list.index('limestone')], [2, 0, 1]);
    assert.throws(() => list.index(`00${NUMBER}`), { name: 'AmbiguousTermError' });
    appendFileSync(folder.path('list.csv'), `benzene,${NUMBER},\n`);
    await assert.rejects(load(folder.path('list.csv')), /list.csv:4:/);
  });
});

describe('an acceptance that matches nothing', () => {
  const MENDED = `${HEADER}chalk,${NUMBER},whiting\n`;
  const NOTE = `${CONFIG}:4 unused-acceptance`;

  it('gets a note at its place, once its own dataset is checked or gone', async () => {
    const folder = await accepted({ 'other.csv': MENDED });
    writeFileSync(folder.path('list.csv'), MENDED);
    assert.deepEqual(await problemsIn(folder, 'list.csv'), [NOTE]);
    assert.match((await succeeds(folder, 'check', 'list.csv', '--strict')).out, /^.synlistrc.json:4:7: info/);
    assert.deepEqual(await problemsIn(folder, 'other.csv'), []);
    rmSync(folder.path('list.csv'));
    assert.deepEqual(await problemsIn(folder, 'other.csv'), [NOTE]);
  });

  it('gets one as a bare term only when every dataset is checked', async () => {
    const config = '{"accept": {"shared-term": [\n"x",\n\n"gone"]}}';
    const folder = folderWith({
      [CONFIG]: config,
      'a.json': '{"SynList": [{"name": "a", "synonyms": ["b"]}]}',
      'b.json': '{"SynList": [{"name": "a", "synonyms": ["x"]}, {"name": "b", "synonyms": ["x"]}]}',
    });
    assert.deepEqual(await problemsIn(folder, 'a.json'), []);
    assert.deepEqual(await problemsIn(folder, '.'), [NOTE]);
    assert.deepEqual(await problemsIn(folder, 'a.json', 'b.json'), [NOTE]);
  });

  it('gets none while its file is damaged, or its rule is off', async () => {
    const folder = await accepted();
    writeFileSync(folder.path('list.csv'), MINERALS.replace('limestone', '"limestone'));
    assert.deepEqual(await problemsIn(folder, 'list.csv'), ['list.csv:3 syntax']);
    writeFileSync(folder.path('list.csv'), MINERALS);
    writeFileSync(folder.path(CONFIG), folder.read(CONFIG).replace('{', '{"rules": {"shared-term": "off"},'));
    assert.deepEqual(await problemsIn(folder, 'list.csv'), []);
  });
});
