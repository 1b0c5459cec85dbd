import assert from 'node:assert/strict';
import { interned } from '../../src/model/block';

describe('equal faults of several blocks', () => {
  const faultAt = (start, more = {}) => ({
    rule: 'syntax',
    message: 'A comma is missing.',
    start,
    end: start + 1,
    repair: { title: 'Add it', edit: { start, end: start, text: ',' } },
    ...more,
  });

  it('are one copy, with offsets within the block', () => {
    const first = interned([faultAt(12)], 10);
    assert.deepEqual(first, [faultAt(2)]);
    assert.equal(interned([faultAt(52)], 50), first);
  });

  it('are told from those that differ in anything', () => {
    const others = [{ isLocal: true }, {}, { repair: undefined }, { end: 9 }, { rule: 'shape' }];
    for (const more of others) assert.deepEqual(interned([faultAt(3, more)]), [faultAt(3, more)]);
    assert.equal(interned([faultAt(3), faultAt(5)]).length, 2);
  });
});
