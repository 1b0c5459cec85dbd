import assert from 'node:assert/strict';
import { execFileSync, spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import fc from 'fast-check';
import { load } from '../../../src';
import { packWorkbook } from '../../../src/formats';
import { writeRow } from '../../../src/formats/table/csv/write';
import { readWorkbook } from '../../../src/formats/xlsx/read-workbook';
import { seeded } from '../../support/arbitraries';
import { fails, succeeds } from '../../support/cli';
import { jsonOf } from '../../support/datasets';
import { folderWith } from '../../support/folders';
import { skipForLackOf } from '../../support/programs';
import { numberCellsIn } from '../../support/workbooks';
import { comparable, itemsFor } from '../subjects';

/** In a CSV file, a spreadsheet takes these numbers for dates, and these synonyms for formulas, numbers and dates. */
const FLOWS = [
  ['dichloromethane', '75-09-2', '=1+1', '0.5'],
  ['cadmium', '7440-43-9', '007', '1e-7'],
  ['diuron oxide', '2164-08-1', 'SEPT2', '12'],
  ['constructor', '1918-02-1', '-5', '-2'],
];
const flowsFolder = () => folderWith({ 'a.csv': ['name,CAS,synonyms,factor', ...FLOWS, ''].join('\n') });

const itemsAt = async (path) => [...(await load(path))];
const cellsOf = async (bytes) => [...(await readWorkbook('a.xlsx', bytes))[0].rows.values()];

describe('a new workbook', () => {
  it('has terms and CAS numbers as text, and factors as numbers', async () => {
    const folder = flowsFolder();
    await succeeds(folder, 'convert', 'a.csv', 'a.xlsx');
    assert.deepEqual(numberCellsIn(readFileSync(folder.path('a.xlsx'))), ['D2', 'D3', 'D4', 'D5']);
    assert.deepEqual(await itemsAt(folder.path('a.xlsx')), await itemsAt(folder.path('a.csv')));
  });

  it('opens in LibreOffice with every CAS number intact', async function () {
    if (spawnSync('soffice', ['--version']).error)
      skipForLackOf(this, "LibreOffice, such as Debian's package libreoffice-calc-nogui");
    this.timeout(120_000);
    const folder = flowsFolder();
    await succeeds(folder, 'convert', 'a.csv', 'a.xlsx');
    execFileSync(
      'soffice',
      [
        `-env:UserInstallation=${pathToFileURL(folder.path('profile'))}`,
        '--headless',
        // With every text in quotes, and nothing else.
        ...['--convert-to', 'csv:Text - txt - csv (StarCalc):44,34,76,1,,0,true'],
        ...['--outdir', folder.path('opened'), folder.path('a.xlsx')],
      ],
      { stdio: 'pipe' },
    );
    const rows = folder
      .read('opened/a.csv')
      .trim()
      .split(/\r?\n/)
      .slice(1)
      .map((line) => line.split(','));
    assert.deepEqual(
      rows.map(([name, cas, synonym, factor]) => [name, cas, synonym, Number(factor)]),
      FLOWS.map((flow) => [...flow.slice(0, 3).map((text) => `"${text}"`), Number(flow[3])]),
    );
  });

  it('is written by the bundle too, whatever its size', async () => {
    const items = Array.from({ length: 5000 }, (_, at) => [`item ${at}`, `synonym ${at}`]);
    const folder = folderWith({ 'a.json': jsonOf(items) });
    const cli = join(__dirname, '../../../dist/cli.js');
    execFileSync(process.execPath, [cli, 'convert', 'a.json', 'a.xlsx'], { cwd: folder.root, stdio: 'pipe' });
    assert.equal((await itemsAt(folder.path('a.xlsx'))).length, items.length);
  });

  for (const shape of ['wide', 'long', 'ragged']) {
    it(`reads back to the same items in the layout ${shape}`, () =>
      fc.assert(
        fc.asyncProperty(itemsFor({}), async (items) => {
          const folder = folderWith({
            'a.json': JSON.stringify({ SynList: items.map(([name, ...synonyms]) => ({ name, synonyms })) }),
          });
          await succeeds(folder, 'convert', 'a.json', 'a.xlsx', '--as', shape);
          await succeeds(folder, 'convert', 'a.xlsx', 'b.json', '--shape', shape);
          const read = (await itemsAt(folder.path('b.json'))).map(({ terms }) => terms);
          assert.deepEqual(comparable(read), comparable(items));
        }),
        seeded(Number(process.env.RUNS ?? 15)),
      ));
  }

  it('keeps an item that is spelled like the header', async () => {
    const folder = folderWith({
      'a.json': jsonOf([
        ['name', 'synonyms'],
        ['water', 'aqua'],
      ]),
    });
    await succeeds(folder, 'convert', 'a.json', 'a.xlsx');
    assert.deepEqual(await itemsAt(folder.path('a.xlsx')), await itemsAt(folder.path('a.json')));
  });

  it('escapes what XML cannot hold', async () => {
    const cells = [
      'a\x07b',
      'a\r\nb\tc',
      '\x7f\x85\x9f',
      '\ufffd\uffff\u{1fffe}',
      '\ud800',
      '_x0041_',
      '_x0041\x07',
      '<&>😀',
      ' a ',
      '__proto__',
    ];
    assert.deepEqual(await cellsOf(await packWorkbook('a.xlsx', writeRow(cells, ','))), [cells]);
  });

  it('leaves as text an amount that a number would change', async () => {
    const text = 'id,amount\n1,1.50\n2,007\n3,12345678901234567891\n4,"1,5"\n5,n/a\n6,1e999\n';
    assert.deepEqual(numberCellsIn(await packWorkbook('a.xlsx', text)), ['B2']);
    assert.deepEqual(numberCellsIn(await packWorkbook('a.xlsx', text, { keepsDigits: true })), []);
  });

  it('is refused where a sheet cannot hold the table', async () => {
    await assert.rejects(packWorkbook('a.xlsx', 'a\n'.repeat(1_048_577)), /holds only 1,048,576 rows/);
    await assert.rejects(packWorkbook('a.xlsx', ','.repeat(16_384)), /holds only 16,384 columns/);
    const folder = folderWith({
      'a.json': JSON.stringify({
        SynList: [{ name: 'water', synonyms: ['aqua'], note: 'x'.repeat(32_768) }],
      }),
    });
    await fails(folder, ['convert', 'a.json', 'a.xlsx'], 1, /cell C2 would have 32,768 characters/);
  });

  it('never takes the place of one that exists', async () => {
    const folder = folderWith({ 'a.json': jsonOf([['water', 'aqua']]) });
    await succeeds(folder, 'convert', 'a.json', 'a.xlsx');
    await fails(folder, ['convert', 'a.json', 'a.xlsx', '--force'], 1, /never replaced/);
  });
});
