import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { projectPath, readJson } from '../support/project.mjs';

export const NOTICES = 'dist/THIRD-PARTY-NOTICES.txt';

const packageFolderPattern = /^.*node_modules\/(?:@[^/]+\/)?[^/]+/;
const separator = `\n\n${'-'.repeat(80)}\n\n`;

/** Bundling copies other people's code, and their licences ask that the notice go with the copy. */
export function writeThirdPartyNotices(metafile) {
  const notices = bundledPackageFolders(metafile).map(noticeFor);
  const text = ['SynList includes code from the following packages.', ...notices].join(separator);
  writeFileSync(projectPath(NOTICES), `${text}\n`);
}

function bundledPackageFolders({ outputs }) {
  const sources = Object.values(outputs).flatMap(({ inputs }) => Object.keys(inputs));
  const folders = sources.flatMap((source) => packageFolderPattern.exec(source) ?? []);
  return [...new Set(folders)].sort();
}

function noticeFor(folder) {
  const { name, version, license } = readJson(projectPath(folder, 'package.json'));
  const licenceFile = readdirSync(projectPath(folder)).find((file) => /^(licen[cs]e|copying)/i.test(file));
  if (!licenceFile) throw new Error(`${name} is bundled, but has no licence file to ship with it.`);
  const licence = readFileSync(projectPath(folder, licenceFile), 'utf8').trim();
  return `${name} ${version} (${license})\n\n${licence}`;
}
