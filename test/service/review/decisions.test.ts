import assert from 'node:assert/strict';
import fc from 'fast-check';
import { finish } from '../../../src/base/work';
import { Reversal } from '../../../src/service/review/decide/reversal';
import { Fixture, jsonOf } from '../../support/datasets';
import { Reviewer } from './support';

const allOf = async (items, group) =>
  new Reviewer(await Fixture.json(jsonOf(items), { casAsName: false }))
    .do('openGroup', { id: group })
    .do('selectAll');

describe('deciding many cases at once', () => {
  it('mends several terms of one item in one edit', async () => {
    const user = await allOf([['tin ', ' stannum'], ['iron ']], 'untrimmed-term');
    assert.deepEqual((await user.after('1')).items, [['tin', 'stannum'], ['iron']]);
  });

  it('leaves out a fix that would clash with another', async () => {
    const user = await allOf(
      [
        ['a', '9/2/1975'],
        ['b', '1975-09-02'],
        ['c', '4/7/1975', '5/8/1975'],
      ],
      'cas-as-date',
    );
    assert.match(user.choices[0], /2 of 4; 2 more/);
    assert.deepEqual((await user.after('1')).items, [
      ['a', '75-09-2'],
      ['b', '1975-09-02'],
      ['c', '75-04-7', '5/8/1975'],
    ]);
  });

  it('keeps a merge that loses values apart from those that lose none', async () => {
    const user = await allOf(
      [
        ['a', 'x'],
        ['b', 'x'],
        ['c', 'y', { unit: 'kg' }],
        ['d', 'y', { unit: 't' }],
      ],
      'shared-term',
    );
    assert.deepEqual((await user.after('1')).items, [
      ['a', 'x', 'b'],
      ['c', 'y'],
      ['d', 'y'],
    ]);
    assert.ok(user.choices.some((choice) => choice.includes('Merge B into A anyway (1 of 2)')));
  });

  it('loses no term and adds no error, whatever is chosen, and can be taken back', async () => {
    const term = fc.constantFrom(
      'a',
      'b',
      'c',
      'd',
      'a ',
      ' b',
      'e  f',
      'e f',
      '75-09-2',
      '9/2/1975',
      '4/7/1975',
      '075-04-7',
    );
    const items = fc.array(fc.array(term, { minLength: 1, maxLength: 3 }), { minLength: 2, maxLength: 6 });
    const keysOf = ({ items: all, dataset }) => new Set(all.flat().map(dataset.policy.keyOf));
    const sharedIn = (fixture) =>
      [...keysOf(fixture)].filter((key) => fixture.dataset.ownersOfKey(key).length > 1);
    await fc.assert(
      fc.asyncProperty(items, async (list) => {
        const user = await allOf(list, 'shared-term');
        const before = user.fixture;
        for (const { id } of user.view.queue.groups) {
          user.do('openGroup', { id }).do('selectAll');
          for (const decision of finish(user.review.offer(before.source)).decisions?.values() ?? []) {
            const steps = finish(decision.plan());
            const after = await before.after(steps);
            assert.deepEqual(
              sharedIn(after).filter((key) => !sharedIn(before).includes(key)),
              [],
            );
            if (id === 'shared-term') assert.deepEqual([...keysOf(after)].sort(), [...keysOf(before)].sort());
            const reversal = new Reversal(before.source, steps);
            assert.ok(reversal.fits(after.source) && !reversal.fits(before.source));
            assert.deepEqual((await after.after(reversal.steps)).files.texts, before.files.texts);
          }
        }
      }),
      { seed: 16, numRuns: 60 },
    );
  });
});

describe('taking a decision back', () => {
  it('restores the files of a directory, and has every term in some file at each step', async () => {
    const before = await Fixture.directory({
      'synlist.json': '{"kind": "SynList"}',
      't/tin.json': '{"name": "tin", "synonyms": ["Sn"]}',
      's/stannum.json': '{"name": "stannum", "synonyms": ["Sn"]}',
    });
    const steps = finish(new Reviewer(before).decision('1').plan());
    let fixture = await before.after(steps);
    assert.equal(fixture.items.length, 1);
    for (const step of new Reversal(before.source, steps).steps) {
      fixture = await fixture.after([step]);
      assert.deepEqual([...new Set(fixture.items.flat())].sort(), ['Sn', 'stannum', 'tin']);
    }
    assert.deepEqual(fixture.tree, before.tree);
  });
});
