import { spawn } from 'node:child_process';
import { createHash, randomBytes } from 'node:crypto';
import { once } from 'node:events';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { run } from '../support/commands.mjs';
import { temporaryFolder } from '../support/temporary-folder.mjs';
import { ensureCodeServer } from './install-code-server.mjs';
import { createProfile } from './profile.mjs';

const serverOptions = [
  '--bind-addr=127.0.0.1:0',
  '--auth=password',
  '--disable-proxy',
  '--disable-telemetry',
  '--disable-update-check',
];

/** The folder of extensions for each .vsix. Installing takes seconds, so the editors of one process share it. */
const installed = new Map();

/** Serves `workspace` on a free loopback port, until `stop` is called or this process ends. */
export async function startCodeServer({ workspace, vsix, keybindings, env, cwd, isRestricted = false }) {
  const isNew = !installed.has(vsix);
  if (isNew) installed.set(vsix, temporaryFolder('extensions'));
  const profile = createProfile(keybindings, installed.get(vsix));
  const password = randomBytes(12).toString('hex');
  const args = [ensureCodeServer(), ...profile.args, '--config', join(profile.folder, 'config.yaml')];
  // Given the password itself, code-server runs Argon2 for every request. One this random needs no slow hash.
  const hash = createHash('sha256').update(password).digest('hex');
  const serverEnv = { ...isolatedEnvironment(profile), ...env, HASHED_PASSWORD: hash };

  if (vsix && isNew) run(process.execPath, [...args, '--install-extension', vsix], { env: serverEnv });

  const options = isRestricted ? serverOptions : [...serverOptions, '--disable-workspace-trust'];
  const server = spawnTethered([process.execPath, ...args, ...options, workspace], serverEnv, cwd);
  let output = '';
  for (const stream of [server.stdout, server.stderr]) stream.on('data', (chunk) => (output += chunk));
  const stopped = once(server, 'exit');
  const stop = async () => {
    server.stdin.end();
    await stopped;
  };
  return {
    address: await listeningAddress(server, () => output),
    output: () => output,
    password,
    stop,
    useSettings: profile.useSettings,
    useSnippets: profile.useSnippets,
    cachedWorkspaces: () => cachedWorkspacesOf(profile),
    extensionHosts: () => extensionHostsOf(profile),
  };
}

/** The extension hosts that have started with this profile, oldest first, each as its `pid` and its `log`. */
function extensionHostsOf(profile) {
  const logs = join(profile.folder, 'logs');
  return readdirSync(logs, { recursive: true })
    .filter((path) => path.endsWith('remoteexthost.log'))
    .sort((one, other) => one.localeCompare(other, 'en', { numeric: true }))
    .flatMap((path) =>
      readFileSync(join(logs, path), 'utf8')
        .split(/Extension host with pid (?=\d+ started)/)
        .slice(1),
    )
    .map((log) => ({ pid: parseInt(log), log }));
}

/** The text of each `.code-workspace` file that VS Code has kept a copy of in this profile. */
function cachedWorkspacesOf(profile) {
  const copies = join(profile.folder, 'User/caches/CachedConfigurations/workspaces');
  return readdirSync(copies).map(
    (id) => JSON.parse(readFileSync(join(copies, id, 'workspace.json'), 'utf8')).content,
  );
}

function isolatedEnvironment(profile) {
  return {
    ...process.env,
    // code-server keeps logs and sockets in these, whatever its user data folder is.
    XDG_DATA_HOME: profile.folder,
    XDG_RUNTIME_DIR: profile.folder,
    EXTENSIONS_GALLERY: '{}',
    // Each of these would override the options above, or hand the workspace to another running editor.
    CODE_SERVER_HOST: undefined,
    PASSWORD: undefined,
    PORT: undefined,
    VSCODE_IPC_HOOK_CLI: undefined,
    VSCODE_OPTIONS: undefined,
  };
}

/**
 * Starts a command in a process group of its own, which is killed whole once its standard input closes.
 * The system closes that pipe however we end, so even SIGKILL leaves no server or extension host behind.
 */
function spawnTethered(command, env, cwd) {
  const tether = '("$@"; kill -KILL 0) & read -r _; kill -KILL 0';
  return spawn('sh', ['-c', tether, 'sh', ...command], { env, cwd, detached: true });
}

function listeningAddress(server, output) {
  return new Promise((resolve, reject) => {
    const read = () => {
      const address = /listening on (http:\/\/[\d.:]+)\//.exec(output())?.[1];
      if (address) resolve(address);
    };
    server.stdout.on('data', read);
    server.stderr.on('data', read);
    server.on('close', () => reject(new Error(`code-server did not start:\n${output()}`)));
  });
}
