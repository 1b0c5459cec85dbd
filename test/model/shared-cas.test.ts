import assert from 'node:assert/strict';
import { AmbiguousTermError, Flowables, load, save } from '../../src';
import * as byTerms from '../../src/engine/edit/actions/by-terms';
import { finish } from '../../src/base/work';
import { duplicatesIn } from '../../src/matching/duplicates/find-duplicates';
import { mapped } from '../matching/mapped';
import { jsonFrom, succeeds, synlist } from '../support/cli';
import { Fixture, jsonOf } from '../support/datasets';
import { folderWith } from '../support/folders';

const N = '1317-65-3';
const ROCKS = [['chalk', N], ['limestone', N], ['marble']];
const open = (items = ROCKS, more = {}) => Fixture.json(jsonOf(items), { sharedCas: true, ...more });
const termsOf = (list) => Array.from(list, ({ terms }) => terms);

describe('sharedCas', () => {
  it('reports a shared word, and no shared number', async () => {
    const { underlined } = await open([
      ['chalk', N, 'calcite'],
      ['limestone', N, 'calcite'],
    ]);
    assert.deepEqual(underlined, ['shared-term "calcite"', 'shared-term "calcite"']);
  });

  it('adds by the other terms, never by the number', async () => {
    const one = await open([['chalk', N], ['marble']]);
    assert.deepEqual((await one.run(byTerms.add, ['limestone', N])).items.at(-1), ['limestone', N]);
    assert.deepEqual((await one.run(byTerms.add, [N, 'marble'])).items, [
      ['chalk', N],
      ['marble', N],
    ]);
    assert.deepEqual(one.plan(byTerms.add, [N]), []);
    assert.deepEqual(one.plan(byTerms.add, ['chalk', N]), []);
  });

  it('merges by terms, never by the number', async () => {
    const rocks = await open();
    assert.throws(() => rocks.plan(byTerms.merge, [N]), /share "1317-65-3" on purpose/);
    assert.deepEqual((await rocks.run(byTerms.merge, ['chalk', 'limestone'])).items[0], [
      'chalk',
      N,
      'limestone',
    ]);
  });

  it('restores a number that another item has', async () => {
    const dated = await open([
      ['DCM', '75-09-2'],
      ['paint stripper', '1975-09-02'],
    ]);
    const restored = [
      ['DCM', '75-09-2'],
      ['paint stripper', '75-09-2'],
    ];
    assert.deepEqual((await dated.fixAll({ unsafe: true })).items, restored);
    assert.deepEqual((await dated.fix('cas-as-date', 'Restore the CAS number 75-09-2')).items, restored);
  });

  it('finds no duplicates and pairs no items by a shared number', async () => {
    const [ours, theirs] = [
      await open(),
      await open([
        ['Limestone', N],
        ['whiting', N],
      ]),
    ];
    assert.deepEqual(finish(duplicatesIn(ours.dataset)), []);
    const { pairs, ambiguous } = mapped(ours.dataset, theirs.dataset);
    assert.deepEqual([pairs.map(({ term }) => term), ambiguous], [['limestone'], []]);
  });

  it('never makes a number the name of two items', async () => {
    const named = await open(
      [[N, 'chalk'], ['limestone', N, 'lime rock'], ['marble'], ['benzene', '71-43-2']],
      { casAsName: true },
    );
    const namesAfter = async (...args) => (await named.run(...args)).items.map(([name]) => name);
    assert.deepEqual(await namesAfter(byTerms.canonicalizeCas, []), [N, 'limestone', 'marble', '71-43-2']);
    assert.deepEqual(await namesAfter(byTerms.add, ['marble', N]), [N, 'limestone', 'marble', 'benzene']);
    assert.deepEqual(await namesAfter(byTerms.merge, ['marble', 'limestone']), [N, 'marble', 'benzene']);
    assert.equal((await namesAfter(byTerms.detach, ['limestone']))[1], 'lime rock');

    const list = new Flowables({ sharedCas: true, casAsName: true });
    list.addSynonym('chalk', N);
    assert.throws(() => list.newSet(['limestone'], { name: N }), /not a name/);
    list.addSynonym('limestone', N);
    assert.throws(() => list.removeTerm('limestone'), /not a name/);
    assert.deepEqual(termsOf(list), [
      [N, 'chalk'],
      ['limestone', N],
    ]);
  });

  it('answers a lookup only while one item has the number', () => {
    const list = new Flowables({ sharedCas: true });
    list.addSynonym(N, 'chalk');
    assert.equal(list.addSynonym(N, 'limestone'), 1);
    assert.equal(list.name('limestone'), 'limestone');
    assert.ok(list.has(N));
    for (const term of [N, `000${N}`, '1317653']) assert.throws(() => list.name(term), AmbiguousTermError);
    list.removeItem('chalk');
    assert.equal(list.name(N), 'limestone');
    list.removeItem(N);
    assert.ok(!list.has(N));
  });

  it('loads and saves, also items that are named by the number', async () => {
    const items = [[N, 'chalk'], [N], ['limestone', `000${N}`]];
    const folder = folderWith({ 'a.json': jsonOf(items) });
    await assert.rejects(load(folder.path('a.json')), /also refers to/);
    const list = await load(folder.path('a.json'), { sharedCas: true });
    list.addSynonym('chalk', 'whiting');
    await save(list, folder.path('a.json'));
    await save(list, folder.path('copy'));
    assert.equal(folder.read('a.json'), jsonOf(items.with(0, [N, 'chalk', 'whiting'])));
    assert.equal((await load(folder.path('copy'), { sharedCas: true })).size, 3);
  });

  it('holds on the command line, and through a conversion', async () => {
    const folder = folderWith({ 'a.csv': `name,CAS\nchalk,${N}\nlimestone,000${N}\n` });
    const lookup = await synlist(folder, 'lookup', 'a.csv', N, '--shared-cas');
    assert.deepEqual([lookup.code, lookup.out], [1, '']);
    assert.match(lookup.err, /refers to "chalk" and "limestone".*ambiguous/);
    for (const copy of ['b.json', 'b.tsv', 'b']) {
      await succeeds(folder, 'convert', 'a.csv', copy, '--shared-cas');
      const { datasets, problems } = await jsonFrom(folder, 'check', copy, '--shared-cas');
      assert.deepEqual([datasets[0].items, problems.filter(({ severity }) => severity === 'error')], [2, []]);
    }
    for (const copy of [['c.txt'], ['c.json', '--dialect', 'python-synonym-dict']]) {
      const { err } = await succeeds(folder, 'convert', 'a.csv', ...copy, '--shared-cas');
      assert.match(err, /Left out: that items share "1317-65-3" on purpose/);
    }
  });
});
