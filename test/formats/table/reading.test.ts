import assert from 'node:assert/strict';
import fc from 'fast-check';
import iconv from 'iconv-lite';
import { readRows } from '../../../src/formats/table/csv/rows';
import { seeded } from '../../support/arbitraries';
import { fails, jsonFrom, succeeds, synlist } from '../../support/cli';
import { Fixture } from '../../support/datasets';
import { folderWith } from '../../support/folders';

async function imported(content, ...flags) {
  const folder = folderWith({ 'a.csv': content });
  await succeeds(folder, 'convert', 'a.csv', 'a.json', ...flags);
  const { ignoreCase, ...lists } = JSON.parse(folder.read('a.json'));
  return ignoreCase ? { ...lists, ignoreCase } : lists;
}

const CLEAN =
  'Name,CAS No,Synonyms,Note\nÄthanol,64-17-5,"alcohol, ethyl; EtOH|spirit","two\nlines"\nwater,,,\n';
const ITEMS = {
  Flowables: [
    { name: 'Äthanol', synonyms: ['64-17-5', 'alcohol, ethyl', 'EtOH', 'spirit'], Note: 'two\nlines' },
    { name: 'water', synonyms: [] },
  ],
};
const withDelimiter = (delimiter) => CLEAN.replace(/,(?! ethyl)/g, delimiter);

