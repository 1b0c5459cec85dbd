import assert from 'node:assert/strict';
import { finish } from '../../src/base/work';
import { mapped } from './mapped';
import { pairItems } from '../../src/matching/pairing/pair-items';
import { flowables } from './support';

const itemsOf = ({ store }) => Array.from(store.refs(), (index) => store.itemOf(index));
const asVersions = (before, after) =>
  finish(pairItems(itemsOf(before), itemsOf(after), before.store.policy.keyOf));
const evidenceOf = (pairs) => Array.from(pairs, ({ by, term }) => [by, term]);

describe('pairing items', () => {
  it('says what shows two items to be versions of one, the strongest evidence first', () => {
    const before = flowables(['lime', 'quicklime'], ['steam', 'vapour'], ['benzol', '71-43-2']);
    const after = flowables(['burnt lime', 'quicklime'], ['steam', 'mist'], ['benzene', '71-43-2']);
    const { successors, olds, news } = asVersions(before, after);
    assert.deepEqual(evidenceOf(successors), [
      ['cas', '71-43-2'],
      ['name', 'steam'],
      ['term', 'quicklime'],
    ]);
    assert.deepEqual(
      olds.map((old) => successors.targetOf(old)),
      news,
    );
    assert.deepEqual(
      news.map((fresh) => successors.sourceOf(fresh)),
      olds,
    );
  });

  it('takes another CAS number for a correction between versions, and for another substance between lists', () => {
    const [one, other] = [flowables(['diquat', '231-36-7']), flowables(['diquat', '2764-72-9'])];
    assert.deepEqual(evidenceOf(asVersions(one, other).successors), [['name', 'diquat']]);
    assert.deepEqual(mapped(one.store, other.store).pairs, []);
  });

  it('chooses between rivals in two versions, and not in two lists', () => {
    const [one, other] = [flowables('ice', 'steam'), flowables(['water', 'ice', 'steam'])];
    const { successors, heirs } = asVersions(one, other);
    assert.deepEqual([evidenceOf(successors), heirs.size], [[['term', 'ice']], 1]);
    assert.deepEqual(mapped(one.store, other.store).ambiguous, [{ from: [0, 1], to: [0] }]);
  });
});
