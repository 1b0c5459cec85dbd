import assert from 'node:assert/strict';
import { load, save } from '../../src';
import { jsonFrom, succeeds } from '../support/cli';
import { folderWith } from '../support/folders';

/** The same substances in each kind of file that has a place for CAS numbers. */
const FILES = {
  'a wide table': [
    'a.csv',
    (values) => `Name,CAS\n${values.map((cas, at) => `flow${at},${cas}\n`).join('')}`,
  ],
  'a table with a row for each context': [
    'a.csv',
    (values) =>
      `Name,CAS,Context\n${values.map((cas, at) => `flow${at},${cas},air\nflow${at},${cas},soil\n`).join('')}`,
  ],
  'JSON records': [
    'synonyms.json',
    (values) => JSON.stringify(values.map((cas, at) => ({ name: `flow${at}`, cas, synonyms: [] }))),
  ],
};
const ODD = ['000050-00-0', '7732185', 'CAS 64-17-5', '74–82–8'];
const CANONICAL = ['50-00-0', '7732-18-5', '64-17-5', '74-82-8'];

for (const [title, [file, textOf]] of Object.entries(FILES)) {
  describe(`the CAS numbers of ${title}`, () => {
    const problemsOf = async (values) => {
      const { problems } = await jsonFrom(folderWith({ [file]: textOf(values) }), 'check', file);
      return [...new Set(problems.map(({ rule, term }) => `${rule} ${term}`))];
    };

    it('are reported where they are something else, but not where they are missing', async () => {
      assert.deepEqual(await problemsOf(['kg', '7440-63', 'n.a.', 'No CAS', '', '71-43-2']), [
        'not-a-cas-number kg',
        'not-a-cas-number 7440-63',
      ]);
    });

    it('have one problem each where a rule knows better', async () => {
      assert.deepEqual(await problemsOf(['71-63-3', 'CAS 64-17-5', '9/2/1975']), [
        'cas-check-digit 71-63-3',
        'cas-format CAS 64-17-5',
        'cas-as-date 9/2/1975',
      ]);
    });

    it("are never made from a date's serial", async () => {
      // The digits of the first pass the check of a CAS number too, and those of the second do not.
      const serials = ['2095581', '27639'];
      assert.deepEqual(await problemsOf(serials), ['cas-as-date 2095581', 'cas-as-date 27639']);
      const folder = folderWith({ [file]: textOf(serials) });
      await succeeds(folder, 'fix', file);
      await succeeds(folder, 'canonicalize', file);
      assert.equal(folder.read(file), textOf(serials));
    });

    it('are all canonicalized by the command line', async () => {
      const folder = folderWith({ [file]: textOf(ODD) });
      await succeeds(folder, 'canonicalize', file);
      assert.equal(folder.read(file), textOf(CANONICAL));
      assert.match((await succeeds(folder, 'canonicalize', file)).err, /There is nothing to change\.\n$/);
    });

    it('are all canonicalized by the library', async () => {
      const folder = folderWith({ [file]: textOf([...ODD, 'kg']) });
      const list = await load(folder.path(file));
      assert.deepEqual(list.canonicalizeCas(), {
        changed: 4,
        left: '1 value could not be canonicalized: 1 with no CAS number in it ("kg").',
      });
      await save(list, folder.path(file));
      assert.equal(folder.read(file), textOf([...CANONICAL, 'kg']));
      assert.equal(list.canonicalizeCas().changed, 0);
    });

    it('are counted, with the reason, where they have to be left', async () => {
      const left = ['71-63-3', '2095581', 'kg', '71-43-2', 'CAS 71-43-2'];
      const folder = folderWith({ [file]: textOf([...left, 'CAS 64-17-5', '64–17–5']) });
      const { err } = await succeeds(folder, 'canonicalize', file);
      assert.equal(folder.read(file), textOf([...left, '64-17-5', '64–17–5']));
      assert.match(
        err,
        /5 values could not be canonicalized: 1 with a wrong check digit \("71-63-3"\); 1 .* date \("2095581"\); 1 .*\("kg"\); 2 whose number another item has/,
      );
    });
  });
}

describe('an item that has its CAS number', () => {
  it('gains no second one from a synonym', async () => {
    const text = 'Name,CAS,Synonyms\nbenzene,71-43-2,CAS 64-17-5; 50000\n';
    const folder = folderWith({ 'a.csv': text });
    const { err } = await succeeds(folder, 'canonicalize', 'a.csv');
    assert.match(err, /Nothing was changed\.\n1 value .* whose item has another number \("CAS 64-17-5"\)/);
    assert.equal(folder.read('a.csv'), text);
  });
});
