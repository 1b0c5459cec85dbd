// released/ lists what version 0.1.0 offered. A name may be added to those lists, but never taken off.
import assert from 'node:assert/strict';
import { join } from 'node:path';
import manifest from '../../package.json';
import * as library from '../../src';
import { jsonFrom, succeeds, synlist } from '../support/cli';
import { folderWith } from '../support/folders';
import { BREACHES, QUERIED } from './inputs';
import released from './released/names.json';
import { commandLineNames, jsonKeys, libraryNames, manifestNames } from './surface';

function assertKept(promised, present) {
  assert.notEqual(promised.length, 0);
  const gone = promised.filter((name) => !present.includes(name));
  assert.deepEqual(gone, []);
}

describe('released names', () => {
  it('are all in the types of the library', () => {
    assertKept(released.library, libraryNames(join(__dirname, '../../src/index.ts')));
  });

  it('are all exported at run time, and each class extends what it did', () => {
    for (const [name, ancestors] of Object.entries(released.ancestors)) {
      assert.equal(typeof library[name], 'function', name);
      for (const ancestor of ancestors)
        assert.ok(library[name].prototype instanceof library[ancestor], `${name} extends ${ancestor}`);
    }
  });

  it('are all in the help of the command line', async () => {
    const print = async (...args) => (await succeeds(folderWith(), ...args)).out;
    assertKept(released.commandLine, await commandLineNames(print));
  });

  it('are all in the manifest', () => {
    assertKept(released.manifest, manifestNames(manifest));
  });

  for (const [query, keys] of Object.entries(released.output)) {
    it(`are all printed by ${query}`, async () => {
      const { out } = await synlist(folderWith(QUERIED), ...query.split(' '));
      assertKept(keys, jsonKeys(JSON.parse(out)));
    });
  }

  for (const [rule, files] of Object.entries(BREACHES)) {
    it(`include the rule ${rule}, which is reported at the level that is configured`, async () => {
      const config = JSON.stringify({ rules: { [rule]: 'error' } });
      const { problems } = await jsonFrom(folderWith({ ...files, '.synlistrc.json': config }), 'check', '.');
      assertKept(
        [`error ${rule}`],
        problems.map((problem) => `${problem.severity} ${problem.rule}`),
      );
    });
  }
});
