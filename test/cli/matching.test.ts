import assert from 'node:assert/strict';
import { readdirSync, readFileSync, symlinkSync } from 'node:fs';
import iconv from 'iconv-lite';
import Papa from 'papaparse';
import { fails, jsonFrom, succeeds, synlist } from '../support/cli';
import { corpusFile } from '../support/corpus';
import { jsonOf } from '../support/datasets';
import { folderWith } from '../support/folders';

const LIST = jsonOf([
  ['carbon dioxide', '124-38-9', { formula: 'CO2', gas: true }],
  ['8-O-4 lignin', { gas: false }],
  ['sodium nitrate'],
  ['-ol', 'Äther'],
]);

describe('synlist normalize', () => {
  const TABLE =
    'Report\n\nid;Flow\n1;CARBON DIOXIDE\n2;8–O–4 lignin\n3;carbon dioxid\n4;sodium nitrite\n5\n6;Äther\n';
  const normalize = (folder, ...flags) =>
    jsonFrom(folder, 'normalize', 'a.json', 't.csv', '--column', 'flow', ...flags);

  it('adds the name and the kind of match to each row, in the delimiter of the table', async () => {
    const folder = folderWith({ 'a.json': LIST, 't.csv': TABLE });
    const { out, err } = await succeeds(folder, 'normalize', 'a.json', 't.csv', '--column', 'flow');
    assert.deepEqual(
      out.split('\n').map((line) => line.split(';').slice(0, 4).join(';')),
      [
        'Report',
        '',
        'id;Flow;synlist_name;synlist_match',
        '1;CARBON DIOXIDE;carbon dioxide;exact',
        '2;8–O–4 lignin;8-O-4 lignin;variant',
        '3;carbon dioxid;;none',
        '4;sodium nitrite;;none',
        '5;;;none',
        "6;Äther;'-ol;exact",
        '',
      ],
    );
    assert.equal(err, '6 rows: 2 exact, 1 variant, 0 fuzzy, 3 none.\n');
  });

  it("neither takes nor learns a spelling that the row's own CAS number contradicts", async () => {
    const list = jsonOf([
      ['Propane, bromo-', '26446-77-5'],
      ['1-Bromopropane', '106-94-5'],
    ]);
    const folder = folderWith({ 'a.json': list, 't.csv': 'flow,cas\nbromopropane,106-94-5\n' });
    const flags = ['--column', 'flow', '--learn', '--threshold', '0.8'];
    const { out, err } = await succeeds(folder, 'normalize', 'a.json', 't.csv', ...flags);
    assert.match(out, /^bromopropane,106-94-5,,none,"1-Bromopropane; Propane, bromo-"$/m);
    assert.match(err, /Learned 0 spellings/);
  });

  it('shows in a dry run what it would learn', async () => {
    const folder = folderWith({ 'a.json': LIST, 't.csv': TABLE });
    const dry = await succeeds(
      folder,
      'normalize',
      'a.json',
      't.csv',
      '--column',
      'flow',
      '--learn',
      '--dry-run',
    );
    assert.match(dry.out, /^--- a\.json/);
    assert.equal(folder.read('a.json'), LIST);
  });

  it('learns clear best suggestions above a threshold, but never another substance', async () => {
    const folder = folderWith({ 'a.json': LIST, 't.csv': TABLE });
    const rows = await normalize(folder, '--threshold', '0.6', '--learn');
    assert.deepEqual(
      rows.map(({ match }) => match),
      ['exact', 'variant', 'fuzzy', 'none', 'none', 'exact'],
    );
    assert.deepEqual(
      [rows[3].input, rows[3].name, rows[3].suggestions[0]],
      ['sodium nitrite', null, 'sodium nitrate'],
    );
    assert.deepEqual(
      (await normalize(folder)).map(({ match }) => match),
      ['exact', 'exact', 'exact', 'none', 'none', 'exact'],
    );
  });

  it('prints what it learns, and only suggests a substance with another stem', async () => {
    const folder = folderWith({
      'a.json': jsonOf([['malic acid'], ['toluene']]),
      't.csv': 'flow\nmaleic acid\ntolueen\n',
    });
    const args = ['normalize', 'a.json', 't.csv', '--column', 'flow', '--learn', '--threshold', '0.8'];
    const { out, err } = await succeeds(folder, ...args);
    assert.match(out, /^maleic acid,,none,malic acid$/m);
    assert.match(err, /Learned 1 spelling:\n {2}"tolueen" for "toluene"\n$/);
    assert.equal(folder.read('a.json'), jsonOf([['malic acid'], ['toluene', 'tolueen']]));
    folder.write('a.json', '{"malic acid": ["E296"]}');
    assert.match((await succeeds(folder, ...args)).err, /Learned 0 spellings/);
  });

  it('streams a table of several pieces, in any encoding', async () => {
    const text = `flow,note\r\n${'carbon dioxide,"two\r\nlines, and some more words"\r\n'.repeat(50_000)}Äther,\r\n`;
    for (const encoding of ['windows1252', 'utf16le']) {
      const folder = folderWith({ 'a.json': LIST, 't.csv': iconv.encode(text, encoding) });
      const rows = await normalize(folder, '--encoding', encoding);
      assert.deepEqual([rows.length, rows.every(({ match }) => match === 'exact')], [50_001, true]);
    }
    const { code, err } = await synlist(
      folderWith({ 'a.json': LIST, 't.csv': `${text}a,b,c` }),
      'normalize',
      'a.json',
      't.csv',
      '--column',
      'flow',
    );
    assert.deepEqual([code, /t\.csv: line 100003: This row has 3 columns/.test(err)], [2, true]);
  });

  it('prints no row of a table of one piece that ends in a bad one', async () => {
    const folder = folderWith({ 'a.json': LIST, 't.csv': `flow,note\n${'water,\n'.repeat(2000)}a,b,c\n` });
    const { code, out } = await synlist(folder, 'normalize', 'a.json', 't.csv', '--column', 'flow');
    assert.deepEqual([code, out], [2, '']);
  });

  it('takes no value for a header, and no charge for a slip', async () => {
    const folder = folderWith({ 'a.json': jsonOf([['Iron']]), 't.csv': 'Stoff\niron\nTarget\nIron−\n' });
    const rows = await jsonFrom(
      folder,
      'normalize',
      'a.json',
      't.csv',
      '--column',
      '1',
      '--threshold',
      '0.5',
    );
    assert.deepEqual(
      rows.map(({ match }) => match),
      ['exact', 'none', 'none'],
    );
  });

  it('names what is wrong', async () => {
    const folder = folderWith({
      'a.json': LIST,
      't.csv': 'id,flow\n',
      'bad.csv': Buffer.from('flow\n\xc3\xa4\n\xff\n', 'latin1'),
    });
    assert.deepEqual(await normalize(folder), []);
    await fails(
      folder,
      ['normalize', 'a.json', 't.csv', '--column', 'x'],
      2,
      /t\.csv: there is no column "x". The columns are "id" and "flow"/,
    );
    await fails(
      folder,
      ['normalize', 'a.json', 't.csv', '--column', 'flow', '--threshold', '80'],
      2,
      /from 0 to 1/,
    );
    await fails(
      folder,
      ['normalize', 'a.json', 'bad.csv', '--column', 'flow'],
      2,
      /bad\.csv: line 3: .*UTF-8/,
    );
  });

  it("finds the EPA's own names for a real mapping table", async function () {
    const table = corpusFile(this, 'epa-dmr.csv');
    const { out } = await succeeds(
      folderWith(),
      'normalize',
      corpusFile(this, 'epa-chemicals.csv'),
      table,
      '--column',
      'SourceFlowName',
    );
    const rows = Papa.parse(out, { header: true, skipEmptyLines: true }).data;
    const matched = rows.filter((row) => row.MatchCondition === '=' && row.synlist_name);
    assert.equal(rows.length, 652);
    assert.ok(
      matched.filter((row) => row.synlist_name === row.TargetFlowName).length > 0.98 * matched.length,
    );
  });
});

