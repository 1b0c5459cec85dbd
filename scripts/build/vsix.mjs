import { join } from 'node:path';
import { run } from '../support/commands.mjs';
import { projectPath, projectRoot, readJson } from '../support/project.mjs';
import { buildBundles } from './bundles.mjs';

/** Builds the extension, unless that is done, packages it into `folder`, and returns the path of the .vsix. */
export async function buildVsix(folder, { isBuilt = false } = {}) {
  if (!isBuilt) await buildBundles();
  const { name, version } = readJson(projectPath('package.json'));
  const vsix = join(folder, `${name}-${version}.vsix`);
  const options = [
    '--no-dependencies',
    // There is no public repository for the README's relative links to be rewritten to.
    '--allow-missing-repository',
    '--no-rewrite-relative-links',
  ];
  const vsce = projectPath('node_modules/@vscode/vsce/vsce');
  run(process.execPath, [vsce, 'package', '--out', vsix, ...options], { cwd: projectRoot });
  return vsix;
}
