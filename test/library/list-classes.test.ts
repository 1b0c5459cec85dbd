import assert from 'node:assert/strict';
import { Compartments, Flowables, SynList, SynonymDict } from '../../src';

describe('the class of a list', () => {
  it('is that of its kind, and each is a SynList', () => {
    for (const Class of [SynList, Flowables, Compartments, SynonymDict]) {
      const list = SynList.fromJSON({ [Class.kind]: [{ name: 'air', synonyms: ['sky'] }] });
      assert.equal(list.constructor, Class);
      assert.ok(list instanceof SynList);
    }
    assert.ok(!({} instanceof SynList));
  });

  it('is a subclass only where that has made it', () => {
    class Units extends SynList {}
    assert.ok(Units.fromJSON({ metre: ['m'] }) instanceof Units);
    assert.ok(!(new SynList() instanceof Units));
    assert.ok(!(new Flowables() instanceof Units));
  });
});