describe('synlist normalize --output', () => {
  const NORMALIZE = ['normalize', 'a.json', 't.csv', '--column', 'flow'];
  // Long enough to be read in several pieces.
  const TABLE = `id,flow\n${`${'1'.repeat(300)},Äther\n`.repeat(4000)}`;

  for (const [encoding, addBOM] of [
    ['utf8', true],
    ['utf8', false],
    ['utf16le', true],
    ['utf16be', false],
    ['windows1252', false],
  ]) {
    it(`keeps ${encoding}${addBOM ? ' with its mark' : ''}, which standard output does not`, async () => {
      const folder = folderWith({
        'a.json': LIST,
        't.csv': iconv.encode(TABLE, encoding, { addBOM }),
        'o.csv': 'old',
      });
      const args = [...NORMALIZE, '--encoding', encoding];
      const { out } = await succeeds(folder, ...args);
      assert.ok(out.startsWith('id,flow,synlist_name'));
      assert.equal((await succeeds(folder, ...args, '--output', 'o.csv')).out, '');
      assert.ok(readFileSync(folder.path('o.csv')).equals(iconv.encode(out, encoding, { addBOM })));
    });
  }

  it('writes JSON as plain UTF-8, and nothing in a dry run', async () => {
    const folder = folderWith({ 'a.json': LIST, 't.csv': '\ufeffid,flow\n1,Äther\n' });
    await succeeds(folder, ...NORMALIZE, '--output', 'o.json', '--learn', '--dry-run');
    assert.deepEqual(readdirSync(folder.root), ['a.json', 't.csv']);
    await succeeds(folder, ...NORMALIZE, '--output', 'o.json', '--format', 'json');
    assert.equal(JSON.parse(folder.read('o.json'))[0].input, 'Äther');
  });

  it('leaves no half file when the encoding cannot hold a name', async () => {
    const folder = folderWith({
      'a.json': jsonOf([['α-pinene', 'pinene']]),
      't.csv': iconv.encode(`${TABLE}2,pinene\n`, 'windows1252'),
      'old.csv': 'old',
    });
    for (const output of ['old.csv', 'new.csv'])
      await fails(
        folder,
        [...NORMALIZE, '--output', output, '--encoding', 'windows1252'],
        1,
        /windows1252, cannot hold the character "α"/,
      );
    assert.deepEqual(readdirSync(folder.root), ['a.json', 'old.csv', 't.csv']);
  });

  it('never writes onto another dataset, but replaces its own result', async () => {
    const others = {
      'other-synonyms.json': '{"sofa": ["couch"]}',
      'words.json': '{"sofa": ["couch"]}',
      'words.csv': 'Name,Synonyms\nsofa,couch\n',
      'words.txt': 'sofa, couch\n',
    };
    const folder = folderWith({
      'a.json': LIST,
      't.csv': 'id,flow\n1,x\n',
      'bare.csv': '1,Äther\n2,x\n',
      ...others,
    });
    await succeeds(folder, 'convert', 'words.json', 'd');
    for (const output of [...Object.keys(others), 'd/n/new.json'])
      await fails(folder, [...NORMALIZE, '--output', output], 1, /would overwrite a synonym dataset/);
    for (const args of [
      [...NORMALIZE, '--output', 'synonyms.csv'],
      [...NORMALIZE, '--output', 'o.json', '--format', 'json'],
      ['normalize', 'a.json', 'bare.csv', '--column', '2', '--output', 'o.csv'],
    ]) {
      await succeeds(folder, ...args);
      await succeeds(folder, ...args);
    }
  });

  it('never writes onto the dataset or the table', async () => {
    const folder = folderWith({ 'a.json': LIST, 't.csv': 'id,flow\n1,x\n' });
    await succeeds(folder, 'convert', 'a.json', 'd');
    symlinkSync('a.json', folder.path('link.csv'));
    for (const output of ['a.json', 'link.csv', 't.csv'])
      await fails(folder, [...NORMALIZE, '--output', output], 1, /Give --output another file/);
    await fails(folder, [...NORMALIZE.with(1, 'd'), '--output', 'd/s/new.json'], 1, /belongs to the dataset/);
  });
});

