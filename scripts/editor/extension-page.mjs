// Writes the README that goes into the .vsix. VS Code's extension page follows no relative address, and there is no
// public one to put in its place. Newer releases refuse embedded images too. So images are left out, and links into
// the repository become plain text.
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { projectPath, readJson } from '../support/project.mjs';

const relativeImage = /!\[[^\]]*\]\((?!\w+:)[^)]+\)\s*/g;
const relativeLink = /(?<!!)\[([^\]]*)\]\((?!\w+:|#)[^)]+\)/g;

const page = readFileSync(projectPath('README.md'), 'utf8')
  .replace(relativeImage, '')
  .replace(relativeLink, '$1');

const target = projectPath(readJson(projectPath('package.json')).vsce.readmePath);
mkdirSync(dirname(target), { recursive: true });
writeFileSync(target, page);
