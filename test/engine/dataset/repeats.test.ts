import assert from 'node:assert/strict';
import fc from 'fast-check';
import { applyEdits } from '../../../src/base/text-edit';
import { finish } from '../../../src/base/work';
import { seeded } from '../../support/arbitraries';
import { FILE, Fixture } from '../../support/datasets';

describe('ids that records repeat', () => {
  it('are those of a fresh check after any sequence of edits', async () => {
    const id = fc.constantFrom(...'ABC');
    const edits = fc.array(fc.tuple(fc.nat(), id), { minLength: 1, maxLength: 8 });
    const met = new Set();
    await fc.assert(
      fc.asyncProperty(fc.array(id, { minLength: 2, maxLength: 6 }), edits, async (ids, changes) => {
        let text = JSON.stringify(
          ids.map((objectID, at) => ({ objectID, type: 'synonym', synonyms: [`left ${at}`, `right ${at}`] })),
        );
        const places = [...text.matchAll(/(?<=")[A-C](?=")/g)].map(({ index }) => index);
        const followed = await Fixture.json(text);
        for (const [place, letter] of changes) {
          const start = places[place % places.length];
          const edit = { start, end: start + 1, text: letter };
          text = applyEdits(text, [edit]);
          finish(followed.source.edit(FILE, edit));
          const found = ({ problems }) => problems.map(({ rule, start }) => `${rule} ${start}`);
          assert.deepEqual(found(followed), found(await Fixture.json(text)));
          for (const { rule } of followed.problems) met.add(rule);
        }
      }),
      seeded(30),
    );
    assert.ok(met.has('duplicate-key'));
  });
});
