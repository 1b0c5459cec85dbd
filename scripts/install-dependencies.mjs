// Runs `npm ci` unless node_modules already matches the lock file. It may import no dependency itself.
import { existsSync } from 'node:fs';
import { run } from './support/commands.mjs';
import { projectPath, projectRoot, readJson } from './support/project.mjs';

function dependenciesAreCurrent() {
  const receipt = projectPath('node_modules/.package-lock.json');
  if (!existsSync(receipt)) return false;
  const installed = readJson(receipt).packages;
  return Object.entries(readJson(projectPath('package-lock.json')).packages)
    .filter(([path, { optional }]) => path !== '' && !optional)
    .every(([path, { version }]) => installed[path]?.version === version);
}

if (!dependenciesAreCurrent()) {
  // Not to standard output, where `npm pack` prints the name of its tarball.
  console.error('Installing the dependencies…');
  // No dependency needs its install script, and ours would only build what the caller is about to build.
  const flags = ['--include=dev', '--ignore-scripts', '--no-audit', '--no-fund'];
  // An npm that runs this as `prepare` hands down its own flags, such as those of `npm install --global`.
  const inProject = ['--global=false', '--location=project', '--dry-run=false'];
  run('npm', ['ci', ...flags, ...inProject], { cwd: projectRoot });
}
