import assert from 'node:assert/strict';
import { finish } from '../../src/base/work';
import { plainText } from '../../src/model/files';
import { reopener } from '../../src/engine/project/open';
import { hunksIn } from '../../src/versions/conflicted-text';
import { resolveByItems } from '../../src/versions/resolve';
import { openPlain } from '../formats/json/plain';
import { Reviewer } from '../service/review/support';
import { succeeds } from '../support/cli';
import { FILE, Fixture, jsonOf } from '../support/datasets';
import { folderWith } from '../support/folders';
import { choosing, versionsOf } from './support';

const list = (text) => jsonOf(text.split(' | ').map((item) => item.split(' ')));
const lines = (text) => `${text.replaceAll(' | ', '\n')}\n`;

async function merged(open, texts, markers) {
  const { merge } = await versionsOf(await open(texts[0]), undefined, markers);
  const result = merge(...texts);
  assert.equal(result.type, 'merged', result.reason);
  return { ...result, resolutions: [true, false].map((isOurs) => choosing(result.text, () => isOurs)) };
}

describe('a conflict', () => {
  const ethanol = (formula, ...synonyms) => jsonOf([['Ethanol', ...synonyms, { formula }], ['Water']]);

  it('leaves only the disputed value to choose, in the markers and in the review', async () => {
    const versions = [ethanol('?'), ethanol('C2H6O', 'grain alcohol'), ethanol('C2H5OH', 'EtOH')];
    const { text, resolutions } = await merged(Fixture.json, versions);
    const expected = ['C2H6O', 'C2H5OH'].map((formula) => ethanol(formula, 'grain alcohol', 'EtOH'));
    assert.deepEqual(resolutions, expected);
    const reviewer = new Reviewer(await Fixture.json(text));
    assert.deepEqual([(await reviewer.after('1')).text, (await reviewer.after('2')).text], expected);
  });

  for (const [title, ...texts] of [
    [
      'a term that a new item and an old one want',
      'methane',
      'methane | ethane gas C2',
      'methane gas',
      'methane | ethane gas C2',
      'methane gas | ethane C2',
    ],
    ['the name of a new item', 'a', 'a | x p', 'a x q', 'a q | x p', 'a x q | p'],
    ['two new names', 'a s', 'b s p', 'c s q', 'b s p q', 'c s q p'],
    ['two CAS numbers', 'a', 'a 71-43-2 p', 'a 74-82-8 q', 'a 71-43-2 p q', 'a p 74-82-8 q'],
    ['an item merged into two', 'a | b | c', 'a b p | c', 'a | c b q', 'a b p | c q', 'a p | c b q'],
    ['a term moved into an item that is removed', 'a x | b', 'a x p', 'a q | b x', 'a x p q', 'a p q | b x'],
    ['a term moved and removed', 'a x | b', 'a | b x p', 'a q | b', 'a q | b x p', 'a q | b p'],
  ])
    it(`over ${title} has all the other changes on both sides`, async () => {
      const { resolutions } = await merged(Fixture.json, texts.slice(0, 3).map(list));
      assert.deepEqual(resolutions, texts.slice(3).map(list));
    });

  it('over a comment has the terms of both sides', async () => {
    const noted = (text, note) => list(text).replace('  {"name": "b"', `  // ${note}\n$&`);
    const { resolutions } = await merged(Fixture.json, [
      list('a | b'),
      noted('a | b x', 'one'),
      noted('a | b y', 'other'),
    ]);
    assert.deepEqual(resolutions, [noted('a | b x y', 'one'), noted('a | b y x', 'other')]);
  });

  it('over one cell has the other cells and rows of both sides', async () => {
    const table = (rows) => lines(`term,name,Context,Factor,Unit,Note | ${rows}`);
    const soil = 'aqua,water,soil,1,kg,';
    const sea = 'H2O,water,sea,1,kg,new';
    const versions = [
      `aqua,water,air,1.5,kg, | ${soil}`,
      `aqua,water,air,2.5,g, | ${soil}`,
      `aqua,water,air,1.7,kg,seen | ${soil} | ${sea}`,
    ];
    const { resolutions } = await merged(Fixture.table, versions.map(table));
    assert.deepEqual(
      resolutions,
      ['2.5', '1.7'].map((factor) => table(`aqua,water,air,${factor},g,seen | ${soil} | ${sea}`)),
    );
  });

  it('is made of a key that one side adds with a blank value, and the other with a name', async () => {
    const map = (more) => `{\n"couch": "sofa",\n"um": ""${more}\n}\n`;
    const sides = [map(',\n"er": ""'), map(',\n"er": "sofa"')];
    for (const [ours, theirs] of [sides, sides.toReversed()]) {
      const { conflicts, resolutions } = await merged(openPlain, [map(''), ours, theirs]);
      assert.match(conflicts.join(), /"er"/);
      assert.deepEqual(resolutions, [ours, theirs]);
    }
  });

  for (const [title, open, textOf] of [
    [
      'JSON',
      Fixture.json,
      (one, other) =>
        jsonOf([
          ['a', { u: one }],
          ['b', { u: other }],
        ]),
    ],
    ['a table', Fixture.table, (one, other) => lines(`Name,Synonyms,Unit | a,x,${one} | b,y,${other}`)],
  ])
    it(`on the line next to another is a case of its own in ${title}`, async () => {
      const { text } = await merged(open, [textOf('t', 't'), textOf('kg', 'kg'), textOf('g', 'g')]);
      assert.deepEqual(
        hunksIn(text).map(({ reason }) => /of "(\w)"/.exec(reason)[1]),
        ['a', 'b'],
      );
      assert.equal(
        choosing(text, (at) => at === 0),
        textOf('kg', 'g'),
      );
      assert.ok(new Reviewer(await open(text)).groups.includes('Merge conflicts 2'));
    });

  it('keeps long markers and the base when it is resolved by items again', async () => {
    const versions = [ethanol('?'), ethanol('C2H6O', 'spirit'), ethanol('C2H5OH', 'EtOH')];
    const { text } = await merged(Fixture.json, versions, { size: 12, showsBase: true });
    assert.deepEqual(
      hunksIn(text).map(({ size, base }) => [size, base]),
      [[12, `${versions[0].split('\n')[2]}\n`]],
    );
    const { source } = await Fixture.json(text);
    const again = finish(
      resolveByItems({ path: FILE, open: reopener(source, FILE) }, plainText(text), undefined),
    );
    assert.equal(again.content.text, text);
  });
});

