import assert from 'node:assert/strict';
import { InconsistencyError, UnknownTermError } from '../../src';
import { Crosswalk } from '../../src/library/matching';
import { mapped } from '../matching/mapped';
import { datasetOf, flowables, plainList } from '../matching/support';

function englishToGerman() {
  const english = plainList(['water', 'aqua'], 'ice', 'air');
  const german = plainList('Wasser', 'Eis', 'Luft');
  return new Crosswalk(english, german).put('aqua', 'Wasser').put('ice', 'Eis');
}

describe('a crosswalk', () => {
  it('is reached by any term, from either side', () => {
    const crosswalk = englishToGerman();
    const { inverse } = crosswalk;
    inverse.put('Luft', 'air');
    assert.deepEqual(
      [crosswalk.get('air'), inverse.get('Wasser'), crosswalk.get('fire')],
      ['Luft', 'water', undefined],
    );
    assert.deepEqual([inverse.delete('Eis'), crosswalk.delete('ice'), crosswalk.size], [true, false, 2]);
  });

  it('refuses a second partner unless forced', () => {
    const crosswalk = englishToGerman().put('water', 'Wasser');
    assert.throws(() => crosswalk.put('water', 'Luft'), InconsistencyError);
    assert.throws(() => crosswalk.put('air', 'Eis'), InconsistencyError);
    assert.throws(() => crosswalk.forcePut('water', 'Feuer'), UnknownTermError);
    assert.deepEqual(
      [...crosswalk],
      [
        ['ice', 'Eis'],
        ['water', 'Wasser'],
      ],
    );
    assert.deepEqual([...crosswalk.forcePut('water', 'Eis')], [['water', 'Eis']]);
  });

  it('follows merges and removals, and reports an item left with two partners', () => {
    const crosswalk = englishToGerman();
    crosswalk.from.merge('water', 'ice');
    assert.deepEqual(crosswalk.conflicts(), [{ from: ['water'], to: ['Wasser', 'Eis'] }]);
    assert.deepEqual(crosswalk.inverse.conflicts(), [{ from: ['Wasser', 'Eis'], to: ['water'] }]);
    assert.throws(() => crosswalk.get('ice'), InconsistencyError);
    crosswalk.to.merge('Wasser', 'Eis');
    assert.deepEqual([crosswalk.conflicts(), [...crosswalk]], [[], [['water', 'Wasser']]]);
    crosswalk.to.removeItem('Eis');
    assert.equal(crosswalk.size, 0);
  });
});

describe('mapping', () => {
  const from = flowables(
    ['benzene', '71-43-2'],
    'Water',
    ['xylene', 'xylol'],
    ['gas', '74-82-8'],
    'Co',
    'benzol',
  );
  const to = flowables(['benzol', '0071-43-2'], 'water', 'xylene', 'xylol', ['gas', '74-98-6'], 'CO');

  it('pairs by name, CAS number or term, and sets the rest apart', () => {
    const { crosswalk, ambiguous, unmatched } = Crosswalk.map(from, to);
    assert.deepEqual(
      [...crosswalk],
      [
        ['benzol', 'benzol'],
        ['Water', 'water'],
        ['xylene', 'xylene'],
      ],
    );
    assert.deepEqual(ambiguous, [{ from: ['gas'], to: ['gas'] }]);
    assert.deepEqual(unmatched, { from: ['benzene', 'Co'], to: ['xylol', 'CO'] });
  });

  it('gives the same pairs in both directions, also between kinds', () => {
    const plain = plainList('WATER', ['C6H6', '000071-43-2']);
    const { crosswalk } = Crosswalk.map(plain, to);
    assert.equal(crosswalk.size, 2);
    assert.deepEqual([...Crosswalk.map(to, plain).crosswalk.inverse], [...crosswalk]);
  });

  it('does not choose among the owners of a shared term', async () => {
    const { pairs, ambiguous } = mapped(await datasetOf(['ice', 'water'], ['steam', 'water']), to.store);
    assert.deepEqual(
      [pairs, ambiguous.map((group) => group.from.map(({ terms }) => terms[0]))],
      [[], [['ice', 'steam']]],
    );
  });
});
