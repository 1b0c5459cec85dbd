import { execFileSync } from 'node:child_process';
import { chownSync, cpSync, mkdirSync, statSync, symlinkSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { temporaryFolder } from '../../scripts/support/temporary-folder.mjs';
import { HOST, startServer } from './server';

const NOBODY = 65534;
/** It starts much sooner without the others. */
const MODULES = ['analysis-common', 'transport-netty4', 'lang-painless'];

/** OpenSearch is not to be run as root, and another user cannot look into root's cache. So that one gets a copy. */
function copyFor(installation, folder) {
  const copy = join(folder, 'installation');
  const isOneDisk = statSync(installation).dev === statSync(folder).dev;
  execFileSync('cp', [isOneDisk && process.platform === 'linux' ? '-al' : '-a', installation, copy]);
  return copy;
}

export async function startOpenSearch(program) {
  const folder = temporaryFolder('opensearch');
  const user = process.getuid() === 0 ? { uid: NOBODY, gid: NOBODY } : undefined;
  const installed = dirname(dirname(program));
  const installation = user ? copyFor(installed, folder) : installed;
  const [shipped, home] = [join(installation, 'libexec/opensearch'), join(folder, 'home')];

  for (const name of ['plugins', 'logs', 'tmp']) mkdirSync(join(home, name), { recursive: true });
  for (const name of ['bin', 'config', 'agent', ...MODULES.map((module) => `modules/${module}`)])
    cpSync(join(shipped, name), join(home, name), { recursive: true });
  symlinkSync(join(shipped, 'lib'), join(home, 'lib'));
  const settings = {
    'network.host': HOST,
    'http.port': 0,
    'transport.port': 0,
    'discovery.type': 'single-node',
    'cluster.routing.allocation.disk.threshold_enabled': false,
  };
  writeFileSync(join(home, 'config/opensearch.yml'), JSON.stringify(settings, null, 1));
  if (user) {
    chownSync(folder, NOBODY, NOBODY);
    execFileSync('chown', ['-RP', '-h', `${NOBODY}:${NOBODY}`, home]);
  }

  const env = {
    PATH: '/usr/bin:/bin',
    OPENSEARCH_JAVA_HOME: join(installation, 'lib/jvm'),
    OPENSEARCH_TMPDIR: join(home, 'tmp'),
    // The optimizing compiler would take more time than a short run gains by it.
    OPENSEARCH_JAVA_OPTS: '-Xms512m -Xmx512m -XX:TieredStopAtLevel=1',
  };
  const server = await startServer(
    join(home, 'bin/opensearch'),
    [],
    { ...user, env, cwd: home },
    (output) => {
      const [, port] = /HttpServerTransport\].*publish_address \{[\d.]+:(\d+)\}[^]*\] started/.exec(output);
      return Number(port);
    },
  );
  await server.ask('GET', '/_cluster/health?wait_for_status=green&timeout=120s');
  return { ...server, config: join(home, 'config') };
}
