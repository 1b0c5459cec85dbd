import assert from 'node:assert/strict';
import { finish } from '../../../src/base/work';
import { jsonFrom } from '../../support/cli';
import { Fixture } from '../../support/datasets';
import { folderWith } from '../../support/folders';

const lines = (rows) => `${rows.replaceAll(' / ', '\n').replaceAll('→', '\t')}\n`;
const table = (rows) => Fixture.table(lines(rows));
const numbered = (amount, rowAt) => Array.from({ length: amount }, (_, at) => rowAt(at)).join(' / ');
const rulesOf = ({ problems }) => [...new Set(problems.map(({ rule }) => rule))].sort();
const itemsOf = ({ items }) => items.map((terms) => terms.join('=')).join(' / ');
const doubtOf = ({ problems }) => problems.find(({ rule }) => rule === 'unsure-reading')?.message ?? '';

describe('a table whose header says which column has the names', () => {
  for (const [rows, items, rules = []] of [
    ['alias,canonical / couch,sofa / divan,sofa', 'sofa=couch=divan'],
    ['old_name,new_name / Bombay,Mumbai', 'Mumbai=Bombay'],
    ['wrong,correct / teh,the / adn,and', 'the=teh / and=adn'],
    ['Our typos /  / wrong,correct / teh,the', 'the=teh'],
    ['abbreviation,full form / UN,United Nations', 'United Nations=UN'],
    ['Name,Acronym / United Nations,UN', 'United Nations=UN'],
    ['brand_name,generic_name / Tylenol,paracetamol / Panadol,paracetamol', 'paracetamol=Tylenol=Panadol'],
    ['scientificName,acceptedName / Aus bus,Cus bus', 'Cus bus=Aus bus'],
    ['variant,gene / p53,TP53 / LFS1,TP53', 'TP53=p53=LFS1'],
    ['Code,Title,Alternate Title / 11-1,Chief,Boss / 11-1,Chief,Head', 'Chief=Boss=Head'],
    ['name,alias,alias_type / sofa,couch,common / sofa,divan,rare', 'sofa=couch=divan'],
    [`alias,country / ${numbered(8, (at) => `c${at},Chad`)}`, 'Chad=c0=c1=c2=c3=c4=c5=c6=c7'],
    ['NOT_SI→SI / kilo→kg / kgs→kg / kilos→kg / sec→s / secs→s', 'kg=kilo=kgs=kilos / s=sec=secs'],
    ['Name|Synonyms / sofa|couch, red; divan / bed|cot', 'sofa=couch, red=divan / bed=cot'],
    ['their name,our name / couch,sofa / divan,', 'sofa=couch', ['skipped-row']],
    [
      'observed_name,canonical_name / Muenchen,Munich / Munich,Bavaria',
      'Munich=Muenchen / Bavaria=Munich',
      ['rule-chain'],
    ],
  ])
    it(`is read with no doubt: ${rows}`, async () => {
      const fixture = await table(rows);
      assert.deepEqual([itemsOf(fixture), rulesOf(fixture)], [items, rules]);
    });
});

describe('a table that could be meant in two ways', () => {
  for (const [rows, items, evidence] of [
    ['ecoinvent name,SimaPro name / Ethanol,Alcohol', 'Ethanol=Alcohol', /SimaPro name/],
    ['acronym,definition / UN,United Nations', 'United Nations=UN', /looks like a header/],
    ['Paris,"Paris, France" / Rome,"Roma, Italia"', 'Paris=Paris, France / Rome=Roma, Italia', /like a list/],
    ['sofa,couch,0.9 / bed,cot,0.8', 'sofa=couch=0.9 / bed=cot=0.8', /"0.9" looks like an id or a number/],
    ['a,sofa,couch|divan / b,bed,cot|bunk', 'a=sofa=couch|divan / b=bed=cot|bunk', /like a list/],
    ['Our typos / wrong,correct / teh,the', 'the=teh', /"Our typos" may be an item/],
    ['Name,Colour / sofa,red / bed,blue', 'sofa / bed', /Colour/],
    ['symbol,name,aliases / TP53,tumor protein,p53', 'tumor protein=p53', /"symbol" is not read.*"TP53"/],
    ['Name,Synonyms,Acronym / United Nations,UNO,UN', 'United Nations=UNO', /"Acronym" is not read/],
    ['kilo,kg / kgs,kg / sec,s / secs,s', 'kg=kilo=kgs / s=sec=secs', /repeat a term of column 2/],
    ['sofa,couch|divan / bed,cot|bunk', 'sofa=couch=divan / bed=cot=bunk', /looks like a list/],
    ['1,sofa,couch / 2,bed,cot', '1=sofa=couch / 2=bed=cot', /"1" looks like an id/],
    ['country,iso2 / Chad,TD / Peru,PE', 'country=iso2 / Chad=TD / Peru=PE', /looks like a header/],
    ['country,a,b / Chad,TD,TCD / Peru,PE,PER', 'country=a=b / Chad=TD=TCD / Peru=PE=PER', /like a header/],
    ['from,to / a|b,c / d|e,f', 'c=a|b / f=d|e', /"a\|b" looks like a list/],
    ['Name,Synonyms / sofa,couch/divan / bed,cot/bunk', 'sofa=couch/divan / bed=cot/bunk', /split at "\/"/],
    ['sofa|couch / bed, small|cot / tv, big|box', 'sofa=couch / bed, small=cot / tv, big=box', /"," too/],
  ])
    it(`is unsure, and says why: ${rows}`, async () => {
      const fixture = await table(rows);
      assert.equal(itemsOf(fixture), items);
      assert.match(doubtOf(fixture), evidence);
    });
});

