import assert from 'node:assert/strict';
import {
  AttributeConflictError,
  InconsistencyError,
  InvalidTermError,
  SynList,
  UnknownTermError,
} from '../../src';

function listOf(...sets) {
  const list = new SynList();
  for (const terms of sets) list.newSet(terms);
  return list;
}

const termsOf = (list) => [...list].map((item) => item.terms);

describe('SynList', () => {
  it('compares terms trimmed and composed, and by case only when asked to', () => {
    const exact = listOf(['\u00a0Caf\u00e9 ']);
    assert.equal(exact.name('Cafe\u0301'), 'Caf\u00e9');
    assert.equal(exact.has('café'), false);

    const caseless = new SynList({ ignoreCase: true });
    caseless.addSynonym('Water', 'WATER');
    assert.deepEqual(caseless.synonyms('water'), ['Water']);
  });

  it('refuses what cannot be a term, and adds nothing', () => {
    const list = new SynList();
    for (const text of ['', ' \t', 'x'.repeat(65_537), 42]) {
      assert.throws(() => list.addSynonym('a', text), InvalidTermError);
    }
    assert.equal(list.size, 0);
  });

  it('raises UnknownTermError everywhere but in has and get', () => {
    const list = listOf(['a']);
    for (const method of [
      'name',
      'index',
      'synonyms',
      'detach',
      'setName',
      'removeTerm',
      'removeItem',
      'set',
      'merge',
    ]) {
      assert.throws(() => list[method]('z'), UnknownTermError, method);
    }
    assert.deepEqual([list.has('z'), list.get('z')], [false, undefined]);
  });

  it('adds a synonym from either side, and never across two items', () => {
    const list = listOf(['a'], ['x']);
    list.addSynonym('b', 'a');
    list.addSynonym('m', 'n');
    assert.throws(() => list.addSynonym('a', 'x'), InconsistencyError);
    assert.deepEqual(termsOf(list), [['a', 'b'], ['x'], ['m', 'n']]);
  });

  it('makes a new set of the unknown terms only', () => {
    const list = listOf(['a']);
    assert.equal(list.newSet(['a', 'b', 'b', 'c'], { name: 'c' }), 1);
    assert.equal(list.newSet(['a', 'b']), undefined);
    assert.throws(() => list.newSet(['d'], { name: 'a' }), InconsistencyError);
    assert.deepEqual(termsOf(list), [['a'], ['c', 'b']]);
  });

  it('adds a set by how many items it touches', () => {
    const list = listOf(['a'], ['x']);
    list.addSet(['a', 'b']);
    list.addSet(['x', 'y'], { merge: true, name: 'y' });
    assert.throws(() => list.addSet(['a', 'x', 'z'], { merge: true }), InconsistencyError);
    assert.deepEqual(termsOf(list), [['a'], ['y', 'x'], ['b']]);
  });

  it('keeps indexes stable, and never reuses one', () => {
    const list = listOf(['a'], ['b'], ['c']);
    list.merge('c', 'a');
    assert.equal(list.item(0), undefined);
    assert.deepEqual([list.index('a'), list.name('a'), list.detach('a')], [2, 'c', 3]);
  });

  it('carries attributes and values through a merge, and names those that differ', () => {
    const list = listOf(['a'], ['b']);
    list.setAttribute('a', 'unit', 'kg');
    list.setAttribute('b', 'unit', 'g');
    list.setAttribute('b', 'formula', { C: 1 });
    list.set('b', 7);
    assert.throws(() => list.merge('a', 'b'), { name: AttributeConflictError.name, keys: ['unit'] });
    assert.equal(list.size, 2);

    list.merge('a', 'b', { force: true });
    assert.deepEqual([list.attributes('b'), list.get('a')], [{ unit: 'kg', formula: { C: 1 } }, 7]);
  });

  it('names an item by its next term when its name leaves', () => {
    const list = listOf(['a', 'b', 'c'], ['x']);
    list.detach('a');
    list.move('b', 'x');
    assert.deepEqual(termsOf(list), [['c'], ['x', 'b'], ['a']]);
    list.move('c', 'a');
    assert.deepEqual(termsOf(list), [
      ['x', 'b'],
      ['a', 'c'],
    ]);
  });

  it('searches all terms, with a pattern that has state too', () => {
    const list = listOf(['water', 'H2O'], ['heavy water'], ['air']);
    assert.deepEqual(
      list.search(/water/g).map(({ name }) => name),
      ['water', 'heavy water'],
    );
    assert.deepEqual(
      list.search('^h2').map(({ name }) => name),
      ['water'],
    );
  });

  it('round-trips through JSON, with a subclass’s own keys and with awkward terms', () => {
    class Units extends SynList {
      static kind = 'Units';
      static nameKey = 'unit';
    }
    const text =
      '{"Units":[{"unit":"__proto__","synonyms":["constructor"],"__proto__":{"x":1}}],"ignoreCase":true}';
    const units = Units.fromJSON(JSON.parse(text));
    assert.ok(units instanceof Units);
    assert.equal(units.name('CONSTRUCTOR'), '__proto__');
    assert.equal(JSON.stringify(units), text);
  });

  it('reads both Python dialects, keeps every spelling, and refuses inconsistent data', () => {
    const python = SynList.fromJSON({
      SynList: [{ name: 'a', synonyms: ['a', 'A'] }, { name: 'b' }],
      ignore_case: true,
    });
    assert.deepEqual(termsOf(python), [['a', 'A'], ['b']]);
    assert.throws(
      () => SynList.fromJSON({ SynList: [{ name: 'a' }, { name: 'b', synonyms: ['a'] }] }),
      InconsistencyError,
    );
    assert.throws(() => SynList.fromJSON({ SynList: [{ name: 1 }] }), /"name":1.*A name must be text/);
  });
});
