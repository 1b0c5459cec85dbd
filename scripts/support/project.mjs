import { readFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';

export const projectRoot = resolve(fileURLToPath(new URL('../..', import.meta.url)));

export function projectPath(...segments) {
  return join(projectRoot, ...segments);
}

export function readJson(path) {
  return JSON.parse(readFileSync(path, 'utf8'));
}
