// Opens examples/ in an editor that has the extension running.
import { buildBundles } from './build/bundles.mjs';
import { buildVsix } from './build/vsix.mjs';
import { startCodeServer } from './editor/code-server.mjs';
import { findDesktopCommand, prefersDesktop } from './editor/desktop.mjs';
import { ensureCodeServer } from './editor/install-code-server.mjs';
import { run } from './support/commands.mjs';
import { MissingToolError } from './support/missing-tool.mjs';
import { projectPath, projectRoot } from './support/project.mjs';
import { temporaryFolder } from './support/temporary-folder.mjs';

const workspace = projectPath('examples');

async function openOnDesktop(command) {
  await buildBundles();
  run(command, ['--new-window', `--extensionDevelopmentPath=${projectRoot}`, workspace]);
}

async function serve() {
  ensureCodeServer();
  // A development extension would have to be named in the address; an installed one is simply there.
  const vsix = await buildVsix(temporaryFolder('vsix'));
  const { address, password } = await startCodeServer({ workspace, vsix });
  console.log(`SynList is running in code-server. Press Ctrl+C to stop it.

  Address:   ${address}
  Password:  ${password}
`);
}

try {
  const desktopCommand = prefersDesktop() && findDesktopCommand();
  await (desktopCommand ? openOnDesktop(desktopCommand) : serve());
} catch (error) {
  if (!(error instanceof MissingToolError)) throw error;
  console.error(`There is no desktop VS Code to use, and code-server cannot start: ${error.message}`);
  process.exitCode = 1;
}
