import assert from 'node:assert/strict';
import { fails, jsonFrom, succeeds } from '../support/cli';
import { jsonOf } from '../support/datasets';
import { folderWith } from '../support/folders';

const TABLE = 'Name,CAS,Formula,Synonyms\nBenzene,71-43-2,,benzol\nToluene,108-88-3,C7H8,\n';

/** The first file after absorbing the second, which a second run must leave as it is. */
async function absorbed(files, ...flags) {
  const folder = folderWith(files);
  const [into, from] = Object.keys(files);
  const { doubts, leftOut } = await jsonFrom(folder, 'absorb', into, from, ...flags);
  const text = folder.tree()[into];
  assert.deepEqual((await jsonFrom(folder, 'absorb', into, from, ...flags)).files, []);
  return {
    text,
    leftOut,
    doubts: doubts.map(({ kind, item, term, key }) => [kind, item, term ?? key].filter(Boolean).join(': ')),
  };
}

describe('synlist absorb', () => {
  it('takes terms, blank values and new items, as the list writes them', async () => {
    const other = jsonOf([
      ['000071-43-2', 'benzene', 'phene', { 'molecular formula': 'C6H6', colour: 'none at all' }],
      ['000074-82-8', 'Methane', ' marsh gas '],
    ]);
    assert.deepEqual(await absorbed({ 'a.csv': TABLE, 'b.json': other }), {
      text: 'Name,CAS,Formula,Synonyms\nBenzene,71-43-2,C6H6,benzol; phene\nToluene,108-88-3,C7H8,\nMethane,74-82-8,,marsh gas\n',
      leftOut: ['1 value under "colour", for which the list has no room'],
      doubts: [],
    });
  });

  it('names a new item by its CAS number where the list does, but renames no item', async () => {
    const { text } = await absorbed({
      'a.json': jsonOf([['Benzene']]),
      'b.csv': 'Name,CAS\nBenzene,71-43-2\nMethane,74-82-8\n',
    });
    assert.equal(
      text,
      jsonOf([
        ['Benzene', '71-43-2'],
        ['74-82-8', 'Methane'],
      ]),
    );
  });

  it('takes a context in the form that the list has, and knows a unit by any of its names', async () => {
    const flow = (name, categories, unit, cas) => ({ name, categories, unit, 'CAS number': cas });
    const json = JSON.stringify([
      flow('Methane', ['air', 'urban'], 'kilogram', '74-82-8'),
      flow('Zinc', ['soil', 'forest'], 'kilogram', '7440-66-6'),
    ]);
    const table = 'name,cas,context,unit\nMethane,74-82-8,air/urban,kg\nLead,7439-92-1,water/ocean,kg\n';
    const { text, doubts } = await absorbed({ 'a.json': json, 'b.csv': table });
    assert.deepEqual([JSON.parse(text)[2].categories, doubts], [['water', 'ocean'], []]);
    const back = await absorbed({ 'a.csv': table, 'b.json': json });
    assert.deepEqual([back.text, back.doubts], [`${table}Zinc,7440-66-6,soil/forest,kilogram\n`, []]);
  });

  it('adds no item whose name is the formula of one that the list has', async () => {
    const { text, doubts } = await absorbed({ 'a.csv': TABLE, 'b.csv': 'Name,Synonyms\nC7H8,\n' });
    assert.deepEqual([text, doubts], [TABLE, ['likely-duplicate: C7H8']]);
  });

  it('leaves out and lists whatever is in doubt', async () => {
    const other = `Name,CAS,Formula,Synonyms
Benzene,71-43-2; 50-00-0,,N/A; 2-; toluene
Toluene,108-88-3,CH4,
Hexachlorobutadeine,,,
Diquat,231-36-7,,
`;
    const own = `${TABLE}Hexachlorobutadiene,,,\nDiquat,2764-72-9,,\n`;
    assert.deepEqual(await absorbed({ 'a.csv': own, 'b.csv': other }), {
      text: own,
      leftOut: [],
      doubts: [
        'second-cas: Benzene: 50-00-0',
        'broken-term: Benzene: N/A',
        'broken-term: Benzene: 2-',
        'taken-term: Benzene: toluene',
        'differing-value: Toluene: Formula',
        'likely-duplicate: Hexachlorobutadeine',
        'unsure-pair: Diquat',
      ],
    });
  });

  it('adds a look-alike at once if the item that it is like gains another CAS number', async () => {
    const { text } = await absorbed({
      'a.csv': 'Name,CAS\nbenzene,\n',
      'b.csv': 'Name,CAS\nbenzenne,108-88-3\nbenzene,71-43-2\n',
    });
    assert.equal(text, 'Name,CAS\nbenzene,71-43-2\nbenzenne,108-88-3\n');
  });

  it('gives a term that two items offer to neither', async () => {
    const { text, doubts } = await absorbed(
      { 'a.txt': 'sofa, couch\n', 'b.json': '{"sofa": ["seat"], "chair": ["seat", "stool"]}' },
      '--from-shape',
      'names',
    );
    assert.deepEqual(
      [text, doubts],
      ['sofa, couch\nchair, stool\n', ['taken-term: sofa: seat', 'taken-term: chair: seat']],
    );
  });

  it('does not take a column for blank where the rows of an item differ in it', async () => {
    const own = 'Name,CAS,Context,Unit\nWater,7732-18-5,air,kg\nWater,7732-18-5,sea,m3\n';
    const { text, doubts } = await absorbed({ 'a.csv': own, 'b.csv': 'Name,CAS,Units\nWater,7732-18-5,t\n' });
    assert.deepEqual([text, doubts], [own, ['differing-value: Water: Unit']]);
  });

  it('says what a table has no column for, and takes no id that only numbers the rows', async () => {
    const { text, leftOut } = await absorbed({
      'a.csv': 'id,Name,CAS\n1,Benzene,71-43-2\n',
      'b.csv': 'id,Name,CAS,Synonyms\n1,Methane,74-82-8,marsh gas\n',
    });
    assert.equal(text, 'id,Name,CAS\n1,Benzene,71-43-2\n,Methane,74-82-8\n');
    assert.deepEqual(leftOut, [
      '1 synonym, since the list has no column for synonyms',
      '1 value under "id", since such an id means nothing outside its own list',
    ]);
  });

  it('keeps the direction of a rule, or else leaves the rule out', async () => {
    const rules = 'telly => tv\nsofa => seat\n';
    assert.deepEqual(await absorbed({ 'a.txt': 'tv, television\nsofa, couch\n', 'b.txt': rules }), {
      text: 'tv, television\nsofa, couch\ntelly => tv\n',
      leftOut: [],
      doubts: ['direction: seat: sofa'],
    });
    const { text, doubts } = await absorbed({ 'a.csv': TABLE, 'b.txt': rules });
    assert.deepEqual([text, doubts], [TABLE, ['direction: tv: telly', 'direction: seat: sofa']]);
    assert.deepEqual((await absorbed({ 'a.txt': 'telly => tv\n', 'b.txt': 'tv, television\n' })).doubts, [
      'direction: tv',
    ]);
  });

  it('leaves out only the items that would make an error, or that the file cannot hold', async () => {
    const tree = (...items) => jsonOf(items, { kind: 'Compartments' });
    const other = tree(['urban', { parent: 'air' }], ['deep', { parent: 'ocean' }]);
    const { text, doubts } = await absorbed({ 'a.json': tree(['air']), 'b.json': other });
    assert.deepEqual([text, doubts], [tree(['air'], ['urban', { parent: 'air' }]), ['refused: deep']]);
    const narrow = await absorbed(
      { 'a.csv': TABLE, 'b.csv': 'Name,Synonyms\nα-pinene,\nXylene,xylol\n' },
      '--encoding',
      'windows1252',
    );
    assert.deepEqual([narrow.text, narrow.doubts], [`${TABLE}Xylene,,,xylol\n`, ['refused: α-pinene']]);
  });

  it('takes only terms with --no-new-items, and reads each side by its own flags', async () => {
    const other = 'A,B,Formula\nBenzene,phene,C6H6\nMethane,marsh gas,CH4\n';
    const flags = ['--no-new-items', '--from-name-column', 'A', '--from-synonyms-column', 'B'];
    const { text, leftOut } = await absorbed({ 'a.csv': TABLE, 'b.csv': other }, ...flags);
    assert.deepEqual([text, leftOut], [TABLE.replace('benzol', 'benzol; phene'), ['1 new item']]);
  });

  it('prints the diff alone in a dry run', async () => {
    const folder = folderWith({ 'a.csv': TABLE, 'b.csv': 'Name,Synonyms\nBenzene,phene; toluene\n' });
    const { out, err } = await succeeds(folder, 'absorb', 'a.csv', 'b.csv', '--dry-run');
    assert.match(out, /^--- a.csv\n[^]*\+Benzene,71-43-2,,benzol; phene\n Toluene.*\n$/);
    assert.match(err, /"toluene" refers to your "Toluene".\nWould take 1 term for 1 of your items/);
    assert.equal(folder.tree()['a.csv'], TABLE);
  });

  it('lists a row that cannot be read, and takes the others', async () => {
    const { text, doubts } = await absorbed({
      'a.csv': TABLE,
      'b.csv': 'Name,CAS,Synonyms\n,74-82-8,marsh gas\nXylene,,xylol\n',
    });
    assert.deepEqual([text, doubts], [`${TABLE}Xylene,,,xylol\n`, ['unread']]);
  });

  it('refuses a list that cannot be read whole', () =>
    fails(
      folderWith({ 'a.json': jsonOf([['a']]), 'b.json': jsonOf([['a'], ['b']]).slice(0, 60) }),
      ['absorb', 'a.json', 'b.json'],
      1,
      /b\.json/,
    ));

  describe('--base', () => {
    const rows = (...lines) => `Name,CAS,Unit,Synonyms\n${lines.join('\n')}\n`;
    const own = rows('Benzene,71-43-2,kg,mine', 'Toluene,108-88-3,kg,', 'Radon,10043-92-2,kBq,');
    const result = rows('Benzol,71-43-2,kg,mine', 'Radon,10043-92-2,kBq,', 'Methane,74-82-8,kg,');
    const old = [
      ['Benzene', '71-43-2', 'kg'],
      ['Toluene', '108-88-3', 'kg'],
      ['Radon', '10043-92-2', 'kg'],
    ];
    const fresh = [
      ['Benzol', '71-43-2', 'kg'],
      ['Radon', '10043-92-2', 'Bq'],
      ['Methane', '74-82-8', 'kg'],
    ];
    const forms = {
      csv: (items) => rows(...items.map((cells) => `${cells.join(',')},`)),
      json: (items) => jsonOf(items.map(([name, cas, unit]) => [cas, name, { unit }])),
    };
    for (const [ending, textOf] of Object.entries(forms))
      it(`follows a release in ${ending}, and keeps the list's own side of a conflict`, async () => {
        const files = { 'a.csv': own, [`new.${ending}`]: textOf(fresh), [`old.${ending}`]: textOf(old) };
        const { text, doubts } = await absorbed(files, '--base', `old.${ending}`);
        assert.deepEqual([text, doubts], [result, ['conflict']]);
      });
  });
});

describe('absorb, for a term that two items of the other list offer', () => {
  it('says which terms collide, and where they stand', async () => {
    const folder = folderWith({
      'ours.csv': 'Name,Synonyms\nrug,mat\n',
      'other.csv': 'Name,Synonyms\nday bed,divan\nday-bed,chaise\nsofa,couch\nsettee,couch\n',
    });
    const { out, err } = await succeeds(folder, 'absorb', 'ours.csv', 'other.csv', '--dry-run');
    assert.match(
      out + err,
      /"day bed" is spelled almost like "day-bed", which is the name of another item\./,
    );
    assert.match(out + err, /In the other list, "couch" is also a term of "settee"\./);
  });
});
