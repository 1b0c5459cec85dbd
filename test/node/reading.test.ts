import assert from 'node:assert/strict';
import iconv from 'iconv-lite';
import { diskFiles, readPiecewise } from '../../src/node/disk-files';
import { folderWith } from '../support/folders';

describe('reading a large file piece by piece', () => {
  const text = `${'a'.repeat(600_000)}${'ä€x'.repeat(200_000)}`;
  const STORED = {
    'UTF-8': Buffer.from(text),
    'UTF-8 with a mark': Buffer.from(`\ufeff${text}`),
    'UTF-8 that is cut short': Buffer.from(text).subarray(0, -2),
    'UTF-16': iconv.encode(text, 'utf16le'),
    'Windows-1252': iconv.encode(text, 'windows1252'),
  };
  for (const [name, bytes] of Object.entries(STORED)) {
    const encoding = { 'UTF-16': 'utf16le', 'Windows-1252': 'windows1252' }[name];
    it(`gives what reading it whole does, for ${name}`, async () => {
      const path = folderWith({ file: bytes }).path('file');
      const { pieces, ...content } = await readPiecewise(path, encoding);
      assert.deepEqual({ fault: undefined, ...content }, await diskFiles.read(path, encoding));
      assert.equal(pieces?.join('') ?? content.text, content.text);
    });
  }
});
