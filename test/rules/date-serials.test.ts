import assert from 'node:assert/strict';
import { casFromUndatedDigits, casNumbersOfDate } from '../../src/core/cas-dates';
import { Fixture, jsonOf } from '../support/datasets';

const listWith = (...terms) => Fixture.json(jsonOf([['substance', ...terms]]), { casAsName: false });
const titlesOf = (list) => list.fixesOf('cas-as-date').map(({ title }) => title);

describe('a CAS number that a spreadsheet made a date of', () => {
  for (const [term, cas] of [
    ['27639', '75-09-2'],
    ['27639.0', '75-09-2'],
    ['6607', '1918-02-1'],
    ['2-Sep-75', '75-09-2'],
    ['02 SEP 1975', '75-09-2'],
    ['September 2, 1975', '75-09-2'],
    ['2-Jul-7637', '7637-07-2'],
  ])
    it(`is restored from ${term}, but only on request`, async () => {
      const list = await listWith(term);
      assert.deepEqual(titlesOf(list), [`Restore the CAS number ${cas}`]);
      assert.deepEqual((await list.fixAll()).items, [['substance', term]]);
      assert.deepEqual((await list.fixAll({ unsafe: true })).items, [['substance', cas]]);
    });

  it('is offered both readings of digits that are also a bare number, and fix-all takes neither', async () => {
    const list = await listWith('2095581');
    assert.deepEqual(titlesOf(list), ['Restore the CAS number 7637-07-2', 'Add the hyphens: 2095-58-1']);
    assert.match(list.problems[0].message, /7637-07-2\. It may also be 2095-58-1 without its hyphens/);
    assert.deepEqual((await list.fixAll({ unsafe: true })).items, [['substance', '2095581']]);
  });

  it('is not seen in a code beside the item’s own number, nor in other digits and words', async () => {
    assert.deepEqual((await listWith('64-17-5', '2095581')).problems, []);
    assert.deepEqual((await listWith('45000', '9999999', '2-Methyl-12', 'Freon 1 12')).problems, []);
  });

  it('keeps bare digits from being read as a number only where they may be a serial', () => {
    assert.equal(casFromUndatedDigits('7732185.0'), '7732-18-5');
    assert.equal(casFromUndatedDigits('2095581'), undefined);
    assert.deepEqual(casNumbersOfDate('2095581'), ['7637-07-2']);
  });
});
