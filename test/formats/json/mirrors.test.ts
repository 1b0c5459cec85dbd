import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { editsBetween } from '../../../src/base/text-edit';
import { finish } from '../../../src/base/work';
import { add, detach, merge, move, setName } from '../../../src/engine/edit/actions/by-terms';
import { load, save, SynListError } from '../../../src/index';
import { locate } from '../../../src/model/catalog';
import { removeItem, removeTerm, respell } from '../../../src/model/operations';
import { seeded } from '../../support/arbitraries';
import { synlist } from '../../support/cli';
import { folderWith } from '../../support/folders';
import { choosing, versionsOf } from '../../versions/support';
import { openPlain, PLAIN_FILE } from './plain';

const rename = (dataset, [term, spelling]) => respell(dataset, locate(dataset, term), spelling);
const remove = (dataset, [term]) => removeTerm(dataset, term, [locate(dataset, term).ref]);
const discard = (dataset, [term]) => removeItem(dataset, locate(dataset, term).ref);

const SOFA = '"sofa": ["couch"], "couch": ["sofa"]';
const TV = '"tv": ["telly", "box"], "telly": ["tv", "box"], "box": ["tv", "telly"]';

describe('mirrored entries', () => {
  it('are one item, however far apart and in whatever order', async () => {
    const fixture = await openPlain('{"a": ["b", "c"], "x": ["y"], "c": ["c", "b", "a"], "b": ["c", "a"]}');
    assert.deepEqual(fixture.items, [
      ['a', 'b', 'c'],
      ['x', 'y'],
    ]);
    assert.deepEqual(fixture.underlined, []);
    assert.deepEqual(fixture.plan(merge, ['b']), []);
  });

  for (const [title, before, [operation, ...terms], after] of [
    [
      'gain a key with a term',
      SOFA,
      [add, 'sofa', 'settee'],
      '"sofa": ["couch", "settee"], "couch": ["sofa", "settee"], "settee": ["sofa", "couch"]',
    ],
    ['let a term go', SOFA, [detach, 'couch'], '"sofa": [], "couch": []'],
    ['let their name go', TV, [detach, 'tv'], '"tv": [], "telly": ["box"], "box": ["telly"]'],
    ['lose a key with its term', TV, [remove, 'telly'], '"tv": ["box"], "box": ["tv"]'],
    ['go together', `${SOFA}, ${TV}`, [discard, 'box'], SOFA],
    ['are renamed on every side', SOFA, [rename, 'couch', 'divan'], '"sofa": ["divan"], "divan": ["sofa"]'],
    ['have their name first', SOFA, [setName, 'couch'], '"couch": ["sofa"], "sofa": ["couch"]'],
    [
      'give a key to another item',
      `${SOFA}, ${TV}`,
      [move, 'box', 'sofa'],
      '"sofa": ["couch", "box"], "couch": ["sofa", "box"], "tv": ["telly"], "telly": ["tv"], "box": ["sofa", "couch"]',
    ],
    [
      'keep their name when a key comes from above',
      `${TV}, ${SOFA}`,
      [move, 'box', 'sofa'],
      '"tv": ["telly"], "telly": ["tv"], "sofa": ["couch", "box"], "couch": ["sofa", "box"], "box": ["sofa", "couch"]',
    ],
    [
      'mirror an entry that they are merged with',
      `"divan": [], ${SOFA}`,
      [merge, 'divan', 'sofa'],
      '"divan": ["sofa", "couch"], "sofa": ["couch", "divan"], "couch": ["sofa", "divan"]',
    ],
    ['set the habit of their list', SOFA, [add, 'a', 'b'], `${SOFA}, "a": ["b"], "b": ["a"]`],
    [
      'set no habit where they are rare',
      `${SOFA}, "c": ["d"], "e": ["f"]`,
      [add, 'a', 'b'],
      `${SOFA}, "c": ["d"], "e": ["f"], "a": ["b"]`,
    ],
    [
      'go on listing themselves',
      '"a": ["a", "b"], "b": ["a", "b"]',
      [add, 'a', 'c'],
      '"a": ["a", "b", "c"], "b": ["a", "b", "c"], "c": ["a", "b", "c"]',
    ],
    [
      'give no key to a term that had none',
      '"a": ["b", "c"], "b": ["a", "c"]',
      [rename, 'c', 'd'],
      '"a": ["b", "d"], "b": ["a", "d"]',
    ],
  ]) {
    it(title, async () => {
      const edited = await (await openPlain(`{${before}}`)).run(operation, terms);
      assert.equal(edited.text, `{${after}}`);
      assert.deepEqual(edited.underlined, []);
    });
  }

  it('are fixed on whichever side the slip is', async () => {
    for (const slip of ['[" sofa"]', '["sofa", "sofa"]']) {
      const fixture = await openPlain(`{"sofa": ["couch"], "couch": ${slip}}`);
      assert.equal(fixture.problems.length, 1, slip);
      assert.equal((await fixture.fixAll()).text, `{${SOFA}}`);
    }
  });

  it('are kept in step by the library', async () => {
    const path = join(folderWith({ 'synonyms.json': `{${SOFA}}` }).root, 'synonyms.json');
    const list = await load(path);
    list.addSynonym('couch', 'settee');
    await save(list, path);
    assert.deepEqual(JSON.parse(readFileSync(path, 'utf8')), {
      sofa: ['couch', 'settee'],
      couch: ['sofa', 'settee'],
      settee: ['sofa', 'couch'],
    });
  });

  it('can be taken apart in a file of any name', async () => {
    const fixture = await openPlain(`{${SOFA}}`, undefined, '/data/words.json');
    assert.deepEqual((await fixture.run(detach, ['couch'])).items, [['sofa'], ['couch']]);
  });

  it('stay mirrored in a plain copy, and any other names the values that it drops', async () => {
    const records = [
      { name: 'big', synonyms: ['large'], sense: 'of size' },
      { name: 'large', synonyms: ['big'], sense: 'of extent' },
    ];
    const folder = folderWith({ 'synonyms.json': JSON.stringify(records) });
    const convert = (...args) => synlist(folder, 'convert', 'synonyms.json', ...args);
    await convert('names.json', '--as', 'names');
    assert.deepEqual(JSON.parse(folder.read('names.json')), { big: ['large'], large: ['big'] });
    await convert('records.json', '--as', 'records');
    assert.deepEqual(JSON.parse(folder.read('records.json')), records);
    assert.match(
      (await convert('copy.csv')).err,
      /the values under "sense" in which mirrored entries differ/,
    );
  });

  it('get one warning once they have drifted apart, and merging mirrors them again', async () => {
    const fixture = await openPlain('{"wet": ["damp", "soaked"], "damp": ["wet", "moist"]}');
    assert.deepEqual(
      fixture.problems.map(({ message }) => message),
      [
        '"damp" and "wet" list each other, but only "damp" has "moist", and only "wet" has "soaked". If they mean the same, merge them.',
      ],
    );
    const merged = await fixture.fix('shared-term', 'Merge "damp" into "wet"');
    assert.deepEqual(Object.keys(JSON.parse(merged.text)), ['wet', 'damp', 'soaked', 'moist']);
    assert.deepEqual(merged.items, [['wet', 'damp', 'soaked', 'moist']]);
  });
});

