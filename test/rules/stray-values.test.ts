import assert from 'node:assert/strict';
import { Fixture, jsonOf } from '../support/datasets';

describe('unit-as-term', () => {
  it('reports a unit among the synonyms of a substance, and removes it on request', async () => {
    const fixture = await Fixture.json(jsonOf([['magnesium', 'Mg', 'mg', 'kg']]));
    assert.deepEqual(fixture.underlined, ['unit-as-term "kg"']);
    assert.deepEqual((await fixture.fix('unit-as-term', 'Remove "kg" here')).items, [
      ['magnesium', 'Mg', 'mg'],
    ]);
    assert.deepEqual((await fixture.fixAll({ unsafe: true })).items, fixture.items);
  });

  it('leaves a list of units alone, and a unit in the column of CAS numbers to its own rule', async () => {
    assert.deepEqual((await Fixture.json(jsonOf([['kilogram', 'kg']], { kind: 'SynList' }))).problems, []);
    const table = await Fixture.table('Name,CAS\nwater,7732-18-5\nmethane,kg\n');
    assert.deepEqual(table.underlined, ['not-a-cas-number kg']);
  });
});

describe('split-term', () => {
  const open = (cell) => Fixture.table(`Name,Synonyms\nsalt,${cell}\nsofa,couch; settee\n`);

  for (const name of ['sodium;acetate', 'iron(3+);oxygen(2-)', 'manganese(2+);dinitrate;tetrahydrate']) {
    it(`reports ${name}, and makes it one synonym`, async () => {
      const fixture = await open(`E262; ${name}; brine`);
      assert.deepEqual(fixture.underlined, [`split-term ${name}`]);
      const fixed = await fixture.fix('split-term', `Make "${name}" one synonym`);
      assert.deepEqual([fixed.items[0], fixed.problems], [['salt', 'E262', name, 'brine'], []]);
    });
  }

  it('looks into the quoted cells of a table that is divided by semicolons', async () => {
    const fixture = await Fixture.table('Name;Synonyms\nsalt;"E262; sodium;acetate"\n');
    assert.deepEqual(fixture.underlined, ['split-term sodium;acetate']);
  });

  it('leaves synonyms alone that only stand close', async () => {
    for (const cell of ['sodium; acetate', 'carbon;graphite', 'chlorine;chloride', 'iron;iron oxide'])
      assert.deepEqual((await open(cell)).problems, [], cell);
    assert.deepEqual((await Fixture.table('Name;Synonym 1;Synonym 2\nsalt;sodium;acetate\n')).problems, []);
  });
});

describe('prose in place of a formula', () => {
  const rulesFor = async (formula) =>
    (await Fixture.json(jsonOf([['solvent', { formula }]]))).problems.map(({ rule }) => rule);

  it('is reported', async () => {
    for (const text of ['A mixture of C10 to C13 alkanes', 'complex mixture', 'Depends on the source'])
      assert.deepEqual(await rulesFor(text), ['formula-mismatch'], text);
  });

  it('is not a placeholder, or a remark beside a formula', async () => {
    for (const text of ['not available', 'various', 'CaSO4, dried powder', 'X(CO3)F or X(CO3)(OH)'])
      assert.deepEqual(await rulesFor(text), [], text);
  });
});

describe('a key that is given twice', () => {
  const rulesOf = async (text, config = undefined) =>
    (
      await Fixture.json(text, { datasets: [{ files: ['list.json'], shape: 'aliases' }], ...config })
    ).problems.map(({ rule }) => rule);
  const twice = '{"couch": "sofa", "settee": "sofa", "couch": "bed", "cot": "bed"}';

  it('is no shared term as well, unless its own rule is off', async () => {
    assert.deepEqual(await rulesOf(twice), ['duplicate-key']);
    assert.deepEqual(await rulesOf(twice, { rules: { 'duplicate-key': 'off' } }), [
      'shared-term',
      'shared-term',
    ]);
  });
});

describe('a no-break space', () => {
  it('is a variant beside the plain spelling, and a fault alone or in the name', async () => {
    const items = [
      ['rust', 'iron oxide', 'iron\xa0oxide', 'red\xa0ochre'],
      ['silica\xa0gel', 'silica gel'],
    ];
    const { problems } = await Fixture.json(jsonOf(items));
    assert.deepEqual(
      problems.map(({ term }) => term),
      ['red\xa0ochre', 'silica\xa0gel'],
    );
  });
});

describe('equivalences among several vocabularies', () => {
  it('may go both ways', async () => {
    const rows = [
      'x:eye,skos:exactMatch,y:eye',
      'y:eye,skos:exactMatch,x:eye',
      'x:leg,skos:exactMatch,z:leg',
    ];
    const { problems } = await Fixture.table(`subject_id,predicate_id,object_id\n${rows.join('\n')}\n`);
    assert.deepEqual(new Set(problems.map(({ severity }) => severity)), new Set(['info']));
  });
});
