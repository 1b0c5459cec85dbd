import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { join } from 'node:path';
import { folderWith } from '../../support/folders';

/** The bundle reads this many blocks several times as fast as the source does in a test. */
const CLI = join(__dirname, '../../../dist/cli.js');

describe('a file with millions of lines or values that hold no term', () => {
  const MANY = 1_600_000;
  for (const [name, text] of Object.entries({
    'synonyms.txt': () => `a, b\n${'\n'.repeat(MANY)}`,
    'a.csv': () => `Name,Synonyms\na,b\n${',\n'.repeat(MANY)}`,
    'a.json': () => `{"SynList": [{"name": "a"}${',0'.repeat(MANY)}]}`,
  })) {
    it(`is refused, as ${name}, with the limit`, () => {
      const options = { cwd: folderWith({ [name]: text() }).root, encoding: 'utf8' };
      const { status, stdout, stderr } = spawnSync(process.execPath, [CLI, 'lookup', name, 'a'], options);
      assert.match(stderr, /^synlist: .*limit of 1,500,000 lines or values.*\n$/);
      assert.deepEqual([status, stdout], [2, '']);
    });
  }
});
