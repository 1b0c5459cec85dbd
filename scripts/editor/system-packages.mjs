import { existsSync } from 'node:fs';
import { findCommand, run } from '../support/commands.mjs';
import { MissingToolError } from '../support/missing-tool.mjs';

const macBrowsers = ['Google Chrome', 'Chromium', 'Microsoft Edge'].map(
  (name) => `/Applications/${name}.app/Contents/MacOS/${name}`,
);

const chromium = {
  name: 'Chromium or Chrome',
  find: () => findCommand('google-chrome', 'chromium', 'chromium-browser') ?? macBrowsers.find(existsSync),
  // A minimal system has no font, and the editor cannot lay out text without one.
  packages: ['chromium', 'fonts-dejavu-core'],
  onMac: 'brew install google-chrome',
};

const compiler = {
  name: 'Python, make or a C++ compiler',
  find: () => findCommand('python3') && findCommand('make') && findCommand('c++', 'g++'),
  packages: ['python3', 'make', 'g++'],
  onMac: 'xcode-select --install',
};

export function ensureChromium() {
  const chosen = process.env.SYNLIST_CHROMIUM;
  if (chosen && !existsSync(chosen))
    throw new MissingToolError(`SYNLIST_CHROMIUM names ${chosen}, which does not exist.`);
  return chosen || ensureProgram(chromium);
}

export function ensureCompiler() {
  ensureProgram(compiler);
}

/** Returns the program's path, having installed it first if it is missing and we are allowed to. */
function ensureProgram({ name, find, packages, onMac }) {
  const installed = find();
  if (installed) return installed;

  if (process.getuid?.() !== 0 || !findCommand('apt-get')) {
    const advice =
      process.platform === 'darwin'
        ? `Try: ${onMac}`
        : `On Debian: sudo apt-get install ${packages.join(' ')}`;
    throw new MissingToolError(`${name} is missing. ${advice}`);
  }
  console.log(`Installing ${packages.join(', ')}…`);
  const env = { ...process.env, DEBIAN_FRONTEND: 'noninteractive' };
  const waitForLock = ['-o', 'DPkg::Lock::Timeout=300'];
  run('apt-get', ['update'], { env });
  run('apt-get', ['install', '--yes', '--no-install-recommends', ...waitForLock, ...packages], { env });
  return find();
}
