import assert from 'node:assert/strict';
import fs from 'node:fs';
import { constants } from 'node:os';
import iconv from 'iconv-lite';
import { load, save } from '../../src';
import { fails, jsonFrom, succeeds, synlist } from '../support/cli';
import { jsonOf } from '../support/datasets';
import { folderWith } from '../support/folders';

const WRITES = [
  'openSync',
  'writeFileSync',
  'fchmodSync',
  'fsyncSync',
  'renameSync',
  'unlinkSync',
  'mkdirSync',
  'rmdirSync',
  'rmSync',
];

/** Makes the nth file operation fail as on a full disk or, if the process is `killed`, every one from there on. */
async function failingAt(nth, { killed }, action) {
  const originals = WRITES.map((name) => [name, fs[name]]);
  let calls = 0;
  for (const [name, original] of originals) {
    fs[name] = (...args) => {
      if (name === 'openSync' && args[1] === 'r') return original(...args);
      calls++;
      if (killed ? calls < nth : calls !== nth) return original(...args);
      if (name === 'writeFileSync' && calls === nth) original(args[0], args[1].slice(0, 9));
      throw Object.assign(new Error('ENOSPC'), { code: 'ENOSPC', errno: -constants.errno.ENOSPC });
    };
  }
  try {
    return { ...(await action()), wasReached: calls >= nth };
  } finally {
    Object.assign(fs, Object.fromEntries(originals));
  }
}

const ITEMS = [
  ['water', 'aqua', 'H2O'],
  ['ice', 'frost '],
  ['methane', '74-82-8'],
];
const TERMS = ITEMS.flat().map((term) => term.trim());

describe('a write that fails at each file operation in turn', () => {
  const OPERATIONS = [
    ['merge', 'list', 'ice', 'water'],
    ['detach', 'list', 'water'],
    ['move', 'list', 'water', 'ice'],
    ['set-name', 'list', 'aqua'],
    ['fix', 'list', '--unsafe'],
    ['convert', 'other.json', 'list', '--force'],
    ['merge', 'list.json', 'ice', 'water'],
    ['convert', 'other.json', 'list.json', '--force'],
  ];
  for (const args of OPERATIONS) {
    for (const killed of [false, true]) {
      it(`loses no term in ${args.join(' ')}, ${killed ? 'when killed' : 'on a full disk'}`, async () => {
        const template = folderWith({
          'list.json': jsonOf(ITEMS),
          'other.json': jsonOf([
            ['water', 'frost'],
            ['ice', 'aqua', 'H2O'],
            ['74-82-8', 'methane'],
          ]),
        });
        await succeeds(template, 'convert', 'list.json', 'list');
        const path = args.find((arg) => arg.startsWith('list'));
        let failures = 0;
        for (let nth = 1; ; nth++) {
          const folder = folderWith(template.tree());
          const { code, err, wasReached } = await failingAt(nth, { killed }, () => synlist(folder, ...args));
          if (!wasReached) break;
          if (code !== 0) assert.match(err, /^synlist: list.*: no space left on device\.\n$/);
          failures += code === 2 ? 1 : 0;
          if (!killed && code === 2) assert.deepEqual(folder.tree(), template.tree(), `at ${nth}`);

          await succeeds(folder, 'convert', path, 'left.json');
          const held = JSON.parse(folder.read('left.json')).Flowables.flatMap(({ name, synonyms }) => [
            name,
            ...synonyms,
          ]);
          assert.deepEqual(
            [...new Set(held.map((term) => term.trim()))].sort(),
            TERMS.toSorted(),
            `at ${nth}`,
          );
          const { problems } = await jsonFrom(folder, 'check', path);
          assert.equal(
            problems.some(({ rule }) => rule === 'shared-term'),
            held.length > TERMS.length,
          );
        }
        assert.ok(failures >= 4);
      });
    }
  }

  it('leaves no half of a new directory', async () => {
    for (let nth = 1, isDone = false; !isDone; nth++) {
      const folder = folderWith({ 'list.json': jsonOf(ITEMS) });
      isDone = (await failingAt(nth, {}, () => synlist(folder, 'convert', 'list.json', 'list'))).code === 0;
      assert.equal(Object.keys(folder.tree()).length, isDone ? 5 : 1);
    }
  });
});

