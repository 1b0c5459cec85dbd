import assert from 'node:assert/strict';
import { cpSync, existsSync } from 'node:fs';
import { join } from 'node:path';
import { run } from '../../scripts/support/commands.mjs';
import { folderWith } from '../support/folders';

const SCRIPTS = join(__dirname, '../../scripts');

/** A project at `place` with our scripts, and one dependency that needs no registry. */
function projectAt(place) {
  const dependencies = { part: 'file:part' };
  const folder = folderWith({
    [`${place}/package.json`]: JSON.stringify({ name: 'tool', version: '1.0.0', dependencies }),
    [`${place}/part/package.json`]: JSON.stringify({ name: 'part', version: '1.0.0' }),
    [`${place}/package-lock.json`]: JSON.stringify({
      lockfileVersion: 3,
      packages: {
        '': { name: 'tool', version: '1.0.0', dependencies },
        'node_modules/part': { resolved: 'part', link: true },
        part: { version: '1.0.0' },
      },
    }),
  });
  cpSync(SCRIPTS, folder.path(`${place}/scripts`), { recursive: true });
  const prefix = folder.path('prefix');
  const start = (script, env) =>
    run(process.execPath, [folder.path(`${place}/scripts/${script}`)], { env: { ...process.env, ...env } });
  return { root: folder.path(place), prefix, start };
}

describe('a global install', function () {
  this.timeout(60_000);

  it('puts the dependencies into the clone', () => {
    const { root, prefix, start } = projectAt('clone');
    start('install-dependencies.mjs', { npm_config_global: 'true', npm_config_prefix: prefix });
    assert.ok(existsSync(join(root, 'node_modules/part/package.json')));
  });
});
