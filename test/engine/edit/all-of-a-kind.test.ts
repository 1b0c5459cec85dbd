import assert from 'node:assert/strict';
import { finish } from '../../../src/base/work';
import { allOfAKind } from '../../../src/engine/edit/actions/all-of-a-kind';
import { Fixture, jsonOf } from '../../support/datasets';

const open = (items) => Fixture.json(jsonOf(items), { casAsName: false });
const bulkFor = (list, rule, nth = 0) =>
  finish(allOfAKind(list.source, list.problems.filter((problem) => problem.rule === rule)[nth]));

describe('all of a kind', () => {
  it('counts and applies what has one candidate, and nothing of another rule', async () => {
    const items = (first, second) => [
      ['DCM ', first],
      ['urea  stuff', second],
      ['no valid reading', '1975-09-05'],
      ['taken', '1975-01-04'],
      ['vinyl chloride', '75-01-4'],
    ];
    const list = await open(items('1975-09-02', '1975-05-08'));
    const action = bulkFor(list, 'cas-as-date');
    assert.equal(action.title, 'Restore all 2 CAS numbers');
    assert.equal((await list.after(action.plan())).text, jsonOf(items('75-09-2', '75-05-8')));
    assert.equal(bulkFor(list, 'cas-as-date', 2), undefined);
  });

  it('is not offered for one problem, or beside a choice', async () => {
    const list = await open([
      ['a ', 'x'],
      ['b', 'x'],
    ]);
    assert.deepEqual([bulkFor(list, 'untrimmed-term'), bulkFor(list, 'shared-term')], [undefined, undefined]);
  });

  it('covers tidyings, attributes and the repairs of a reader', async () => {
    const list = await open([
      ['a', 'x', 'x', 'x', { formula: 'CH3BR' }],
      ['b', 'y', 'y', { formula: 'CH4 ' }],
    ]);
    const unjoined = await Fixture.json(jsonOf([['a'], ['b'], ['c']]).replaceAll('},', '}'));
    for (const [fixture, rule, title] of [
      [list, 'duplicate-term', /^Remove all 3 duplicates$/],
      [list, 'formula-format', /^Correct all 2 formulas$/],
      [unjoined, 'syntax', /comma, in all 2 places$/],
    ]) {
      const action = bulkFor(fixture, rule);
      assert.match(action.title, title);
      const others = fixture.underlined.filter((problem) => !problem.startsWith(rule));
      assert.deepEqual((await fixture.after(action.plan())).underlined, others);
    }
  });
});
