import assert from 'node:assert/strict';
import { symlinkSync } from 'node:fs';
import { pathToFileURL } from 'node:url';
import ts from 'typescript';
import { parseRuleManual } from '../../src/cli/reports/rule-manual';
import { RULE_NAMES } from '../../src/engine/check/rule-names';
import { synlist } from '../support/cli';
import { jsonOf } from '../support/datasets';
import { folderWith } from '../support/folders';

const PADDED = jsonOf([['tar ']]);

async function sarifOf(root, ...paths) {
  const { out, err } = await synlist({ root }, 'check', ...paths, '--format', 'sarif');
  const log = JSON.parse(out);
  return { log, err, ...log.runs[0] };
}

/** The types of `@types/sarif` are generated from the schema of SARIF 2.1.0. They refuse a missing, unknown or wrong member. */
function typeErrorsIn(log) {
  const file = folderWith({
    'log.ts': `import type { Log } from 'sarif';\nexport const log: Log = ${JSON.stringify(log)};`,
  }).path('log.ts');
  const paths = { sarif: [require.resolve('@types/sarif/index.d.ts')] };
  const program = ts.createProgram([file], { strict: true, lib: ['lib.es5.d.ts'], types: [], paths });
  return program
    .getSemanticDiagnostics(program.getSourceFile(file))
    .map(({ messageText }) => ts.flattenDiagnosticMessageText(messageText, '\n'));
}

const uriOf = ({ physicalLocation }) => physicalLocation.artifactLocation.uri;
const urisOf = async (root, ...paths) =>
  (await sarifOf(root, ...paths)).results.map(({ locations }) => uriOf(locations[0]));

describe('synlist check --format sarif', () => {
  it('prints a log of SARIF 2.1.0, the most severe first', async () => {
    const { root } = folderWith({
      'my list #1.json': jsonOf([
        ['benzene', 'benzol'],
        ['naphtha', 'Benzol', 'tar '],
      ]),
      'broken.json': '{"SynList": [',
      'c.json': jsonOf([['a  b']]),
    });
    const { log, results, tool } = await sarifOf(root, '.');
    assert.deepEqual(typeErrorsIn(log), []);
    assert.match(typeErrorsIn({ ...log, results })[0], /'"?results"?' does not exist/);
    // What the schema demands beyond the types.
    for (const { ruleId, ruleIndex, locations, relatedLocations } of results) {
      assert.equal(tool.driver.rules[ruleIndex].id, ruleId);
      assert.equal(new Set(relatedLocations.map(({ id }) => id)).size, relatedLocations.length);
      for (const location of [...locations, ...relatedLocations]) {
        assert.match(uriOf(location), /^(?:[\w./-]|%[\dA-F]{2})+$/);
        assert.ok(
          Object.values(location.physicalLocation.region).every((at) => Number.isInteger(at) && at >= 1),
        );
      }
    }
    assert.deepEqual(
      results.map(({ level }) => level),
      ['error', 'error', 'error', 'warning', 'note'],
    );
    assert.equal(uriOf(results[1].relatedLocations[0]), 'my%20list%20%231.json');
  });

  it('describes every rule, within the lengths that GitHub takes', async () => {
    const { rules } = (await sarifOf(folderWith({ 'a.json': PADDED }).root, 'a.json')).tool.driver;
    assert.deepEqual(
      rules.map(({ id }) => id),
      RULE_NAMES,
    );
    for (const { id, shortDescription, fullDescription, help } of rules) {
      assert.ok(shortDescription?.text && help.text, `docs/rules.md needs a section "## ${id}".`);
      assert.ok(
        fullDescription.text.length <= 1024,
        `The first paragraph on ${id} is over 1,024 characters.`,
      );
    }
  });

  it('takes the descriptions from the manual, whatever its line ends', () => {
    const manual =
      '# Rules\n\n## a\n\nWarning, in `x`. It has `a. b`\nin it. See [keys](formats.md).\n\n```csv\nb,c\n```\n\nMore.\n';
    for (const text of [manual, manual.replaceAll('\n', '\r\n')]) {
      assert.deepEqual(Object.fromEntries(parseRuleManual(text)), {
        a: {
          summary: 'It has a. b in it.',
          description: 'It has a. b in it. See keys.',
          text: 'Warning, in x. It has a. b\nin it. See keys.\n\nb,c\n\nMore.',
          markdown: 'Warning, in `x`. It has `a. b`\nin it. See keys.\n\n```csv\nb,c\n```\n\nMore.',
        },
      });
    }
  });

  it('doubles braces', async () => {
    const { root } = folderWith({
      'a.json': jsonOf([
        ['2-{0}amine', 'x'],
        ['b', 'x'],
      ]),
    });
    const { results } = await sarifOf(root, 'a.json');
    assert.equal(results[1].message.text, '"x" also refers to another item: "2-{{0}}amine".');
    assert.match(results[1].relatedLocations[0].message.text, /2-\{\{0\}\}amine/);
  });

  it('names files from the root of the repository, wherever it runs', async () => {
    const folder = folderWith({
      'repo/.git/HEAD': '',
      'repo/lists/a.json': PADDED,
      'repo/tools/README': '',
      'repo/module/.git': 'gitdir: ../.git/modules/module',
      'repo/module/b.json': PADDED,
      'loose/c.json': PADDED,
    });
    assert.deepEqual(await urisOf(folder.path('repo/lists'), 'a.json'), ['lists/a.json']);
    assert.deepEqual(await urisOf(folder.path('repo/tools'), '..'), ['lists/a.json', 'module/b.json']);
    assert.deepEqual(await urisOf(folder.root, 'repo/lists', 'loose'), ['lists/a.json', 'loose/c.json']);
    assert.deepEqual(await urisOf(folder.path('repo'), '../loose'), [
      pathToFileURL(folder.path('loose/c.json')).href,
    ]);
  });

  it('names the target of a link, unless that is outside the repository', async () => {
    const folder = folderWith({ 'repo/.git/HEAD': '', 'repo/lists/a.json': PADDED, 'loose/b.json': PADDED });
    symlinkSync(folder.path('repo/lists'), folder.path('repo/link'), 'junction');
    symlinkSync(folder.path('loose'), folder.path('repo/away'), 'junction');
    assert.deepEqual(await urisOf(folder.path('repo'), 'link/a.json', 'away/b.json'), [
      'lists/a.json',
      'away/b.json',
    ]);
  });

  it('prints no log after a mistake in any configuration', async () => {
    for (const config of ['.synlistrc.json', 'b/.synlistrc.json']) {
      const folder = folderWith({ 'a.json': PADDED, 'b/c.json': PADDED, [config]: '{"rulez": 1}' });
      const { code, out } = await synlist(folder, 'check', '.', '--format', 'sarif');
      assert.deepEqual([code, out], [2, '']);
    }
  });

  it('lists 25,000 results, errors before all else, and counts the rest', async () => {
    const padded = Array.from({ length: 25_001 }, (_, at) => [`item ${at} `]);
    const { root } = folderWith({ 'a.json': jsonOf([...padded, ['a', 'x'], ['b', 'x']]) });
    const { results, properties, err } = await sarifOf(root, 'a.json');
    assert.deepEqual(
      [results.length, results.findLastIndex(({ level }) => level === 'error'), properties.omitted],
      [25_000, 1, 3],
    );
    assert.equal(err, '3 more problems not listed: the limit is 25,000 in SARIF.\n');
  });
});
