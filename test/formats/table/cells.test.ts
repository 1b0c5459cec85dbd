import assert from 'node:assert/strict';
import fc from 'fast-check';
import { load } from '../../../src';
import { scanRow } from '../../../src/formats/table/csv/rows';
import { writeRow } from '../../../src/formats/table/csv/write';
import { seeded } from '../../support/arbitraries';
import { succeeds } from '../../support/cli';
import { folderWith } from '../../support/folders';

const lines = (rows) => `${rows.replaceAll(' / ', '\n').replaceAll('→', '\t')}\n`;

describe('quotes in a tab-separated table', () => {
  for (const [before, terms, after] of [
    ['Name→Synonyms / tube→', ['tube', '5" pipe'], 'Name→Synonyms / tube→5" pipe'],
    ['Name→Synonyms / tube→', ['tube', '"Big" pipe'], 'Name→Synonyms / tube→"Big" pipe'],
    ['Name→Synonyms / tube→', ['tube', '"pipe"'], 'Name→Synonyms / tube→"""pipe"""'],
    ['Name→Synonyms / tube→', ['tube', '"pipe'], 'Name→Synonyms / tube→"""pipe"'],
    ['Name→Synonyms / tube→', ['tube', 'a\tb'], 'Name→Synonyms / tube→"a→b"'],
    ['Name→Synonyms / "Big" tube→', ['"Big" tube', 'a\tb'], 'Name→Synonyms / """Big"" tube"→"a→b"'],
    ['Name→Synonyms / "tube"→', ['tube', '5" pipe'], 'Name→Synonyms / "tube"→"5"" pipe"'],
    ['a→b / c', ['c', '1,2-x; y'], 'a→b / c→1,2-x; y'],
  ]) {
    it(`are written only as needed for ${JSON.stringify(terms[1])} in ${before}`, async () => {
      const folder = folderWith({ 'a.tsv': lines(before) });
      await succeeds(folder, 'add', 'a.tsv', ...terms);
      assert.equal(folder.read('a.tsv'), lines(after));
      assert.deepEqual([...(await load(folder.path('a.tsv')))].at(-1).terms, terms);
    });
  }

  for (const [shape, synonyms, text] of [
    ['wide', ['1,2-x', '5" pipe'], 'name→synonyms / a, b→1,2-x; 5" pipe'],
    ['long', ['1,2-x; y'], 'term→name / a, b→a, b / 1,2-x; y→a, b'],
    ['ragged', ['1,2-x; y'], 'a, b→1,2-x; y'],
    ['ragged', [], '"a, b"'],
  ]) {
    it(`are exported only as needed: ${text}`, async () => {
      const folder = folderWith({ 'a.json': JSON.stringify({ SynList: [{ name: 'a, b', synonyms }] }) });
      await succeeds(folder, 'convert', 'a.json', 'a.tsv', '--as', shape);
      assert.equal(folder.read('a.tsv'), lines(text));
      assert.deepEqual([...(await load(folder.path('a.tsv')))][0].terms, ['a, b', ...synonyms]);
    });
  }

  it('never let a row run into the next', () => {
    const cell = fc.array(fc.constantFrom(...'a"" \t\n,'), { maxLength: 4 }).map((parts) => parts.join(''));
    const row = fc.array(cell, { minLength: 1, maxLength: 3 });
    for (const [cells, next] of fc.sample(fc.tuple(row, row), seeded(5000))) {
      const text = writeRow(cells, '\t') + writeRow(next, '\t');
      assert.deepEqual(scanRow(text, 0, { delimiter: '\t', newline: '\n' }).cells, cells);
    }
  });
});

describe('a cell that goes from one table row to another', () => {
  for (const cell of ['-1', '+2.5e-3', "'-1", ' pad ', '=A1*2', "'=A1*2", '-']) {
    it(`stays ${JSON.stringify(cell)} in a merge and in a conversion`, async () => {
      const before = lines(`name,synonyms,Charge / chlorine,Cl|Cl2, / chloride,Cl-,${cell}`);
      const folder = folderWith({ 'a.csv': before });
      await succeeds(folder, 'convert', 'a.csv', 'b.csv');
      assert.equal(folder.read('b.csv'), before);
      await succeeds(folder, 'merge', 'a.csv', 'chlorine', 'chloride');
      assert.equal(
        folder.read('a.csv'),
        lines(`name,synonyms,Charge / chlorine,Cl|Cl2|chloride|Cl-,${cell}`),
      );
    });
  }

  it('stays as it is in a merge across files', async () => {
    const folder = folderWith({
      'a.csv': lines('Name,Synonyms,Note / a,,'),
      'b.csv': lines('Name,Synonyms,Note / b,,- see c '),
      '.synlistrc.json': '{"datasets": [{"files": ["*.csv"], "together": true}]}',
    });
    await succeeds(folder, 'merge', 'a.csv', 'a', 'b');
    assert.equal(folder.read('a.csv'), lines('Name,Synonyms,Note / a,b,- see c '));
  });

  it('spells a target as its other rows do', async () => {
    const folder = folderWith({ 'a.csv': lines('from,to / a,-Val / b,x / c,x') });
    await succeeds(folder, 'move', 'a.csv', 'b', 'a');
    assert.equal(folder.read('a.csv'), lines('from,to / a,-Val / b,-Val / c,x'));
  });

  it('keeps a CAS number from becoming a date', async () => {
    const before = lines('name,CAS,synonyms / DCM,"=""75-09-2""",');
    const folder = folderWith({ 'a.csv': before });
    await succeeds(folder, 'convert', 'a.csv', 'b.csv');
    assert.equal(folder.read('b.csv'), before);
  });
});

describe('text that comes into a table from elsewhere', () => {
  it('gets an apostrophe where it would run, and none where it is a number', async () => {
    const item = { name: '-1', synonyms: ['-1+cmd'], charge: -1, mass: '-0,5', note: '=A1' };
    const folder = folderWith({ 'a.json': JSON.stringify({ SynList: [item] }) });
    await succeeds(folder, 'convert', 'a.json', 'a.tsv');
    assert.equal(folder.read('a.tsv'), lines("name→synonyms→charge→mass→note / -1→'-1+cmd→-1→-0,5→'=A1"));
  });
});

describe('a cell that only its leading space keeps from being a formula', () => {
  it('gets an apostrophe when it is written without that space', async () => {
    const folder = folderWith({ 'a.csv': 'Name,Synonyms\nsofa,couch\n =x,y\n' });
    await succeeds(folder, 'detach', 'a.csv', '=x');
    assert.match(folder.read('a.csv'), /^'=x,$/m);
  });
});
