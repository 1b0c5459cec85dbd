import { existsSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { downloadAndUnzipVSCode, runTests, TestRunFailedError } from '@vscode/test-electron';
import { cacheFolder } from '../editor/cache.mjs';
import { createProfile } from '../editor/profile.mjs';
import { OLDEST_VSCODE } from '../editor/releases.mjs';
import { quoteForCmd } from '../support/commands.mjs';
import { projectRoot } from '../support/project.mjs';
import { SNIPPETS } from './snippets.mjs';

const release = process.env.SYNLIST_VSCODE || 'oldest';

// On Windows test-electron hands its arguments to a shell as they are.
const asArgument = process.platform === 'win32' ? quoteForCmd : (word) => word;

/** Runs the editor tests in a desktop VS Code. */
export const desktopHost = {
  install: ensureExecutable,

  async runTests({ testsModule, workspace, env, signal }) {
    const profile = createProfile();
    profile.useSnippets(SNIPPETS);
    signal.addEventListener('abort', () => killEditor(profile));
    const vscodeExecutablePath = await ensureExecutable();
    try {
      await runTests({
        vscodeExecutablePath,
        extensionDevelopmentPath: asArgument(projectRoot),
        extensionTestsPath: asArgument(testsModule),
        // A process started from VS Code may inherit this variable, which turns Electron into plain Node.
        extensionTestsEnv: { ...env, ELECTRON_RUN_AS_NODE: undefined },
        launchArgs: [workspace, ...profile.args].map(asArgument),
      });
      return true;
    } catch (error) {
      if (error instanceof TestRunFailedError) return false;
      throw error;
    }
  },
};

async function ensureExecutable() {
  const version = release === 'oldest' ? OLDEST_VSCODE : release;
  const path = await downloadAndUnzipVSCode({ version, cachePath: join(cacheFolder, 'desktop') });
  // On macOS `Electron` has been renamed. Only test-electron 3 knows that, and it needs Node 22.
  return process.platform === 'darwin' && !existsSync(path) ? join(dirname(path), 'Code') : path;
}

/** test-electron cannot stop an editor that hangs, but a running VS Code keeps its process id in a file. */
function killEditor(profile) {
  const lockFile = join(profile.folder, 'code.lock');
  const pid = existsSync(lockFile) && Number(readFileSync(lockFile, 'utf8'));
  if (pid) process.kill(pid, 'SIGKILL');
}
