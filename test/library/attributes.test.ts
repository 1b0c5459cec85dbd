import assert from 'node:assert/strict';
import fc from 'fast-check';
import { InconsistencyError, SynList } from '../../src';
import { AttributeIndex, findFirst } from '../../src/library/matching';
import { findWhere } from '../../src/matching/attributes';
import { attempt, datasetOf, flowables, operationsOn } from '../matching/support';
import { seeded } from '../support/arbitraries';

const ITEMS = [
  ['ethanol', '64-17-5', { formula: 'C2H6O', unit: 'kg', factor: '1.0', code: '007' }],
  ['dimethyl ether', { formula: 'C2H6O', unit: 'm3', factor: 1, code: 7 }],
  ['cobalt', { formula: 'Co', unit: ' kg', toxic: true, range: { low: 1, high: 2 } }],
  ['air', { formula: '' }],
];
const names = (views) => views.map(({ name }) => name);

describe('attribute indexes', () => {
  it('compare values as text, as a table or a command line has them', async () => {
    const dataset = await datasetOf(...ITEMS);
    const find = (where) => findWhere(dataset, Object.entries(where)).map(({ terms }) => terms[0]);
    assert.deepEqual(find({ factor: '1' }), ['ethanol', 'dimethyl ether']);
    assert.deepEqual(find({ code: '7' }), ['dimethyl ether']);
    assert.deepEqual(find({ unit: 'kg', toxic: 'true', range: { high: 2, low: 1 } }), ['cobalt']);
    assert.deepEqual([find({ formula: 'CO' }), find({ formula: '' })], [[], []]);
  });

  it('refuse a repeated value when unique, until dropped', () => {
    const list = flowables(...ITEMS);
    assert.throws(() => new AttributeIndex(list, 'formula', { unique: true }), InconsistencyError);
    const index = new AttributeIndex(list, ['formula', 'unit'], { unique: true });
    assert.throws(() => list.setAttribute('ethanol', 'unit', 'm3'), /"dimethyl ether" and "ethanol"/);
    assert.deepEqual(names(index.find('C2H6O', 'kg')), ['ethanol']);
    assert.throws(() => index.find('C2H6O'), /2 values/);
    index.drop();
    list.setAttribute('ethanol', 'unit', 'm3');
    assert.throws(() => index.find('C2H6O', 'm3'), /dropped/);
  });

  it('serve a first-match lookup, which passes over what is missing or ambiguous', () => {
    const list = flowables(...ITEMS);
    const byFormula = new AttributeIndex(list, 'formula');
    const first = (cas, name, formula) => findFirst(list, cas, name, [byFormula, formula])?.name;
    assert.equal(first('64-17-5', 'air', 'Co'), 'ethanol');
    assert.equal(first('', 'air', 'Co'), 'air');
    assert.equal(first(undefined, 'kobalt', 'Co'), 'cobalt');
    assert.equal(first(null, 'spirit', 'C2H6O'), undefined);
  });

  it('agree with a scan after any operations, and a refused one changes nothing', () => {
    const terms = ['a', 'b', 'c', 'd', 'e'];
    const parts = [['setAttribute'], terms, ['x', 'y'], [1, 2, undefined]];
    const setAttribute = {
      arbitrary: fc.tuple(...parts.map((part) => fc.constantFrom(...part))),
      weight: 10,
    };
    const property = fc.property(operationsOn(terms, setAttribute), (calls) => {
      const list = new SynList();
      const byX = new AttributeIndex(list, 'x');
      const byBoth = new AttributeIndex(list, ['x', 'y'], { unique: true });
      for (const call of calls) {
        const before = list.toJSON();
        if (!attempt(list, call)) assert.deepEqual(list.toJSON(), before);
        for (const [x, y] of [
          [1, 1],
          [1, 2],
          [2, 1],
          [2, 2],
        ]) {
          const withX = [...list].filter(({ attributes }) => attributes.x === x);
          assert.deepEqual(byX.find(x), withX);
          assert.deepEqual(
            byBoth.find(x, y),
            withX.filter(({ attributes }) => attributes.y === y),
          );
          assert.ok(byBoth.find(x, y).length <= 1);
        }
      }
    });
    fc.assert(property, seeded(100));
  });
});
