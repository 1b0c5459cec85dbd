import assert from 'node:assert/strict';
import { openSubject } from '../formats/subjects';
import { lines } from '../formats/table/support';
import { choosing, versionsOf } from './support';

describe('a conflict over a linked row that one side has given another term', () => {
  it('keeps what each side has added elsewhere, whichever is chosen', async () => {
    const path = '/data/a.csv';
    const texts = [
      '1,sofa, / 11,bed, / 12,cot,11 / 13,bunk,11 / 14,berth,11',
      '1,sofa, / 11,divan,1 / 12,cot,1 / 13,bunk,1 / 15,couch,1',
      '1,sofa, / 15,settee,1 / 11,bed, / 12,cot,11 / 13,bunk,11 / 14,berth,11 / 16,crib,11',
    ].map((rows) => lines(`id,name,accepted_id / ${rows}`));
    const fixture = await openSubject({ format: 'csv', path }, { [path]: texts[0] });
    const { read, merge } = await versionsOf(fixture, path);
    const { text, conflicts } = merge(...texts);
    assert.equal(conflicts.length, 1);
    for (const isOurs of [true, false]) {
      const { items, errors } = read(choosing(text, () => isOurs));
      const kept = ['couch', 'settee'].filter((term) => items.flat().includes(term));
      assert.deepEqual([kept, errors], [['couch', 'settee'], []]);
    }
  });
});

describe('a merge of linked rows that take the same new id', () => {
  it('says which row has got another', async () => {
    const path = '/data/a.csv';
    const texts = ['', ' / 3,couch,1', ' / 3,cot,2'].map((row) =>
      lines(`id,name,accepted_id / 1,sofa, / 2,bed,${row}`),
    );
    const fixture = await openSubject({ format: 'csv', path }, { [path]: texts[0] });
    const { text, notes } = (await versionsOf(fixture, path)).merge(...texts);
    assert.match(text, /^4,cot,2$/m);
    assert.deepEqual(notes, [
      'Both sides have added rows, so their "cot" now has the id "4" instead of "3".',
    ]);
  });
});