const WORDS = ['a', 'b', 'c', 'd', 'e', 'f', 'g'];
const word = fc.constantFrom(...WORDS);

function mirrored(groups) {
  const members = groups.flatMap((group) => group.map((key) => [key, group.filter((term) => term !== key)]));
  return `{\n${members.map(([key, values]) => `  "${key}": ${JSON.stringify(values)}`).join(',\n')}\n}\n`;
}

/** Every value is a key too, which lists the same terms. */
function assertInStep(text, sides = []) {
  const map = JSON.parse(text);
  const groupOf = (key) => [key, ...(map[key] ?? [])].sort();
  for (const [key, values] of Object.entries(map))
    for (const value of values) assert.deepEqual(groupOf(value), groupOf(key), [...sides, text].join(''));
}

describe('the laws of mirrored entries', () => {
  it('are joined after any typing as they are by a fresh read', async () => {
    const member = fc
      .tuple(fc.constantFrom('a', 'b', 'c'), fc.subarray(['a', 'b', 'c']))
      .map(([key, values]) => `"${key}": ${JSON.stringify(values)}`);
    const text = fc
      .array(member, { maxLength: 6 })
      .map((members) => `{"x": ["y"], ${[...members, '"z": []'].join(', ')}}`);
    const stateOf = ({ dataset, underlined }) => ({
      size: dataset.size,
      entries: Array.from(dataset.refs(), ({ terms, records }) => [terms, records.map(({ start }) => start)]),
      underlined,
    });
    await fc.assert(
      fc.asyncProperty(fc.array(text, { minLength: 2, maxLength: 5 }), async ([first, ...later]) => {
        const fixture = await openPlain(first);
        for (const next of later) {
          for (const edit of editsBetween(fixture.source.file(PLAIN_FILE).text, next, 0).reverse())
            finish(fixture.source.edit(PLAIN_FILE, edit));
          assert.deepEqual(stateOf(fixture), stateOf(await openPlain(next)));
        }
      }),
      seeded(100),
    );
  });

  const base = mirrored([
    ['a', 'b'],
    ['c', 'd', 'e'],
    ['p', 'q'],
    ['r', 's'],
  ]);
  const edits = fc.array(
    fc.oneof(
      fc.tuple(fc.constantFrom(add, merge, move, rename), fc.tuple(word, word)),
      fc.tuple(fc.constantFrom(detach, setName, remove, discard), fc.tuple(word)),
    ),
    { minLength: 1, maxLength: 3 },
  );

  async function edited(steps) {
    let fixture = await openPlain(base);
    for (const [operation, terms] of steps) {
      let changes;
      try {
        changes = operation(fixture.dataset, terms, {});
      } catch (error) {
        if (error instanceof SynListError) continue;
        throw error;
      }
      fixture = await fixture.run(() => changes);
      assertInStep(fixture.text);
    }
    return fixture.text;
  }

  it('stay in step through edits, and through the merge of two branches', async () => {
    const versions = await versionsOf(await openPlain(base));
    await fc.assert(
      fc.asyncProperty(edits, edits, async (ours, theirs) => {
        const sides = [await edited(ours), await edited(theirs)];
        const { text, reason } = versions.merge(base, ...sides);
        assert.ok(text, reason);
        for (const isOurs of [true, false])
          assertInStep(
            choosing(text, () => isOurs),
            sides,
          );
      }),
      seeded(Number(process.env.RUNS ?? 100)),
    );
  });

  it('take the terms that two branches add to one item', async () => {
    const { merge: mergeTexts } = await versionsOf(await openPlain(base));
    const { text } = mergeTexts(base, await edited([[add, ['a', 'f']]]), await edited([[add, ['b', 'g']]]));
    assertInStep(text);
    assert.deepEqual(JSON.parse(text).a, ['b', 'f', 'g']);
  });
});
