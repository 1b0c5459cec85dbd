import assert from 'node:assert/strict';
import { mkdirSync, mkdtempSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { removeStaleFiles } from '../../scripts/build/stale-files.mjs';

describe('a build', () => {
  let folder;
  before(() => (folder = mkdtempSync(join(tmpdir(), 'synlist-dist-'))));
  after(() => rmSync(folder, { recursive: true }));

  it('removes what an earlier one has left, and nothing else', () => {
    for (const path of ['cli.js', 'old.js', 'lazy/zip.js', 'lazy/old.js', 'la/old.js', 'types/index.d.ts']) {
      mkdirSync(dirname(join(folder, path)), { recursive: true });
      writeFileSync(join(folder, path), '');
    }
    removeStaleFiles(
      folder,
      ['cli.js', 'lazy/zip.js', 'types'].map((path) => join(folder, path)),
    );
    assert.deepEqual(readdirSync(folder, { recursive: true }).sort(), [
      'cli.js',
      'lazy',
      join('lazy', 'zip.js'),
      'types',
      join('types', 'index.d.ts'),
    ]);
  });
});
