import assert from 'node:assert/strict';
import { join } from 'node:path';
import { Readable } from 'node:stream';
import fc from 'fast-check';
import { loadMapping } from '../../src';
import { notationOf, plainDecimal, readAmount, writeProduct } from '../../src/model/amounts';
import { seeded } from '../support/arbitraries';
import { folderWith } from '../support/folders';

const HEADER =
  'SourceFlowName,SourceFlowUUID,SourceFlowContext,SourceUnit,MatchCondition,ConversionFactor,TargetFlowName,TargetUnit';

const mappingOf = (lines, header = HEADER) =>
  loadMapping(join(folderWith({ 'm.csv': `${[header, ...lines].join('\n')}\n` }).root, 'm.csv'));

/** Each result as `target amount`, or as its reason. */
async function outcomes(lines, ...rows) {
  const results = (await mappingOf(lines)).apply(rows.map((row) => ({ amount: 3, ...row })));
  return Array.from(results, ({ target, amountText, reason }) => reason ?? `${target.name} ${amountText}`);
}

describe('an amount times a factor', () => {
  const times = (a, b) => writeProduct(plainDecimal(a), plainDecimal(b), '.');
  const read = (text, sample, delimiter, declared?) => {
    const amount = readAmount(text, notationOf(sample, delimiter, declared));
    return typeof amount === 'string' ? amount : writeProduct(amount, plainDecimal('1'), '.');
  };

  it('has no stray digits, and loses none', () => {
    for (const [a, b, product] of [
      ['5000', '0.001', '5'],
      ['3', '0.1', '0.3'],
      ['1e-12', '0.001', '1e-15'],
      ['1.10', '1.0', '1.1'],
      ['-2.5E+3', '0.5', '-1250'],
      ['−4', '-.5', '2'],
      ['-0.0', '7', '0'],
      ['0.12345678901234567890123', '10', '1.2345678901234567890123'],
      ['9007199254740993', '1', '9007199254740993'],
      ['3', '1901140684410646.5', '5703422053231939.5'],
      ['1e-400', '1e-30', '1e-430'],
    ])
      assert.equal(times(a, b), product);
  });

  it('is written as JavaScript writes it, and is near its product', () => {
    const numbers = fc.double({ min: -1e100, max: 1e100, noNaN: true }).filter((a) => Math.abs(a) > 1e-100);
    const law = fc.property(numbers, numbers, (a, b) => {
      assert.equal(times(String(a), '1'), String(a).replace('e+', 'e'));
      assert.ok(Math.abs(Number(times(String(a), String(b))) / (a * b) - 1) < 1e-15);
    });
    fc.assert(law, seeded(300));
  });

  it('is read with either decimal mark, and with separators that can mean one thing only', () => {
    for (const text of ['1234,5', '1234.5', '1.234,5', '1,234.5', '1 234,5', "1'234.5", ' +1,2345e3 '])
      assert.equal(read(text, [], ';'), '1234.5', text);
    assert.equal(read('1,234,567', [], ','), '1234567');
  });

  it('is not guessed where a mark may divide thousands', () => {
    assert.equal(read('1,234', [], ','), 'separator');
    assert.equal(read('1,234', ['7'], ';'), 'separator');
    assert.equal(read('1.234', ['7'], ';'), 'separator');
    assert.equal(read('1.234', ['0,5'], '\t'), 'separator');
    assert.equal(read('1,234', ['0,5', '0.5'], ';'), 'separator');
  });

  it('follows the mark that other amounts show, or that is declared', () => {
    assert.equal(read('1.234', [], ','), '1.234');
    assert.equal(read('1,234', ['0,5'], ';'), '1.234');
    assert.equal(read('1.234', [], ',', ','), '1234');
    assert.equal(read('1,234', [], ';', '.'), '1234');
    assert.equal(read('1,5', [], ';', '.'), 'amount');
  });

  it('is no number if it is blank, or has anything else in it', () => {
    for (const text of [
      '',
      ' ',
      '-',
      '.',
      'n/a',
      '<5',
      '5 kg',
      '5%',
      '0x10',
      'Infinity',
      '1e',
      '1,23,4',
      '1.2.3',
    ])
      assert.equal(read(text, [], ','), 'amount', text);
  });
});

