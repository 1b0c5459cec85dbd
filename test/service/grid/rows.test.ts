import assert from 'node:assert/strict';
import { chipOf, GridFixture, listOf } from './support';

const SUBSTANCES =
  'Name,CAS,Synonyms,Formula,Unit\nMethane,74-82-8,marsh\u200b gas; Wasser,CH4,kg\nWater,7732-18-5,Wasser,H2O,l\nDichloromethane,9/2/1975,DCM,ch2cl2,kg\nSlag,,,,\n';
const rulesOf = ({ problems = [] }) => problems.map(({ rule }) => rule);
const open = (text, path = 'synonyms.csv') => GridFixture.open({ [path]: text });

describe("the grid's rows", () => {
  it('have a column for the CAS number and for each attribute', async () => {
    const grid = await open(SUBSTANCES);
    const [list] = grid.header.lists;
    assert.deepEqual(
      list.columns.map(({ title }) => title),
      ['Problems', 'Name', 'CAS number', 'Synonyms', 'Formula', 'Unit'],
    );
    const water = await grid.row('Water');
    assert.deepEqual(
      [list.size, water.cas[0].text, water.terms.map(({ text }) => text)],
      [4, '7732-18-5', ['Wasser']],
    );
    assert.equal(water.cells['attribute:Unit'].text, 'l');
  });

  it('have each problem on its own chip or cell, and spell hidden characters out', async () => {
    const grid = await open(SUBSTANCES);
    const [methane, , solvent, slag] = await grid.rows();
    assert.deepEqual(methane.terms.map(rulesOf), [['hidden-character'], ['shared-term']]);
    assert.deepEqual(methane.terms[0].runs[1], { text: 'U+200B', mark: 'hidden' });
    assert.deepEqual(rulesOf(solvent.cas[0]), ['cas-as-date']);
    assert.deepEqual(rulesOf(solvent.cells['attribute:Formula']), ['formula-format']);
    assert.deepEqual([methane.severity, slag.severity, methane.problems], ['error', undefined, []]);
    assert.deepEqual(await grid.names({ onlyProblems: true }), ['Methane', 'Water', 'Dichloromethane']);
  });

  it('mark only the second of two equal terms', async () => {
    const grid = await open(listOf([{ name: 'sofa', synonyms: ['couch', 'settee', 'couch'] }]), 'a.json');
    assert.deepEqual((await grid.row('sofa')).terms.map(rulesOf), [[], [], ['duplicate-term']]);
  });

  it('show the direction of a rule', async () => {
    const grid = await open('tv, telly\nipod, i pod => player\n', 'synonyms.txt');
    const [twoWay, oneWay] = await grid.rows();
    assert.equal(twoWay.direction, undefined);
    assert.equal(oneWay.direction, '"ipod" and "i pod" are replaced by "player".');
    assert.deepEqual([oneWay.name.text, chipOf(oneWay, 'ipod').arrow], ['player', '←']);
  });

  it('are sent by range, with the first of very many terms and those that match', async () => {
    const synonyms = Array.from({ length: 300 }, (_, at) => `term ${at}`);
    const grid = await open(listOf([{ name: 'a' }, { name: 'b', synonyms }, { name: 'c' }]), 'a.json');
    const { total, rows } = await grid.ask('rows', { filter: {}, start: 1, end: 2 });
    assert.deepEqual([total, rows.length, rows[0].terms.length, rows[0].moreTerms], [3, 1, 99, 201]);
    assert.equal(chipOf((await grid.rows({ search: 'term 299' }))[0], 'term 299').match, 'found');
    assert.equal((await grid.ask('row', { id: rows[0].id, filter: {} })).terms.length, 300);
  });

  it('belong to one of the lists of a file', async () => {
    const text = JSON.stringify({ Flowables: [{ name: 'slag' }], Compartments: [{ name: 'air' }] });
    const grid = await open(text, 'a.json');
    assert.deepEqual(await grid.names({ list: grid.header.lists[1].id }), ['air']);
  });

  it('are revealed in the text', async () => {
    const grid = await open(SUBSTANCES);
    await grid.ask('reveal', { row: (await grid.row('Water')).id, at: 2 });
    assert.deepEqual(grid.revealed[0].range.start, { line: 2, character: 16 });
  });

  describe('when the text changes', () => {
    const items = [
      { name: 'bank', synonyms: ['shore'] },
      { name: 'bank', synonyms: ['lender'] },
      { name: 'sofa', synonyms: ['couch'] },
      { name: 'lamp' },
    ];
    const start = async () => {
      const grid = await open(listOf(items), 'a.json');
      const rows = await grid.rows();
      const locate = () => grid.ask('locate', { filter: {}, ids: rows.map(({ id }) => id) });
      return { grid, rows, locate };
    };

    it('keep their ids, even where two have one name', async () => {
      const { grid, rows, locate } = await start();
      const { revision } = grid.header;
      const changed = [
        { name: 'new', synonyms: ['fresh'] },
        { name: 'bank', synonyms: ['lender', 'lessor'] },
        items[3],
        { name: 'bank', synonyms: ['shore', 'coast'] },
      ];
      await grid.replace(grid.text, listOf(changed));
      assert.ok(grid.header.revision > revision);
      assert.deepEqual(await locate(), [3, 1, null, 2]);
      assert.equal((await grid.row('lamp')).stamp, rows[3].stamp);
    });

    it('keep their ids when a name or an only term is respelt', async () => {
      const { grid, locate } = await start();
      await grid.replace('sofa', 'divan');
      await grid.replace('lamp', 'light');
      assert.deepEqual(await locate(), [0, 1, 2, 3]);
    });

    it('cannot be edited as they were before', async () => {
      const { grid, rows } = await start();
      await grid.replace('"couch"', '"divan", "couch"');
      await assert.rejects(grid.edit({ type: 'removeTerm', row: rows[2], at: 1 }), /row has changed/);
      assert.ok((await grid.edit({ type: 'removeTerm', row: rows[1], at: 1 })).isDone);
    });

    it('cannot be edited during a syntax error, and are the same after it', async () => {
      const { grid, rows, locate } = await start();
      const { text } = grid;
      await grid.replace('"lender"', '"lender" ]]] {');
      assert.equal(grid.header.syntaxError.place, 'line 12');
      for (const edit of [
        { type: 'addItem', terms: ['x'] },
        { type: 'removeItems', rows: [rows[0]] },
        { type: 'fixAll' },
      ])
        await assert.rejects(grid.edit(edit), /until line 12 is mended/);
      assert.ok(!(await locate()).includes(null));
      await grid.replace(grid.text, text);
      assert.deepEqual([grid.header.readOnly, await locate()], [undefined, [0, 1, 2, 3]]);
    });
  });
});