describe('a replaced file', () => {
  it('keeps its mode, and the link that leads to it', async () => {
    const folder = folderWith({ 'real/list.json': jsonOf(ITEMS) });
    fs.chmodSync(folder.path('real/list.json'), 0o640);
    // Windows keeps only a part of it.
    const { mode } = fs.statSync(folder.path('real/list.json'));
    fs.symlinkSync('real/list.json', folder.path('link.json'));
    await succeeds(folder, 'add', 'link.json', 'ice', 'rime');
    assert.ok(fs.lstatSync(folder.path('link.json')).isSymbolicLink());
    assert.equal(fs.statSync(folder.path('real/list.json')).mode, mode);
    assert.match(folder.read('real/list.json'), /rime/);
  });

  it('is still reached by a link that moves to another folder', async () => {
    const folder = folderWith({
      'list/ignoreCase': '',
      'list/w/real.data': '{"name": "water", "synonyms": ["aqua"]}',
    });
    fs.symlinkSync('real.data', folder.path('list/w/water.json'));
    await succeeds(folder, 'set-name', 'list', 'aqua');
    assert.equal(JSON.parse(folder.read('list/a/aqua.json')).name, 'aqua');
  });

  for (const [encoding, addBOM] of [
    ['utf8', true],
    ['utf16le', true],
    ['utf16be', true],
    ['utf16le', false],
    ['utf32le', true],
    ['windows1252', false],
  ]) {
    it(`keeps ${encoding}${addBOM ? ' with its mark' : ''}`, async () => {
      const bytes = (items) => iconv.encode(jsonOf(items).replaceAll('\n', '\r\n'), encoding, { addBOM });
      const folder = folderWith({ 'a.json': bytes([['Äpfel – süß']]) });
      await succeeds(
        folder,
        'add',
        'a.json',
        'äpfel – süß',
        'pomme €',
        ...(addBOM ? [] : ['--encoding', encoding]),
      );
      assert.deepEqual(fs.readFileSync(folder.path('a.json')), bytes([['Äpfel – süß', 'pomme €']]));
    });
  }

  it('gets, as escapes, what its code page cannot hold of a term from another file', async () => {
    const folder = folderWith({
      '.synlistrc.json': '{"datasets": [{"files": ["list/c/café.json"], "encoding": "windows1252"}]}',
      'list/ignoreCase': '',
      'list/a/alpha.json': '{"name": "alpha", "synonyms": ["α-pinene"], "sign": "α"}',
      'list/c/café.json': iconv.encode('{"name": "café"}', 'windows1252'),
    });
    await succeeds(folder, 'merge', 'list', 'café', 'alpha');
    assert.deepEqual(await jsonFrom(folder, 'lookup', 'list', 'café'), {
      name: 'café',
      synonyms: ['alpha', 'α-pinene'],
      attributes: { sign: 'α' },
    });
  });

  it('is not overwritten once someone else has changed it', async () => {
    const folder = folderWith({ 'list.json': jsonOf(ITEMS) });
    await succeeds(folder, 'convert', 'list.json', 'list');
    for (const [path, changed] of [
      ['list.json', 'list.json'],
      ['list', 'list/w/water.json'],
    ]) {
      const list = await load(folder.path(path));
      list.merge('ice', 'water');
      folder.write(changed, folder.read(changed).replace('aqua', 'agua'));
      const before = folder.tree();
      await assert.rejects(save(list, folder.path(path), { overwrite: true }), /changed since it was read/);
      assert.deepEqual(folder.tree(), before);
    }
  });
});

describe('a read-only file', () => {
  for (const [file, ...args] of [
    ['list/w/water.json', 'merge', 'list', 'ice', 'water'],
    ['list/w/water.json', 'move', 'list', 'aqua', 'ice'],
    ['list/w/water.json', 'convert', 'other.json', 'list', '--force'],
    ['list.json', 'add', 'list.json', 'ice', 'rime'],
    ['list.json', 'convert', 'other.json', 'list.json', '--force'],
  ]) {
    it(`stops ${args.join(' ')} before anything is written`, async () => {
      const folder = folderWith({ 'list.json': jsonOf(ITEMS), 'other.json': jsonOf([['steam']]) });
      await succeeds(folder, 'convert', 'list.json', 'list');
      fs.chmodSync(folder.path(file), 0o444);
      await fails(folder, args, 1, new RegExp(`${file}: the file is read-only`));
    });
  }
});

describe('a rename that a scanner holds up', () => {
  const { renameSync } = fs;
  afterEach(() => (fs.renameSync = renameSync));

  function failRenames(code, times, meanwhile) {
    let failures = 0;
    fs.renameSync = (...paths) => {
      if (failures++ === times) {
        failures = 0;
        return renameSync(...paths);
      }
      meanwhile?.();
      throw Object.assign(new Error(code), { code, errno: -constants.errno[code] });
    };
  }

  for (const code of ['EPERM', 'EACCES', 'EBUSY']) {
    it(`is tried again after ${code}`, async () => {
      const folder = folderWith({ 'list.json': jsonOf(ITEMS) });
      failRenames(code, 3);
      await succeeds(folder, 'add', 'list.json', 'ice', 'rime');
      await succeeds(folder, 'convert', 'list.json', 'list');
      await succeeds(folder, 'merge', 'list', 'ice', 'water');
      await succeeds(folder, 'set-name', 'list', 'rime');
      assert.equal((await jsonFrom(folder, 'lookup', 'list', 'aqua')).name, 'rime');
    });
  }

  it('is given up if it goes on failing', async () => {
    const folder = folderWith({ 'list.json': jsonOf(ITEMS) });
    failRenames('EBUSY', Infinity);
    await fails(folder, ['add', 'list.json', 'ice', 'rime'], 2, /list\.json: resource busy/);
  });

  it('does not overwrite what was saved during the wait', async () => {
    const folder = folderWith({ 'list.json': jsonOf(ITEMS) });
    failRenames('EBUSY', 1, () => folder.write('list.json', jsonOf([['steam']])));
    assert.match((await synlist(folder, 'add', 'list.json', 'ice', 'rime')).err, /changed since it was read/);
    assert.equal(folder.read('list.json'), jsonOf([['steam']]));
  });
});
