import assert from 'node:assert/strict';
import { strToU8, unzipSync, zipSync } from 'fflate';
import { load } from '../../../src';
import { xlsx } from '../../../src/formats/xlsx';
import { fails, jsonFrom, succeeds } from '../../support/cli';
import { jsonOf } from '../../support/datasets';
import { folderWith } from '../../support/folders';
import { workbookOf } from '../../support/workbooks';

const RELATIONSHIPS = 'http://schemas.openxmlformats.org/officeDocument/2006/relationships';

const error = (shown) => ({ xml: `<c t="e"><f>X()</f><v>${shown}</v></c>` });
const styled = (value, type = 'n') => ({ xml: `<c s="1" t="${type}"><v>${value}</v></c>` });

/** The second style has the number format, which is a code or the number of a built-in one. */
function stylesWith(format) {
  const isOwn = typeof format === 'string';
  const own = isOwn ? `<numFmts><numFmt numFmtId="164" formatCode='${format}'/></numFmts>` : '';
  return {
    'xl/styles.xml': `<styleSheet>${own}<cellStyleXfs><xf numFmtId="9"/></cellStyleXfs><cellXfs><xf/><xf numFmtId="${isOwn ? 164 : format}"/></cellXfs><dxfs><dxf><numFmt numFmtId="164" formatCode="0%"/></dxf></dxfs></styleSheet>`,
  };
}

/** `change` gets the text of each part by its name, and returns the same. */
function changed(bytes, change) {
  const texts = Object.entries(unzipSync(bytes)).map(([name, part]) => [name, Buffer.from(part).toString()]);
  const parts = Object.entries(change(Object.fromEntries(texts)));
  return zipSync(Object.fromEntries(parts.map(([name, xml]) => [name, strToU8(xml)])));
}
const replaced = (bytes, part, from, to) =>
  changed(bytes, (parts) => ({ ...parts, [part]: parts[part].replace(from, to) }));

const textOf = async (bytes, choice = {}) => (await xlsx.unpack('/a.xlsx', bytes, choice)).text;
const folderOf = (rows, options) => folderWith({ 'a.xlsx': workbookOf({ Flows: rows }, options) });
const termsIn = async (folder) => Array.from(await load(folder.path('a.xlsx')), ({ terms }) => terms);
const problemsIn = async (folder) =>
  (await jsonFrom(folder, 'check', 'a.xlsx')).problems.map(({ rule, cell }) => `${rule} ${cell}`);

describe("a workbook's cell with no value", () => {
  for (const [what, cell] of [
    ['an error', error('#N/A')],
    ['a formula with no saved result', { xml: '<c><f>B1</f><v/></c>' }],
  ]) {
    it(`joins no item where the name is ${what}`, async () => {
      const folder = folderOf([
        ['Name', 'Synonym'],
        ['sofa', 'couch'],
        ['sofa', 'settee'],
        [cell, 'telly'],
        [null, 'box'],
        ['bed', 'cot'],
        ['bed', 'bunk'],
      ]);
      assert.deepEqual(await problemsIn(folder), ['cell-error A4', 'shape A5']);
      const { datasets } = await jsonFrom(folder, 'check', 'a.xlsx');
      assert.deepEqual([datasets[0].items, datasets[0].terms], [2, 6]);
    });
  }

  it('is reported in any other column, and is neither a term nor an attribute', async () => {
    const folder = folderOf([
      ['Name', 'CAS', 'Synonyms', 'Factor'],
      ['water, "pure"', error('#REF!'), 'aqua', error('#DIV/0!')],
      ['argon', error('#REF!'), { xml: '<c t="str"><f>B1</f></c>' }, 2],
      ['neon', '7440-01-9', { xml: '<c t="str"><f>""</f><v></v></c>' }, { xml: '<c><f>1+2</f><v>3</v></c>' }],
    ]);
    assert.deepEqual(
      await problemsIn(folder),
      ['B2', 'D2', 'B3', 'C3'].map((cell) => `cell-error ${cell}`),
    );
    assert.deepEqual(
      Array.from(await load(folder.path('a.xlsx')), ({ terms, attributes }) => [terms, attributes]),
      [
        [['water, "pure"', 'aqua'], {}],
        [['argon'], { Factor: '2' }],
        [['neon', '7440-01-9'], { Factor: '3' }],
      ],
    );
    assert.match((await succeeds(folder, 'convert', 'a.xlsx', 'a.csv')).err, /4 cells with an error/);
  });
});

