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