describe('a wide table', () => {
  const SAVED = {
    clean: CLEAN,
    'with semicolons': withDelimiter(';'),
    'with tabs': withDelimiter('\t'),
    "with Excel's declaration": `sep=|\n${withDelimiter('|')}`,
    'with Windows line ends': CLEAN.replaceAll('\n', '\r\n'),
    'with mixed line ends': CLEAN.replace('Note\n', 'Note\r\n'),
    'with old Mac line ends': CLEAN.replaceAll('\n', '\r'),
    'with a title': `Synonyms,,,\nExported,2024\n\n${CLEAN}`,
    'with blank rows': `${CLEAN.replace('\nwater', '\n,,,\n\n  \nwater')},,,`,
    'with other headers': CLEAN.replace('Name,CAS No,Synonyms', ' FLOWABLE ,casrn,Synonym(s)'),
    'with short rows': CLEAN.replace('water,,,', 'water'),
    'with a delimiter after each row': CLEAN.replace('lines"', 'lines",').replace('water', 'water,'),
    'with its header repeated': CLEAN.replace('water', 'Name,CAS No,Synonyms,Note\nwater'),
    'with a byte-order mark': `\ufeff${CLEAN}`,
    'in UTF-16': iconv.encode(CLEAN, 'utf16le', { addBOM: true }),
  };
  for (const [way, content] of Object.entries(SAVED))
    it(`reads the same ${way}`, async () => assert.deepEqual(await imported(content), ITEMS));

  it('has its problems at their own lines and columns, and keeps its conflicts on import', async () => {
    const text = 'name,cas,synonyms,note\na,,"say ""x""; y","two\nlines"\nb,9/2/1975,Y ;y\n';
    const { problems } = await jsonFrom(folderWith({ 'a.csv': text }), 'check', 'a.csv');
    assert.deepEqual(
      problems.map(({ line, column, rule }) => `${line}:${column} ${rule}`),
      ['2:16 shared-term', '4:3 cas-as-date', '4:15 shared-term'],
    );
    assert.deepEqual(
      (await imported(text)).Flowables.map(({ synonyms }) => synonyms),
      [
        ['say "x"', 'y'],
        ['9/2/1975', 'Y', 'y'],
      ],
    );
  });

  it('takes columns by header or number', async () => {
    const expected = {
      Flowables: [{ name: 'Wasser', synonyms: ['7732-18-5', 'a', 'b'], id: '1' }],
      ignoreCase: true,
    };
    const text = 'id;Stoff;Nummer;Andere\n1;Wasser;7732-18-5;a|b\n';
    assert.deepEqual(
      await imported(
        text,
        '--name-column',
        'stoff',
        '--cas-column',
        '3',
        '--synonyms-column',
        'Andere',
        '--ignore-case',
      ),
      expected,
    );
    assert.deepEqual(await imported('1,a,b;c,d\n2,e\n', '--name-column', '2', '--synonyms-column', '3-'), {
      SynList: [
        { name: 'a', synonyms: ['b;c', 'd'], 'column 1': '1' },
        { name: 'e', synonyms: [], 'column 1': '2' },
      ],
    });
  });

  it('takes a lone synonym as one, and a source as an attribute', async () => {
    assert.deepEqual((await imported('name,term,unit\na,b,kg\n')).SynList, [
      { name: 'a', synonyms: ['b'], unit: 'kg' },
    ]);
    assert.deepEqual((await imported('name,source\na,b\n')).SynList, [
      { name: 'a', synonyms: [], source: 'b' },
    ]);
  });

  it('takes no row of data for a header', async () => {
    const names = async (text) => (await imported(text)).SynList.map(({ name }) => name);
    assert.deepEqual(await names('name,notes\ncar,x\nlabel,alias\n'), ['car', 'label']);
    assert.deepEqual(await names('big,large\nname,alias,moniker\n'), ['big', 'name']);
    assert.deepEqual(await names('tag\nlabel\nsticker\n'), ['tag', 'label', 'sticker']);
  });

  it('splits lists under a singular header, and CAS numbers at commas', async () => {
    assert.deepEqual((await imported('Name,Synonym\nfoo,a;b\n')).SynList[0].synonyms, ['a', 'b']);
    assert.deepEqual((await imported('Name,CAS\nfoo,"7085-19-0, 93-65-2"\n')).Flowables[0].synonyms, [
      '7085-19-0',
      '93-65-2',
    ]);
  });

  it('keeps the commas of a single column', async () => {
    assert.deepEqual((await imported('Name\n1,2-dichloroethane\n')).SynList[0].name, '1,2-dichloroethane');
  });

  for (const [text, code, message] of [
    ['name,synonyms\nEthanol,Alcohol, ethyl\n', 1, /line 2.*3 columns, but the header has 2/],
    ['name,cas,synonyms\nAlcohol, ethyl,64-17-5,\nb,,\n', 1, /line 2.*4 columns/],
    ['name,synonyms\na,"b\nc,d\n', 1, /line 2.*quotes/],
    ['name,synonyms\n,orphan\n', 1, /line 2.*no name/],
    ['name,synonyms\n<<<<<<< HEAD\n', 1, /Git conflict/],
    ['id,Ding,Sache,CAS\n1,a,b,\n', 2, /Which column holds the names/],
    ['1,2-a;b\n1,3-c;d\n', 2, /"," and ";" alike/],
    ['name,synonyms\ra,b\rc,d\ne,f\r', 1, /line 3.*another kind of line end/],
    ['name\tsynonyms\npipe\t"half inch\nbolt\tscrew\nrod\t12"\n', 1, /line 2.*several rows later/],
    ['tv, "telly"\n', 1, /line 1.*no space before it/],
    ['CAS,unit\n50-00-0,kg\n', 2, /holds the names\? Choose/],
    [iconv.encode('name\nвода\n', 'windows1251'), 1, /line 2.*"вода" in windows1251/],
    [Buffer.from('PK\x03\x04\0\0'), 1, /not text/],
  ]) {
    it(`is refused with a cause: ${message.source}`, async () => {
      const folder = folderWith({ 'a.csv': text });
      const { code: actual, err } = await synlist(folder, 'convert', 'a.csv', 'a.json');
      assert.match(err, message);
      assert.deepEqual([actual, Object.keys(folder.tree())], [code, ['a.csv']]);
    });
  }

  it('is queried, and refuses a column that it lacks', async () => {
    const folder = folderWith({ 'a.csv': CLEAN });
    assert.equal((await jsonFrom(folder, 'lookup', 'a.csv', '64175')).name, 'Äthanol');
    await fails(
      folder,
      ['lookup', 'a.csv', 'x', '--name-column', 'Stoff'],
      2,
      /a\.csv: There is no column "Stoff"/,
    );
  });
});

