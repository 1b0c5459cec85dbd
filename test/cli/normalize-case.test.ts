import assert from 'node:assert/strict';
import { load, Resolver } from '../../src';
import { succeeds } from '../support/cli';
import { folderWith } from '../support/folders';

const ITEMS = {
  Developer: ['Coder'],
  Bed: ['Cot'],
  Polish: ['Polski'],
  POLISH: ['wax'],
  cobalt: ['Co', 'CoCl2'],
  WHO: ['OMS'],
};
const LISTS = {
  'list.json': JSON.stringify(ITEMS),
  'list.yaml': Object.entries(ITEMS)
    .map(([name, terms]) => `${name}: [${terms.join(', ')}]\n`)
    .join(''),
  'list.csv': `Name,Synonyms\n${Object.entries(ITEMS)
    .map(([name, terms]) => `${name},${terms.join(';')}\n`)
    .join('')}`,
};

async function matchesOf(files, list, texts) {
  const folder = folderWith({ ...files, 'data.csv': `text\n${texts.join('\n')}\n` });
  const { out } = await succeeds(
    folder,
    'normalize',
    list,
    'data.csv',
    '--column',
    'text',
    '--format',
    'json',
  );
  return JSON.parse(out).map(({ match }) => match);
}

describe('a text that differs from a term only in case', () => {
  for (const list of Object.keys(LISTS))
    it(`is a variant in ${list}, unless items compete or it may be a symbol`, async () => {
      assert.deepEqual(await matchesOf(LISTS, list, ['developer', 'CODER', 'bed']), Array(3).fill('variant'));
      assert.deepEqual(await matchesOf(LISTS, list, ['polish', 'CO', 'COCl2', 'who']), Array(4).fill('none'));
    });

  it('is no variant where the list is declared to heed case', async () => {
    const config = JSON.stringify({ datasets: [{ files: ['list.json'], ignoreCase: false }] });
    assert.deepEqual(await matchesOf({ ...LISTS, '.synlistrc.json': config }, 'list.json', ['developer']), [
      'none',
    ]);
  });

  it('is a variant in the library too', async () => {
    const list = await load(folderWith(LISTS).path('list.yaml'));
    assert.equal(new Resolver(list).resolve('developer').match, 'variant');
  });
});
