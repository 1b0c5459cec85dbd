import assert from 'node:assert/strict';
import { finish } from '../../../src/base/work';
import { Outcome } from '../../../src/engine/edit/outcome';
import { Fixture, jsonOf } from '../../support/datasets';

/** Replaces texts in one step, brings the source up to date, and compares it with one that is read afresh. */
async function follow(fixture, replacements) {
  const edits = Object.entries(replacements).map(([old, text]) => {
    const start = fixture.text.indexOf(old);
    return { start, end: start + old.length, text };
  });
  const steps = [{ type: 'edit', path: fixture.location.path, edits }];
  finish(Outcome.of(fixture.source, steps).updateSource());
  const fresh = await fixture.after(steps);
  assert.equal(fixture.source.file(fixture.location.path).text, fresh.text);
  assert.deepEqual(fixture.items, fresh.items);
  assert.deepEqual(fixture.underlined, fresh.underlined);
}

describe('bringing a source up to date with a plan', () => {
  const items = (count) => Array.from({ length: count }, (_, at) => [`item ${at}.`, `alias ${at}.`]);
  const tableOf = (rows) => `name,synonyms\n${rows.map((row) => `${row.join()}\n`).join('')}`;

  it('reads only the entries that a few edits reach', async () => {
    const fixture = await Fixture.json(jsonOf(items(300)));
    const before = new Set(fixture.dataset.refs());
    await follow(fixture, { 'alias 280.': 'alias 1.', 'item 250.': 'renamed' });
    assert.equal([...fixture.dataset.refs()].filter((entry) => !before.has(entry)).length, 2);
  });

  it('takes in an edit of every entry', async () => {
    const rows = items(100);
    await follow(
      await Fixture.json(jsonOf(rows)),
      Object.fromEntries(rows.map(([name]) => [name, `${name}!`])),
    );
  });

  it('judges a cell by the new text of the whole table', async () => {
    const rows = [...items(300), ['first', 'n/a'], ['second', 'n/a'], ['third', 'other']];
    const fixture = await Fixture.table(tableOf(rows));
    await follow(fixture, { 'first,n/a': 'first,', 'second,n/a': 'second,', other: 'n/a' });
    assert.deepEqual(fixture.items.at(-1), ['third', 'n/a']);
  });
});