describe('long and ragged tables', () => {
  const TWO = {
    SynList: [
      { name: 'tv', synonyms: ['telly', 'a;b'] },
      { name: 'car', synonyms: [] },
    ],
  };

  it('gather the rows of a name, in either order of columns', async () => {
    assert.deepEqual(await imported('Term,Name\ntelly,tv\ncar,car\n"a;b",tv\n'), TWO);
    assert.deepEqual(await imported('name\tsynonym\ntv\ttelly\ncar\t\ntv\ta;b\n'), TWO);
    assert.deepEqual(await imported('source,target,by\ntelly,tv,x\ncar,car,\n"a;b",tv,\n'), TWO);
    assert.deepEqual(await imported('telly,tv\ncar,car\n"a;b",tv\n', '--shape', 'long'), TWO);
  });

  it('report a term on the row where it stands', async () => {
    const { problems } = await jsonFrom(
      folderWith({ 'a.csv': 'term,name\nx,a\ny,b\ny,a\n' }),
      'check',
      'a.csv',
    );
    assert.deepEqual(
      problems.map(({ line }) => line),
      [3, 4],
    );
  });

  it('take the cells of a row as its terms, and in TSV a stray quote as text', async () => {
    assert.deepEqual(await imported('tv, telly,"a;b"\ncar,,\n'), TWO);
    assert.deepEqual(
      (await imported('"big" cat\tlion\n5" disk\tfloppy\n')).SynList.map(({ name }) => name),
      ['"big" cat', '5" disk'],
    );
  });
});

describe('the table reader, on any text', () => {
  const junk = fc
    .array(fc.constantFrom(...'ab,,;\t""\n\n\r |\\\'=\ufeff', 'name', 'term', 'CAS', 'synonyms', '\r\n'), {
      size: 'max',
      maxLength: 40,
    })
    .map((parts) => parts.join(''));

  it('covers the text, and marks each term where it stands', async () => {
    await fc.assert(
      fc.asyncProperty(junk, async (text) => {
        const fixture = await Fixture.table(text);
        assert.equal([...fixture.source.files()][0].blocks.map((block) => block.text).join(''), text);
        assert.ok(
          fixture.problems.every(({ start, end }) => start >= 0 && start <= end && end <= text.length),
        );
        const letters = (written) => written.replace(/[^a-z]/gi, '');
        for (const entry of [...(fixture.dataset?.refs() ?? [])].flatMap(({ records }) => records)) {
          const marked = entry.terms.map((_, at) =>
            text.slice(entry.start + entry.termOffsets[2 * at], entry.start + entry.termOffsets[2 * at + 1]),
          );
          // A name that is filled down stands in another row.
          assert.deepEqual(
            marked.map((term, at) => letters(term || entry.terms[at])),
            entry.terms.map(letters),
          );
        }
      }),
      seeded(3000),
    );
  });

  it('gives the same rows wherever a stream is cut', () => {
    fc.assert(
      fc.property(junk, fc.nat(40), (rest, cut) => {
        const text = `a\n${rest}`;
        const first = [...readRows(text.slice(0, cut + 2), { delimiter: ',', newline: '\n' }, true)];
        const second = [...readRows(text.slice(first.at(-1).end), { delimiter: ',', newline: '\n' })];
        assert.deepEqual(
          [...first, ...second].map(({ cells }) => cells),
          [...readRows(text, { delimiter: ',', newline: '\n' })].map(({ cells }) => cells),
        );
      }),
      seeded(3000),
    );
  });
});
