import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { add, detach, merge, move, setName } from '../../../src/engine/edit/actions/by-terms';
import { load, save } from '../../../src/index';
import { locate } from '../../../src/model/catalog';
import { removeItem, removeTerm, respell } from '../../../src/model/operations';
import { folderWith } from '../../support/folders';
import { openPlain } from './plain';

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