describe('a value that a merge carries over', () => {
  const assertBothWays = async (open, [base, ours, theirs], expected) => {
    for (const versions of [
      [base, ours, theirs],
      [base, theirs, ours],
    ])
      assert.equal((await merged(open, versions)).text, expected);
  };

  for (const cell of ['-1', ' pad ', '=A1', '"1,5"', '"a ""b"""', "'007", ''])
    it(`keeps the bytes of the cell <${cell}>`, async () => {
      const table = (synonyms, charge) =>
        lines(`Name,Synonyms,Charge | chloride,${synonyms},${charge} | sodium,Na+,1`);
      await assertBothWays(
        Fixture.table,
        [table('Cl-', 0), table('Cl-; Cl', 0), table('Cl-', cell)],
        table('Cl-; Cl', cell),
      );
      const { text } = await merged(Fixture.table, [
        table('Cl-', 0),
        table('Cl-; a', 0),
        table('Cl-; b', cell),
      ]);
      assert.equal(text, table('Cl-; a; b', cell));
    });

  it('keeps its bytes beside a new column, and in a cell of synonyms', async () => {
    const narrow = (row) => lines(`Name,Synonyms,Charge | ${row}`);
    const wide = (row) => lines(`Name,Synonyms,Unit,Charge | ${row}`);
    await assertBothWays(
      Fixture.table,
      [narrow('a,x,0'), wide('a,x,kg,0'), narrow('a,x,=A1')],
      wide('a,x,kg,=A1'),
    );
    await assertBothWays(Fixture.table, ['a,x,0', 'a,-ol,0', 'a,x,2'].map(narrow), narrow('a,-ol,2'));
  });

  it('keeps the digits of a JSON number', () => {
    const json = (text, mass) => list(text).replace(']}', `], "mass": ${mass}}`);
    return assertBothWays(
      Fixture.json,
      [json('a', '1'), json('a x', '1'), json('a', '1.50')],
      json('a x', '1.50'),
    );
  });
});