describe('finding rows in the grid', () => {
  const text =
    'Name,CAS,Synonyms,Mass\nEthyl benzene,100-41-4,,106.2\nbenzene,71-43-2,benzol,78.11\nSulfur dioxide,7446-09-5,Schwefeldioxid,-1\nBenzenesulfonate,,,\nÉthanol,64-17-5,spirit of wine,9.5\n';
  let grid;
  before(async () => (grid = await open(text)));
  const search = (query) => grid.names({ search: query });
  const sorted = (column, isDescending) => grid.names({ sort: { column, isDescending } });

  it('puts whole terms first, then beginnings', async () => {
    assert.deepEqual(await search(' BENZENE'), ['benzene', 'Benzenesulfonate', 'Ethyl benzene']);
  });

  it('wants every word in one term, whatever its accents', async () => {
    assert.deepEqual(await search('wine spirit'), ['Éthanol']);
    assert.deepEqual(await search('ethanol'), ['Éthanol']);
    assert.deepEqual(await search('wine ethanol'), []);
    assert.deepEqual(await search('(.*'), []);
  });

  it('finds near matches, and a CAS number by its digits but not by a slip', async () => {
    for (const query of ['sulphur', 'dioxdie', 'schwefl', 'sulfur-dioxide', 'diooxide', '7446095'])
      assert.deepEqual(await search(query), ['Sulfur dioxide'], query);
    assert.equal((await grid.rows({ search: 'sulphur' }))[0].name.match, 'near');
    assert.deepEqual(await search('7446-09-6'), []);
  });

  it('sorts numbers by their value, with blank cells last', async () => {
    const byMass = ['Sulfur dioxide', 'Éthanol', 'benzene', 'Ethyl benzene'];
    assert.deepEqual(await sorted('attribute:Mass'), [...byMass, 'Benzenesulfonate']);
    assert.deepEqual(await sorted('attribute:Mass', true), [...byMass.reverse(), 'Benzenesulfonate']);
    assert.deepEqual(await sorted('cas'), [
      'Éthanol',
      'benzene',
      'Ethyl benzene',
      'Sulfur dioxide',
      'Benzenesulfonate',
    ]);
    assert.deepEqual(await sorted('name'), [
      'benzene',
      'Benzenesulfonate',
      'Éthanol',
      'Ethyl benzene',
      'Sulfur dioxide',
    ]);
    assert.equal(grid.text, text);
  });

  it('keeps the order through edits', async () => {
    const words = await open(listOf([{ name: 'd' }, { name: 'b' }, { name: 'f' }]), 'a.json');
    const filter = { sort: { column: 'name' } };
    const [b] = await words.rows(filter);
    await words.edit({ type: 'renameTerm', row: b, at: 0, text: 'e' });
    assert.deepEqual(await words.ask('locate', { filter, ids: [b.id] }), [1]);
    for (const name of ['a', 'g']) await words.edit({ type: 'addItem', terms: [name] });
    assert.deepEqual(await words.names(filter), ['a', 'd', 'e', 'f', 'g']);
    assert.deepEqual(await words.ask('locate', { filter: { search: 'a' }, ids: [b.id] }), [-1]);
  });
});
