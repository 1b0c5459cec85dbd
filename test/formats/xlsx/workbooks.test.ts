import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { strToU8, zipSync } from 'fflate';
import writeExcelFile from 'write-excel-file/node';
import { load, save } from '../../../src';
import { finish } from '../../../src/base/work';
import { problemsOf } from '../../../src/engine/check/problems';
import { quickFixesFor } from '../../../src/engine/edit/actions/quick-fixes';
import { formatNamed } from '../../../src/formats';
import { addressOf } from '../../../src/model/sheet';
import { diskFiles } from '../../../src/node/disk-files';
import { writeSteps } from '../../../src/node/write/write-steps';
import { fails, jsonFrom, succeeds, synlist } from '../../support/cli';
import { Fixture, jsonOf } from '../../support/datasets';
import { folderWith } from '../../support/folders';
import { workbookOf } from '../../support/workbooks';

const FLOWS = [
  ['Solvents, 2024'],
  [],
  ['Name', 'Synonyms', 'CAS No', 'Factor'],
  ['Äthanol', 'spirit, "neat";\nalcohol', '64-17-5', 0.1 + 0.2],
  ['dichloromethane', 'DCM, pure', new Date('1975-09-02'), -2],
  ['=water', "'aqua", null, null],
];
const NOTES = [['Kept by the lab'], ['Do not sort']];
const book = (sheets = { Notes: NOTES, Flows: FLOWS }) => folderWith({ 'a.xlsx': workbookOf(sheets) });

