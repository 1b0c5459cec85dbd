import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { jsonFrom, succeeds } from '../../support/cli';
import { folderWith } from '../../support/folders';
import { assertEdit, assertRefused, itemsIn, lines, merged, problemsIn, renamed } from './support';

const HEADER = 'taxonID,scientificName,taxonomicStatus,acceptedNameUsageID,author';
const taxa = (rows) => `${HEADER} / ${rows}`;
const TAXA = taxa('1,Cus dus,accepted,,L. / 2,Cus bus,synonym,1,Mill. / 3,Eus fus,accepted,,DC.');

describe('rows that point at an id', () => {
  for (const [rows, items] of [
    [TAXA, [['Cus dus', 'Cus bus'], ['Eus fus']]],
    [TAXA.toUpperCase(), [['CUS DUS', 'CUS BUS'], ['EUS FUS']]],
    ['id,name,accepted_id / 2,couch,1 / 1,sofa,1', [['sofa', 'couch']]],
    ['id,name,synonym_of / 0,sofa, / 1,couch,0.0', [['sofa', 'couch']]],
    ['id,name,canonical_id / 1,sofa,0 / 2,bed,NULL / 3,cot,2', [['sofa'], ['bed', 'cot']]],
    [
      'term_id,term,preferred_id,parent_id / a,sofa,, / b,couch,a, / c,divan,,a',
      [['sofa', 'couch'], ['divan']],
    ],
    ['id,name,synonyms,alias_of / 1,sofa,a;b, / 2,couch,c,1', [['sofa', 'a', 'b', 'couch', 'c']]],
    ['id,name,synonym_of / 1,sofa, / 2,couch,sofa', [['sofa', 'couch']]],
    ['id,name,parent_id / 1,seat, / 2,sofa,1', [['seat'], ['sofa']]],
  ]) {
    it(`are read: ${rows}`, async () => assert.deepEqual(await itemsIn(rows), items));
  }

  for (const [rows, problem] of [
    ['4,Gus,synonym,9,', /^broken-link: "Gus" points at the id "9", which is unknown/],
    [
      '4,Gus,synonym,2,',
      /^broken-link: "Gus" points at "Cus bus", which is itself a synonym. Point it at "Cus dus"/,
    ],
    ['4,Gus,synonym,5, / 5,Hus,synonym,4,', /^broken-link: .* in a loop/],
    ['2,Gus,synonym,3,', /^broken-link: "Gus" has the id "2", which is that of "Cus bus"/],
    ['4,Gus,synonym,,', /^broken-link: "Gus" is called a synonym, but points at no other row/],
    ['4,Cus bus,synonym,3,', /^shared-term: /],
    ['4,Cus dus,accepted,,', /^shared-term: /],
  ]) {
    it(`are checked: ${rows}`, async () => {
      const problems = await problemsIn(`${TAXA} / ${rows}`);
      assert.ok(problems.length > 0);
      for (const found of problems) assert.match(found, problem);
    });
  }

  it('are in doubt where the ids may be those of another database', async () => {
    assert.deepEqual(await problemsIn(TAXA), []);
    const [problem] = await problemsIn('id,name,synonyms,canonical_id / 1,water,aqua,CHEBI:15377');
    assert.match(problem, /^unsure-reading: .*"canonical_id"/);
  });

  it('are declared under any headers', async () => {
    const folder = folderWith({ 'a.csv': lines('nr,name,siehe / 1,sofa, / 2,couch,1') });
    await succeeds(folder, 'declare', 'a.csv', '--id-column', 'nr', '--accepted-column', 'siehe');
    const [{ shape, columns }] = JSON.parse(readFileSync(folder.path('.synlistrc.json'), 'utf8')).datasets;
    assert.deepEqual([shape, columns.id, columns.accepted], ['linked', 'nr', 'siehe']);
    assert.match((await succeeds(folder, 'lookup', 'a.csv', 'couch')).out, /sofa/);
    assert.deepEqual((await jsonFrom(folder, 'check', 'a.csv')).problems, []);
  });

  for (const [before, words, after] of [
    [TAXA, ['add', 'Eus fus', 'Gus'], `${TAXA} / 4,Gus,synonym,3,`],
    [TAXA, ['add', 'Gus', 'Hus'], `${TAXA} / 4,Gus,accepted,, / 5,Hus,synonym,4,`],
    [
      TAXA,
      ['merge', 'Eus fus', 'Cus dus'],
      taxa('1,Cus dus,synonym,3,L. / 2,Cus bus,synonym,3,Mill. / 3,Eus fus,accepted,,DC.'),
    ],
    ['name,synonym_of / a, / b,a / c,a', ['set-name', 'b'], 'name,synonym_of / a,b / b, / c,b'],
    ['name,synonym_of / a, / b,a', ['add', 'a', 'c'], 'name,synonym_of / a, / b,a / c,a'],
    ['id,name,accepted_id / 1,a,2 / 2,b,1', ['merge', 'a', 'b'], 'id,name,accepted_id / 1,a, / 2,b,1'],
    [TAXA, ['detach', 'Cus bus'], TAXA.replace('synonym,1', 'accepted,')],
    [TAXA, ['detach', 'Cus dus'], TAXA.replace('synonym,1', 'accepted,')],
    [
      TAXA,
      ['set-name', 'Cus bus'],
      taxa('1,Cus dus,synonym,2,L. / 2,Cus bus,accepted,,Mill. / 3,Eus fus,accepted,,DC.'),
    ],
    [TAXA.replace('dus', 'dus ').replace('bus', 'bus '), ['fix'], TAXA],
    [
      `${TAXA} / 4,Gus,synonym,9,`,
      ['add', 'Eus fus', 'Hus'],
      `${TAXA} / 10,Hus,synonym,3, / 4,Gus,synonym,9,`,
    ],
    [`${TAXA} / 4,Gus,synonym,2,`, ['merge', 'Cus dus', 'Gus'], `${TAXA} / 4,Gus,synonym,1,`],
    [
      'id,name,accepted_id / t-09,a,t-09',
      ['add', 'b', 'c'],
      'id,name,accepted_id / t-09,a,t-09 / t-10,b,t-10 / t-11,c,t-10',
    ],
  ]) {
    it(`keep their other cells: ${words.join(' ')}`, () => assertEdit(before, words, after));
  }

  for (const [rows, words, reason] of [
    ['id,name,accepted_id / x7k,a, / q2m,b,x7k', ['add', 'a', 'c'], /not a series of numbers/],
    ['id,name,accepted_id / 1,a, / ,b,1', ['set-name', 'b'], /since it has no id/],
    [`${TAXA} / 4,Gus,synonym,9,`, ['add', 'Gus', 'Hus'], /leads to no accepted row/],
  ]) {
    it(`refuse what cannot be made rightly: ${words.join(' ')}`, () => assertRefused(rows, words, reason));
  }

  it('are renamed in the cells that have the term', async () => {
    for (const term of ['Cus dus', 'Cus bus'])
      assert.equal(
        await renamed('a.csv', lines(TAXA.replace(term, '^$&')), 'Gus'),
        lines(TAXA.replace(term, 'Gus')),
      );
    const rows = (name) => lines(`id,name,accepted_id,accepted_name / 1,${name},, / 2,b,1,${name}`);
    assert.equal(await renamed('a.csv', rows('a').replace('1,a', '1,^a'), 'c'), rows('c'));
  });

  it('are merged where both sides have taken the next id', async () => {
    const [ours, theirs] = ['4,Gus,synonym,3,A.', '4,Hus,accepted,,B. / 5,Ius,synonym,4,C.'];
    assert.equal(
      await merged(TAXA, `${TAXA} / ${ours}`, `${TAXA} / ${theirs}`),
      lines(`${TAXA} / ${ours} / 6,Hus,accepted,,B. / 5,Ius,synonym,6,C.`),
    );
  });

  it('are converted, with a word on the cells that stay behind', async () => {
    const folder = folderWith({ 'a.csv': lines(TAXA) });
    const { out, err } = await succeeds(folder, 'convert', 'a.csv', 'b.csv');
    assert.equal(
      readFileSync(folder.path('b.csv'), 'utf8'),
      lines('name,synonyms / Cus dus,Cus bus / Eus fus,'),
    );
    assert.match(out + err, /"taxonID"/);
  });
});