describe('synlist duplicates', () => {
  it('ranks pairs with their reasons, but for those with different CAS numbers and the dismissed', async () => {
    const items = [
      ['n-butanol', 'butyl alcohol'],
      ['n butanol'],
      ['cobalt oxide', '1307-96-6'],
      ['cobalt-oxide', '1308-06-1'],
    ];
    const folder = folderWith({ 'a.json': jsonOf(items) });
    const pairs = await jsonFrom(folder, 'duplicates', 'a.json');
    assert.deepEqual(
      pairs.map(({ names }) => names),
      [['n-butanol', 'n butanol']],
    );
    assert.match(pairs[0].reason, /"n butanol"/);
    folder.write('.synlistrc.json', '{"distinct": [["N butanol", "butyl alcohol"]]}');
    assert.deepEqual(await succeeds(folder, 'duplicates', 'a.json'), {
      code: 0,
      out: '',
      err: '0 pairs, besides 1 dismissed.\n',
    });
  });
});

describe('synlist find', () => {
  it('takes an item if any one of its rows fits', async () => {
    const table =
      'Flowable,CAS No,Unit,Context,UUID\nmethane,74-82-8,kg,air,u1\nmethane,74-82-8,kg,water,u2\nargon,7440-37-1,kg,air,u3\n';
    const folder = folderWith({ 'a.csv': table });
    const names = async (...where) =>
      (await jsonFrom(folder, 'find', 'a.csv', '--where', ...where)).map(({ name }) => name);
    assert.deepEqual(await names('UUID=u2'), ['methane']);
    assert.deepEqual(await names('Context=air'), ['methane', 'argon']);
    assert.deepEqual(await names('Context=air', 'UUID=u2'), []);
  });

  for (const header of ['Synonym,Name,Context,UUID', 'SourceName,TargetName,Context,UUID'])
    it(`looks at a row's own cells under ${header}`, async () => {
      const rows = 'CH4,methane,air,u1\nmarsh gas,methane,water,u2\nAr,argon,air,u3\n';
      const folder = folderWith({ 'a.csv': `${header}\n${rows}` });
      const names = async (...where) =>
        (await jsonFrom(folder, 'find', 'a.csv', '--where', ...where)).map(({ name }) => name);
      assert.deepEqual(await names('UUID=u2'), ['methane']);
      assert.deepEqual(await names('Context=air'), ['methane', 'argon']);
      assert.deepEqual(await names('Context=air', 'UUID=u2'), []);
      assert.match((await succeeds(folder, 'find', 'a.csv', '--where', 'Id=1')).err, /"Context" and "UUID"/);
    });

  it('gives the items with all of the attributes', async () => {
    const folder = folderWith({ 'a.json': LIST });
    const names = async (...where) =>
      (await jsonFrom(folder, 'find', 'a.json', ...where)).map(({ name }) => name);
    assert.deepEqual(await names('--where', 'gas=true', 'formula=CO2'), ['carbon dioxide']);
    assert.deepEqual(await names('--where', 'gas=false', '--where', 'formula=CO2'), []);
    assert.match(
      (await succeeds(folder, 'find', 'a.json', '--where', 'Formula=CO2')).err,
      /attributes are "formula" and "gas"/,
    );
    await fails(folder, ['find', 'a.json', '--where', 'gas'], 2, /KEY=VALUE/);
  });
});

