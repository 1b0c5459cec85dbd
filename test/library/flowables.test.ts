import assert from 'node:assert/strict';
import { ConflictingCasError, Flowables } from '../../src';
import { canonicalCas } from '../../src/model/cas';

describe('CAS numbers', () => {
  for (const [term, canonical] of [
    ['124-38-9', '124-38-9'],
    ['000050-00-0', '50-00-0'],
    ['1228284-64-7', '1228284-64-7'],
    ['71-63-3', undefined],
    ['12345678-90-0', undefined],
    ['0-00-0', undefined],
    ['124389', undefined],
  ]) {
    it(`reads ${term} as ${canonical}`, () => assert.equal(canonicalCas(term), canonical));
  }
});

describe('Flowables', () => {
  it('minds case up to three characters, unless told to ignore it', () => {
    const list = new Flowables();
    list.addTerm('CO');
    list.addTerm('CoCl2');
    assert.deepEqual([list.has('Co'), list.has('COCl2'), list.has('cocl2')], [false, false, true]);

    const caseless = new Flowables({ ignoreCase: true });
    caseless.addTerm('CO');
    assert.ok(caseless.has('Co'));
  });

  it('finds a CAS number padded and as bare digits, unless the digits are a term themselves', () => {
    const list = new Flowables();
    list.newSet(['carbon dioxide', '124-38-9']);
    assert.deepEqual(
      [list.name('000124-38-9'), list.name('124389'), list.cas('carbon dioxide')],
      Array(3).fill('124-38-9'),
    );

    const stored = Flowables.fromJSON({
      Flowables: [{ name: '124-38-9' }, { name: 'code', synonyms: ['124389'] }],
    });
    assert.equal(stored.name('124389'), 'code');
  });

  it('takes no bare digits for a CAS number in an edit', () => {
    const list = new Flowables();
    list.newSet(['formaldehyde', '50-00-0']);
    list.addTerm('Gadget');
    for (const edit of [
      () => list.merge('Gadget', '50000'),
      () => list.merge('50000', 'Gadget'),
      () => list.move('Gadget', '50000'),
      () => list.detach('50000'),
      () => list.removeTerm('50000'),
      () => list.removeItem('50000'),
    ])
      assert.throws(edit, { name: 'UnknownTermError' });
    list.addSynonym('Widget', '50000');
    assert.deepEqual(list.synonyms('Widget'), ['Widget', '50000']);
    assert.deepEqual(list.synonyms('formaldehyde'), ['50-00-0', 'formaldehyde']);
  });

  it('names an item by a CAS number that is added, moved or merged into it', () => {
    for (const arrive of [
      (list) => list.addSynonym('methane', '74-82-8'),
      (list) => (list.newSet(['x', '74-82-8']), list.move('74-82-8', 'methane')),
      (list) => (list.addTerm('74-82-8'), list.merge('methane', '74-82-8')),
    ]) {
      const list = new Flowables();
      list.addTerm('methane');
      arrive(list);
      assert.deepEqual(list.synonyms('methane'), ['74-82-8', 'methane']);
    }
  });

  it('keeps a chosen name, a loaded name, and any name when casAsName is off', () => {
    const chosen = new Flowables();
    chosen.newSet(['methane'], { name: 'methane' });
    const off = new Flowables({ casAsName: false });
    for (const list of [chosen, off]) list.addSynonym('methane', '74-82-8');
    const loaded = Flowables.fromJSON(off.toJSON());
    assert.deepEqual(
      [chosen, off, loaded].map((list) => list.name('74-82-8')),
      Array(3).fill('methane'),
    );
  });

  it('refuses a second CAS number by any road, but not one with a wrong check digit', () => {
    const list = new Flowables();
    list.newSet(['methane', '74-82-8']);
    list.newSet(['benzene', '71-43-2']);
    const before = list.toJSON();
    assert.throws(() => list.addSynonym('methane', '50-00-0'), ConflictingCasError);
    assert.throws(() => list.merge('methane', 'benzene', { force: true }), ConflictingCasError);
    assert.throws(() => list.move('71-43-2', 'methane'), ConflictingCasError);
    assert.throws(() => list.newSet(['50-00-0', '64-17-5']), ConflictingCasError);
    assert.throws(
      () => Flowables.fromJSON({ Flowables: [{ name: '50-00-0', synonyms: ['64-17-5'] }] }),
      ConflictingCasError,
    );
    assert.deepEqual(list.toJSON(), before);
    assert.equal(list.addSynonym('methane', '71-63-3'), 0);
  });

  it('keeps the first number as the name under multipleCas', () => {
    const list = new Flowables({ multipleCas: true });
    list.newSet(['mecoprop', '7085-19-0']);
    list.addSynonym('mecoprop', '93-65-2');
    assert.equal(list.name('93-65-2'), '7085-19-0');
  });
});
