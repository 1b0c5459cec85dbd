import assert from 'node:assert/strict';
import { finish } from '../../../src/base/work';
import { add, detach, merge, setName } from '../../../src/engine/edit/actions/by-terms';
import { effectOf } from '../../../src/model/effects';
import { placeToRename, rename } from '../../../src/engine/edit/actions/rename';
import { succeeds } from '../../support/cli';
import { folderWith } from '../../support/folders';
import { openPlain } from './plain';

const MEILISEARCH = { datasets: [{ files: ['synonyms.json'], engine: 'meilisearch' }] };
const openMeilisearch = (map) => openPlain(JSON.stringify(map), MEILISEARCH);
const openManaged = (managedMap, initArgs) => openPlain(JSON.stringify({ initArgs, managedMap }));
const mapAfter = async (fixture, operation, ...terms) =>
  JSON.parse((await fixture.run(operation, terms)).text);

describe('a map of Meilisearch', () => {
  it('is told by the settings beside it, before or after it and at any depth', async () => {
    const synonyms = { phone: ['iphone'] };
    for (const [settings, engine] of [
      [{ rankingRules: ['words'], synonyms }, 'meilisearch'],
      [{ synonyms, sortableAttributes: [] }, 'meilisearch'],
      [{ movies: { searchableAttributes: ['title'], synonyms } }, 'meilisearch'],
      [{ stopWords: ['the'], synonyms }, undefined],
    ]) {
      const { dataset } = await openPlain(JSON.stringify(settings), undefined, '/data/settings.json');
      assert.equal(dataset.info.engine, engine, JSON.stringify(settings));
    }
  });

  it('leads from a key to its values, whatever their case, accents and punctuation', async () => {
    const { dataset } = await openMeilisearch({ Téléphone: ['iphone'], 'wi-fi': ['wlan'] });
    assert.deepEqual(effectOf(dataset, 'telephone'), { expandsTo: ['iphone'] });
    assert.deepEqual(effectOf(dataset, 'iPhone'), { targetOf: ['Téléphone'] });
    assert.deepEqual(effectOf(dataset, 'wi fi'), { expandsTo: ['wlan'] });
  });

  it('may give one value to several keys', async () => {
    assert.deepEqual((await openMeilisearch({ tablet: ['ipad'], apple: ['ipad'] })).underlined, []);
  });

  it('is not reversed by a new name', async () => {
    const fixture = await openMeilisearch({ phone: ['iphone'] });
    assert.throws(() => fixture.plan(setName, ['iphone']), /"phone"/);
  });

  it('gets new synonyms as mirrored keys, and keeps those in step', async () => {
    const fixture = await (await openMeilisearch({ phone: ['iphone'] })).run(add, ['sofa', 'couch']);
    assert.deepEqual(JSON.parse(fixture.text), { phone: ['iphone'], sofa: ['couch'], couch: ['sofa'] });
    assert.deepEqual(fixture.underlined, []);
    assert.deepEqual(effectOf(fixture.dataset, 'couch'), { expandsTo: ['sofa'] });
    assert.deepEqual(fixture.plan(merge, ['couch']), []);
    assert.deepEqual((await mapAfter(fixture, add, 'couch', 'settee')).settee, ['sofa', 'couch']);
    assert.deepEqual(await mapAfter(fixture, detach, 'couch'), { phone: ['iphone'] });
  });
});

describe('a managed map of Solr', () => {
  it('replaces a key by its values, and has its own case flag', async () => {
    const effect = async (initArgs) =>
      effectOf((await openManaged({ mad: ['angry'] }, initArgs)).dataset, 'MAD');
    assert.deepEqual(await effect({ ignoreCase: true }), { replacedBy: ['angry'] });
    assert.deepEqual(await effect({ ignoreCase: false }), {});
  });

  it('gets new synonyms as keys to the whole group', async () => {
    const fixture = await (await openManaged({ mad: ['angry'] })).run(add, ['sofa', 'couch']);
    assert.deepEqual(JSON.parse(fixture.text).managedMap, {
      mad: ['angry'],
      sofa: ['sofa', 'couch'],
      couch: ['sofa', 'couch'],
    });
    assert.deepEqual(fixture.underlined, []);
  });

  it('has a term renamed as a key and among all values', async () => {
    const fixture = await openManaged({ a: ['a', 'b'], b: ['a', 'b'], x: ['a'] });
    const renaming = (dataset) => finish(rename(dataset, placeToRename(dataset, 'a'), 'z'));
    assert.deepEqual((await mapAfter(fixture, renaming)).managedMap, {
      z: ['z', 'b'],
      b: ['z', 'b'],
      x: ['z'],
    });
  });

  it('is converted with its direction', async () => {
    const folder = folderWith({ 'managed.json': '{"managedMap": {"mad": ["angry"]}}' });
    await succeeds(folder, 'convert', 'managed.json', 'out.txt', '--as', 'mappings');
    assert.equal(folder.read('out.txt'), 'mad => angry\n');
  });

  it('warns of mirrored keys that swap their terms', async () => {
    const fixture = await openManaged({ sofa: ['couch'], couch: ['sofa'] });
    assert.deepEqual(fixture.underlined, ['swapped-terms "sofa"']);
    const fixed = await fixture.fix('swapped-terms', 'List each key among its own values');
    assert.deepEqual(fixed.underlined, []);
    assert.deepEqual(effectOf(fixed.dataset, 'couch'), { expandsTo: ['sofa'] });
  });
});