describe('a workbook', () => {
  it('is read from the sheet that looks like a list, and says so', async () => {
    const folder = book();
    assert.match(
      (await synlist(folder, 'check', 'a.xlsx')).err,
      /a row for each item.*, on the sheet "Flows" \(not "Notes"\)/,
    );
    assert.deepEqual(
      Array.from(await load(folder.path('a.xlsx')), ({ terms, attributes }) => [terms, attributes]),
      [
        [['Äthanol', '64-17-5', 'spirit, "neat"', 'alcohol'], { Factor: '0.3' }],
        [['dichloromethane', '1975-09-02', 'DCM, pure'], { Factor: '-2' }],
        [['=water', "'aqua"], {}],
      ],
    );
  });

  it("is read although its parts' own headers have other flags than its index", async () => {
    const path = folderWith().path('a.xlsx');
    await writeExcelFile([
      ['Name', 'Synonyms'],
      ['sofa', 'couch'],
    ]).toFile(path);
    assert.equal((await load(path)).name('couch'), 'sofa');
  });

  it('has its problems in cells, and a date among its CAS numbers', async () => {
    const { problems } = await jsonFrom(book(), 'check', 'a.xlsx');
    assert.deepEqual(
      problems.map(({ rule, sheet, cell, line, column }) => [rule, sheet, cell, line, column]),
      [['cas-as-date', 'Flows', 'C5', 5, 3]],
    );
    assert.match(problems[0].message, /^In cell C5 of the sheet "Flows": .* from the CAS number 75-09-2\.$/);
    assert.deepEqual(
      [26, 27, 702, 703].map((column) => addressOf({ row: 1, column })),
      ['Z1', 'AA1', 'ZZ1', 'AAA1'],
    );
  });

  it('reads a date before 1582 by the Julian calendar, as LibreOffice shows it', async () => {
    const rows = [
      ['name', 'CAS'],
      ['diethyl maleate', new Date('0141-05-08')],
      ['hydrazine', new Date('0302-01-03')],
    ];
    const { problems } = await jsonFrom(book({ Flows: rows }), 'check', 'a.xlsx');
    assert.deepEqual(
      problems.map(({ message }) => /number (.*)\.$/.exec(message)[1]),
      ['141-05-9', '302-01-2'],
    );
  });

  it('takes its sheet from --at or a declaration, and its columns as a table does', async () => {
    const folder = book({
      Flows: FLOWS,
      Odd: [
        ['x', 'y'],
        ['sofa', 'couch; divan'],
      ],
    });
    const columns = ['--name-column', 'x', '--synonyms-column', 'y'];
    for (const at of ['odd', '2'])
      assert.equal(
        (await jsonFrom(folder, 'lookup', 'a.xlsx', 'divan', '--at', at, ...columns)).name,
        'sofa',
      );
    await fails(folder, ['check', 'a.xlsx', '--at', 'Even'], 2, /no sheet "Even", only "Flows" and "Odd"/);
    assert.match(
      (await synlist(folder, 'check', 'a.xlsx', '--delimiter', ';')).err,
      /--delimiter does not apply/,
    );

    assert.deepEqual((await jsonFrom(folder, 'check', '.')).datasets, []);
    folder.write('~$a.xlsx', 'what Excel leaves beside an open workbook');
    folder.write('b.json', jsonOf([['couch']], { kind: 'SynList' }));
    const declaration = { files: ['*.xlsx'], at: 'Odd', columns: { name: 'x', synonyms: 'y' } };
    folder.write(
      '.synlistrc.json',
      JSON.stringify({ datasets: [declaration, { files: ['*.xlsx', 'b.json'], together: true }] }),
    );
    assert.match(
      (await jsonFrom(folder, 'check', '.')).problems.at(-1).message,
      /See cell B2 of the sheet "Odd" of "a.xlsx"/,
    );
  });

  it('is never edited, and says how to get a table that is', async () => {
    const folder = book();
    const before = readFileSync(folder.path('a.xlsx'));
    for (const args of [
      ['fix', 'a.xlsx', '--unsafe'],
      ['add', 'a.xlsx', 'alcohol', 'EtOH'],
    ]) {
      const { code, err } = await synlist(folder, ...args);
      assert.notEqual(code, 0);
      assert.match(err, /never edited.*"synlist convert a\.xlsx a\.csv"/);
    }
    const bare = book({
      Flows: [
        ['name', 'CAS'],
        ['formaldehyde', 50000],
      ],
    });
    const { dataset } = await Fixture.open(diskFiles, {
      path: bare.path('a.xlsx'),
      format: formatNamed('xlsx'),
    });
    const [repair] = quickFixesFor(dataset.source, finish(problemsOf(dataset.source))[0]);
    assert.throws(() => finish(writeSteps(dataset.source, repair.plan())), /never edited/);
    const list = await load(folder.path('a.xlsx'));
    list.addTerm('neon');
    await assert.rejects(save(list, folder.path('a.xlsx')), /never edited/);

    assert.match((await succeeds(folder, 'convert', 'a.xlsx', 'a.csv')).err, /Left out: the sheet "Notes"/);
    assert.deepEqual(
      (await load(folder.path('a.csv'))).toJSON(),
      (await load(folder.path('a.xlsx'))).toJSON(),
    );
    for (const args of [
      ['convert', 'a.csv', 'a.xlsx', '--force'],
      ['normalize', 'a.csv', 'a.csv', '--column', '1', '--output', 'a.xlsx'],
    ])
      assert.match((await synlist(folder, ...args)).err, /a workbook is never/, args.join(' '));
    assert.deepEqual(
      [readFileSync(folder.path('a.xlsx')), Object.keys(folder.tree())],
      [before, ['a.csv', 'a.xlsx']],
    );
  });

  it('is taken by normalize and join, from the sheet that has the column', async () => {
    const folder = book({
      Notes: NOTES,
      Air: [
        ['substance', 'kg'],
        ['aqua', 2],
      ],
      Soil: [
        ['substance', 'kg'],
        ['water', -3],
      ],
    });
    folder.write('list.json', jsonOf([['water', 'aqua']]));
    const normalize = ['normalize', 'list.json', 'a.xlsx', '--column', 'substance'];
    const { out, err } = await succeeds(folder, ...normalize);
    assert.match(out, /^substance,kg,.*\naqua,2,water,/);
    assert.match(err, /the sheet "Air" \(not "Notes" and "Soil"\)/);
    assert.match((await succeeds(folder, ...normalize, '--at', 'Soil')).out, /\nwater,-3,water,/);
    const joined = await succeeds(
      folder,
      'join',
      'a.xlsx',
      'a.xlsx',
      '--right-at',
      'Soil',
      '--on',
      'substance=list.json',
    );
    assert.equal(joined.out, 'substance,kg,substance_right,kg_right\naqua,2,water,-3\n');
    folder.write('a.csv', 'substance\naqua\n');
    await fails(folder, [...normalize.with(2, 'a.csv'), '--at', 'Soil'], 2, /--at does not apply to a\.csv/);
  });

  /** Changes a field of the archive's entry for the first sheet. */
  function withEntry(change) {
    const bytes = Buffer.from(workbookOf({ Flows: FLOWS }));
    change(bytes.subarray(bytes.lastIndexOf('xl/worksheets/sheet1.xml') - 46));
    return bytes;
  }
  function withTypo() {
    const bytes = Buffer.from(workbookOf({ Flows: FLOWS }, { level: 0 }));
    bytes.write('A', bytes.indexOf('alcohol'));
    return bytes;
  }
  function withOneLongText() {
    const rows = Array.from(
      { length: 300 },
      (_, at) => `<row r="${at + 1}"><c r="A${at + 1}" t="s"><v>0</v></c></row>`,
    );
    const parts = { 'xl/sharedStrings.xml': `<sst><si><t>${'a'.repeat(1e6)}</t></si></sst>` };
    return workbookOf({ Flows: rows.join('') }, { parts });
  }

  for (const [what, bytes, reason] of [
    ['is cut short', () => workbookOf({ Flows: FLOWS }).subarray(0, 600), /is damaged/],
    ['has a changed byte', withTypo, /is damaged/],
    ['has broken XML', () => workbookOf({ Flows: '<row r="1"><c r="A1"' }), /is damaged/],
    ['is larger than it claims', () => withEntry((entry) => entry.writeUInt32LE(10, 24)), /is damaged/],
    [
      'unpacks past the limit',
      () => withEntry((entry) => entry.writeUInt32LE(2 ** 31, 24)),
      /limit of 256 MB/,
    ],
    ['repeats one text past the limit', withOneLongText, /limit of 256 MB/],
    [
      'has a value in its last cell',
      () => workbookOf({ A: '<row r="1048576"><c r="XFD1048576"><v>1</v></c></row>' }),
      /stray value/,
    ],
    ['is encrypted as an archive', () => withEntry((entry) => entry.writeUInt16LE(1, 8)), /password/],
    ['is encrypted by Excel', () => Buffer.from('d0cf11e0a1b11ae10000', 'hex'), /password/],
    [
      'is another archive',
      () => zipSync({ 'word/document.xml': strToU8('<a/>') }),
      /holds no \.xlsx workbook/,
    ],
    ['is text', () => 'name,synonyms\n', /not a workbook/],
    ['has no bytes', () => '', /not a workbook/],
    ['has no values', () => workbookOf({ Flows: [] }), /nothing in it/],
  ]) {
    it(`is refused if it ${what}`, () =>
      fails(folderWith({ 'a.xlsx': bytes() }), ['check', 'a.xlsx'], 2, reason));
  }
});
