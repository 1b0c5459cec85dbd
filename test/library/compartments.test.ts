import assert from 'node:assert/strict';
import { Compartments, InconsistencyError, UnknownTermError } from '../../src';

const tree = () =>
  Compartments.fromJSON({
    Compartments: [
      { name: 'urban', parent: 'AIR' },
      { name: 'Emissions', parent: null },
      { name: 'to air', synonyms: ['air'], parent: 'Emissions' },
      { name: 'to sky', parent: 'Emissions' },
      { name: 'Resources' },
      { name: 'in ground', parent: 'Resources' },
    ],
  });

describe('Compartments', () => {
  it('resolves a path to its most specific item', () => {
    assert.equal(tree().resolve(['emissions', 'air', 'Unspecified']).name, 'to air');
    assert.deepEqual(tree().path('URBAN'), ['Emissions', 'to air', 'urban']);
    assert.throws(() => tree().resolve(['Resources', 'air']), InconsistencyError);
    assert.throws(() => tree().resolve(['Emissions', 'moon']), UnknownTermError);
  });

  it('seeks a step below the step before, also as "parent, step"', () => {
    const list = Compartments.fromJSON({
      Compartments: [
        { name: 'fuels' },
        { name: 'coal', parent: 'fuels' },
        { name: 'hard', parent: 'coal' },
        { name: 'heat', synonyms: ['warmth'] },
        { name: 'heat, coal', parent: 'heat' },
        { name: 'heat, coal, hard', parent: 'heat, coal' },
        { name: 'heat, waste', parent: 'heat' },
      ],
    });
    assert.equal(list.resolve(['fuels', 'coal']).name, 'coal');
    assert.equal(list.resolve(['Warmth', 'Coal']).name, 'heat, coal');
    assert.equal(list.resolve(['heat', 'coal', 'hard']).name, 'heat, coal, hard');
    assert.equal(list.resolve(['heat', 'waste']).name, 'heat, waste');
    assert.throws(() => list.resolve(['fuels', 'waste']), UnknownTermError);
  });

  it('keeps each child under the same item', () => {
    for (const change of [
      (list) => list.detach('air'),
      (list) => list.removeTerm('air'),
      (list) => list.move('air', 'to sky'),
    ]) {
      const list = tree();
      change(list);
      assert.equal(Compartments.fromJSON(list.toJSON()).parent('urban'), 'to air');
    }
    const list = tree();
    list.merge('to sky', 'air');
    assert.deepEqual(list.children('to sky'), ['urban']);
  });

  it('refuses what would break the tree, and changes nothing', () => {
    const list = tree();
    assert.throws(() => list.merge('air', 'in ground'), /different trees/);
    assert.throws(() => list.merge('urban', 'Emissions'), /own parent/);
    assert.throws(() => list.setParent('Emissions', 'urban'), InconsistencyError);
    assert.throws(() => list.removeItem('air'), /parent of "urban"/);
    assert.deepEqual(list.toJSON(), tree().toJSON());
    assert.throws(() => Compartments.fromJSON({ Compartments: [{ name: 'a', parent: 'a' }] }), /cycle/);
    assert.throws(() => Compartments.fromJSON({ Compartments: [{ name: 'a', parent: 'b' }] }), /unknown/);
  });
});
