import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { jsonFrom, succeeds, synlist } from '../../support/cli';
import { Fixture } from '../../support/datasets';
import { folderWith } from '../../support/folders';
import { lines } from './support';

const table = (rows) => Fixture.table(lines(rows));
const numbered = (amount, rowAt) => Array.from({ length: amount }, (_, at) => rowAt(at)).join(' / ');
const itemsOf = ({ items }) => items.map((terms) => terms.join('=')).join(' / ');
const messagesOf = ({ problems }) => problems.map(({ rule, message }) => `${rule}: ${message}`);

describe('a table that a person would understand at a glance', () => {
  for (const [rows, items] of [
    [
      'alias,city_id / Bombay,mumbai / Bambai,mumbai / Madras,chennai',
      'mumbai=Bombay=Bambai / chennai=Madras',
    ],
    [
      'id,synonym,scope / X:1,couch,related / X:1,divan,related / X:2,cot,related',
      'X:1=couch=divan / X:2=cot',
    ],
    ['gene_tag,syn1,syn2 / t1,dnaA,dnaB / t2 / t3,gyrB', 't1=dnaA=dnaB / t2 / t3=gyrB'],
    ['source,alias,club_id / tv,Spurs,tot / web,Hotspur,tot', 'tot=Spurs=Hotspur'],
    ['alias_id,part_id,alias_text / 1,70,bolt / 2,70,screw / 3,71,nut', '70=bolt=screw / 71=nut'],
    ['gas_id,alias,maker / g1,one, / g1,uno, / g2,two,Acme / g3,three,', 'g1=one=uno / g2=two / g3=three'],
    [
      'club_id,club,alias / 1,Tottenham,Spurs / 1,Tottenham,Hotspur / 2,Hull,Tigers',
      'Tottenham=Spurs=Hotspur / Hull=Tigers',
    ],
    ['word,related words (divided by ;) / sofa,couch;divan / bed,cot', 'sofa=couch=divan / bed=cot'],
    ['term,expansions / # A remark, with a comma in it. / tv,television|telly', 'tv=television=telly'],
    ['label,scope,text / sofa,exact synonym,couch / sofa,exact synonym,divan', 'sofa=couch=divan'],
    ['display_name,canonical_name,aliases / Sea Salt,sea salt,brine', 'sea salt=brine'],
    [`Old,New,Note / ${numbered(8, (at) => `a${at},b${at ? '' : ',checked'}`)}`, 'b=a0=a1=a2=a3=a4=a5=a6=a7'],
    [numbered(12, (at) => `x${at},kg`), `kg=${numbered(12, (at) => `x${at}`).replaceAll(' / ', '=')}`],
    ['term,name / label,label / couch,sofa / cot,bed', 'label / sofa=couch / bed=cot'],
    ['```csv / sofa,couch / bed,cot / ```', 'sofa=couch / bed=cot'],
    [
      'taxonID,scientificName,acceptedNameUsageID,acceptedNameUsage / 1,Aus bus,,Aus bus / 2,Cus bus,,Aus bus',
      'Aus bus=Cus bus',
    ],
    ['scientificName,acceptedNameUsage / Aus bus, / Cus bus,Aus bus', 'Aus bus=Cus bus'],
    ['scientificName,acceptedNameUsage / Dus bus,Aus bus / Cus bus,Aus bus', 'Aus bus=Dus bus=Cus bus'],
  ])
    it(`is read with no doubt: ${rows}`, async () => {
      const fixture = await table(rows);
      assert.deepEqual([itemsOf(fixture), messagesOf(fixture)], [items, []]);
    });
});

