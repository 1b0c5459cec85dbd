import { mkdirSync, mkdtempSync, readFileSync, realpathSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { pathsBelow } from './paths';

const base = realpathSync(mkdtempSync(join(tmpdir(), 'synlist-test-')));
process.on('exit', () => rmSync(base, { recursive: true, force: true }));

/** A new folder on disk that holds the files. */
export function folderWith(files = {}) {
  const root = mkdtempSync(join(base, 'case-'));
  const folder = {
    root,
    path: (relative) => join(root, relative),
    read: (relative) => readFileSync(join(root, relative), 'utf8'),
    write(relative, content) {
      mkdirSync(dirname(join(root, relative)), { recursive: true });
      writeFileSync(join(root, relative), content);
    },
    /** Every file below a subfolder, by its path there. */
    tree(below = '') {
      const paths = pathsBelow(join(root, below));
      const found = paths.filter((path) => statSync(join(root, below, path)).isFile());
      return Object.fromEntries(found.map((path) => [path, folder.read(join(below, path))]));
    },
  };
  for (const [relative, content] of Object.entries(files)) folder.write(relative, content);
  return folder;
}
