import assert from 'node:assert/strict';
import fc from 'fast-check';
import { COMMANDS } from '../../src/cli/commands';
import { run } from '../../src/cli/program';
import { Terminal } from '../../src/cli/terminal';
import { seeded } from '../support/arbitraries';
import { capture, fails, jsonFrom, succeeds } from '../support/cli';
import { jsonOf } from '../support/datasets';
import { folderWith } from '../support/folders';
import { assertKept, usersTables } from '../support/users-tables';

const LIST = jsonOf([['carbon dioxide', 'CO2'], ['methane'], ['1,2-Dichloroethane', 'EDC']]);
const ADDED = 'synlist_name,synlist_match,synlist_suggestions';

function normalize(table, ...flags) {
  return succeeds(folderWith({ 'a.json': LIST, 't.csv': table }), 'normalize', 'a.json', 't.csv', ...flags);
}

describe('a table that is passed through', () => {
  it('keeps every row and every other cell when it is normalized, and its byte-order mark', async () => {
    const folder = folderWith({ 'a.json': LIST });
    const law = fc.asyncProperty(usersTables, fc.boolean(), async (table, isNamed) => {
      folder.write('t.csv', table.text);
      const column = isNamed ? table.column : '1';
      await succeeds(folder, 'normalize', 'a.json', 't.csv', '--column', column, '--output', 'o.csv');
      const output = folder.read('o.csv');
      assert.equal(output.startsWith('\ufeff'), table.mark !== '');
      for (const cells of assertKept(table, output))
        if (cells[0] === 'EDC') assert.deepEqual(cells.slice(3), ['1,2-Dichloroethane', 'exact', '']);
    });
    await fc.assert(law, seeded());
  });

  it('keeps every row and every other cell when it is joined with --keep-unmatched', async () => {
    const folder = folderWith({ 'a.json': LIST, 'r.csv': 'name,factor\ncarbon dioxide,1\n' });
    const law = fc.asyncProperty(usersTables, async (table) => {
      folder.write('t.csv', table.text);
      const on = ['--on', `${table.column}=a.json`, '--right-on', 'name'];
      const { out } = await succeeds(folder, 'join', 't.csv', 'r.csv', ...on, '--keep-unmatched');
      for (const cells of assertKept(table, out))
        if (cells[0] === 'CO2') assert.deepEqual(cells.slice(3), ['carbon dioxide', '1']);
    });
    await fc.assert(law, seeded());
  });

  it('is refused if it is empty', async () => {
    const folder = folderWith({
      'a.json': LIST,
      'none.csv': '',
      'blank.csv': '\n \n',
      't.csv': 'flow\nCO2\n',
    });
    await fails(
      folder,
      ['normalize', 'a.json', 'none.csv', '--column', 'flow'],
      2,
      /none\.csv: the file is empty/,
    );
    await fails(
      folder,
      ['join', 't.csv', 'blank.csv', '--on', 'flow=a.json'],
      2,
      /blank\.csv: the file is empty/,
    );
  });
});

describe("the header of a user's table", () => {
  for (const [table, said] of [
    ['CO2,air\nmethane,air\nCO2,air\nbenzol,water\nCO2,air\n', 'no row is a header'],
    ['benzol,12\nxylol,7\n', 'no row is a header'],
    ['CO2\nbenzol\n', 'no row is a header'],
    ['what,2024\nCO2,7\n', 'row 1 is the header, "what,2024"'],
    ['what,unit\nCO2,kg\ncar,unit\n', 'row 1 is the header, "what,unit"'],
    ['Emissions\nwhat,where\nCO2,air\n', 'row 2 is the header, "what,where"'],
    ['Emissions,\n,\nwhat,where\nCO2,air\n', 'row 3 is the header, "what,where"'],
  ]) {
    it(`is guessed, and said, in ${JSON.stringify(table)}`, async () => {
      const { err } = await normalize(table, '--column', '1');
      assert.equal(err.split('\n')[0], `Read t.csv: ${said}. Correct that with --header-row.`);
    });
  }

  it('can be given', async () => {
    const table = 'Exported,today\n\nwhat,where\nCO2,air\n';
    assert.deepEqual(await normalize(table, '--column', '1', '--header-row', '3'), {
      code: 0,
      out: `Exported,today\n\nwhat,where,${ADDED}\nCO2,air,carbon dioxide,exact,\n`,
      err: '1 row: 1 exact, 0 variant, 0 fuzzy, 0 none.\n',
    });
    assert.match((await normalize(table, '--column', '1', '--no-header')).err, /^3 rows/);
    const folder = folderWith({ 'a.json': LIST, 't.csv': table });
    await fails(
      folder,
      ['normalize', 'a.json', 't.csv', '--column', '1', '--header-row', '2'],
      2,
      /row 2 cannot be the header/,
    );
  });
});

describe('the columns that normalize adds', () => {
  const BOTH = ['--column', 'from', '--column', 'to'];

  it('are added for each column that is named', async () => {
    const table = 'from,to\nCO2,methane\n';
    const headers = ['from', 'to'].map((label) => ADDED.replace(/\w+/g, `$&_${label}`));
    assert.equal(
      (await normalize(table, ...BOTH)).out,
      `from,to,${headers.join()}\nCO2,methane,carbon dioxide,exact,,methane,exact,\n`,
    );
    const results = await jsonFrom(
      folderWith({ 'a.json': LIST, 't.csv': table }),
      'normalize',
      'a.json',
      't.csv',
      ...BOTH,
    );
    assert.deepEqual(
      results.map(({ column, name }) => `${column}: ${name}`),
      ['from: carbon dioxide', 'to: methane'],
    );
  });

  it('replace those of an earlier run, in their place', async () => {
    const { out } = await normalize(`flow,${ADDED},note\nCO2,,none,old,"kept"\n`, '--column', 'flow');
    assert.equal(out, `flow,${ADDED},note\nCO2,carbon dioxide,exact,,"kept"\n`);
    const once = (await normalize('from,to\nCO2,EDC\n', ...BOTH)).out;
    assert.equal((await normalize(once, ...BOTH)).out, once);
  });
});

describe('a join with many partners for each row', () => {
  it('prints its rows in small pieces', async () => {
    const folder = folderWith({ 'a.json': LIST, 't.csv': `flow,kg\n${'CO2,1\n'.repeat(300)}` });
    const lengths = [];
    const output = {
      write(text, onFlushed) {
        lengths.push(text.split('\n').length - 1);
        onFlushed?.();
      },
    };
    const table = folder.path('t.csv');
    await run(
      COMMANDS,
      ['join', table, table, '--on', `flow=${folder.path('a.json')}`],
      new Terminal(output, capture()),
    );
    assert.equal(
      lengths.reduce((sum, length) => sum + length),
      1 + 300 * 300,
    );
    assert.ok(Math.max(...lengths) <= 1000);
  });
});
