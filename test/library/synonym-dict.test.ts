import assert from 'node:assert/strict';
import {
  InconsistencyError,
  LowerDict,
  MergeError,
  SynonymDict,
  SynonymSet,
  TermExistsError,
  UnknownTermError,
} from '../../src';

const dictOf = (...entries) => {
  const dict = new SynonymDict();
  for (const terms of entries) dict.newEntry(terms);
  return dict;
};
const termsOf = (dict) => dict.entries().map(({ terms }) => terms);

describe('SynonymSet', () => {
  it('is named by its first term until told otherwise', () => {
    const set = new SynonymSet(' hello', 'hi', 'hello');
    assert.deepEqual([set.terms, set.name, set.object], [['hello', 'hi'], 'hello', 'hello']);
    set.setName('hi');
    assert.deepEqual([...set], ['hi', 'hello']);
    assert.throws(() => set.setName('bye'), UnknownTermError);
  });

  it('may start empty', () => {
    const set = new SynonymSet();
    set.addTerm('a');
    assert.deepEqual(set.terms, ['a']);
  });

  it("counts its children's terms as its own, and gives back only what they alone brought", () => {
    const [set, child, other, grandchild] = [['a', 'b'], ['b', 'c', 'd'], ['d'], ['e']].map(
      (terms) => new SynonymSet(...terms),
    );
    set.addChild(child);
    set.addChild(other);
    child.addChild(grandchild);
    grandchild.addTerm('f');
    assert.deepEqual(set.terms, ['a', 'b', 'c', 'd', 'e', 'f']);
    assert.throws(() => grandchild.addChild(set), InconsistencyError);
    child.removeChild(grandchild);
    assert.deepEqual(set.terms, ['a', 'b', 'c', 'd']);
    set.removeChild(child);
    assert.deepEqual(
      [set.terms, child.terms],
      [
        ['a', 'b', 'd'],
        ['b', 'c', 'd'],
      ],
    );
    set.removeChild(other);
    assert.deepEqual(set.terms, ['a', 'b']);
  });
});

describe('SynonymDict', () => {
  it("leaves an entry its own terms, attributes and value when a child goes, and none of the child's", () => {
    const dict = dictOf(['z'], ['a', 'b'], ['d']);
    const child = new SynonymSet('b', 'c');
    dict.entry('a').addChild(child);
    child.addTerm('a');
    dict.merge('z', 'a');
    dict.entry('z').removeChild(child);
    dict.set('d', 5).setAttribute('d', 'unit', 'kg');
    dict.merge('z', 'd', { asChild: true });
    dict.split('d');
    assert.deepEqual(termsOf(dict), [['z', 'a', 'b'], ['d']]);
    assert.deepEqual(
      ['z', 'd'].map((term) => [dict.get(term), dict.attributes(term)]),
      [
        ['z', {}],
        [5, { unit: 'kg' }],
      ],
    );
  });

  it('searches for plain text as well as for patterns', () => {
    const dict = dictOf(['Iron(III) oxide'], ['irony']);
    assert.deepEqual(
      ['iron(iii)', '(', 'y$'].map((pattern) => dict.search(pattern).map(({ index }) => index)),
      [[0], [0], [1]],
    );
    assert.throws(() => dict.has(null), /must be a string, not null/);
  });

  it('merges, prunes or refuses a new entry with known terms', () => {
    const dict = dictOf(['a', 'b'], ['c']);
    assert.equal(dict.newEntry(['b', 'x']), dict.entry('a'));
    assert.throws(() => dict.newEntry(['a', 'c', 'y']), MergeError);
    assert.throws(() => dict.newEntry(['y', 'c'], { strategy: 'strict' }), TermExistsError);
    assert.throws(() => dict.newEntry(['y'], { strategy: 'loose' }), /strategy/);
    assert.equal(dict.newEntry(['a', 'c'], { strategy: 'prune' }), undefined);
    dict.newEntry(['a', 'c', 'z'], { strategy: 'prune' });
    assert.deepEqual(termsOf(dict), [['a', 'b', 'x'], ['c'], ['z']]);
    assert.deepEqual([dict.get('x'), dict.get('y')], ['a', undefined]);
  });

  it('has entries that are live, and that cannot take a term from another', () => {
    const dict = dictOf(['a'], ['b']);
    dict.entry('a').addTerm('x');
    dict.entry('a').setName('x');
    assert.equal(dict.get('a'), 'x');
    assert.throws(() => dict.entry('a').addTerm('b'), InconsistencyError);
  });

  it('keeps a merged entry as a child, stores it flattened, and splits it off again', () => {
    const dict = dictOf(['a'], ['b', 'c'], ['d']);
    const child = dict.entry('b');
    dict.merge('a', 'b', { asChild: true });
    child.addTerm('e');
    assert.throws(() => child.addTerm('d'), InconsistencyError);
    assert.deepEqual([dict.get('e'), dict.entry('a').children, child.terms], ['a', [child], ['b', 'c', 'e']]);
    assert.deepEqual(dict.toJSON().SynonymSets[0], { name: 'a', synonyms: ['b', 'c', 'e'] });

    dict.merge('d', 'a');
    dict.removeTerm('e');
    assert.throws(() => dict.split('a'), /No child/);
    assert.equal(dict.split('c'), child);
    assert.deepEqual(termsOf(dict), [
      ['d', 'a'],
      ['b', 'c'],
    ]);
  });

  it("gives the objects of a subclass's entries", () => {
    class Shout extends SynonymSet {
      get object() {
        return { loud: this.name.toUpperCase() };
      }
    }
    class Shouts extends SynonymDict {
      static kind = 'Shouts';
      static entryClass = Shout;
    }
    assert.deepEqual(Shouts.fromJSON({ Shouts: [{ name: 'hey', synonyms: ['ho'] }] }).get('ho'), {
      loud: 'HEY',
    });
  });
});

describe('LowerDict', () => {
  it('ignores case and outer space, and lists keys as first spelled', () => {
    const dict = new LowerDict([
      [' Water ', 1],
      ['__proto__', 2],
    ]).set('WATER', 3);
    assert.deepEqual(
      [...dict],
      [
        ['Water', 3],
        ['__proto__', 2],
      ],
    );
    assert.deepEqual(
      [dict.get('water\u00a0'), dict.delete('waTer'), dict.has('Water'), dict.delete('water')],
      [3, true, false, false],
    );
    assert.deepEqual([...dict.set('wATER', 4).keys()], ['__proto__', 'wATER']);
  });
});