describe('a comment that is not in dispute', () => {
  const arrayOf = (...records) => `[\n${records.map((record) => `  ${record}`).join(',\n')}\n]\n`;
  const timesIn = (text, comment) => text.split(comment).length - 1;

  it('stays with a new record that gets another id', async () => {
    const record = (id, term) =>
      `{"objectID": "${id}", "type": "synonym", "synonyms": ["${term}", "${term}s"]}`;
    const old = [record('s0', 'sofa'), record('s1', 'bed')];
    const { resolutions } = await merged(openPlain, [
      arrayOf(...old),
      arrayOf(...old, `/* lights */ ${record('s2', 'lamp')}`),
      arrayOf(...old, `/* floors */ ${record('s2', 'rug')}`),
    ]);
    assert.notEqual(resolutions[0], resolutions[1]);
    for (const text of resolutions) {
      assert.match(text, /\/\* lights \*\/\s*\{[^}]*"lamp"/);
      assert.match(text, /\/\* floors \*\/\s*\{[^}]*"rug"/);
    }
  });

  it('outlasts an item that one choice removes', async () => {
    const value = (name, synonyms = '') => `{"name": {"value": "${name}", "synonyms": [${synonyms}]}}`;
    const { resolutions } = await merged(openPlain, [
      arrayOf(value('sofa', '"couch", /* rare */ "divan"'), value('bed')),
      arrayOf(value('sofa', '"couch", "cot"'), `/* rare */ ${value('divan')}`),
      arrayOf(`/* rare */ ${value('sofa', '"couch"')}`, value('bed', '"cot"')),
    ]);
    assert.deepEqual(
      resolutions.map((text) => timesIn(text, '/* rare */')),
      [1, 1],
    );
  });
});

describe('a placeholder that a merge leaves alone in its table', () => {
  const table = (rows) => lines(`name,synonyms | ${rows} | z,zed`);

  for (const [title, ...texts] of [
    ['one side empties the other', 'a,N/A | b,N/A', 'a, | b,N/A', 'a,N/A | b,N/A | c,d', 'a, | b, | c,d'],
    ['each side replaces one', 'a,N/A | b,N/A', 'a,x | b,N/A', 'a,N/A | b,y', 'a,x | b,y'],
    ['one side removes a row', 'a,N/A | b,N/A', 'b,N/A', 'a,N/A | b,y', 'b,y'],
    ['neither side has', 'a,- | b,- | c,-', 'a,x | b,- | c,-', 'a,- | b,y | c,-', 'a,x | b,y | c,'],
  ])
    it(`becomes no term where ${title}`, async () => {
      const { text, conflicts } = await merged(Fixture.table, texts.slice(0, 3).map(table));
      assert.deepEqual([text, conflicts], [table(texts[3]), []]);
    });

  it('becomes no term in a table that is read together with another', async () => {
    const versions = ['a,N/A | b,N/A', 'a,x | b,N/A', 'a,N/A | b,y'].map(table);
    const folder = folderWith({
      'a.csv': versions[1],
      'b.csv': lines('name,synonyms | bed,cot'),
      '.synlistrc.json': '{"datasets": [{"files": ["*.csv"], "together": true}]}',
      base: versions[0],
      ours: versions[1],
      theirs: versions[2],
    });
    await succeeds(folder, 'merge-driver', 'base', 'ours', 'theirs', 'a.csv');
    assert.equal(folder.read('ours'), table('a,x | b,y'));
  });

  it('is a term where a side has given it to another item', async () => {
    const versions = ['a,N/A | b,N/A', 'a, | b, | unknown,N/A', 'a,N/A | b,y'].map(table);
    assert.equal((await merged(Fixture.table, versions)).text, table('a, | b,y | unknown,N/A'));
  });
});
