import assert from 'node:assert/strict';
import { finish } from '../../src/base/work';
import { matcherOf } from '../../src/matching/dataset-matcher';
import { partnersOf } from '../../src/matching/partners';
import { FILE, Fixture, jsonOf } from '../support/datasets';

describe('the likeliest partners of a merge', () => {
  it('share a term, or else have a similar one and no other CAS number', async () => {
    const { dataset } = await Fixture.json(
      jsonOf([
        ['water'],
        ['formaldehide'],
        ['paraformaldehyde', '30525-89-4'],
        ['oxomethane', 'Methanal'],
        ['formaldehyde', '50-00-0', 'methanal'],
      ]),
    );
    const terms = finish(partnersOf(dataset, [...dataset.refs()].at(-1))).map(({ term }) => term);
    assert.deepEqual(terms.slice(0, 2), ['Methanal', 'formaldehide']);
    assert.ok(!terms.includes('paraformaldehyde'));
  });
});

describe("a dataset's matcher", () => {
  const respelt = (fixture) => {
    const start = fixture.text.indexOf('benzene');
    finish(fixture.source.edit(FILE, { start, end: start + 'benzene'.length, text: 'toluene' }));
    return finish(matcherOf(fixture.dataset));
  };
  const termsLike = (matcher, text) => matcher.suggest(text).map(({ term }) => term);

  it('is kept, and follows an edit', async () => {
    const fixture = await Fixture.json(jsonOf([['benzene'], ['water']]));
    const matcher = finish(matcherOf(fixture.dataset));
    assert.equal(respelt(fixture), matcher);
    assert.equal(termsLike(matcher, 'tolluene')[0], 'toluene');
    assert.ok(!termsLike(matcher, 'benzene').includes('benzene'));
  });

  it('is made anew if it was left half built', async () => {
    const fixture = await Fixture.json(
      jsonOf([['benzene'], ...Array.from({ length: 200 }, (_, at) => [`n${at}`])]),
    );
    matcherOf(fixture.dataset).next();
    const matcher = respelt(fixture);
    assert.equal(termsLike(matcher, 'tolluene')[0], 'toluene');
    assert.ok(!termsLike(matcher, 'benzene').includes('benzene'));
  });
});
