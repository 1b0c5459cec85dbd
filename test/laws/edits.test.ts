import assert from 'node:assert/strict';
import fc from 'fast-check';
import { load, save, SynListError } from '../../src';
import { seeded } from '../support/arbitraries';
import { folderWith } from '../support/folders';
import { CASES, MARK } from './cases';
import { onCommandLine } from './command-line';
import { editOf, entriesOf, filesOf } from './lists';
import { STORES } from './stores';

const RUNS = seeded(Number(process.env.RUNS ?? 30));
const METHODS = {
  add: 'addSynonym',
  'set-name': 'setName',
  remove: 'removeTerm',
  'remove --item': 'removeItem',
};

async function inLibrary({ files, path, operation: [name, ...terms], force }) {
  const folder = folderWith(files);
  try {
    const list = await load(folder.path(path));
    list[METHODS[name] ?? name](...terms, ...(force ? [{ force }] : []));
    const { leftOut } = await save(list, folder.path(path), { force });
    return { isRefused: false, said: leftOut.join('\n'), files: folder.tree() };
  } catch (error) {
    if (!(error instanceof SynListError)) throw error;
    return { isRefused: true, said: error.message, files: folder.tree() };
  }
}

const marksIn = (files) => Object.values(files).join('\n').match(MARK) ?? [];

describe('an edit', () => {
  for (const [title, cases] of CASES) {
    it(`of ${title} is the same in the library and on the command line, and names what it drops`, async () => {
      let done = 0;
      await fc.assert(
        fc.asyncProperty(cases, async (given) => {
          const [command, library] = [await onCommandLine(given), await inLibrary(given)];
          assert.equal(library.isRefused, command.isRefused, `${library.said}\n${command.said}`);
          assert.deepEqual(library.files, command.files);
          if (command.isRefused) return assert.deepEqual(command.files, given.files);
          done++;
          const kept = marksIn(command.files);
          const dropped = marksIn(given.files).filter((mark) => !kept.includes(mark));
          // An item's values are no loss to someone who removes it.
          if (given.operation[0] === 'remove --item') return;
          for (const { said } of [command, library])
            assert.deepEqual([...new Set(said.match(MARK))].sort(), dropped.sort(), said);
        }),
        RUNS,
      );
      assert.ok(done > 0, 'Every edit was refused.');
    });
  }
});

describe('renaming and removing among directions', () => {
  const words = 'sofa couch divan bed cot bunk lamp torch desk rug mat shelf'.split(' ');
  for (const store of STORES)
    it(`in ${store.title} is the same in the library and on the command line`, () => {
      const cases = fc
        .boolean()
        .chain((overlap) => entriesOf(store.kinds, words, overlap && store.engine && !store.contracts))
        .chain((entries) =>
          editOf(entries, words, ['rename', 'remove', 'remove --item']).map((operation) => ({
            files: filesOf(store, store.write(entries)),
            path: store.path,
            operation,
            force: false,
          })),
        );
      return fc.assert(
        fc.asyncProperty(cases, async (given) => {
          const [command, library] = [await onCommandLine(given), await inLibrary(given)];
          assert.deepEqual(library.files, command.files, `${library.said}\n${command.said}`);
        }),
        RUNS,
      );
    });
});
