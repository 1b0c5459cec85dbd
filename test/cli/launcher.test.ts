import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { copyFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { folderWith } from '../support/folders';

const DIST = join(__dirname, '../../dist');
const CACHE = `cli-main.js.${process.version}-${process.arch}.cache`;
const TELL_OF_CACHE = `
  const vm = require('node:vm');
  vm.Script = class extends vm.Script {
    constructor(...given) {
      super(...given);
      console.log(this.cachedDataRejected ? 'rejected' : 'taken');
    }
  };`;

describe('the start of the command line', () => {
  function check(prepare: (cache: string) => void): string {
    const folder = folderWith({ 'synonyms.txt': 'sofa, couch\n', 'tell.cjs': TELL_OF_CACHE });
    for (const name of ['cli.js', 'cli-main.js']) copyFileSync(join(DIST, name), folder.path(name));
    prepare(folder.path(CACHE));
    const { stdout, stderr } = spawnSync(
      process.execPath,
      ['-r', './tell.cjs', 'cli.js', 'check', 'synonyms.txt'],
      { cwd: folder.root, encoding: 'utf8' },
    );
    assert.equal(stderr, 'Checked 1 item in 1 dataset: no problems.\n');
    return stdout.trim();
  }

  it('takes the code that the build has compiled', () => {
    assert.equal(
      check((cache) => copyFileSync(join(DIST, CACHE), cache)),
      'taken',
    );
  });

  it('compiles the program where another version of Node has built it', () => {
    assert.equal(
      check(() => undefined),
      '',
    );
  });

  it('compiles the program where V8 cannot use that code', () => {
    assert.equal(
      check((cache) => writeFileSync(cache, 'no code'.repeat(100))),
      'rejected',
    );
  });
});
