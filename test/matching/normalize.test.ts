import assert from 'node:assert/strict';
import { finish } from '../../src/base/work';
import { Resolver } from '../../src/library/matching';
import { learn } from '../../src/matching/learn';
import { Normalizer, tallyValues } from '../../src/matching/normalize';
import { Matcher } from '../../src/matching/resolve/matcher';
import { Fixture, jsonOf } from '../support/datasets';
import { flowables } from './support';

describe('normalizing', () => {
  it('reads a row only when its result is asked for, and sees changes between rows', () => {
    const list = flowables('water');
    function* endless() {
      for (;;) yield { flow: 'aqua' };
    }
    const results = new Resolver(list).normalize(endless(), 'flow');
    assert.equal(results.next().value.match, 'none');
    list.addSynonym('water', 'aqua');
    const expected = { input: 'aqua', name: 'water', match: 'exact', suggestions: [], row: { flow: 'aqua' } };
    assert.deepEqual(results.next().value, expected);
  });

  it('names a column that is missing', () => {
    assert.throws(() => [...new Resolver(flowables('water')).normalize([{ a: '' }], 'b')], /no column "b"/);
  });

  it('tallies the different values, most frequent first', () => {
    const values = ['water', 'aqua', ' ', 'aqua ', 'wa ter', 'aqua', 'wa ter'];
    const tallies = finish(tallyValues(new Matcher(flowables('water').store), values));
    assert.deepEqual(
      tallies.map(({ value, count, match }) => `${value} ${count} ${match.kind}`),
      ['aqua 3 none', 'wa ter 2 variant', 'water 1 exact'],
    );
  });
});

describe("a row's own CAS number", () => {
  const list = flowables(['Propane, bromo-', '26446-77-5'], ['Propyl bromide', '106-94-5'], 'Neon');
  const resolved = (flow, cas) => {
    const [{ match, suggestions }] = new Resolver(list, { threshold: 0.8 }).normalize(
      [{ flow, cas }],
      'flow',
    );
    return [match, suggestions[0]];
  };

  it('undoes a match that it contradicts, and its item is suggested first', () => {
    assert.deepEqual(resolved('bromopropane', '106-94-5'), ['none', 'Propyl bromide']);
    assert.deepEqual(resolved('Propane,bromo-', '000106-94-5'), ['none', 'Propyl bromide']);
    assert.deepEqual(resolved('Ne on', '106-94-5'), ['none', 'Propyl bromide']);
    assert.deepEqual(resolved('bromopropane', '75-26-3'), ['none', 'Propane, bromo-']);
  });

  it('leaves a match that it does not contradict', () => {
    for (const cas of ['26446-77-5', '', '106-94-6']) assert.equal(resolved('bromopropane', cas)[0], 'fuzzy');
    assert.equal(resolved('Ne on', '7440-01-9')[0], 'variant');
  });

  it('keeps the spelling from being learned, even from another row', () => {
    const normalizer = new Normalizer(new Matcher(list.store), { threshold: 0.8, learns: true });
    normalizer.resolve('bromopropane');
    assert.equal(normalizer.learn().learned.length, 1);
    normalizer.resolve('bromopropane', () => ['106-94-5']);
    assert.deepEqual(normalizer.learn().learned, []);
  });
});

describe('learning', () => {
  const inputs = ['formaldehide', 'form aldehyde', 'FORMALDEHIDE', 'formaldehyde', 'sodium nitrite'];

  it('makes the accepted spellings exact, and only those', () => {
    const resolver = new Resolver(flowables('formaldehyde', 'sodium nitrate'), { threshold: 0.8 });
    assert.deepEqual(resolver.learn(inputs), ['formaldehide', 'form aldehyde']);
    assert.deepEqual(
      inputs.map((input) => resolver.resolve(input).match),
      ['exact', 'exact', 'exact', 'exact', 'none'],
    );
  });

  it('writes them to a dataset', async () => {
    const fixture = await Fixture.json(jsonOf([['formaldehyde'], ['sodium nitrate']]));
    const normalizer = new Normalizer(new Matcher(fixture.dataset), { threshold: 0.8, learns: true });
    for (const input of inputs) normalizer.resolve(input);
    assert.deepEqual(normalizer.counts, { exact: 1, variant: 1, fuzzy: 2, none: 1 });
    const { items } = await fixture.run(() => normalizer.learn().changes);
    assert.deepEqual(items, [['formaldehyde', 'formaldehide', 'form aldehyde'], ['sodium nitrate']]);
  });

  it('refuses what would join items or add a second CAS number, and keeps the rest', () => {
    const list = flowables(['benzene', '71-43-2'], 'water');
    const lessons = [
      ['water', 0],
      ['74-82-8', 0],
      ['solvent', 0],
      ['Solvent', 1],
      ['aqua', 1],
      ['water ', 0],
      ['neon'],
    ];
    const { changes, refused } = learn(
      list.store,
      lessons.map(([spelling, ref]) => ({ spelling, ref })),
    );
    list.store.apply(changes);
    assert.deepEqual(
      refused.map(({ spelling }) => spelling),
      ['water', '74-82-8', 'solvent'],
    );
    assert.deepEqual(
      [...list].map(({ terms }) => terms),
      [['benzene', '71-43-2'], ['water', 'aqua'], ['neon']],
    );
  });
});