describe("a workbook's number", () => {
  for (const [value, format, shown, inList = shown] of [
    [45352.604166666664, 'yyyy-mm-dd hh:mm:ss', '2024-03-01 14:30:00'],
    [45352, 'dd.mm.yyyy', '01.03.2024', '2024-03-01'],
    [45352, 14, '2024-03-01'],
    [30, 14, '1900-01-30'],
    [0.6041666666666666, 20, '14:30'],
    [0.01, 45, '14:24'],
    [1.25, 46, '30:00:00'],
    [1234, '00000', '01234'],
    [50000, '0-00-0', '50-00-0'],
    [1.1, 2, '1.10'],
    [7732185, 2, '7732185.00', '7732185'],
    [0.004567, 2, '0.004567'],
    [-3, '0;[Red]0', '-3'],
    [1234.5, '#,##0.00', '1234.5'],
    [5, '[[', '5'],
    [123456789012345, 0, '123456789012345'],
  ]) {
    it(`${value} with the format ${format} is ${shown}`, async () => {
      const bytes = workbookOf({ A: [[styled(value)]] }, { parts: stylesWith(format) });
      assert.deepEqual(
        [await textOf(bytes, { asShown: true }), await textOf(bytes)],
        [`${shown}\n`, `${inList}\n`],
      );
    });
  }

  it('is copied by normalize as it is shown, and so is an error, with a note', async () => {
    const rows = [
      ['name', 'date'],
      ['couch', styled(45352)],
      [error('#N/A'), styled(45353)],
    ];
    const folder = folderOf(rows, { parts: stylesWith('dd.mm.yyyy') });
    folder.write('list.json', jsonOf([['sofa', 'couch']]));
    const { out, err } = await succeeds(folder, 'normalize', 'list.json', 'a.xlsx', '--column', 'name');
    assert.match(out, /\ncouch,01\.03\.2024,sofa,.*\n#N\/A,02\.03\.2024,,/);
    assert.match(err, /cell A3 has an error/);
  });

  it('is right for each minute of a day', async () => {
    const minutes = Array.from({ length: 1440 }, (_, minute) => minute);
    const rows = minutes.map((minute) => [styled((45352 + minute / 1440).toPrecision(15))]);
    const bytes = workbookOf({ A: rows }, { parts: stylesWith('yyyy-mm-dd"T"hh:mm:ss') });
    assert.deepEqual(
      (await textOf(bytes, { asShown: true })).trim().split('\n'),
      minutes.map((minute) => new Date(Date.UTC(2024, 2, 1, 0, minute)).toISOString().slice(0, 19)),
    );
  });

  const restored = async (bytes) => {
    const { problems } = await jsonFrom(folderWith({ 'a.xlsx': bytes }), 'check', 'a.xlsx');
    return problems.map(({ rule, message }) => `${rule} ${/number (.*)\.$/.exec(message)?.[1]}`);
  };
  const withCas = (cell, format = 14) => {
    const rows = [
      ['Name', 'CAS'],
      ['dichloromethane', cell],
    ];
    return workbookOf({ Flows: rows }, { parts: stylesWith(format) });
  };

  for (const format of [14, 15, 16, 17, 20, 22, 57, 'dddd', '[$-407]d. mmmm yyyy']) {
    it(`shows the CAS number that it was, with the format ${format}`, async () => {
      assert.deepEqual(await restored(withCas(styled(27639), format)), ['cas-as-date 75-09-2']);
    });
  }

  for (const flag of ['1', 'true']) {
    it(`counts from 1904 with date1904="${flag}"`, async () => {
      const properties = `<workbookPr date1904="${flag}"/><sheets>`;
      const bytes = replaced(withCas(styled(27639 - 1462)), 'xl/workbook.xml', '<sheets>', properties);
      assert.deepEqual(await restored(bytes), ['cas-as-date 75-09-2']);
    });
  }

  describe('that is stored as an ISO date', () => {
    const { TZ } = process.env;
    after(() => (TZ === undefined ? delete process.env.TZ : (process.env.TZ = TZ)));

    for (const zone of ['UTC', 'Europe/Berlin', 'America/New_York']) {
      it(`is the same in ${zone}`, async () => {
        process.env.TZ = zone;
        for (const text of ['1975-09-02', '1975-09-02T00:00:00', '1975-09-02T00:00:00.000Z'])
          assert.deepEqual(await restored(withCas(styled(text, 'd'))), ['cas-as-date 75-09-2']);
        const cells = ['14:30:00', '1899-12-30T14:30:00', 'never'].map((text) => styled(text, 'd'));
        assert.equal(
          await textOf(workbookOf({ A: [cells] }, { parts: stylesWith(20) })),
          '14:30,14:30,never\n',
        );
      });
    }
  });
});

describe("a workbook's structure", () => {
  const list = (name) => [
    ['Name', 'Synonyms'],
    [name, 'couch'],
  ];
  const two = () => workbookOf({ First: list('divan'), Second: list('sofa') });

  it('may begin with a chart sheet', async () => {
    const bytes = replaced(two(), 'xl/_rels/workbook.xml.rels', '/worksheet"', '/chartsheet"');
    assert.deepEqual(await termsIn(folderWith({ 'a.xlsx': bytes })), [['sofa', 'couch']]);
  });

  it('may begin with a hidden sheet, which is read only if it is asked for', async () => {
    for (const state of ['hidden', 'veryHidden']) {
      const bytes = replaced(two(), 'xl/workbook.xml', 'name="First"', `$& state="${state}"`);
      assert.deepEqual(await termsIn(folderWith({ 'a.xlsx': bytes })), [['sofa', 'couch']]);
      assert.match(await textOf(bytes, { at: 'First' }), /divan/);
    }
  });

  it('may have its main part anywhere', async () => {
    const bytes = changed(two(), (parts) => ({
      '_rels/.rels': `<Relationships><Relationship Id="a" Type="${RELATIONSHIPS}/officeDocument" Target="/Book/main.xml"/></Relationships>`,
      ...Object.fromEntries(
        Object.entries(parts).map(([name, xml]) => [
          name.replace('xl/', 'book/').replace('workbook', 'main'),
          xml,
        ]),
      ),
    }));
    assert.deepEqual(await termsIn(folderWith({ 'a.xlsx': bytes })), [['divan', 'couch']]);
  });

  it('may leave out the places of rows and cells, and give its elements a prefix', async () => {
    const cell = (value, place = '') => `<x:c${place}><x:v>${value}</x:v></x:c>`;
    const rows = `<x:row>${cell(1)}<x:c/>${cell(2)}</x:row><x:row r="3">${cell(3, ' r="B3"')}${cell(4)}</x:row><x:row>${cell(5)}</x:row>`;
    assert.equal(await textOf(workbookOf({ A: rows })), '1,,2\n,,\n,3,4\n5,,\n');
  });

  it('may write Booleans as words, and text in runs, in CDATA and with escapes', async () => {
    const strings = [
      '<t><![CDATA[a<b]]> &amp; c</t>',
      '<r><t>H</t></r> <r><rPr><b/></rPr><t>2O</t></r><rPh><t>mizu</t></rPh>',
      '<t>a_x005F_x000D_b_x00E9_</t>',
    ];
    const cells = [
      ...['true', 'false', '1'].map((value) => `<c t="b"><v>${value}</v></c>`),
      ...strings.map((_, at) => `<c t="s"><v>${at}</v></c>`),
      '<c t="inlineStr"><is><t><![CDATA[d]]></t></is></c>',
    ];
    const parts = { 'xl/sharedStrings.xml': `<sst><si>${strings.join('</si><si>')}</si></sst>` };
    assert.equal(
      await textOf(workbookOf({ A: `<row>${cells.join('')}</row>` }, { parts })),
      'TRUE,FALSE,TRUE,a<b & c,H2O,a_x000D_bé,d\n',
    );
  });

  it('is refused for a stray value far below its table, unless that is in another sheet', async () => {
    const stray = '<row r="1048576"><c r="AB1048576"><v>1</v></c></row>';
    await fails(folderOf(stray), ['check', 'a.xlsx'], 2, /limit of 100,000 empty rows\. If cell AB1048576/);
    const folder = folderWith({ 'a.xlsx': workbookOf({ Notes: stray, Flows: list('sofa') }) });
    assert.deepEqual(await termsIn(folder), [['sofa', 'couch']]);
  });

  it('is refused for a stray value far beside its table', () => {
    const stray = '<row r="1"><c r="XFD1"><v>1</v></c></row><row r="5000"><c><v>1</v></c></row>';
    return fails(folderOf(stray), ['check', 'a.xlsx'], 2, /limit of 30,000,000 cells\. If cell XFD1 /);
  });
});
