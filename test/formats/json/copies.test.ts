import assert from 'node:assert/strict';
import fc from 'fast-check';
import { copyWriter } from '../../../src/formats/json/export';
import { ownRecords } from '../../../src/formats/json/shapes/schema';
import { standardLayout } from '../../../src/formats/json/write/style';
import { writeCopy } from '../../../src/formats/json/write/write-entries';
import { layout, render, seeded, term } from '../../support/arbitraries';
import { Fixture } from '../../support/datasets';

describe('the records of a JSON copy', () => {
  it('are the same whether or not their originals are taken apart', async () => {
    const text = fc.oneof(term, fc.constantFrom('a/b', 'say "x"', 'α', '// not a comment'));
    const record = fc.record(
      { name: text, synonyms: fc.array(text, { maxLength: 3 }), unit: fc.constantFrom('kg', 1.5, [1, 2]) },
      { requiredKeys: ['name'] },
    );
    const shapes = fc.constantFrom(
      (records) => ({ SynList: records }),
      (records) => ({ SynList: records.map(({ name, ...rest }) => ({ ...rest, name })) }),
      (records) => Object.fromEntries(records.map(({ name, synonyms = [] }) => [name, synonyms])),
      (records) => Object.fromEntries(records.map(({ name }, at) => [`alias ${at}`, name])),
      (records) => records.map(({ name, synonyms = [] }) => [name, ...synonyms]),
    );
    const nameKeys = fc.constantFrom('name', 'label');
    const dialects = fc.constantFrom('synlist', 'python-synlist');
    let compared = 0;
    await fc.assert(
      fc.asyncProperty(
        ...[fc.array(record, { minLength: 1, maxLength: 4 }), shapes, layout, nameKeys, dialects],
        async (records, shape, spacing, nameKey, dialect) => {
          const { dataset } = await Fixture.json(render(shape(records), spacing));
          const style = {
            schema: ownRecords(nameKey),
            nameKey,
            dialect,
            layout: standardLayout(2),
            escapeStyle: () => 'none',
          };
          const write = copyWriter(2, nameKey, dialect);
          for (const { terms, attributes, records: own } of dataset?.refs() ?? []) {
            for (const originals of [own, []]) {
              const item = { terms, attributes, originals };
              assert.deepEqual(write(item), writeCopy(item, originals, style));
              compared++;
            }
          }
        },
      ),
      seeded(120),
    );
    assert.ok(compared > 200);
  });
});
