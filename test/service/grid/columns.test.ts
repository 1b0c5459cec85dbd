import assert from 'node:assert/strict';
import { workbookOf } from '../../support/workbooks';
import { GridFixture, listOf } from './support';

describe("a grid's columns", () => {
  const titlesIn = (grid) => grid.header.lists[0].columns.map(({ title }) => title);

  it('are in the order of the table, and a blank one can be filled in', async () => {
    const grid = await GridFixture.open({
      'a.csv': 'Name,Synonyms,Note,Unit,Price\nsofa,couch,,,5\nrug,mat,,kg,7\n',
    });
    assert.deepEqual(titlesIn(grid), ['Problems', 'Name', 'Synonyms', 'Note', 'Unit', 'Price']);
    await grid.edit({
      type: 'setAttribute',
      row: await grid.row('rug'),
      column: 'attribute:Note',
      text: 'old',
    });
    assert.equal(grid.text, 'Name,Synonyms,Note,Unit,Price\nsofa,couch,,,5\nrug,mat,old,kg,7\n');
  });

  it('show the factors of a mapping, and sort by them, but do not change them', async () => {
    const text =
      'SourceFlowName,ConversionFactor,TargetFlowName\nXylenes,0.6,m-Xylene\nXylenes,0.4,p-Xylene\n';
    const grid = await GridFixture.open({ 'mapping.csv': text });
    const column = 'attribute:ConversionFactor';
    assert.deepEqual(titlesIn(grid), ['Problems', 'Target', 'Sources', 'ConversionFactor']);
    const rows = await grid.rows({ sort: { column } });
    assert.deepEqual(
      rows.map(({ cells }) => cells[column].text),
      ['0.4', '0.6'],
    );
    await assert.rejects(
      grid.edit({ type: 'setAttribute', row: rows[0], column, text: '1' }),
      /no such attribute/,
    );
    assert.equal(grid.text, text);
  });

  it('are asked for where a workbook does not tell which hold terms', async () => {
    const Sheet1 = ['steel', 'water', 'sand', 'lime', 'clay', 'salt'].map((name, at) => [
      name,
      `raw ${name}`,
      'kg',
      `${at}.5`,
    ]);
    const { header } = await GridFixture.open({ 'a.xlsx': '' }, 'a.xlsx', workbookOf({ Sheet1 }));
    assert.deepEqual([header.isWorkbook, header.syntaxError.needsDeclaring], [true, true]);
  });
});

describe("a grid's Fix all", () => {
  it('says how many items it has changed, and then that the rest need a decision', async () => {
    const items = [
      { name: 'sofa', synonyms: ['couch', 'settee '] },
      { name: 'daybed', synonyms: ['couch'] },
    ];
    const grid = await GridFixture.open({ 'a.json': listOf(items) });
    assert.equal((await grid.edit({ type: 'fixAll' })).message, 'Applied the safe fixes to 1 item.');
    await assert.rejects(grid.edit({ type: 'fixAll' }), /need a decision/);
  });
});
