import assert from 'node:assert/strict';
import iconv from 'iconv-lite';
import { applyEdits } from '../../../src/base/text-edit';
import { finish } from '../../../src/base/work';
import { jsonFrom, succeeds, synlist } from '../../support/cli';
import { Fixture } from '../../support/datasets';
import { folderWith } from '../../support/folders';

const table = (rows) => Fixture.table(`${rows.replaceAll(' / ', '\n')}\n`);
const numbered = (amount, row) => Array.from({ length: amount }, (_, at) => `${row(at)}\n`).join('');

describe('a table that nobody has declared', () => {
  const BENZENE = ['benzene', '71-43-2'];
  for (const [rows, items, problems = []] of [
    ['Flowable,CAS No,Preferred / benzene,71-43-2,1', [BENZENE]],
    [
      'Name,CAS / a,n.a. / b,N/A / c,- / d,No CAS / e,0 / f,n.a.',
      [...'abcdef'].map((name) => [name]),
      ['unsure-reading Name,CAS'],
    ],
    [
      'Name,CAS / a,="50-00-0" / b,"=""71-43-2"""',
      [
        ['a', '50-00-0'],
        ['b', '71-43-2'],
      ],
    ],
    [
      'Name,CAS / a,(no data) / b,(no data) / c,not listed / d,keine Angabe',
      [...'abcd'].map((name) => [name]),
      ['unsure-reading Name,CAS'],
    ],
    [
      'SourceFlowContext,TargetFlowContext / air,emission/air / sky,emission/air',
      [['emission/air', 'air', 'sky']],
    ],
    [
      'Name,Synonyms / a,"tl 2,tl2,tl-2" / b,"cc,1,4a-diol"',
      [
        ['a', 'tl 2', 'tl2', 'tl-2'],
        ['b', 'cc', '1,4a-diol'],
      ],
    ],
    ['Name,CAS / a,50000', [['a', '50-00-0']], ['cas-format 50000']],
    ['Name,CAS / a,22205-01-03', [['a', '22205-01-03']], ['cas-as-date 22205-01-03']],
    ['Thing,Kennung / benzene,71-43-2', [BENZENE]],
    ['Flowable,CAS No,Context / benzene,71-43-2,air / benzene,71-43-2,water', [BENZENE]],
    [
      'Flowable,CAS No,Medium / benzene,71-43-2,air / benzene,71-43-2,water / benzene,71-43-2,soil',
      [BENZENE],
    ],
    [
      'Flowable,CAS,Context / benzene,71-43-2,air / benzene,50-00-0,water',
      [[...BENZENE, '50-00-0']],
      ['second-cas 50-00-0'],
    ],
    [
      'Name,Unit / a,kg / b,kg / c,kg / a,m3',
      [['a'], ['b'], ['c'], ['a']],
      ['unsure-reading Name,Unit', 'shared-term a', 'shared-term a'],
    ],
    ['Name,CAS,Synonym / benzene,71-43-2,benzol / benzene,71-43-2,C6H6', [[...BENZENE, 'benzol', 'C6H6']]],
    [
      'Name,Synonym / sofa,couch / ,settee / tv,telly',
      [
        ['sofa', 'couch', 'settee'],
        ['tv', 'telly'],
      ],
    ],
    [
      'SourceFlowName,MatchCondition,TargetFlowName / a,=,x / b,=,x / c,<,x / d,=,',
      [['x', 'a', 'b']],
      ['skipped-row c,<,x'],
    ],
    [
      'SourceName,TargetName,By / a,x,me / a,x,you / a,y,me',
      [
        ['x', 'a'],
        ['y', 'a'],
      ],
      ['shared-term a', 'shared-term a'],
    ],
    [
      'Source name,Source CAS,Target name / benzol,71-43-2,VOC / methanal,50-00-0,VOC',
      [['VOC', 'benzol', 'methanal']],
    ],
    ['Former,Current,Type / a,c,new / b,c,', [['c', 'a', 'b']]],
    [
      'aka,name / onion,onions / brown onion,onions / egg,eggs',
      [
        ['onions', 'onion', 'brown onion'],
        ['eggs', 'egg'],
      ],
    ],
    [
      'Name,Synonym / sofa,"couch, settee" / tv,"telly, box"',
      [
        ['sofa', 'couch', 'settee'],
        ['tv', 'telly', 'box'],
      ],
    ],
    ['Flowable,CAS No,, / silver,7440-22-4,x,y', [['silver', '7440-22-4']]],
    ['Nom;N° CAS;Synonymes / benzene;71-43-2;benzol', [[...BENZENE, 'benzol']]],
    [
      'Identity,,Other names / Name,CAS Registry No.,Also known as / benzene,71-43-2,benzol',
      [[...BENZENE, 'benzol']],
    ],
    [
      'Name,Synonyms / sofa,"couch, settee" / EDC,"1,2-dichloroethane,Dutch liquid" / CE,"Ethane, chloro-" / tv,"telly, box" / a,"b (c, d), e"',
      [
        ['sofa', 'couch', 'settee'],
        ['EDC', '1,2-dichloroethane', 'Dutch liquid'],
        ['CE', 'Ethane, chloro-'],
        ['tv', 'telly', 'box'],
        ['a', 'b (c, d)', 'e'],
      ],
    ],
    [
      'Name,Synonyms / sofa,"couch, settee" / tv,telly',
      [
        ['sofa', 'couch, settee'],
        ['tv', 'telly'],
      ],
      ['unsure-reading Name,Synonyms'],
    ],
    [
      'Name,Synonyms / Marie Curie,"Curie, Marie" / Ada King,"King, Ada"',
      [
        ['Marie Curie', 'Curie, Marie'],
        ['Ada King', 'King, Ada'],
      ],
    ],
    [
      'Name,Synonyms / sofa,"couch\r\nsettee" / tv,n/a / car,n/a',
      [['sofa', 'couch', 'settee'], ['tv'], ['car']],
    ],
    [
      'sofa,couch /  / title,heading,caption',
      [
        ['sofa', 'couch'],
        ['title', 'heading', 'caption'],
      ],
    ],
    [
      'value,worth / key,vital',
      [
        ['value', 'worth'],
        ['key', 'vital'],
      ],
    ],
    ['Name,CAS,Synonyms,kg / benzene,71-43-2,,3 / Total,,,3', [BENZENE], ['skipped-row Total,,,3']],
    ['Name,CAS,Synonyms,kg / Total,,,3 / benzene,71-43-2,,3', [['Total'], BENZENE]],
  ]) {
    it(`is read rightly: ${rows}`, async () => {
      const fixture = await table(rows);
      assert.deepEqual([fixture.items, fixture.underlined], [items, problems]);
    });
  }

  it('is folded when its names repeat only far down', async () => {
    const rows = ['air', 'soil'].map((place) => numbered(400, (at) => `flow ${at},f${at},${place}`));
    const { dataset, problems } = await Fixture.table(`Flowable,Synonyms,Place\n${rows.join('')}`);
    assert.deepEqual([dataset.size, problems], [400, []]);
  });

  it('gets one message where most rows would collide, and is read once that is answered', async () => {
    const folder = folderWith({ 'a.csv': numbered(500, (at) => `flow ${at},kg,air`) });
    const { problems } = await jsonFrom(folder, 'check', 'a.csv');
    assert.equal(problems.length, 1);
    assert.match(problems[0].message, /--name-column.*\.synlistrc\.json/);
    assert.equal((await synlist(folder, 'add', 'a.csv', 'x')).code, 2);
    assert.match((await succeeds(folder, 'check', 'a.csv', '--name-column', '1')).err, /500 items/);
  });

  it('gets one message where an unknown header stands above numbers', async () => {
    const { underlined } = await Fixture.table(`nr,text\n${numbered(9, (at) => `${at},word ${at}`)}`);
    assert.deepEqual(underlined, ['shape nr,text']);
  });

  it('gets one message where what seemed synonyms are classes', async () => {
    const { underlined } = await Fixture.table(
      `Name,Variant\n${numbered(90, (at) => `car ${at},${at % 2 ? 'estate' : 'saloon'}`)}`,
    );
    assert.deepEqual(underlined, ['shape Name,Variant']);
  });

  it('is split at the separator that the user names', async () => {
    const folder = folderWith({ 'a.csv': 'Name,Synonyms\nsofa,couch / day;bed\n' });
    await succeeds(folder, 'add', 'a.csv', 'sofa', 'settee', '--separator', ' / ');
    assert.equal(folder.read('a.csv'), 'Name,Synonyms\nsofa,couch / day;bed / settee\n');
    assert.equal((await jsonFrom(folder, 'lookup', 'a.csv', 'day;bed', '--separator', ' / ')).name, 'sofa');
  });

  it('says what an import leaves out', async () => {
    const folder = folderWith({ 'a.csv': 'Name,Context,kg\na,air,1\na,soil,1\nTotal,,2\n' });
    assert.match(
      (await succeeds(folder, 'convert', 'a.csv', 'a.json')).err,
      /"Context" where the rows[^]*row of totals/,
    );
  });

  it("may be Excel's Unicode Text", async () => {
    const folder = folderWith({
      'a.txt': iconv.encode('Name\tSynonyms\r\nsofa\tcouch, red\r\n', 'utf16le', { addBOM: true }),
    });
    assert.equal((await jsonFrom(folder, 'lookup', 'a.txt', 'couch, red')).name, 'sofa');
  });

  it('is only named by a search, which checks those that are declared or included', async () => {
    const list = 'Name,Synonyms\nsofa,couch\n';
    const folder = folderWith({
      ...Object.fromEntries(
        ['declared', 'included', 'excluded', 'other'].map((name) => [`${name}.csv`, list]),
      ),
      'sales.csv': 'name,price\nsofa,3\n',
      '.synlistrc.json':
        '{"include": ["inc*"], "exclude": ["exc*"], "datasets": [{"files": ["declared.csv"]}]}',
    });
    const { err } = await succeeds(folder, 'check', '.');
    assert.match(err, /may be a synonym list: "other\.csv"\.[^]*2 datasets/);
  });
});

