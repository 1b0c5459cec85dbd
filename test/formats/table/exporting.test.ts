import assert from 'node:assert/strict';
import fc from 'fast-check';
import Papa from 'papaparse';
import { tidyTerms } from '../../../src/model/terms';
import { seeded } from '../../support/arbitraries';
import { succeeds } from '../../support/cli';
import { jsonOf } from '../../support/datasets';
import { folderWith } from '../../support/folders';

const term = fc
  .array(fc.constantFrom(...'ab,;|\\\\"\'=+-@\t\n é'), { minLength: 1, maxLength: 6 })
  .map((parts) => parts.join('').trim() || 'blank');

describe('an exported table', () => {
  for (const ending of ['csv', 'tsv']) {
    for (const shape of ['wide', 'long', 'ragged']) {
      it(`reads back to the same items as ${shape} ${ending}, and has no cell that would run`, async () => {
        const attributes =
          shape === 'wide'
            ? fc.dictionary(fc.constantFrom('unit', 'CAS', 'Alias', 'title', 'raw', '=x', ''), term)
            : fc.constant({});
        const sample = fc.sample(
          fc.tuple(fc.array(term, { minLength: 1, maxLength: 4 }), attributes),
          seeded(500),
        );
        const entries = [
          ...new Map(
            sample.map(([terms, rest]) => [
              terms[0],
              { name: terms[0], synonyms: tidyTerms(terms).slice(1), ...rest },
            ]),
          ).values(),
        ];
        const folder = folderWith({ 'a.json': JSON.stringify({ SynList: entries }) });
        const { err } = await succeeds(folder, 'convert', 'a.json', `a.${ending}`, '--as', shape);
        await succeeds(folder, 'convert', `a.${ending}`, 'b.json');
        assert.doesNotMatch(err, /Left out/);
        assert.deepEqual(JSON.parse(folder.read('b.json')).SynList, entries);
        const cells = Papa.parse(folder.read(`a.${ending}`), {
          delimiter: ending === 'csv' ? ',' : '\t',
        }).data.flat();
        assert.deepEqual(
          cells.filter((cell) => /^[=+\-@\t\r]/.test(cell)),
          [],
        );
      });
    }
  }

  for (const [shape, text] of [
    ['wide', 'name,synonyms\nz ,y \n x,w | v\n'],
    ['long', 'term,name\nz ,z \ny ,z \n'],
    ['ragged', 'z ,y \n x,w\n'],
  ]) {
    it(`keeps the spaces around the terms of a ${shape} table that it copies`, async () => {
      const folder = folderWith({ 'a.csv': text });
      await succeeds(folder, 'convert', 'a.csv', 'b.csv', '--as', shape);
      assert.equal(folder.read('b.csv'), text);
    });
  }

  it('keeps a row that looks like its header, or like a conflict marker', async () => {
    for (const [shape, twin] of [
      ['wide', 'synonyms'],
      ['long', 'term'],
    ]) {
      const folder = folderWith({ 'a.json': jsonOf([['name', twin], ['<<<<<<< x']], { kind: 'SynList' }) });
      await succeeds(folder, 'convert', 'a.json', 'a.csv', '--as', shape);
      await succeeds(folder, 'convert', 'a.csv', 'b.json');
      assert.deepEqual(JSON.parse(folder.read('b.json')), JSON.parse(folder.read('a.json')));
    }
  });

  it('gives CAS numbers their column, and says what it cannot carry', async () => {
    const items = [
      ['74-82-8', 'methane', { mass: 16 }],
      ['water', '7732-18-5', 'a;b', 'aqua'],
    ];
    const folder = folderWith({ 'a.json': `// why\n${jsonOf(items, { flag: '"ignoreCase": true' })}` });
    const { err } = await succeeds(folder, 'convert', 'a.json', 'a.csv');
    assert.equal(
      folder.read('a.csv'),
      'name,CAS,synonyms,mass\n74-82-8,74-82-8,methane,16\nwater,7732-18-5,"a\\;b; aqua",\n',
    );
    assert.match(err, /the setting "ignoreCase"[^]*"mass"[^]*1 comment/);
    await succeeds(folder, 'convert', 'a.csv', 'b.json');
    assert.deepEqual(
      JSON.parse(folder.read('b.json')),
      JSON.parse(jsonOf([['74-82-8', 'methane', { mass: '16' }], items[1]])),
    );
  });
});
