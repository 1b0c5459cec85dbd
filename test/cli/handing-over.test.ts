import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { readWorkbook } from '../../src/formats/xlsx/read-workbook';
import { mappingWith, refuses, uuid } from '../formats/mappings/support';
import { jsonFrom, succeeds } from '../support/cli';
import { jsonOf } from '../support/datasets';
import { folderWith } from '../support/folders';
import { numberCellsIn } from '../support/workbooks';

/** Its rows, and the addresses of its numbers. */
async function workbookIn(folder) {
  const bytes = readFileSync(folder.path('out.xlsx'));
  const [{ rows }] = await readWorkbook('out.xlsx', bytes);
  return { rows: [...rows.values()].map((cells) => cells.join('|')), numbers: numberCellsIn(bytes) };
}

const list = jsonOf([['dichloromethane', '75-09-2', 'DCM']]);
const flow = (name, number, unit) => ({
  name,
  context: ['air'],
  unit,
  identifier: uuid(number),
  'CAS number': '14859-67-7',
});
const flowLists = () =>
  folderWith({
    'from.json': JSON.stringify([flow('Rn222', 1, 'Bq')]),
    'to.json': JSON.stringify([flow('Radon-222', 2, 'kBq')]),
  });
const MAP = ['map', 'from.json', 'to.json', '--output'];

describe('--output with the ending .xlsx', () => {
  it('has the scores of normalize as numbers, and never replaces a workbook', async () => {
    const folder = folderWith({
      'list.json': list,
      'in.csv': "flow,id,amount\n75-09-2,12,1.5\n'=x,13,n/a\n",
    });
    const args = [
      'normalize',
      'list.json',
      'in.csv',
      '--column',
      'flow',
      '--add',
      'score',
      '--output',
      'out.xlsx',
    ];
    await refuses(folder, [...args, '--format', 'json'], 2, /--format does not apply/);
    await succeeds(folder, ...args);
    const { rows, numbers } = await workbookIn(folder);
    assert.match(rows[1], /^75-09-2\|12\|1\.5\|dichloromethane\|/);
    assert.match(rows[2], /^=x\|13\|n\/a\|/);
    const score = 'ABCDEFG'[rows[0].split('|').indexOf('synlist_score')];
    assert.deepEqual(numbers, ['C2', `${score}2`]);
    await refuses(folder, args, 1, /never replaced/);
  });

  it('has the rows of a join', async () => {
    const folder = folderWith({
      'list.json': list,
      'a.csv': 'flow,amount\nDCM,2\n',
      'b.csv': 'flow,factor\n75-09-2,9\n',
    });
    await succeeds(folder, 'join', 'a.csv', 'b.csv', '--on', 'flow=list.json', '--output', 'out.xlsx');
    assert.deepEqual(await workbookIn(folder), {
      rows: ['flow|amount|flow_right|factor', 'DCM|2|75-09-2|9'],
      numbers: ['B2', 'D2'],
    });
  });

  it('has the amounts of apply as numbers, unless a mark may divide thousands', async () => {
    const folder = mappingWith(['Rn222,,air,Bq,=,0.001,Radon-222,,air,kBq'], {
      'in.csv': 'name;context;unit;amount\nRn222;air;Bq;2500,5\nNoise;air;Bq;1.000\n',
    });
    await succeeds(folder, 'apply', 'mapping.csv', 'in.csv', '--output', 'out.xlsx');
    const { rows, numbers } = await workbookIn(folder);
    assert.deepEqual(rows.slice(1), ['Rn222|air|Bq|2500.5|Radon-222|air|kBq|2.5005|=', 'Noise|air|Bq|1.000']);
    assert.deepEqual(numbers, ['D2', 'H2']);
  });

  it('has the mapping of map, which apply takes', async () => {
    const folder = flowLists();
    await succeeds(folder, ...MAP, 'out.xlsx');
    assert.deepEqual((await workbookIn(folder)).numbers, ['F2']);
    folder.write('in.csv', 'name,context,unit,amount\nRn222,air,Bq,5000\n');
    assert.equal((await jsonFrom(folder, 'apply', 'out.xlsx', 'in.csv'))[0].synlist_amount, 5);
    await refuses(folder, [...MAP, 'out.xlsx'], 1, /never replaced/);
  });
});

describe('map --output --as', () => {
  it('writes a new mapping for openLCA, which apply takes', async () => {
    const folder = flowLists();
    await succeeds(folder, ...MAP, 'olca.csv', '--as', 'openlca');
    assert.equal(
      folder.read('olca.csv'),
      `${uuid(1)};${uuid(2)};0.001;Rn222;air;;Radon-222;air;;;;;;;Bq;;kBq\n`,
    );
    folder.write('in.csv', `name,uuid,unit,amount\nradon,${uuid(1)},Bq,5000\n`);
    const [row] = await jsonFrom(folder, 'apply', 'olca.csv', 'in.csv');
    assert.deepEqual(
      [row.synlist_target, row.synlist_target_id, row.synlist_amount],
      ['Radon-222', uuid(2), 5],
    );
    await refuses(folder, [...MAP, 'olca.csv', '--as', 'openlca'], 1, /exists already/);
  });

  it('writes one for randonneur', async () => {
    const folder = flowLists();
    await succeeds(folder, ...MAP, 'moves.json', '--as', 'randonneur');
    const [{ target, conversion_factor: factor }] = JSON.parse(folder.read('moves.json')).update;
    assert.deepEqual([target.identifier, factor], [uuid(2), 0.001]);
  });
});
