import assert from 'node:assert/strict';
import { folderWith } from '../support/folders';
import { jsonFrom, succeeds } from '../support/cli';

const ID = '49a9c581-7c83-36b0-b1bd-455ea4c665a6';
const OTHER_ID = 'a320e284-d276-3167-89b3-19d790081c08';
const tables = (header, a, b) => folderWith({ 'a.csv': `${header}\n${a}\n`, 'b.csv': `${header}\n${b}\n` });
const mapped = (folder) => jsonFrom(folder, 'map', 'a.csv', 'b.csv');
const changes = async (folder) =>
  (await jsonFrom(folder, 'diff', 'a.csv', 'b.csv')).changes.filter(({ type }) => type !== 'edited');

describe('pairing the items of two files', () => {
  it('pairs water in m3 with water in kg, and says that there is no factor', async () => {
    const folder = tables(
      'Name,CAS,Unit',
      'Water,7732-18-5,m3\nRadon,10043-92-2,Bq',
      'Water,7732-18-5,kg\nRadon,10043-92-2,kBq',
    );
    const { out, err } = await succeeds(folder, 'map', 'a.csv', 'b.csv');
    assert.match(out, /"Water" → "Water"/);
    assert.match(err, /no factor, since "m3" and "kg" measure different quantities/);
    assert.doesNotMatch(err, /Radon/);
  });

  it('follows a flow that keeps its UUID under a new name', async () => {
    const [old, name] = ['Particulates, < 2.5 um', 'Particulate Matter, < 2.5 um'];
    const folder = tables(
      'Flowable,CAS No,Flow UUID',
      `"${old}",,${ID}\nZinc,7440-66-6,${OTHER_ID}`,
      `"${name}",,${ID}\nZinc,7440-66-6,${OTHER_ID}`,
    );
    assert.deepEqual((await mapped(folder)).pairs[0], { from: old, to: name, by: 'id', term: ID });
    assert.deepEqual(await changes(folder), [{ type: 'renamed', name, terms: [old, name], from: old }]);
  });

  it('takes no row number for an id', async () => {
    const folder = tables('Name,CAS,id', 'Zinc,,1\nTin,7440-31-5,2', 'Lead,,1\nTin,7440-31-5,2');
    assert.deepEqual((await mapped(folder)).unmatched, { from: ['Zinc'], to: ['Lead'] });
    assert.deepEqual(
      (await changes(folder)).map(({ type }) => type),
      ['added', 'removed'],
    );
  });

  it('lets a formula speak against a name', async () => {
    const folder = tables('Name,CAS,Formula', 'Lime,,CaO\nTin,7440-31-5,Sn', 'Lime,,CaCO3\nTin,7440-31-5,Sn');
    assert.deepEqual((await mapped(folder)).ambiguous, [{ from: ['Lime'], to: ['Lime'] }]);
  });
});
