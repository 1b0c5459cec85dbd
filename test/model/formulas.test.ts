import assert from 'node:assert/strict';
import { finish } from '../../src/base/work';
import { Flowables } from '../../src/index';
import { jsonFrom, succeeds, synlist } from '../support/cli';
import { Fixture } from '../support/datasets';
import { folderWith } from '../support/folders';

const TABLE = 'Name,CAS,Synonyms\ncobalt chloride,7646-79-9,CoCl2\nchalk,471-34-1,CaCO3\n';

describe('formulas that differ in case', () => {
  it('are never joined by an edit', async () => {
    const folder = folderWith({ 'a.csv': TABLE });
    await succeeds(folder, 'add', 'a.csv', 'COCl2', 'phosgene');
    assert.equal(folder.read('a.csv'), `${TABLE}COCl2,,phosgene\n`);
    assert.deepEqual((await jsonFrom(folder, 'check', 'a.csv')).problems, []);
    assert.equal((await jsonFrom(folder, 'lookup', 'a.csv', 'CoCl2')).name, 'cobalt chloride');
    assert.match((await synlist(folder, 'lookup', 'a.csv', 'cocl2')).err, /ambiguous/);
  });

  it('are only suggested for each other, while a spelling that is no formula still matches', async () => {
    const folder = folderWith({ 'a.csv': TABLE, 'uses.csv': 'substance,kg\nCOCl2,1\nCACO3,2\n' });
    const { out } = await succeeds(folder, 'normalize', 'a.csv', 'uses.csv', '--column', 'substance');
    assert.match(out, /^COCl2,1,,none,.*cobalt chloride/m);
    assert.match(out, /^CACO3,2,chalk,exact/m);
  });

  it('each have their item in the library', () => {
    const list = new Flowables();
    list.newSet(['cobalt chloride', 'CoCl2']);
    list.addSynonym('phosgene', 'COCl2');
    assert.deepEqual([list.name('CoCl2'), list.name('COCl2')], ['cobalt chloride', 'phosgene']);
    assert.throws(() => list.name('COCL2'), { name: 'AmbiguousTermError' });
    list.removeTerm('CoCl2');
    assert.deepEqual([list.has('CoCl2'), list.name('COCL2')], [false, 'phosgene']);
  });

  it('do not include the plural of an acronym', () => {
    const list = new Flowables();
    list.addTerm('HFCs');
    assert.ok(list.has('HFCS'));
  });

  it('name different items in a table with a row for each term', async () => {
    const text =
      'Name,Synonym,CAS\nCoCl2,blue salt,7646-79-9\nCOCl2,phosgene,75-44-5\nNaCl,salt,\nNaCl,rock salt,\nNaCl,brine,\nnacl,halite,\n';
    const { source, dataset, items } = await Fixture.table(text);
    assert.deepEqual(
      items.map(([name]) => name),
      ['CoCl2', 'COCl2', 'NaCl'],
    );
    const at = text.indexOf('COCl2');
    finish(source.edit(source.path, { start: at, end: at + 2, text: 'Co' }));
    assert.equal(dataset.size, 2);
  });
});
