import assert from 'node:assert/strict';
import fc from 'fast-check';
import { KeyTable } from '../../../src/engine/dataset/key-table';
import { seeded } from '../../support/arbitraries';

describe('the table of keys', () => {
  it('answers as a Map does, through growth and deletions', () => {
    const steps = fc.array(fc.tuple(fc.nat(2), fc.nat(150)), { size: 'max', maxLength: 600 });
    fc.assert(
      fc.property(steps, (sequence) => {
        const [table, model] = [new KeyTable((term) => term.toLowerCase()), new Map()];
        for (const [choice, number] of sequence) {
          const [key, entry] = [`key ${number}`, { terms: ['other', `KEY ${number}`] }];
          if (choice === 0) {
            table.delete(key);
            model.delete(key);
          } else {
            assert.equal(table.claim(key, entry, 1)?.[0], model.get(key));
            if (!model.has(key)) model.set(key, entry);
          }
        }
        assert.equal(table.size, model.size);
        for (let number = 0; number <= 150; number++)
          assert.equal(table.get(`key ${number}`), model.get(`key ${number}`));
      }),
      seeded(100),
    );
  });

  it('tells apart keys whose hashes are equal, as some among 300,000 are', () => {
    const table = new KeyTable((term) => term);
    const terms = Array.from({ length: 300_000 }, (_, at) => `${Math.sin(at)} ${at}`);
    assert.ok(terms.every((term, at) => table.claim(term, { terms }, at) === undefined));
  });
});
