import assert from 'node:assert/strict';
import { cpSync } from 'node:fs';
import { join } from 'node:path';
import * as library from '../../src';
import { COMMANDS } from '../../src/cli/commands';
import { capture, synlist } from '../support/cli';
import { folderWith } from '../support/folders';
import { examplesIn, examplesOfManual, withAssertions } from '../support/manual';

const project = join(__dirname, '../..');
const AsyncFunction = (async () => {}).constructor;

function examplesFolder() {
  const folder = folderWith();
  cpSync(join(project, 'examples'), folder.root, { recursive: true });
  return folder;
}

function wordsOf(command) {
  return command.match(/"[^"]*"|\S+/g).map((word) => word.replace(/^"|"$/g, ''));
}

async function runScript(code) {
  const body = withAssertions(code).replace(
    /^import (\{[^}]*\}) from 'synlist(?:\/core)?';/m,
    'const $1 = library;',
  );
  const before = process.cwd();
  process.chdir(examplesFolder().root);
  try {
    await new AsyncFunction('library', 'assert', body)(library, assert);
  } finally {
    process.chdir(before);
  }
}

/** Each `$ synlist …` must print the lines below it, results and messages alike. */
async function runTranscript(transcript) {
  const folder = examplesFolder();
  for (const [, command, expected] of transcript.matchAll(/^\$ synlist (.*)\n((?:(?!\$ ).*\n)*)/gm)) {
    const screen = capture(false);
    await synlist({ ...folder, screen }, ...wordsOf(command));
    assert.equal(screen.text, expected, command);
  }
}

describe('the examples in the manual, run in a copy of examples/', () => {
  const examples = examplesOfManual();
  // A reader follows the tutorial or a guide from its top, so each of its commands works on the results of those before.
  const steps = examples.filter(
    ({ page, language }) => language === 'console' && /tutorial|guides/.test(page),
  );
  for (const page of new Set(steps.map((step) => step.page)))
    it(page, () => runTranscript(steps.flatMap((step) => (step.page === page ? step.code : [])).join('')));
  for (const { page, language, code, line } of examples.filter((example) => !steps.includes(example)))
    it(`${page}, line ${line}`, () => (language === 'js' ? runScript(code) : runTranscript(code)));

  it('are found whatever the line ends', () => {
    const page = '# Title\n\n```console\n$ synlist --version\n```\n';
    for (const text of [page, page.replaceAll('\n', '\r\n')])
      assert.deepEqual(examplesIn(text), [{ language: 'console', code: '$ synlist --version\n', line: 3 }]);
  });

  // Those that need a repository or an editor have tests of their own.
  for (const { example } of COMMANDS.filter(
    ({ usage }) => !/^(?:diff|git-setup|merge-driver|lsp)/.test(usage),
  )) {
    it(`the help's ${example}`, async () => {
      const { code, err } = await synlist(examplesFolder(), ...wordsOf(example).slice(1));
      // The examples have errors on purpose, so checking them fails without a complaint.
      assert.ok(code < 2 && !err.startsWith('synlist:'), err);
    });
  }
});
