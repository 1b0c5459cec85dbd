import assert from 'node:assert/strict';
import { applyPatch } from 'diff';
import { COMMANDS } from '../../src/cli/commands';
import { fails, jsonFrom, succeeds, synlist } from '../support/cli';
import { jsonOf } from '../support/datasets';
import { folderWith } from '../support/folders';

const WATER = ['water', 'aqua', { unit: 'kg' }];
const METHANE = ['methane', '000074-82-8'];
const ITEMS = [WATER, ['ice'], METHANE];

const CASES = [
  [
    ['add', 'aqua', 'H2O', 'oxidane'],
    [['water', 'aqua', 'H2O', 'oxidane', { unit: 'kg' }], ['ice'], METHANE],
  ],
  [
    ['add', 'steam', 'vapour'],
    [...ITEMS, ['steam', 'vapour']],
  ],
  [
    ['merge', 'ice', 'aqua'],
    [['ice', 'water', 'aqua', { unit: 'kg' }], METHANE],
  ],
  [
    ['detach', 'aqua'],
    [['water', { unit: 'kg' }], ['aqua'], ['ice'], METHANE],
  ],
  [
    ['move', 'aqua', 'ice'],
    [['water', { unit: 'kg' }], ['ice', 'aqua'], METHANE],
  ],
  [
    ['set-name', 'aqua'],
    [['aqua', 'water', { unit: 'kg' }], ['ice'], METHANE],
  ],
  [['canonicalize'], [WATER, ['ice'], ['74-82-8', 'methane']]],
  [['fix'], [WATER, ['ice'], ['methane', '74-82-8']]],
  [
    ['fix', '--unsafe'],
    [WATER, ['ice'], ['74-82-8', 'methane']],
  ],
];

