import assert from 'node:assert/strict';
import { existsSync, readFileSync } from 'node:fs';
import { join, posix } from 'node:path';
import { COMMANDS } from '../../src/cli/commands';
import { pagesOfManual } from '../support/manual';

const project = join(__dirname, '../..');
const read = (path) => readFileSync(join(project, path), 'utf8');
const withoutBlocks = (text) => text.replace(/^ *```[^]*?^ *```/gm, '');

function linksIn(text) {
  const prose = withoutBlocks(text).replace(/`[^`]*`/g, '');
  return Array.from(prose.matchAll(/\]\(([^)\s]+)/g), ([, target]) => target);
}

/** As GitHub makes them of the headings. */
function anchorsIn(text) {
  return Array.from(withoutBlocks(text).matchAll(/^#+ (.*)/gm), ([, heading]) =>
    heading
      .toLowerCase()
      .replace(/[^\p{L}\p{N}_ -]/gu, '')
      .replaceAll(' ', '-'),
  );
}

function resolves(page, link) {
  const [path, anchor] = link.split('#');
  const target = path ? posix.join(posix.dirname(page), path) : page;
  return existsSync(join(project, target)) && (!anchor || anchorsIn(read(target)).includes(anchor));
}

describe('the manual', () => {
  it('has no link or picture that leads nowhere', () => {
    const links = [...pagesOfManual(), 'CHANGELOG.md'].flatMap((page) =>
      linksIn(read(page))
        .filter((link) => !/^\w+:/.test(link))
        .map((link) => ({ page, link })),
    );
    assert.notEqual(links.length, 0);
    assert.deepEqual(
      links.filter(({ page, link }) => !resolves(page, link)).map(({ page, link }) => `${page}: ${link}`),
      [],
    );
  });

  it('names every command of the command line', () => {
    const page = read('docs/cli.md');
    const names = COMMANDS.map(({ usage }) => usage.split(' ')[0]);
    assert.deepEqual(
      names.filter((name) => !new RegExp(`\`(?:synlist )?${name}[ \`]`).test(page)),
      [],
    );
  });

  it('lists the commands of the editor, by their titles and ids', () => {
    const { commands } = JSON.parse(read('package.json')).contributes;
    const rows = read('docs/editor.md').matchAll(/^\| (.*?) +\| `(synlist\.[\w.]+)` +\|/gm);
    assert.deepEqual(
      Object.fromEntries(Array.from(rows, ([, title, id]) => [id, title])),
      Object.fromEntries(commands.map(({ command, title }) => [command, title])),
    );
  });
});
