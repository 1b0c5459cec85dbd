import assert from 'node:assert/strict';
import { Fixture, jsonOf } from '../support/datasets';

const open = (name, formula) => Fixture.json(jsonOf([[name, { formula }]]));

describe('formula-format', () => {
  for (const [name, formula, ...readings] of [
    ['methyl bromide', 'CH3BR', 'CH3Br'],
    ['HCFC-262fc', 'C3H5CLF2', 'C3H5ClF2'],
    ['benzene', 'c6h6', 'C6H6'],
    ['benzene', 'C6 H6', 'C6H6'],
    ['benzene', ' C6H6\xa0', 'C6H6'],
    ['benzene', 'C6\u200bH6', 'C6H6'],
    ['gypsum', 'CaSO4 · 2H2O ', 'CaSO4 · 2H2O'],
    ['sodium chloride', 'NACL ', 'NaCl'],
    ['carbon dioxide', 'co2', 'CO2'],
    ['silicon dioxide', 'SIO2', 'SiO2'],
    ['cobalt', 'CO', 'Co'],
    ['quartz', 'sio2', 'SIO2', 'SiO2'],
  ]) {
    it(`reads ${JSON.stringify(formula)} as ${readings.join(' or ')}`, async () => {
      const list = await open(name, formula);
      assert.deepEqual(list.underlined, [`formula-format ${JSON.stringify(formula)}`]);
      const titles = readings.map((reading) => `Write the formula as "${reading}"`);
      assert.deepEqual(
        list.fixesOf('formula-format').map(({ title }) => title),
        titles,
      );
      const fixed = await open(name, readings[0]);
      assert.equal((await list.fix('formula-format', titles[0])).text, fixed.text);
      assert.equal((await list.fixAll({ unsafe: true })).text, (readings.length > 1 ? list : fixed).text);
    });
  }

  it('leaves placeholders and other notations alone', async () => {
    const formulas = [
      '-',
      '- ',
      '',
      'n.a.',
      'NA',
      'none',
      'unknown',
      'Various',
      'UVCB',
      'PM10',
      'PFAS',
      'NOx',
      'CuX',
      '(C2H4)n',
      'CnH2n',
      'PhCl',
      'RCOOH',
      'CH3 CH2 OH',
      'CuSO4 5H2O',
      'CaSO4\xa0· 2H2O',
      '[226Ra]',
      'c1ccccc1',
      'CC(C)c1ccccc1',
      'D2O',
      42,
      null,
    ];
    const list = await Fixture.json(jsonOf(formulas.map((formula, at) => [`thing ${at}`, { formula }])));
    assert.deepEqual(list.underlined, []);
  });

  it('is for Flowables, under any usual key', async () => {
    const items = [['a', { note: 'CH3BR', 'Molecular Formula': 'CH2BR2' }]];
    assert.deepEqual((await Fixture.json(jsonOf(items))).underlined, ['formula-format "CH2BR2"']);
    assert.deepEqual((await Fixture.json(jsonOf(items, { kind: 'SynList' }))).underlined, []);
  });

  it('trims safely, in one run with the fixes of terms, and changes case only on request', async () => {
    const list = await Fixture.json(
      jsonOf([
        ['a ', { formula: 'CH4 ' }],
        ['b', { formula: 'CH3BR' }],
      ]),
    );
    assert.equal(
      (await list.fixAll()).text,
      jsonOf([
        ['a', { formula: 'CH4' }],
        ['b', { formula: 'CH3BR' }],
      ]),
    );
  });
});

describe('a formula in a table', () => {
  const table = (first, second, third) =>
    `name,CAS,compartment,Formula\nmethyl bromide,74-83-9,air,${first}\nmethyl bromide,74-83-9,water,"${second}"\nmethyl bromide,74-83-9,soil,${third}\nneon,,air, Ne\n`;

  it('is reported once for an item, and fixed in each row that has it and no other', async () => {
    const list = await Fixture.table(table('CH3BR', 'CH3BR', 'BrCH3'));
    assert.deepEqual(list.underlined, ['formula-format CH3BR']);
    const fixed = table('CH3Br', 'CH3Br', 'BrCH3');
    assert.equal((await list.fix('formula-format', 'Write the formula as "CH3Br"')).text, fixed);
    assert.equal((await list.fixAll({ unsafe: true })).text, fixed);
  });

  it('is underlined in the row that has the stray', async () => {
    const list = await Fixture.table(table('CH3Br', 'CH3Br\xa0', ''));
    assert.deepEqual(list.underlined, ['formula-format CH3Br\xa0']);
    assert.equal((await list.fixAll()).text, table('CH3Br', 'CH3Br', ''));
  });
});

describe('formula-mismatch', () => {
  it('names the element, and can remove the formula', async () => {
    const list = await open('Iodine-129', 'C7H6Br2O');
    assert.deepEqual(list.underlined, ['formula-mismatch "C7H6Br2O"']);
    assert.equal(
      list.problems[0].message,
      '"Iodine-129" has iodine (I) in its name, but not in its formula "C7H6Br2O".',
    );
    assert.equal((await list.fixAll({ unsafe: true })).text, list.text);
    assert.equal(
      (await list.fix('formula-mismatch', 'Remove the formula "C7H6Br2O"')).text,
      jsonOf([['Iodine-129']]),
    );
  });

  it('knows counts, adjectives and the stems of halogens', async () => {
    for (const name of ['Disodium oxalate', 'Cupric oxalate', '2,4-Dichlorophenol', 'Oxalyl bromide'])
      assert.deepEqual((await open(name, 'C2H2O4')).underlined, ['formula-mismatch "C2H2O4"'], name);
  });

  it('is quiet where the name or the formula does not say', async () => {
    for (const [name, formula] of [
      ['Fluorene', 'C13H10'],
      ['Chlorophyll a', 'C55H72MgN4O5'],
      ['Thiodicarb', 'C10H18N4O4S3'],
      ['Deschloroketamine', 'C13H17NO'],
      ['Ironwood oil', 'C10H16'],
      ['Phosphate, as sodium', 'PO4'],
      ['Lead-free solder', 'SnAg'],
      ['Hydrogen-3', 'T2'],
      ['Nickel chloride', 'NiX'],
      ['Sodium', '-'],
    ])
      assert.deepEqual((await open(name, formula)).underlined, [], name);
  });
});
