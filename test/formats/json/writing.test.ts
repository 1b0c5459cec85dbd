import assert from 'node:assert/strict';
import fc from 'fast-check';
import { parse } from 'jsonc-parser';
import { Flowables, SynListError } from '../../../src';
import {
  add,
  canonicalizeCas,
  detach,
  merge,
  move,
  setName,
} from '../../../src/engine/edit/actions/by-terms';
import { layout, render, seeded, term } from '../../support/arbitraries';
import { Fixture, jsonOf } from '../../support/datasets';

async function check(before, operation, terms, after, options) {
  assert.equal((await (await Fixture.json(before)).run(operation, terms, options)).text, after);
}

describe('editing JSON', () => {
  const pretty = (...entries) =>
    JSON.stringify({ SynList: entries.map(([name, ...synonyms]) => ({ name, synonyms })) }, null, 4);

  it('writes what the file’s own formatter would have written', async () => {
    const before = pretty(['a'], ['b', 'c', 'd'], ['e', 'f']);
    await check(before, merge, ['a', 'e'], pretty(['a', 'e', 'f'], ['b', 'c', 'd']));
    await check(before, merge, ['e', 'a'], pretty(['b', 'c', 'd'], ['e', 'f', 'a']));
    await check(before, detach, ['f'], pretty(['a'], ['b', 'c', 'd'], ['e'], ['f']));
    await check(before, move, ['c', 'a'], pretty(['a', 'c'], ['b', 'd'], ['e', 'f']));
    await check(before, setName, ['d'], pretty(['a'], ['d', 'b', 'c'], ['e', 'f']));
    await check(pretty(), add, ['a', 'b'], pretty(['a', 'b']));
  });

  it('keeps a one-line file on one line', async () => {
    const before = '{"SynList":[{"name":"a","synonyms":["1","22"]},{"name":"b"}]}';
    await check(
      before,
      move,
      ['22', 'b'],
      '{"SynList":[{"name":"a","synonyms":["1"]},{"name":"b","synonyms":["22"]}]}',
    );
  });

  it('repeats the name for Python’s SynList, and only there', async () => {
    const python = (...items) => jsonOf(items, { kind: 'SynList', flag: '"ignore_case": false' });
    const before = python(['a', 'b', 'a', 'c']);
    await check(before, detach, ['a'], python(['b', 'b', 'c'], ['a', 'a']));
    await check(before, setName, ['c'], python(['c', 'b', 'a', 'c']));
  });

  it('carries escapes, digits and comments along with what they belong to', async () => {
    const before = [
      '{"SynList": [',
      '  {"name": "a", "synonyms": [',
      '    "b" // about b',
      '  ]},',
      '  // about the second',
      '  {"name": "\\u03B1", "mass": 1.50, "id": 12345678901234567890, "synonyms": [',
      '    "c\\/d" // about c',
      '  ]}',
      ']}',
    ];
    const after = [
      '{"SynList": [',
      '  // about the second',
      '  {"name": "a", "synonyms": [',
      '    "b", // about b',
      '    "\\u03B1",',
      '    "c\\/d" // about c',
      '  ], "mass": 1.50, "id": 12345678901234567890}',
      ']}',
    ];
    await check(before.join('\r\n'), merge, ['a', 'α'], after.join('\r\n'));
  });

  it('escapes a new term where the file escapes', async () => {
    await check(
      '{"SynList": [{"name": "\\u03b1"}, {"name": "b"}]}',
      add,
      ['b', 'β'],
      '{"SynList": [{"name": "\\u03b1"}, {"name": "b", "synonyms": ["\\u03b2"]}]}',
    );
  });

  it('keeps stray spaces, which only a fix removes', async () => {
    await check(jsonOf([['a'], ['b ', ' c']]), merge, ['a', 'b'], jsonOf([['a', 'b ', ' c']]));
  });

  it('canonicalizes CAS numbers, as names where that is the convention or is asked for', async () => {
    const before = jsonOf([['methane', '000074-82-8', '74-82-8']]);
    await check(before, canonicalizeCas, [], jsonOf([['74-82-8', 'methane']]));
    const off = await Fixture.json(before, { casAsName: false });
    assert.deepEqual((await off.run(canonicalizeCas, [])).items, [['methane', '74-82-8']]);
    assert.deepEqual((await off.run(canonicalizeCas, ['methane'], { asNames: true })).items, [
      ['74-82-8', 'methane'],
    ]);
  });

  it('picks a shared term’s owner by exact spelling, or refuses and names them', async () => {
    const fixture = await Fixture.json(
      jsonOf([
        ['x', 'Water', 'both'],
        ['y', 'water', 'both'],
      ]),
    );
    assert.deepEqual((await fixture.run(setName, ['water'])).items[1], ['water', 'y', 'both']);
    assert.throws(() => fixture.plan(detach, ['both']), /"both" refers to "x" and "y"/);
    assert.deepEqual((await fixture.run(merge, ['both'])).items, [['x', 'Water', 'both', 'y', 'water']]);
  });

  it('refuses to edit a broken file or a misshapen entry, but edits around the latter', async () => {
    const broken = await Fixture.json('{"SynList": [{"name": "a"}, {"name": "b"},\n{"name": "c}]}');
    assert.throws(() => broken.plan(merge, ['a', 'b']), /list\.json: mend line 2 first/);
    const text = '{"SynList": [{"name": "a"}, {"name": "b"}, {"name": "c", "synonyms": "d"}, 42]}';
    const misshapen = await Fixture.json(text);
    assert.throws(() => misshapen.plan(merge, ['a', 'c']), /must be an array/);
    await check(text, merge, ['a', 'b'], text.replace('}, {"name": "b"}', ', "synonyms": ["b"]}'));
  });

  const operation = fc.oneof(
    fc.tuple(fc.constantFrom([merge, 'merge'], [move, 'move'], [add, 'addSynonym']), fc.tuple(term, term)),
    fc.tuple(fc.constantFrom([detach, 'detach'], [setName, 'setName']), fc.tuple(term)),
  );
  const sorted = (list) =>
    [...list]
      .map(({ name, synonyms, attributes }) => JSON.stringify([name, synonyms.toSorted(), attributes]))
      .sort();
  const commentsIn = (text) => text.match(/note\d+\./g)?.sort() ?? [];

  it('reads back as what the engine holds, keeps every comment, and leaves the other entries their bytes', async () => {
    const sets = fc.array(
      fc.tuple(
        fc.array(term, { minLength: 1, maxLength: 4 }),
        fc.constantFrom(undefined, 'kg', [1, { a: null }]),
      ),
      { size: 'max', maxLength: 9 },
    );
    const flag = fc.constantFrom({ ignoreCase: false }, { ignore_case: false }, {});
    await fc.assert(
      fc.asyncProperty(
        sets,
        layout,
        flag,
        fc.array(operation, { size: 'max', maxLength: 10 }),
        async (items, style, caseFlag, operations) => {
          const seed = new Flowables({ multipleCas: true, casAsName: false });
          for (const [terms, unit] of items) {
            const index = seed.newSet(terms);
            if (index !== undefined) seed.setAttribute(seed.item(index).name, 'unit', unit);
          }
          const entries = seed
            .toJSON()
            .Flowables.map((entry) =>
              'ignore_case' in caseFlag ? { ...entry, synonyms: [...entry.synonyms, entry.name] } : entry,
            );
          let fixture = await Fixture.json(render({ version: 2, Flowables: entries, ...caseFlag }, style), {
            multipleCas: true,
          });

          for (const [[onFile, method], terms] of operations) {
            const engine = Flowables.fromJSON(parse(fixture.text), { multipleCas: true });
            const before = sorted(engine);
            try {
              engine[method](...terms);
            } catch (error) {
              assert.ok(error instanceof SynListError);
              assert.throws(() => fixture.plan(onFile, terms), { name: error.name });
              continue;
            }
            const next = await fixture.run(onFile, terms);
            const errors = [];
            const json = parse(next.text, errors, { allowTrailingComma: true });
            assert.deepEqual(errors, [], next.text);
            assert.deepEqual(sorted(Flowables.fromJSON(json, { multipleCas: true })), sorted(engine));
            assert.deepEqual(commentsIn(next.text), commentsIn(fixture.text));
            assert.ok(
              json.Flowables.every(
                ({ name, synonyms }) => synonyms.includes(name) === 'ignore_case' in caseFlag,
              ),
            );
            assert.ok(
              !(style.eol === '\r\n' && style.spreadDepth > 0 && /(?<!\r)\n/.test(next.text)),
              'line ends are mixed',
            );

            const untouched = new Set(
              sorted(engine)
                .filter((item) => before.includes(item))
                .map((item) => JSON.parse(item)[0]),
            );
            for (const {
              terms: [name],
              text,
              bodyStart,
              bodyEnd,
            } of fixture.dataset.refs()) {
              if (untouched.has(name)) assert.ok(next.text.includes(text.slice(bodyStart, bodyEnd)), name);
            }
            fixture = next;
          }
        },
      ),
      seeded(400),
    );
  });
});
