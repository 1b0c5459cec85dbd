import assert from 'node:assert/strict';
import { truncateSync } from 'node:fs';
import { fails, jsonFrom, succeeds, synlist } from './support/cli';
import { jsonOf } from './support/datasets';
import { folderWith } from './support/folders';

const many = (length, make) => Array.from({ length }, (_, at) => make(at));

describe('past a limit', () => {
  it('a file is refused unread', async () => {
    const folder = folderWith({ 'a.json': '{"SynList": [' });
    truncateSync(folder.path('a.json'), 256 * 1024 * 1024 + 1);
    const { code, err } = await synlist(folder, 'check', 'a.json');
    assert.deepEqual([code, err], [2, 'synlist: a.json: the file is larger than the limit of 256 MB.\n']);
  });

  it('nesting is refused', async () => {
    const folder = folderWith({
      'a.json': `{"SynList": [{"name": "a", "x": ${'['.repeat(1e5)}${']'.repeat(1e5)}}]}`,
    });
    await fails(folder, ['convert', 'a.json', 'b'], 1, /64 levels/);
  });

  for (const [name, text] of [
    ['a.json', jsonOf([['TERM']])],
    ['a.txt', 'TERM, b'],
    ['a.csv', 'name\nTERM'],
  ]) {
    it(`a term in ${name} is refused, and one at the limit is not`, async () => {
      const folder = folderWith({
        [name]: text.replace('TERM', 'x'.repeat(65_537)),
        [`ok-${name}`]: text.replace('TERM', 'x'.repeat(65_536)),
      });
      assert.match((await jsonFrom(folder, 'check', name)).problems[0].message, /limit of 65,536/);
      assert.match((await synlist(folder, 'convert', name, 'b')).err, /limit of 65,536/);
      await succeeds(folder, 'convert', `ok-${name}`, 'b');
    });
  }
});

describe('below the limits, nothing overflows the stack', function () {
  this.timeout(120_000);

  it('with one term shared by 50,000 items', async () => {
    const folder = folderWith({ 'a.json': jsonOf(many(50_000, (at) => [`n${at}`, 'same'])) });
    await succeeds(folder, 'merge', 'a.json', 'same');
    assert.equal((await jsonFrom(folder, 'lookup', 'a.json', 'same')).synonyms.length, 50_000);
  });

  it('with one item of 200,000 synonyms', async () => {
    const folder = folderWith({ 'a.txt': many(200_000, (at) => `s${at}`).join(', ') });
    await succeeds(folder, 'convert', 'a.txt', 'a.csv');
    await succeeds(folder, 'convert', 'a.csv', 'a.json');
    await succeeds(folder, 'detach', 'a.json', 's0');
    assert.equal((await jsonFrom(folder, 'lookup', 'a.json', 's199999')).name, 's1');
  });

  it('with a chain of parents 50,000 deep', async () => {
    const chain = many(50_000, (at) => [`c${at}`, { parent: at > 0 ? `c${at - 1}` : null }]);
    const folder = folderWith({ 'a.json': jsonOf(chain, { kind: 'Compartments' }) });
    await succeeds(folder, 'merge', 'a.json', 'c49998', 'c49999');
    assert.equal((await jsonFrom(folder, 'check', 'a.json')).datasets[0].items, 49_999);
  });
});

describe('a flood of problems', () => {
  it('is listed up to a limit for each rule, counted beyond it, and fixed whole', async () => {
    const items = [...many(125_000, (at) => [`n${at} `]), ['x', 'n7']];
    const folder = folderWith({ 'a.json': jsonOf(items, { kind: 'SynList' }) });
    const { problems, omitted } = await jsonFrom(folder, 'check', 'a.json');
    assert.deepEqual([problems.length, omitted, problems.at(-1).rule], [50_002, 75_000, 'shared-term']);
    // The space after "n7" is all that tells its two owners apart, so it is not safe to trim.
    assert.match(
      (await synlist(folder, 'fix', 'a.json')).err,
      /Fixed 124,999 items, which leaves 2 errors, 1 warning\./,
    );
    assert.equal(folder.read('a.json'), jsonOf(items, { kind: 'SynList' }).replace(/(\d)(?<!n7) "/g, '$1"'));
  });
});

describe('a term that is too long', () => {
  it('is reported in a tree too, where another rule has the same name', async () => {
    const tree = { Compartments: [{ name: 'x'.repeat(65_537), synonyms: [] }] };
    const { problems } = await jsonFrom(folderWith({ 'a.json': JSON.stringify(tree) }), 'check', 'a.json');
    assert.match(problems[0].message, /limit of 65,536/);
  });
});