describe('the commands that write', () => {
  for (const [[command, ...rest], expected] of CASES) {
    it(`${[command, ...rest].join(' ')} edits a file and a directory alike, as its dry run says`, async () => {
      const folder = folderWith({ 'a.json': jsonOf(ITEMS), 'expected.json': jsonOf(expected) });
      await succeeds(folder, 'convert', 'a.json', 'a');
      await succeeds(folder, 'convert', 'expected.json', 'expected');
      const before = folder.tree();
      const { out: diff } = await succeeds(folder, command, 'a.json', ...rest, '--dry-run');
      assert.match((await succeeds(folder, command, 'a', ...rest, '--dry-run')).out, /^--- /);
      assert.deepEqual(folder.tree(), before);
      assert.equal(applyPatch(jsonOf(ITEMS), diff), jsonOf(expected));

      assert.equal((await succeeds(folder, command, 'a.json', ...rest)).out, '');
      await succeeds(folder, command, 'a', ...rest);
      assert.equal(folder.read('a.json'), jsonOf(expected));
      const parsed = (name) =>
        Object.entries(folder.tree(name)).map(([path, text]) => [path, JSON.parse(text)]);
      assert.deepEqual(parsed('a'), parsed('expected'));
    });
  }

  it('print a diff that applies, for edits near and far in any line ends', async () => {
    const items = Array.from({ length: 200 }, (_, at) => [
      `item ${at}${at % 23 < 2 || at === 199 ? ' ' : ''}`,
      ...(at % 31 ? [] : ['']),
    ]);
    const spread = JSON.stringify(JSON.parse(jsonOf(items)), null, 1);
    for (const text of [
      jsonOf(items),
      spread,
      spread.replaceAll('\n', '\r\n'),
      spread.replaceAll('\n', ''),
    ]) {
      const folder = folderWith({ 'a.json': text });
      const { out } = await succeeds(folder, 'fix', 'a.json', '--dry-run');
      await succeeds(folder, 'fix', 'a.json');
      assert.equal(applyPatch(text, out), folder.read('a.json'));
    }
  });

  it('refuse, and change nothing', async () => {
    const folder = folderWith({
      'a.json': jsonOf([...ITEMS, ['71-43-2'], ['steam', { unit: 'm3' }]]),
      'two.json': '{"Flowables": [{"name": "a"}], "SynList": [{"name": "a"}]}',
      'conflict.json': `<<<<<<< ours\n${jsonOf(ITEMS)}`,
    });
    await fails(folder, ['merge', 'a.json', 'methane', '71-43-2'], 1, /different substances/);
    await fails(folder, ['merge', 'a.json', 'water', 'steam'], 1, /differ in "unit".*--force/);
    await fails(folder, ['add', 'a.json', 'water', 'ice'], 1, /different items/);
    await fails(
      folder,
      ['detach', 'a.json', 'watter'],
      1,
      /No item has the term "watter"\. Did you mean "water"/,
    );
    await fails(folder, ['add', 'two.json', 'a', 'b'], 1, /"Flowables" and "SynList"/);
    await fails(folder, ['detach', 'conflict.json', 'aqua'], 1, /conflict\.json: mend line 1 first.*Git/);
    await fails(folder, ['move', 'a.json', 'aqua'], 2, /missing required argument 'to'/);
    await succeeds(folder, 'merge', 'a.json', 'water', 'steam', '--force');
    await succeeds(folder, 'add', 'two.json', 'a', 'b', '--list', 'SynList');
  });

  it('tell apart whole numbers that differ only beyond the precision of a double', async () => {
    const folder = folderWith({
      'a.json': '{"SynList": [{"name": "a", "n": 9007199254740993}, {"name": "b", "n": 9007199254740992}]}',
    });
    await fails(folder, ['merge', 'a.json', 'a', 'b'], 1, /differ in "n"/);
  });

  it('keep a tree of compartments whole', async () => {
    const tree = [
      ['Emissions'],
      ['air', { parent: 'Emissions' }],
      ['sky', { parent: 'Emissions' }],
      ['urban', { parent: 'sky' }],
      ['Resources'],
    ];
    const folder = folderWith({ 'a.json': jsonOf(tree, { kind: 'Compartments' }) });
    await fails(folder, ['merge', 'a.json', 'urban', 'Emissions'], 1, /its own parent/);
    await fails(folder, ['merge', 'a.json', 'Resources', 'air'], 1, /different trees/);
    await succeeds(folder, 'merge', 'a.json', 'air', 'sky');
    await succeeds(folder, 'detach', 'a.json', 'sky');
    assert.deepEqual((await jsonFrom(folder, 'lookup', 'a.json', 'urban')).attributes, { parent: 'air' });
  });

  it('fix says what is left, and fails if that is an error', async () => {
    const folder = folderWith({
      'a.json': jsonOf([
        ['a ', 'x'],
        ['b', 'x'],
      ]),
    });
    const { code, err } = await synlist(folder, 'fix', 'a.json');
    assert.deepEqual(
      [code, err],
      [1, 'Fixed 1 item, which leaves 2 errors. Run "synlist check" for details.\n'],
    );
  });

  it('fix counts what is left after the fixes when it prints JSON', async () => {
    const folder = folderWith({ 'a.json': jsonOf([['a', 'x ']]) });
    const { out, err } = await succeeds(folder, 'fix', 'a.json', '--format', 'json');
    assert.deepEqual(JSON.parse(out).files, [{ path: 'a.json', type: 'edited' }]);
    assert.equal(err, 'Fixed 1 item, which leaves no problems.\n');
  });
});

describe('synlist lookup', () => {
  const folder = folderWith({ 'a.json': jsonOf([...ITEMS, ['-ol', 'x'], ['b', 'x']]) });

  it('prints the item as text or JSON', async () => {
    assert.equal((await succeeds(folder, 'lookup', 'a.json', ' AQUA')).out, 'water\n  aqua\n  unit = "kg"\n');
    assert.deepEqual(await jsonFrom(folder, 'lookup', 'a.json', '74828'), {
      name: 'methane',
      synonyms: ['000074-82-8'],
      attributes: {},
    });
    assert.match((await succeeds(folder, 'lookup', 'a.json', '--', '-ol')).out, /^-ol\n/);
  });

  it('does not guess', async () => {
    await fails(folder, ['lookup', 'a.json', 'methan'], 1, /Did you mean "methane"/);
    await fails(folder, ['lookup', 'a.json', 'x'], 1, /refers to "-ol" and "b"/);
  });
});

describe('the help', () => {
  it('has an example for every command', async () => {
    for (const name of COMMANDS.map(({ usage }) => usage.split(' ')[0])) {
      assert.match(
        (await succeeds(folderWith(), name, '--help')).out,
        new RegExp(`Example:\\n  synlist ${name}\\s`),
      );
    }
  });
});