describe('synlist map', () => {
  it('makes one group of the thousands of rows that share a term', async () => {
    const names = (prefix) => Array.from({ length: 20_000 }, (_, at) => `${prefix} ${at}`);
    const table = (prefix) =>
      `Name,Synonyms\n${names(prefix)
        .map((name) => `${name},other\n`)
        .join('')}`;
    const folder = folderWith({ 'a.csv': table('left'), 'b.csv': table('right') });
    const { pairs, ambiguous } = await jsonFrom(folder, 'map', 'a.csv', 'b.csv');
    assert.deepEqual([pairs, ambiguous], [[], [{ from: names('left'), to: names('right') }]]);
  });

  it('reports pairs, the ambiguous and the unmatched apart', async () => {
    const folder = folderWith({
      'a.json': LIST,
      'b.txt': 'CO2, 124-38-9\n-ol, x\n-ol, y\nargon, Ar\n',
    });
    assert.deepEqual(await jsonFrom(folder, 'map', 'a.json', 'b.txt'), {
      pairs: [{ from: 'carbon dioxide', to: 'CO2', by: 'cas', term: '124-38-9' }],
      ambiguous: [{ from: ['-ol'], to: ['-ol', '-ol'] }],
      unmatched: { from: ['8-O-4 lignin', 'sodium nitrate'], to: ['argon'] },
    });
    assert.match(
      (await succeeds(folder, 'map', 'a.json', 'b.txt', '--format', 'csv')).out,
      /^'-ol,"'-ol; -ol",ambiguous$/m,
    );
  });
});

describe('synlist join', () => {
  const folder = folderWith({
    'a.json': LIST,
    'places.json': jsonOf([['to air', 'Air'], ['to water']], { kind: 'Compartments' }),
    'left.csv': 'flow,place,kg\ncarbon dioxide,to air,5\ncarbon dioxide,to water,6\n',
    'right.tsv': 'CAS\tplace\tfactor\n124-38-9\tAIR\t1\nunknown\tair\t2\nÄther\tair\t3\n',
  });
  const ARGS = [
    'join',
    'left.csv',
    'right.tsv',
    '--on',
    'flow=a.json',
    'place=places.json',
    '--right-on',
    'CAS',
    'place',
  ];

  it('joins on two columns by any terms, and counts the rest', async () => {
    assert.deepEqual(await succeeds(folder, ...ARGS), {
      code: 0,
      out: 'flow,place,kg,CAS,place_right,factor\ncarbon dioxide,to air,5,124-38-9,AIR,1\n',
      err: '1 row joined; unmatched: 1 on the left, 2 on the right.\n',
    });
    assert.deepEqual(
      (await jsonFrom(folder, ...ARGS, '--keep-unmatched')).map(({ kg, factor }) => [kg, factor]),
      [
        ['5', '1'],
        ['6', ''],
      ],
    );
  });
});