describe('typing in a large table', () => {
  async function typed(...edits) {
    const fixture = await Fixture.table(`Name,Synonyms\n${numbered(5000, (at) => `name ${at},other ${at}`)}`);
    const [file] = fixture.source.files();
    let before;
    for (const [after, text] of edits) {
      before = new Set(file.blocks);
      const start = file.text.indexOf(after) + after.length;
      const expected = applyEdits(file.text, [{ start, end: start, text }]);
      finish(fixture.source.edit(file.path, { start, end: start, text }));
      assert.deepEqual(fixture.items, (await Fixture.table(expected)).items);
    }
    return { fixture, readAgain: file.blocks.filter((block) => !before.has(block)).length };
  }

  it('reads one row again for a quote that is left open', async () => {
    const { fixture, readAgain } = await typed(['name 2000,', '"']);
    assert.deepEqual([readAgain, fixture.underlined], [1, ['syntax name 2000,"other 2000']]);
  });

  it('finds the quote that closes it some rows later', async () => {
    const { fixture } = await typed(['name 2000,', '"'], ['other 2005', '"']);
    assert.deepEqual([fixture.dataset.size, fixture.problems], [4995, []]);
  });

  it('reads only the header and the row again for an edit to one of the first rows, and all for one to the header', async () => {
    assert.equal((await typed(['name 50', 'x'])).readAgain, 2);
    assert.deepEqual((await typed(['Synonyms', ' (attribute)'])).fixture.items[4999], ['name 4999']);
  });
});