describe('a row that is added to a table', () => {
  for (const [title, start, rowAt] of [
    [
      'repeats a name',
      `Name,Synonyms,Unit / ${numbered(30, (at) => `n${at},a${at},kg`)}`,
      (at) => `n${at},b${at},kg`,
    ],
    [
      'has a list with commas',
      `Name,Synonyms / ${numbered(9, (at) => `n${at},a${at}`)}`,
      (at) => `m${at},"b${at}, c${at}"`,
    ],
    ['has no name', `Name,Synonyms / ${numbered(20, (at) => `n${at},a${at}`)}`, (at) => `,b${at}`],
    ['repeats a second term', numbered(12, (at) => `n${at},a${at}`), (at) => `m${at},a${at % 12}`],
  ])
    it(`changes the reading only from one doubt to another, where it ${title}`, async () => {
      const turns = [];
      let before = await table(start);
      for (let added = 1; added <= 25; added++) {
        const after = await table(`${start} / ${numbered(added, rowAt)}`);
        const [old, next] = [before, after].map(({ dataset }) => dataset.info.verdict.description);
        if (old !== next) turns.push([before, after].map((fixture) => doubtOf(fixture) !== ''));
        before = after;
      }
      assert.deepEqual(turns, [[true, true]]);
    });

  it('leaves lists with commas as they are, but in doubt, where it has a semicolon', async () => {
    const fixture = await table(`Name,Synonyms / ${numbered(20, (at) => `n${at},"a${at}, b${at}"`)} / x,y;z`);
    assert.deepEqual([fixture.items[0], rulesOf(fixture)], [['n0', 'a0', 'b0'], ['unsure-reading']]);
  });
});

describe('rows far down in a table', () => {
  const LISTS = 'sofa,"couch, settee" / bed,"cot, couch"';
  for (const amount of [250, 9000]) {
    const blanks = numbered(amount, (at) => `name ${at},`);
    it(`show what divides the synonyms, after ${amount} with none`, async () => {
      const { underlined } = await table(`Name,Synonyms / ${blanks} / ${LISTS}`);
      assert.deepEqual(underlined, ['shared-term couch', 'shared-term couch']);
    });

    it(`show a column of CAS numbers, after ${amount} with none`, async () => {
      const { underlined } = await table(`Name,Registry / ${blanks} / a,50-00-0 / b,50-00-0`);
      assert.deepEqual(underlined, ['shared-term 50-00-0', 'shared-term 50-00-0']);
    });
  }

  it('count as they are typed', async () => {
    const fixture = await table(`Name,Synonyms / ${numbered(250, (at) => `name ${at},`)}`);
    const end = fixture.text.length;
    finish(fixture.source.edit(fixture.location.path, { start: end, end, text: lines(LISTS) }));
    assert.deepEqual(fixture.underlined, ['shared-term couch', 'shared-term couch']);
  });

  it('raise a doubt where they have lists, and the first rows single synonyms', async () => {
    const rows = numbered(1000, (at) => (at < 950 ? `n${at},a${at}` : `n${at},"a${at}, b${at}"`));
    assert.match(doubtOf(await table(`Name,Synonyms / ${rows}`)), /"a950, b950" looks like a list/);
  });
});

describe('a table of two columns', () => {
  it('has its synonyms in the one that is not named', async () => {
    const folder = folderWith({
      'a.tsv': lines('NOT_SI→SI / kilo→kg / sec→s'),
      'b.csv': lines('x,y / kilo,kg'),
    });
    assert.equal((await jsonFrom(folder, 'lookup', 'a.tsv', 'kilo', '--name-column', 'SI')).name, 'kg');
    assert.equal((await jsonFrom(folder, 'lookup', 'b.csv', 'kilo', '--name-column', 'y')).name, 'kg');
  });

  it('keeps the first row with the named columns for its header', async () => {
    const folder = folderWith({ 'a.csv': lines('Name,Synonyms / sofa,couch / Name,Synonyms,CAS') });
    const flags = ['--name-column', 'Name', '--synonyms-column', 'Synonyms'];
    assert.equal((await jsonFrom(folder, 'lookup', 'a.csv', 'couch', ...flags)).name, 'sofa');
  });

  it('passes over a row that is not mapped yet, where both are named', async () => {
    const folder = folderWith({ 'a.csv': lines('their name,our name / couch,sofa / divan,') });
    const flags = ['--name-column', 'our name', '--synonyms-column', 'their name'];
    const { problems } = await jsonFrom(folder, 'check', 'a.csv', ...flags);
    assert.deepEqual(
      problems.map(({ rule }) => rule),
      ['skipped-row'],
    );
  });
});

describe('the ids of a table with a row for each term', () => {
  it('are reported where one name has two', async () => {
    const fixture = await table(
      'id→label→synonym / X:1→sofa→couch / X:1→sofa→settee / X:9→sofa→divan / X:2→bed→cot',
    );
    assert.deepEqual(fixture.underlined, ['second-id X:9']);
    assert.match(fixture.problems[0].message, /"sofa" has two ids, "X:1" and "X:9"/);
  });

  for (const [title, rows] of [
    ['number the rows', 'id,label,synonym / 1,sofa,couch / 2,sofa,settee / 3,bed,cot'],
    ['say where a term came from', 'source_id,label,synonym / A,sofa,couch / B,sofa,settee / A,bed,cot'],
  ])
    it(`may differ where they ${title}`, async () => assert.deepEqual((await table(rows)).problems, []));
});
