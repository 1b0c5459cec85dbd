import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { synlist } from '../support/cli';
import { jsonOf } from '../support/datasets';
import { folderWith } from '../support/folders';

const DIST = join(__dirname, '../../dist');

describe('the built command line', function () {
  this.timeout(60_000);

  for (const args of [['check', 'a.json'], ['check', '--help'], ['chek'], ['--help']]) {
    it(`answers "${args.join(' ')}" as the program with all commands does`, async () => {
      const folder = folderWith({
        'a.json': jsonOf([
          ['sofa', 'couch'],
          ['bed', 'couch'],
        ]),
      });
      const { status, stdout, stderr } = spawnSync(process.execPath, [join(DIST, 'cli.js'), ...args], {
        cwd: folder.root,
        encoding: 'utf8',
        env: { ...process.env, NO_COLOR: '1' },
      });
      assert.deepEqual({ code: status, out: stdout, err: stderr }, await synlist(folder, ...args));
    });
  }

  it('has no other command in the bundle for check', () => {
    const hasLookup = (bundle) => readFileSync(join(DIST, bundle), 'utf8').includes('usage:"lookup ');
    assert.deepEqual(['cli-main.js', 'cli-check.js'].map(hasLookup), [true, false]);
  });
});
