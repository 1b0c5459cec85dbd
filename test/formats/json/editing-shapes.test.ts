import assert from 'node:assert/strict';
import { join } from 'node:path';
import fc from 'fast-check';
import { finish } from '../../../src/base/work';
import { locate } from '../../../src/model/catalog';
import { leftOutBy } from '../../../src/model/change';
import { respell, update } from '../../../src/model/operations';
import { add, detach, merge, move, setName } from '../../../src/engine/edit/actions/by-terms';
import { planChanges } from '../../../src/engine/edit/plan';
import { load, save, SynListError } from '../../../src/index';
import { seeded } from '../../support/arbitraries';
import { fails, jsonFrom, succeeds } from '../../support/cli';
import { folderWith } from '../../support/folders';
import { openSubject, OPERATIONS, textsFor } from '../subjects';
import { EDITED_SHAPES } from './edited-shapes';
import { openPlain } from './plain';
import { subjects } from './subjects';

const rename = (dataset, [term, spelling]) => respell(dataset, locate(dataset, term), spelling);

async function edited(text, ...steps) {
  let fixture = await openPlain(text);
  for (const [operation, ...terms] of steps)
    fixture = await fixture.run(operation, terms, { force: operation === merge });
  return fixture.text;
}

describe('editing a plain shape', () => {
  for (const [shape, [before, after]] of Object.entries(EDITED_SHAPES)) {
    it(`merges, detaches and renames in ${shape}`, async () =>
      assert.equal(
        await edited(before, [merge, 'sofa', 'divan'], [detach, 'telly'], [rename, 'sofa', 'seat']),
        after,
      ));
  }

  for (const [title, before, step, after] of [
    [
      'keeps numeric keys in place',
      '{"b": ["x"], "10": ["y"], "2": ["z"]}',
      [setName, 'x'],
      '{"x": ["b"], "10": ["y"], "2": ["z"]}',
    ],
    ['turns an alias round', '{"b": "a", "c": "a"}', [setName, 'b'], '{"a": "b", "c": "b"}'],
    [
      'adds an alias beside its kind',
      '{"b": "a", "d": "c"}',
      [add, 'e', 'a'],
      '{"b": "a", "e": "a", "d": "c"}',
    ],
    [
      'leaves the words to drop alone',
      '{"b": "a", "um": "", "d": "c", "the": ""}',
      [merge, 'a', 'c'],
      '{"b": "a", "um": "", "d": "a", "c": "a", "the": ""}',
    ],
    [
      'maps a new name to itself where the others are',
      '{"a": "a", "b": "a"}',
      [add, 'c', 'd'],
      '{"a": "a", "b": "a", "c": "c", "d": "c"}',
    ],
    [
      "writes Alexa's terms within their name, and gives a new value an id",
      '[{"id": "A1", "name": {"value": "a", "synonyms": ["b"]}}, {"id": "A2", "name": {"value": "c"}}]',
      [detach, 'b'],
      '[{"id": "A1", "name": {"value": "a", "synonyms": []}}, {"id": "A3", "name": {"value": "b", "synonyms": []}}, {"id": "A2", "name": {"value": "c"}}]',
    ],
    ['fills an empty file', '{}\n', [add, 'a', 'b'], '{\n  "a": ["b"]\n}\n'],
    [
      'fills an empty section',
      '{\n\t"a": {\n\t\t"synonyms": {}\n\t}\n}',
      [add, 'a', 'b'],
      '{\n\t"a": {\n\t\t"synonyms": {\n\t\t\t"a": ["b"]\n\t\t}\n\t}\n}',
    ],
    [
      'divides text as it is divided',
      '{"a": "b | c", "d": "e | f", "g": "h | i"}',
      [move, 'e', 'a'],
      '{"a": "b | c | e", "d": "f", "g": "h | i"}',
    ],
    [
      'makes an array of one string',
      '{"a": "b", "c": "d", "e": ["f"], "g": [], "h": "i"}',
      [add, 'x', 'a'],
      '{"a": ["b", "x"], "c": "d", "e": ["f"], "g": [], "h": "i"}',
    ],
    [
      'gives a new pair its own id',
      '[{"id": "p09", "from": "b", "to": "a"}, {"id": "p02", "from": "d", "to": "c"}]',
      [merge, 'a', 'c'],
      '[{"id": "p09", "from": "b", "to": "a"}, {"id": "p02", "from": "d", "to": "a"}, {"id": "p10", "from": "c", "to": "a"}]',
    ],
    [
      "merges Algolia's records, whose ids differ",
      '[{"objectID": "x", "type": "synonym", "synonyms": ["a", "b"]}, {"objectID": "y", "type": "synonym", "synonyms": ["c"]}]',
      [merge, 'c', 'a'],
      '[{"objectID": "y", "type": "synonym", "synonyms": ["c", "a", "b"]}]',
    ],
    [
      'gives a new record of Algolia a type and an id',
      '[{"objectID": "c", "type": "oneWaySynonym", "input": "a", "synonyms": ["b"]}, {"objectID": "y", "type": "synonym", "synonyms": ["e"]}]',
      [add, 'c', 'd'],
      '[{"objectID": "c", "type": "oneWaySynonym", "input": "a", "synonyms": ["b"]}, {"objectID": "y", "type": "synonym", "synonyms": ["e"]}, {"objectID": "c-2", "type": "synonym", "synonyms": ["c", "d"]}]',
    ],
    [
      'gives a new record what all others have, as they have it',
      '[{"word": "a", "synonyms": ["b"], "tags": [ 1, 2 ]}, {"word": "c", "synonyms": [], "tags": [ 1, 2 ]}]',
      [detach, 'b'],
      '[{"word": "a", "synonyms": [], "tags": [ 1, 2 ]}, {"word": "b", "synonyms": [], "tags": [ 1, 2 ]}, {"word": "c", "synonyms": [], "tags": [ 1, 2 ]}]',
    ],
    [
      'gives a record by id a new key',
      '{"C1": {"label": "a", "synonyms": ["b"]}}',
      [detach, 'b'],
      '{"C1": {"label": "a", "synonyms": []}, "C2": {"label": "b", "synonyms": []}}',
    ],
    [
      'puts a CAS number under its key',
      '[{"substance": "water", "cas": null, "synonyms": []}, {"substance": "benzene", "cas": "71-43-2", "synonyms": ["benzol"]}]',
      [add, '7732-18-5', 'water'],
      '[{"substance": "water", "cas": "7732-18-5", "synonyms": []}, {"substance": "benzene", "cas": "71-43-2", "synonyms": ["benzol"]}]',
    ],
  ]) {
    it(title, async () => assert.equal(await edited(before, step), after));
  }

  it('loses no comment, and leaves nothing unsound, in any layout', async () => {
    const cases = fc
      .constantFrom(...subjects.slice(1))
      .chain((subject) => fc.tuple(fc.constant(subject), textsFor(subject)));
    await fc.assert(
      fc.asyncProperty(cases, OPERATIONS, async ([subject, texts], sequence) => {
        let fixture = await openSubject(subject, texts);
        const notesOf = ({ text }) => (text.match(/note\d+\./g) ?? []).sort();
        const notes = notesOf(fixture);
        let reported = '';
        for (const [name, terms] of sequence) {
          try {
            const steps = fixture.plan({ add, detach, merge, move, setName }[name], terms);
            // An engine's entry goes when it is left with one term, and the user is told of its comments.
            if (fixture.dataset.info.engine) reported += leftOutBy(steps).join();
            fixture = await fixture.after(steps);
          } catch (error) {
            if (!(error instanceof SynListError)) throw error;
          }
          assert.deepEqual(
            [notesOf({ text: fixture.text + reported }), fixture.source.firstUnread()],
            [notes, undefined],
            fixture.text,
          );
        }
      }),
      seeded(Number(process.env.RUNS ?? 150)),
    );
  });

  it('offers a new item in the shape of its list', async () => {
    for (const [text, snippet] of [
      ['{"a": ["b"], X}', '"${1:name}": ["${2:synonym}"]'],
      ['{X "b": "a", "c": "a"}', '"${2:synonym}": "${1:name}",'],
      ['[["a", "b"], X]', '["${1:name}", "${2:synonym}"]'],
      ['["a, b", X]', '"${1:name}, ${2:synonym}"'],
    ]) {
      const { source } = await openPlain(text.replace('X', ''));
      const start = text.indexOf('X');
      assert.equal(
        source.format.completion.newItemAt(source, source.file(source.path), { start, end: start }).text,
        snippet,
      );
    }
  });

  it('refuses what the shape cannot hold', async () => {
    await assert.rejects(
      edited('{"a": ["b", "x"], "b": ["c"]}', [rename, 'a', '_comment']),
      /read as a remark/,
    );
    await assert.rejects(
      edited('{"a": "b, c", "d": "e, f", "g": "h, i"}', [add, 'x, y', 'a']),
      /"," divides/,
    );
    const { dataset } = await openPlain('{"a": ["b"]}');
    const [entry] = dataset.refs();
    const withUnit = update(entry, { terms: entry.terms, attributes: new Map([['unit', 'kg']]) });
    assert.throws(
      () => finish(planChanges(dataset, [withUnit])),
      /attribute "unit".*"names" holds terms alone/,
    );
    await assert.rejects(edited('{"b": "a", "a": "z"}', [detach, 'b']), /"a" would be a key twice/);
    await assert.rejects(edited('{"b": "a", "um": ""}', [add, 'um', 'a']), /"um" would be a key twice/);
  });

  it('gives no term to a member that a later one overrides', async () => {
    const text = '{"a": ["b"], "x": ["y"], "a": ["c"]}';
    await assert.rejects(edited(text, [merge, 'b', 'x']), /"a" is given twice/);
    assert.equal(await edited(text, [merge, 'c', 'x']), '{"a": ["b"], "a": ["c", "x", "y"]}');
  });
});

