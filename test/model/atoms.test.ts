import assert from 'node:assert/strict';
import { atomsOf, haveOtherAtoms } from '../../src/model/atoms';

describe('the atoms of a formula', () => {
  it('are counted through brackets, hydrates and subscripts', () => {
    assert.deepEqual(Object.fromEntries(atomsOf('Ca(OH)₂')!), { Ca: 1, O: 2, H: 2 });
    assert.deepEqual(Object.fromEntries(atomsOf('CuSO4.5H2O')!), { Cu: 1, S: 1, O: 9, H: 10 });
  });

  it('are unknown where the text does not fix them', () => {
    for (const text of ['(C2H4)n', 'AcX', 'Fe0.5Mg', 'Fe3+', 'Ca(OH', 'OH)', '-', ''])
      assert.equal(atomsOf(text), undefined, text);
  });

  it('differ between substances, and not between an acid and its ion or two forms of an element', () => {
    const pairs = ['CO Co', 'C6H6 C7H8', 'C2H5OH C2H6O', 'HNO3 NO3', 'Cl2 Cl', 'CO NOx'];
    assert.deepEqual(
      pairs.map((pair) => haveOtherAtoms(...pair.split(' '))),
      [true, true, false, false, false, undefined],
    );
  });
});
