import assert from 'node:assert/strict';
import { temporaryFolder } from '../../scripts/support/temporary-folder.mjs';
import { freePort, HOST, startServer } from './server';

export async function startMeilisearch(program) {
  const port = await freePort();
  const args = ['--http-addr', `${HOST}:${port}`, '--no-analytics', '--db-path', 'data'];
  return startServer(program, args, { cwd: temporaryFolder('meilisearch'), env: {} }, (output) => {
    assert.match(output, /Actix runtime found/);
    return port;
  });
}