describe('overlap in a plain shape', () => {
  it('is a warning, but not between mirrors', async () => {
    const fixture = await openPlain('{"big": ["large"], "large": ["big"], "a": ["a", "x"], "b": ["a"]}');
    assert.deepEqual(
      fixture.problems.map(({ severity, term }) => `${severity} ${term}`),
      ['warning a', 'warning a'],
    );
    assert.match(
      (await fixture.run(add, ['huge', 'large'])).text,
      /"large": \["big", "huge"\], "huge": \["big", "large"\]/,
    );
  });

  it('is one report in a thesaurus, unless the rule is set', async () => {
    const ring = (size) =>
      JSON.stringify(
        Object.fromEntries(Array.from({ length: size }, (_, at) => [`w${at}`, [`w${(at + 1) % size}`]])),
      );
    assert.equal((await openPlain(ring(7))).problems.length, 14);
    assert.deepEqual((await openPlain(ring(21))).underlined, ['unsure-reading {']);
    assert.deepEqual((await openPlain(ring(21), { thesaurus: true })).underlined, ['thesaurus "w0"']);
    assert.equal((await openPlain(ring(21), { rules: { 'shared-term': 'warning' } })).problems.length, 42);
  });

  for (const [text, fixes] of [
    [
      '{"a": ["b"], "x": [], "a": ["c"]}',
      {
        'Join the two': '{"a": ["b", "c"], "x": []}',
        'Keep this one, which the program reads': '{"x": [], "a": ["c"]}',
        'Keep the earlier one': '{"a": ["b"], "x": []}',
      },
    ],
    [
      '{"x": "a", "k": "a", "k": "b"}',
      {
        'Join the two': '{"x": "a", "k": "a", "b": "a"}',
        'Keep this one, which the program reads': '{"x": "a", "k": "b"}',
        'Keep the earlier one': '{"x": "a", "k": "a"}',
      },
    ],
    [
      '{"k": {"label": "a", "synonyms": []}, "k": {"label": "b", "synonyms": ["c"]}}',
      {
        'Join the two': '{"k": {"label": "a", "synonyms": ["b", "c"]}}',
        'Keep this one, which the program reads': '{"k": {"label": "b", "synonyms": ["c"]}}',
        'Keep the earlier one': '{"k": {"label": "a", "synonyms": []}}',
      },
    ],
    ['{"k": "a", "k": "a"}', { 'Remove the repeat': '{"k": "a"}' }],
  ]) {
    it(`is an error for the key given twice in ${text}`, async () => {
      const fixture = await openPlain(text);
      assert.deepEqual(
        fixture.problems.filter(({ severity }) => severity === 'error').map(({ rule }) => rule),
        ['duplicate-key'],
      );
      const results = {};
      for (const { title } of fixture.fixesOf('duplicate-key'))
        results[title] = (await fixture.fix('duplicate-key', title)).text;
      assert.deepEqual(results, fixes);
    });
  }
});

