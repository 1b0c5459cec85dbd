import assert from 'node:assert/strict';
import { finish } from '../../../src/base/work';
import { currentProblemsOf } from '../../../src/engine/check/current-problems';
import { FILE, Fixture, jsonOf } from '../../support/datasets';
import { Reviewer } from './support';

describe('the review queue', () => {
  const open = (items) => Fixture.json(jsonOf(items, { kind: 'SynList' }));
  const ITEMS = [['tin', 'Sn'], ['Sn', 'stannum'], ['iron '], ['gold '], ['lead '], ['a  b']];
  const start = async () => new Reviewer(await open(ITEMS));

  it('puts the most severe first, and leads from one group into the next', async () => {
    const user = await start();
    assert.deepEqual(user.groups, [
      'Conflicts 1',
      'Spaces around terms 3',
      'Likely duplicates 0',
      'Double spaces 1',
    ]);
    const headings = [1, 99, 1, -1, -99, -1].map((by) => user.do('move', { by }).heading);
    assert.deepEqual(headings, ['iron{␣}', 'lead{␣}', 'a{␣}{␣}b', 'lead{␣}', 'iron{␣}', 'Sn']);
  });

  it('goes on to what is not skipped, and stops at the end of a group', async () => {
    const user = (await start()).do('move', { by: 1 });
    assert.equal(user.do('skip').heading, 'gold{␣}');
    assert.equal(user.choose('1').heading, 'lead{␣}');
    assert.equal(user.choose('1').heading, undefined);
    assert.deepEqual(
      user.view.queue.rows.map(({ label, isSkipped }) => [label, isSkipped]),
      [['iron ', true]],
    );
  });

  it('filters every group, and never decides a case that the filter hides', async () => {
    const user = (await start()).do('move', { by: 1 }).do('selectAll').do('filter', { text: 'GOLD' });
    assert.deepEqual(user.groups, ['Spaces around terms 1']);
    assert.equal(user.decision('1').ids.length, 1);
  });

  it('shows a case by itself until it is selected too', async () => {
    const user = (await start()).do('move', { by: 1 }).do('toggle');
    assert.equal(user.do('move', { by: 2 }).heading, 'lead{␣}');
    assert.equal(user.do('toggle').heading, '2 cases selected');
    assert.deepEqual((await user.after('1')).items.slice(2, 5), [['iron'], ['gold '], ['lead']]);
  });

  it('brings a case back that its decision has not settled', async () => {
    const user = new Reviewer(await open(['a', 'b', 'c', 'd', 'e'].map((name) => [name, 'x'])));
    assert.match(user.choose('5').view.case.message, /refers to 2 items/);
  });

  it('finds its place again in a file that has changed', async () => {
    const user = (await start()).do('move', { by: 1 }).do('skip');
    const again = new Reviewer(
      await open([['zinc '], ...ITEMS]),
      JSON.parse(JSON.stringify(user.review.state)),
    );
    assert.equal(again.heading, 'gold{␣}');
    assert.deepEqual(
      again.view.queue.rows.map(({ isSkipped }) => isSkipped),
      [false, true, false, false],
    );
  });

  it('changes its stamp with the case and with the file, and with nothing else', async () => {
    const user = (await start()).do('move', { by: 1 });
    const stamps = [
      user.view.stamp,
      user.do('scroll', { to: 2 }).view.stamp,
      user.do('move', { by: 1 }).view.stamp,
    ];
    finish(user.fixture.source.edit(FILE, { start: 1, end: 1, text: ' ' }));
    assert.deepEqual(
      [...stamps, user.view.stamp].map((stamp) => stamp - stamps[0]),
      [0, 0, 1, 2],
    );
  });

  it('does not show a case that an edit has ended', async () => {
    const user = (await start()).do('move', { by: 1 });
    const end = user.fixture.text.indexOf('iron ') + 5;
    finish(user.fixture.source.edit(FILE, { start: end - 1, end, text: '' }));
    assert.equal(user.heading, 'gold{␣}');
  });

  it('reuses the check of the same text, and of no other', async () => {
    const { source } = await open(ITEMS);
    const first = finish(currentProblemsOf(source));
    assert.equal(finish(currentProblemsOf(source)), first);
    const start = source.file(FILE).text.indexOf('iron ') + 4;
    finish(source.edit(FILE, { start, end: start + 1, text: '' }));
    assert.equal(finish(currentProblemsOf(source)).length, first.length - 1);
  });

  it('sends only the rows near the place', async () => {
    const user = new Reviewer(await open(Array.from({ length: 2000 }, (_, at) => [`${at} `])));
    const { rows, first } = user.do('scroll', { to: 1500 }).view.queue;
    assert.ok(rows.length <= 200);
    assert.equal(rows[1500 - first].label, '1500 ');
  });
});
