import assert from 'node:assert/strict';
import fs from 'node:fs';
import { succeeds } from '../support/cli';
import { jsonOf } from '../support/datasets';
import { folderWith } from '../support/folders';

describe("a file in a drive's root", () => {
  it('is written, though Windows refuses to make that folder', async () => {
    const folder = folderWith({ 'a.json': jsonOf([['sofa']]) });
    const { mkdirSync } = fs;
    fs.mkdirSync = (path, options) => {
      if (fs.existsSync(path)) throw Object.assign(new Error('EPERM'), { code: 'EPERM' });
      return mkdirSync(path, options);
    };
    try {
      await succeeds(folder, 'add', 'a.json', 'sofa', 'couch');
      await succeeds(folder, 'convert', 'a.json', 'b.json');
    } finally {
      fs.mkdirSync = mkdirSync;
    }
    assert.match(folder.read('b.json'), /couch/);
  });
});
