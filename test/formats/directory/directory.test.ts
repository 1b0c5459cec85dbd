import assert from 'node:assert/strict';
import fc from 'fast-check';
import { SynListError } from '../../../src';
import { foldPath } from '../../../src/base/paths';
import { add, detach, merge, move, setName } from '../../../src/engine/edit/actions/by-terms';
import { FileNamer, folderFor } from '../../../src/formats/directory/file-names';
import { Recogniser } from '../../../src/engine/project/recogniser';
import { seeded, term } from '../../support/arbitraries';
import { Fixture, ROOT } from '../../support/datasets';
import { MemoryFiles } from '../../support/memory-files';

const item = (name, ...synonyms) => `${JSON.stringify({ name, synonyms }, null, 2)}\n`;
const MANIFEST = { 'synlist.json': '{"kind": "Flowables"}' };

describe('recognising a directory', () => {
  const isDataset = async (texts) => {
    const files = new MemoryFiles(
      Object.fromEntries(Object.entries(texts).map(([path, text]) => [`${ROOT}/${path}`, text])),
    );
    return (await new Recogniser(files).locationsOf(files.texts.keys())).some(
      ({ format }) => format.name === 'directory',
    );
  };

  it('goes by its manifest, its case flag, or files that all are items', async () => {
    assert.ok(await isDataset(MANIFEST));
    assert.ok(await isDataset({ ignoreCase: '' }));
    assert.ok(
      await isDataset({
        'a/a.json': item('a'),
        'b/b.json': '{"name": "b", "synonyms": ["half',
        'README.md': '',
      }),
    );
  });

  it('leaves other folders alone', async () => {
    assert.ok(!(await isDataset({ 'a/a.json': item('a'), 'b/package.json': '{"name": "b"}' })));
    assert.ok(!(await isDataset({ 'items/a.json': item('a') })));
    assert.ok(!(await isDataset({ 'synlist.json': '{"SynList": []}' })));
  });
});

describe('file names', () => {
  it('puts an item in the folder of its first character', () => {
    assert.deepEqual(['Acetone', ' 64-17-5', '(x)', 'E\u0301ther', '..', 'İz'].map(folderFor), [
      'a',
      '6',
      '_',
      'é',
      '_',
      'i',
    ]);
  });

  it('are safe everywhere and never shared, whatever the names', () => {
    const awkward = fc.constantFrom(
      'Co',
      'CO',
      'a/b',
      'a\\b',
      '..',
      '.',
      'CON',
      'nul.txt',
      'com1',
      'dot.',
      'x'.repeat(400),
      '𐐀'.repeat(400),
      'ß',
      'SS',
      'co-2',
    );
    fc.assert(
      fc.property(
        fc.array(fc.oneof(awkward, fc.string({ unit: 'binary', minLength: 1 })), { size: 'medium' }),
        (names) => {
          const namer = new FileNamer(['c/CO.json']);
          const paths = names.map((name) => namer.pathFor(name));
          assert.equal(new Set([...paths, 'c/CO.json'].map(foldPath)).size, names.length + 1);
          for (const path of paths) {
            assert.match(path, /^[\p{L}\p{Nd}_]\/[\p{L}\p{Nd}_-]+\.json$/u);
            assert.doesNotMatch(path, /\/(con|nul|com1)\./i);
            assert.ok(Buffer.byteLength(path) < 255);
          }
        },
      ),
      seeded(),
    );
  });
});

describe('a directory dataset', () => {
  const solvents = {
    ...MANIFEST,
    'a/acetone.json': item('acetone', 'propanone'),
    'e/x.json': item('ethanol', 'EtOH'),
    'README.md': 'notes',
  };

  it('takes its kind and case mode from its marker files', async () => {
    const { kind, ignoreCase, dialect } = (await Fixture.directory({ ...solvents, ignoreCase: '' })).dataset
      .info;
    assert.deepEqual([kind, ignoreCase, dialect], ['Flowables', true, 'synlist']);
    assert.equal((await Fixture.directory({ 'a/a.json': item('a') })).dataset.info.kind, 'SynList');
  });

  it('checks across files, past one that is broken', async () => {
    const fixture = await Fixture.directory({ ...solvents, 'b/b.json': '', 'p/p.json': item('Propanone') });
    assert.deepEqual(fixture.underlined, ['shared-term "propanone"', 'syntax ', 'shared-term "Propanone"']);
  });

  it('merges by writing one file and then deleting the other, and touches nothing else', async () => {
    const fixture = await Fixture.directory({ ...solvents, 'b/broken.json': '{' });
    assert.deepEqual(
      fixture.plan(merge, ['acetone', 'ethanol']).map(({ type }) => type),
      ['edit', 'delete'],
    );
    assert.deepEqual((await fixture.run(merge, ['acetone', 'ethanol'])).tree, {
      ...MANIFEST,
      'a/acetone.json': item('acetone', 'propanone', 'ethanol', 'EtOH'),
      'b/broken.json': '{',
      'README.md': 'notes',
    });
  });

  it('moves a file when its item gets another name, but never over another file', async () => {
    const fixture = await Fixture.directory({ ...solvents, 'p/Propanone.json': '{' });
    const { tree } = await fixture.run(setName, ['propanone']);
    assert.deepEqual(
      [tree['a/acetone.json'], tree['p/propanone-2.json']],
      [undefined, item('propanone', 'acetone')],
    );
  });

  it('reports a misplaced file, and moves it unchanged', async () => {
    const fixture = await Fixture.directory({ 'x/w.json': '{"name":"Water","synonyms":[]}' });
    assert.deepEqual(fixture.underlined, ['misplaced-file "Water"']);
    const moved = { 'w/water.json': '{"name":"Water","synonyms":[]}' };
    assert.deepEqual((await fixture.fix('misplaced-file', 'Move the file to the folder "w"')).tree, moved);
    assert.deepEqual((await fixture.fixAll({ unsafe: true })).tree, moved);
    assert.deepEqual((await fixture.fixAll()).tree, fixture.tree);
  });

  it('has the file that keeps a shared term stored before another gives it up', async () => {
    const fixture = await Fixture.directory({ 'a/a.json': item('a', 'both'), 'b/b.json': item('b', 'both') });
    const steps = fixture
      .fixesOf('shared-term')
      .find(({ title }) => title === 'Remove "both" here')
      .plan();
    assert.deepEqual(
      steps.map(({ path, edits }) => [path, edits.length]),
      [
        [`${ROOT}/b/b.json`, 0],
        [`${ROOT}/a/a.json`, 1],
      ],
    );
  });

  it('holds every term after each step of any operation, and is clean after the last', async () => {
    const operation = fc.oneof(
      fc.tuple(fc.constantFrom(add, add, merge, move), fc.tuple(term, term)),
      fc.tuple(fc.constantFrom(detach, setName), fc.tuple(term)),
    );
    await fc.assert(
      fc.asyncProperty(fc.array(operation, { size: 'max', maxLength: 40 }), async (operations) => {
        let fixture = await Fixture.directory(MANIFEST);
        for (const [run, terms] of operations) {
          let steps = [];
          try {
            steps = fixture.plan(run, terms);
          } catch (error) {
            if (!(error instanceof SynListError)) throw error;
          }
          const held = fixture.items.flat();
          for (const step of steps) {
            fixture = await fixture.after([step]);
            assert.deepEqual(
              held.filter((text) => !fixture.items.flat().includes(text)),
              [],
            );
          }
          assert.deepEqual(
            fixture.problems.filter(({ rule }) => !rule.startsWith('cas-')),
            [],
          );
        }
      }),
      seeded(60),
    );
  });
});
