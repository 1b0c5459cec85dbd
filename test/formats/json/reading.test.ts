import assert from 'node:assert/strict';
import fc from 'fast-check';
import { mayBeDataset } from '../../../src/formats/json/read/may-be-dataset';
import { layout, render, seeded } from '../../support/arbitraries';
import { Fixture, jsonOf } from '../../support/datasets';

describe('recognising JSON', () => {
  const kindsOf = async (text) =>
    (await Fixture.json(text)).source.datasets.map(({ info }) => `${info.kind} ${info.dialect}`);

  it('tells the dialect by the case flag', async () => {
    assert.deepEqual(await kindsOf('{"SynList": [], "ignoreCase": true}'), ['SynList synlist']);
    assert.deepEqual(await kindsOf('{"ignore_case": true, "Flowables": []}'), ['Flowables python-synlist']);
    assert.deepEqual(await kindsOf('{"SynonymSets": [], "Compartments": []}'), [
      'SynonymSets python-synonym-dict',
      'Compartments python-synonym-dict',
    ]);
  });

  it('takes a custom kind beside a case flag', async () => {
    const text =
      '{"Units": [{"name": "kg", "synonyms": []}], "authors": [{"name": "x"}, 1], "ignoreCase": false}';
    assert.ok(mayBeDataset(text));
    assert.deepEqual(await kindsOf(text), ['Units synlist']);
    assert.deepEqual((await Fixture.json(text)).problems, []);
  });

  for (const text of [
    '{"name": "x", "synonyms": ["y"]}',
    '{"ignoreCase": true, "words": ["a"], "rules": [{"name": "x"}]}',
    '{"nested": {"Flowables": [{"name": "x"}]}}',
    '{"Flowables": 3}',
    '[{"Flowables": []}]',
    '',
  ]) {
    it(`finds no dataset in ${text || 'an empty file'}`, async () =>
      assert.deepEqual(await kindsOf(text), []));
  }
});

describe('reading JSON', () => {
  /** The entry stands between two that share a term, which must be found whatever it does. */
  async function between(entry) {
    const text = jsonOf([['first', 'both'], ['HERE'], ['last', 'both']]).replace(
      /\{"name": "HERE".*\},/,
      () => entry,
    );
    const { underlined } = await Fixture.json(text);
    assert.equal(
      underlined.filter((problem) => problem === 'shared-term "both"').length,
      2,
      underlined.join('; '),
    );
    return underlined.filter((problem) => problem !== 'shared-term "both"');
  }

  for (const [entry, ...expected] of [
    ['{"name": "a", "synonyms": "b"},', 'shape "b"'],
    ['{"name": "a", "synonyms": null},', 'shape null'],
    ['{"name": 42, "synonyms": [1, {"name": "x"}]},', 'shape 42', 'shape 1', 'shape {"name": "x"}'],
    ['{"name": "a", "name": "b", "u": 1, "u": 2},', 'shape "b"', 'shape 2'],
    ['{"synonyms": ["a"]},', 'shape {'],
    ['"a",', 'shape "a"'],
    ['{"name": "a"}', 'syntax }'],
    ['{"name": "a", "synonyms": ["b" "c",, "d"]},', 'syntax "b"', 'syntax ,'],
    ['{"name": "a\\x"},', 'syntax "a\\x"'],
    ['{"name": a},', 'syntax a'],
    ['/* a */ {"name": "a", "synonyms": ["b",],}, // b'],
  ]) {
    it(`reports ${expected.length} at the right place in ${entry}`, async () =>
      assert.deepEqual(await between(entry), expected));
  }

  it('keeps checking the other entries at every stage of typing or deleting one', async () => {
    const entry = '{"name": "a", "synonyms": ["b", "c"]},';
    for (let length = 1; length < entry.length; length++) {
      for (const partial of [entry.slice(0, length), entry.slice(0, length - 1) + entry.slice(length)]) {
        const problems = await between(partial);
        assert.ok(problems.length <= 6, `${partial}: ${problems.join('; ')}`);
      }
    }
  });

  it('names conflict markers, and reads both sides', async () => {
    const fixture = await Fixture.json(
      '{"SynList": [\n<<<<<<< HEAD\n{"name": "a"},\n=======\n{"name": "b"},\n>>>>>>> theirs\n]}',
    );
    assert.deepEqual(fixture.underlined, ['syntax <<<<<<< HEAD', 'syntax =======', 'syntax >>>>>>> theirs']);
    assert.match(fixture.problems[0].message, /Git conflict marker/);
    assert.deepEqual(fixture.items, [['a'], ['b']]);
  });

  it('reports a root that is cut short, has a key twice, or has a flag of the wrong type', async () => {
    assert.match((await Fixture.json('{"SynList": [{"name": "a"}')).problems[0].message, /ends too early/);
    assert.deepEqual((await Fixture.json('{"SynList": [], "SynList": []}')).underlined, ['shape [']);
    assert.deepEqual((await Fixture.json('{"SynList": [], "ignoreCase": "yes"}')).underlined, [
      'shape "yes"',
    ]);
  });

  it('allows 64 levels of nesting, and names the limits past them', async () => {
    const nested = (depth) =>
      Fixture.json(`{"SynList": [{"name": "a", "x": ${'['.repeat(depth)}${']'.repeat(depth)}}]}`);
    assert.deepEqual((await nested(61)).problems, []);
    for (const depth of [62, 100_000])
      assert.match((await nested(depth)).problems[0].message, /limit of 64 levels/);
    assert.match(
      (await Fixture.json(jsonOf([['x'.repeat(65_537)]]))).problems[0].message,
      /limit of 65,536 characters/,
    );
  });

  it('reads any valid JSON as JSON.parse does, in any layout', async () => {
    const entry = fc.record({
      name: fc.string({ unit: 'binary' }),
      synonyms: fc.array(fc.string()),
      extra: fc.jsonValue({ maxDepth: 3 }),
    });
    await fc.assert(
      fc.asyncProperty(fc.array(entry, { maxLength: 4 }), layout, async (entries, style) => {
        const { dataset, source } = await Fixture.json(render({ SynList: entries }, style));
        const read = [...dataset.refs()].map(({ terms: [name, ...synonyms], attributes }) => ({
          name,
          synonyms,
          extra: attributes.get('extra'),
        }));
        assert.deepEqual([...source.faults()], []);
        assert.deepEqual(read, JSON.parse(JSON.stringify(entries)));
      }),
      seeded(),
    );
  });
});