describe('applying a mapping', () => {
  it('tells sources apart by context and unit', async () => {
    const lines = [
      'Water,,air,kg,=,1,Vapour,kg',
      'Water,,water/sea,kg,=,1,Brine,kg',
      'Water,,air,m3,=,2,Steam,kg',
    ];
    const rows = [
      ['Air', 'kilogram'],
      ['water / sea', 'kg'],
      ['air', 'm3'],
      ['soil', 'kg'],
      ['', 'kg'],
      ['air', 'g'],
      ['air', ''],
    ].map(([context, unit]) => ({ flow: ' water', context, unit }));
    assert.deepEqual(await outcomes(lines, ...rows), [
      ...['Vapour 3', 'Brine 3', 'Steam 6'],
      ...['context', 'context', 'unit', 'unit'],
    ]);
    assert.deepEqual(await outcomes(lines, { flow: 'Water' }), ['ambiguous']);
    const levels = { flow: 'Water', compartment: 'water', subcompartment: 'sea' };
    assert.deepEqual(await outcomes(lines, levels), ['Brine 3']);
  });

  it('lets a source without a context hold for those that have no row', async () => {
    const lines = ['Pb,,,kg,=,1,Lead,kg', 'Pb,,water,kg,=,1,Lead ion,kg'];
    const rows = ['air', 'water'].map((context) => ({ flow: 'Pb', context }));
    assert.deepEqual(await outcomes(lines, ...rows), ['Lead 3', 'Lead ion 3']);
  });

  it('goes by the id if both sides have one, and else by the name', async () => {
    const lines = ['Pb,a1,air,kg,=,1,Lead,kg', 'Hg,,air,kg,=,1,Mercury,kg'];
    const rows = [
      ['Hg', 'A1'],
      ['Pb', ''],
      ['Hg', 'b2'],
      ['Pb', 'b2'],
    ].map(([flow, uuid]) => ({ flow, uuid }));
    assert.deepEqual(await outcomes(lines, ...rows), ['Lead 3', 'Lead 3', 'Mercury 3', 'id']);
    assert.deepEqual(await outcomes(lines, { flow: 'Pb', id: 1 }), ['Lead 3']);
  });

  it('keeps cobalt from carbon monoxide', async () => {
    const lines = ['CO,,,,=,1,Carbon monoxide,', 'COCl2,,,,=,1,Phosgene,'];
    assert.deepEqual(await outcomes(lines, { flow: 'Co' }, { flow: 'CoCl2' }), ['name', 'name']);
  });

  it('gives a row for each part of a split, and counts a repeated row once', async () => {
    const lines = ['A+B,,,kg,=,0.1,A,kg', 'A+B,,,kg,>,0.9,B,kg', 'A+B,,,kg,=,0.10,A,kg'];
    assert.deepEqual(await outcomes(lines, { flow: 'A+B' }), ['A 0.3', 'B 2.7']);
  });

  it('never doubles an amount, nor lets a share of it vanish', async () => {
    for (const [outcome, ...lines] of [
      ['ambiguous', 'X,,,kg,=,1,A,kg', 'X,,,kg,=,,B,kg'],
      ['ambiguous', 'X,,,kg,~,1,A,kg', 'X,,,kg,<,1,B,kg'],
      ['ambiguous', 'X,,,Bq,=,0.001,A,kBq', 'X,,,Bq,=,0.001,B,kBq'],
      ['ambiguous', 'X,,,kg,=,1,A,kg', 'X,,,kg,=,0.5,B,kg'],
      ['ambiguous', 'X,,,kg,=,0.4,A,kg', 'X,,,kg,=,0.5,A,kg'],
      ['B 3', 'X,,,kg,~,1,A,kg', 'X,,,kg,=,1,B,kg'],
      ['undecided', 'X,,,kg,=,0.5,A,kg', 'X,,,kg,,0.5,,'],
    ])
      assert.deepEqual(
        await outcomes(['Y,,,kg,=,1,Z,kg', ...lines], { flow: 'X' }),
        [outcome],
        lines.join(' '),
      );
  });

  it('takes a blank factor from the units, and applies none that is in doubt', async () => {
    for (const [outcome, line] of [
      ['A 0.003', 'X,,,Bq,=,,A,kBq'],
      ['factor', 'X,,,Bq,=,1,A,kBq'],
      ['factor', 'X,,,Bq,=,,A,MJ'],
      ['factor', 'X,,,Bq,=,half,A,Bq'],
      ['unit', 'X,,,,=,1,A,kBq'],
      ['undecided', 'X,,,Bq,?,1,A,Bq'],
      ['undecided', 'X,,,Bq,,,,'],
      ['no-match', 'X,,,Bq,no match,,,'],
      ['no-match', 'X,,,Bq,,,n.a.,'],
    ])
      assert.deepEqual(await outcomes(['Y,,,kg,=,1,Z,kg', line], { flow: 'X', unit: 'Bq' }), [outcome], line);
  });

  it('takes a stream, and rows whose keys are named', async () => {
    const mapping = await mappingOf(['Rn222,,air,Bq,=,0.001,Radon-222,kBq']);
    const rows = [{ x: 'Rn222', y: '5.000,5' }, { x: 'Rn222', y: 1.125 }, { x: 'Rn222', y: null }, {}];
    const results = [];
    const options = { column: 'x', amountColumn: 'y', decimal: ',' } as const;
    for await (const result of mapping.apply(Readable.from(rows), options)) results.push(result);
    assert.deepEqual(results[0], {
      row: rows[0],
      target: { name: 'Radon-222', id: '', context: '', unit: 'kBq', cas: '' },
      condition: '=',
      factor: 0.001,
      amount: 5.0005,
      amountText: '5,0005',
      reason: null,
    });
    assert.deepEqual(
      results.slice(1).map(({ amount, reason }) => reason ?? amount),
      [0.001125, 'amount', 'name'],
    );
  });

  it('refuses a list that is no mapping, a damaged one, and columns that it cannot tell', async () => {
    await assert.rejects(mappingOf(['Lead,Pb'], 'name,synonyms'), /this is not a mapping/);
    await assert.rejects(mappingOf(['X,,,kg,=,0.5,A,kg', 'X,,,kg,=,0.5,1,2-B,kg']), /9 columns/);
    const mapping = await mappingOf(['X,,,kg,=,1,A,kg']);
    assert.throws(() => [...mapping.apply([{ flow: 'X', amount: 1, quantity: 2 }])], /"amountColumn"/);
    assert.throws(() => [...mapping.apply([{ flow: 'X' }], { unitColumn: 'u' })], /no column "u"/);
  });
});