describe("a search engine's rules in JSON", () => {
  const filter = (...rules) =>
    `{"type": "synonym", "synonyms": [${rules.map((rule) => `"${rule}"`).join(', ')}]}`;

  it('have the checks and the fixes of a Solr file', async () => {
    const fixture = await openPlain(filter('caf\\u00e9, bar', 'a => b', 'b => c', 'caf\\u00e9, bar'));
    assert.deepEqual(
      fixture.problems.map(({ rule }) => rule).filter((rule) => rule !== 'shared-term'),
      ['rule-chain', 'repeated-rule'],
    );
    assert.equal((await fixture.fixAll()).text, filter('caf\\u00e9, bar', 'a => b', 'b => c'));
    const [{ title }] = fixture.fixesOf('rule-chain');
    assert.equal(
      (await fixture.fix('rule-chain', title)).text,
      filter('caf\\u00e9, bar', 'a => c', 'b => c', 'caf\\u00e9, bar'),
    );
  });

  it('are read by the declared analyzer', async () => {
    const config = { datasets: [{ files: ['*.json'], analyzer: 'standard' }] };
    assert.deepEqual((await openPlain(filter('caf\\u00e9, &'), config)).underlined, ['erased-term &']);
  });
});

describe('a plain shape in the library and in conversions', () => {
  it('is loaded with its overlap, and saved in place', async () => {
    const folder = folderWith({
      'a.json': '{"big": ["large"], "large": ["big"], "a": ["a", "x"], "b": ["x", "y"]}',
    });
    const path = join(folder.root, 'a.json');
    const list = await load(path);
    assert.throws(() => list.name('x'), { name: 'AmbiguousTermError' });
    list.addSynonym('z', 'y');
    await save(list, path);
    assert.equal(
      folder.read('a.json'),
      '{"big": ["large"], "large": ["big"], "a": ["a", "x"], "b": ["x", "y", "z"]}',
    );
  });

  it('keeps the keys that a new record was given at the next save', async () => {
    const folder = folderWith({ 'a.json': '[{"objectID": "1", "type": "synonym", "synonyms": ["a", "b"]}]' });
    const path = join(folder.root, 'a.json');
    const list = await load(path);
    list.newSet(['c', 'd']);
    await save(list, path);
    list.addSynonym('e', 'c');
    await save(list, path);
    assert.deepEqual(JSON.parse(folder.read('a.json'))[1], {
      objectID: '2',
      type: 'synonym',
      synonyms: ['c', 'd', 'e'],
    });
  });

  for (const [shape, expected] of Object.entries({
    names: { a: ['b', 'c, d'], e: [] },
    aliases: { b: 'a', 'c, d': 'a', e: 'e' },
    records: [
      { name: 'a', synonyms: ['b', 'c, d'], unit: 'kg' },
      { name: 'e', synonyms: [] },
    ],
    groups: [['a', 'b', 'c, d'], ['e']],
    rules: ['a, b, c\\, d', 'e'],
  })) {
    it(`is written by convert --as ${shape}`, async () => {
      const folder = folderWith({
        'a.json': '{"SynList": [{"name": "a", "synonyms": ["b", "c, d"], "unit": "kg"}, {"name": "e"}]}',
      });
      const { err } = await succeeds(folder, 'convert', 'a.json', 'synonyms.json', '--as', shape);
      assert.deepEqual(JSON.parse(folder.read('synonyms.json')), expected);
      assert.equal(/Left out: the attribute "unit"/.test(err), shape !== 'records');
      assert.equal((await jsonFrom(folder, 'lookup', 'synonyms.json', 'c, d')).name, 'a');
    });
  }

  it('says what a conversion leaves out, and refuses to lose a key', async () => {
    const folder = folderWith({ 'a.json': '{"_comment": "ours", "a": ["x"], /* note */ "b": ["x"]}' });
    const { err } = await succeeds(folder, 'convert', 'a.json', 'b.json');
    assert.match(err, /Left out: the key "_comment"/);
    assert.match(folder.read('b.json'), /note/);
    await fails(folder, ['convert', 'a.json', 'c.json', '--as', 'aliases'], 1, /"x" would be a key twice/);
  });
});