describe('a table that only seems plain', () => {
  for (const [rows, evidence] of [
    ['foo,bar / New York,NY / New Jersey,NJ / Rhode Island,RI', /"foo,bar" looks like a header/],
    ['Ours,Theirs / wrong,correct / teh,the / adn,and', /"wrong,correct" looks like the second row/],
    ['Name,Synonyms / Paris,"Paris, France" / Rome,"Roma, Italia"', /"Paris, France" looks like a list/],
    [
      'Name,scientificname / Aus bus,Aus bus / Cus bus,Aus bus',
      /with names in "scientificname" and synonyms in "Name"/,
    ],
    [
      'code,alias1,alias2 / NL,Holland,Nederland,Pays-Bas / DE,Germany',
      /"NL" has more cells than the header/,
    ],
  ])
    it(`gets one warning: ${rows}`, async () => {
      const messages = messagesOf(await table(rows));
      assert.equal(messages.length, 1, messages.join('\n'));
      assert.match(messages[0], evidence);
    });

  it('keeps the aliases beyond its numbered headers through an edit', async () => {
    const folder = folderWith({ 'a.csv': lines('code,alias1,alias2 / NL,Holland,Nederland,Pays-Bas') });
    await succeeds(folder, 'declare', 'a.csv');
    await succeeds(folder, 'add', 'a.csv', 'NL', 'Olanda');
    const { synonyms } = await jsonFrom(folder, 'lookup', 'a.csv', 'Pays-Bas');
    assert.deepEqual(synonyms.toSorted(), ['Holland', 'Nederland', 'Olanda', 'Pays-Bas']);
  });
});

describe('a .txt file with commas', () => {
  it('is a table under a header that no line of synonyms resembles', async () => {
    const folder = folderWith({ 'a.txt': lines('drug_name,alias / aspirin,ASA / ibuprofen,Advil') });
    assert.equal((await jsonFrom(folder, 'lookup', 'a.txt', 'Advil')).name, 'ibuprofen');
    assert.equal((await synlist(folder, 'lookup', 'a.txt', 'alias')).code, 1);
  });

  it('is in doubt under a header of plain words, until its format is declared', async () => {
    const folder = folderWith({ 'a.txt': lines('name,synonyms / sofa,couch / bed,cot') });
    const messages = async () => messagesOf(await jsonFrom(folder, 'check', 'a.txt')).join('\n');
    assert.match(await messages(), /^unsure-reading: .*rules for Solr.*could also be read as a CSV table/);
    await succeeds(folder, 'declare', 'a.txt');
    assert.match(readFileSync(folder.path('.synlistrc.json'), 'utf8'), /"solr"/);
    assert.equal(await messages(), '');
  });
});

describe('JSON in a Markdown fence', () => {
  for (const [file, cause] of [
    ['a.txt', /This is JSON/],
    ['a.json', /fence of a Markdown code block/],
  ])
    it(`has the cause named when a term is looked up in ${file}`, async () => {
      const folder = folderWith({ [file]: '```json\n{"sofa": ["couch"]}\n```\n' });
      assert.match((await synlist(folder, 'lookup', file, 'couch')).err, cause);
    });
});

describe('an SSSOM id with two equivalents', () => {
  for (const [other, severity] of [
    ['z:1', 'info'],
    ['y:2', 'error'],
  ])
    it(`is reported as ${severity} where they are y:1 and ${other}`, async () => {
      const rows = `subject_id,predicate_id,object_id / x:1,skos:exactMatch,y:1 / x:1,skos:exactMatch,${other}`;
      const { problems } = await table(rows);
      assert.deepEqual([...new Set(problems.map((problem) => problem.severity))], [severity]);
    });
});

describe('numbered columns of synonyms', () => {
  const rulesWith = async (agreeing) => {
    const rows = numbered(30, (at) => `gene${at},a${at},${at < agreeing ? 'a' : 'b'}${at}`);
    return (await table(`name,syn1,syn2 / ${rows}`)).problems.map(({ rule }) => rule);
  };

  it('may repeat a term only if they agree in most rows', async () => {
    assert.deepEqual(await rulesWith(2), ['duplicate-term', 'duplicate-term']);
    assert.deepEqual(await rulesWith(25), []);
  });
});
