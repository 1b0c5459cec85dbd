import assert from 'node:assert/strict';
import { finish } from '../../src/base/work';
import { Reviewer } from '../service/review/support';
import { Fixture } from '../support/datasets';

function pairs(amount: number): string {
  const entries = Array.from({ length: amount }, (_, at) => `"a${at}": ["x${at}"], "b${at}": ["x${at}"]`);
  return `{"synonyms": {${entries.join(',\n')}}}`;
}

function reportsOf({ problems }: Fixture): string[] {
  return [...new Set<string>(problems.map(({ severity, rule }) => `${severity} ${rule}`))];
}

describe('a list in which most items overlap', () => {
  it('has a warning however many pairs there are', async () => {
    assert.deepEqual(reportsOf(await Fixture.json(pairs(20))), ['warning shared-term']);
    const { problems } = await Fixture.json(pairs(21));
    assert.deepEqual(
      problems.map(({ severity, rule }) => [severity, rule]),
      [['warning', 'unsure-reading']],
    );
    assert.match(problems[0].message, /21 terms are shared among 42 of its 42 items, such as "x0"/);
  });

  it('is settled by either fix', async () => {
    const fixture = await Fixture.json(pairs(21));
    const meant = await fixture.fix('unsure-reading', 'Declare that overlap is meant');
    assert.deepEqual(reportsOf(meant), ['info thesaurus']);
    assert.equal((await fixture.fix('unsure-reading', 'Report each shared term')).problems.length, 42);
  });

  it('is settled in the review panel', async () => {
    const user = new Reviewer(await Fixture.json(pairs(21), { multipleCas: true }));
    assert.match(user.choices[0], /^1 Declare that overlap is meant: .*"thesaurus": true/);
    assert.deepEqual(reportsOf(await user.after('1')), ['info thesaurus']);
  });

  it('stays a thesaurus once that is declared, however small it gets', async () => {
    assert.deepEqual(reportsOf(await Fixture.json(pairs(1), { thesaurus: true })), ['info thesaurus']);
  });

  it('hides no term where the question is turned off', async () => {
    const fixture = await Fixture.json(pairs(21), { rules: { 'unsure-reading': 'off' } });
    assert.deepEqual(reportsOf(fixture), ['warning shared-term']);
  });

  it('is not asked about where the note has a level', async () => {
    assert.deepEqual(reportsOf(await Fixture.json(pairs(21), { rules: { thesaurus: 'off' } })), []);
  });

  it('follows typing', async () => {
    const fixture = await Fixture.json(pairs(20));
    const start = fixture.text.indexOf('"a0"');
    const text = '"c": ["y"], "d": ["y"], ';
    finish(fixture.source.edit(fixture.source.path, { start, end: start, text }));
    const fresh = await Fixture.json(fixture.source.file(fixture.source.path).text);
    assert.deepEqual(reportsOf(fixture), ['warning unsure-reading']);
    assert.equal(fixture.problems[0].message, fresh.problems[0].message);
  });
});

describe('a stored configuration', () => {
  it('opens although it names a rule that is gone', async () => {
    const { source } = await Fixture.json(pairs(1), { rules: { 'unsplit-cells': 'off' } });
    assert.deepEqual(source.config.file.mistakes, []);
  });
});
