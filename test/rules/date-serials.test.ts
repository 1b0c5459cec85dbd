import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { casFromUndatedDigits, casNumbersOfDate } from '../../src/model/cas-dates';
import { corpusFile } from '../support/corpus';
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

  for (const [place, open] of [
    ['a CAS column', () => Fixture.table('Name,CAS\nboron trifluoride,2095581\n')],
    ['a CAS key', () => Fixture.json('[{"name": "boron trifluoride", "cas": "2095581", "synonyms": []}]')],
  ])
    it(`is not rewritten as the bare number that it may also be, in ${place}`, async () => {
      const list = await open();
      assert.deepEqual(
        list.problems.map(({ rule }) => rule),
        ['cas-as-date'],
      );
      assert.equal((await list.fixAll({ unsafe: true })).text, list.text);
      const restored = await list.fix('cas-as-date', 'Restore the CAS number 7637-07-2');
      assert.equal(restored.text, list.text.replace('2095581', '7637-07-2'));
    });

  it('is not seen in a code beside the item’s own number, nor in other digits and words', async () => {
    assert.deepEqual((await listWith('64-17-5', '2095581')).problems, []);
    assert.deepEqual((await listWith('45000', '9999999', '2-Methyl-12', 'Freon 1 12')).problems, []);
  });

  it('is never rewritten as another number, among the 76 dates of a real table saved as serials', async function () {
    const dated = readFileSync(corpusFile(this, 'epa-chemicals-excel-dates.csv'), 'utf8').replace(
      /^\ufeff/,
      '',
    );
    const serialOf = (month, day, year) =>
      (Date.UTC(year, month - 1, day) - Date.UTC(1899, 11, 30)) / 86_400_000;
    const numbers = [];
    const text = dated.replace(/,(\d\d?)\/(\d)\/(\d{4}),/g, (_, month, day, year) => {
      numbers.push(casNumbersOfDate(`${month}/${day}/${year}`, ['month first'])[0]);
      return `,${serialOf(month, day, year)},`;
    });
    assert.equal(numbers.length, 76);
    const list = await Fixture.table(text);
    const dates = list.problems.filter(({ rule }) => rule === 'cas-as-date');
    assert.deepEqual(
      dates.map(({ message }) => /from the CAS number (\S+)\./.exec(message)[1]),
      numbers,
    );
    const left = (await list.fixAll()).problems.filter(({ rule }) => rule === 'cas-as-date');
    assert.equal(left.length, 76);
  });

  it('keeps bare digits from being read as a number only where they may be a serial', () => {
    assert.equal(casFromUndatedDigits('7732185.0'), '7732-18-5');
    assert.equal(casFromUndatedDigits('2095581'), undefined);
    assert.deepEqual(casNumbersOfDate('2095581'), ['7637-07-2']);
  });
});
