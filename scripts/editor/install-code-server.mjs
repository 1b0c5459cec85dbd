import { copyFileSync, cpSync, existsSync, mkdirSync, symlinkSync } from 'node:fs';
import { delimiter, dirname, join } from 'node:path';
import { run } from '../support/commands.mjs';
import { ensureCachedPackage, installWithoutScripts } from './cache.mjs';
import { codeServerVersion } from './releases.mjs';
import { ensureCompiler } from './system-packages.mjs';

// The watchdog has had two names, and npm passes over the one that it does not find.
const nativeModules = ['@vscode/spdlog', 'native-watchdog', '@vscode/native-watchdog', '@parcel/watcher'];

/** Returns the path of code-server's entry script. */
export function ensureCodeServer() {
  return join(ensureCachedPackage('code-server', codeServerVersion(), finishInstall), 'out/node/entry.js');
}

/** Does what code-server's install script does, without its downloads from outside the npm registry. */
function finishInstall(codeServer) {
  ensureCompiler();
  const vscode = join(codeServer, 'lib/vscode');
  installWithoutScripts(vscode);
  installWithoutScripts(join(vscode, 'extensions'));
  symlinkSync('node_modules', join(vscode, 'node_modules.asar'));

  const env = { ...process.env, ...ownNodeHeaders() };
  run('npm', ['rebuild', 'argon2'], { cwd: join(codeServer, '../..'), env });
  run('npm', ['rebuild', ...nativeModules], { cwd: vscode, env });
  supplyRipgrep(join(vscode, 'node_modules/@vscode/ripgrep'));
  supplyCopyFile(join(vscode, 'node_modules/@vscode/fs-copyfile'));
}

/** Otherwise node-gyp downloads headers, or takes those that npm was set up with, which may be another Node's. */
function ownNodeHeaders() {
  const prefix = dirname(dirname(process.execPath));
  if (!existsSync(join(prefix, 'include/node/node.h'))) return {};
  // A Node that shares its libuv, as conda's does, has that library's headers one folder up.
  const CPATH = [process.env.CPATH, join(prefix, 'include')].filter(Boolean).join(delimiter);
  return { npm_config_nodedir: prefix, CPATH };
}

/** `findFiles` searches with ripgrep. Older releases would download it, so they get the one that newer releases hold. */
function supplyRipgrep(downloader) {
  if (!existsSync(downloader)) return;
  const binaries = join(ensureCachedPackage('@vscode/ripgrep-universal', '1.18.0'), 'bin');
  mkdirSync(join(downloader, 'bin'), { recursive: true });
  copyFileSync(join(binaries, `${process.platform}-${process.arch}`, 'rg'), join(downloader, 'bin/rg'));
}

/** The built-in Git extension of 4.117 needs this package, which that release forgets to list. */
function supplyCopyFile(folder) {
  if (!existsSync(folder))
    cpSync(ensureCachedPackage('@vscode/fs-copyfile', '2.0.0'), folder, { recursive: true });
}
