import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { diffLines } from 'diff';
import * as vscode from 'vscode';
import { FileNamer } from '../../src/formats/directory/file-names';
import { corpusFile } from '../support/corpus';
import {
  actionsAt,
  applyActionAt,
  eventually,
  itemFile,
  openText,
  replaceText,
  run,
  show,
  treeOf,
  underlined,
  writeFiles,
} from './support';

function problemsBelow({ path }) {
  const files = vscode.languages.getDiagnostics().filter(([uri]) => uri.path.startsWith(path));
  const shown = files
    .flatMap(([, diagnostics]) => diagnostics)
    .filter(({ source, severity }) => source === 'synlist' && severity <= vscode.DiagnosticSeverity.Warning);
  return shown.map(({ code }) => code.value).sort();
}

/** No fix can restore a name that was cut off. */
const CUT_OFF = Array(9).fill('broken-term');
const AT_FIRST = [...CUT_OFF, ...Array(16).fill('untrimmed-term')];
const merges = async (document, text) =>
  (await actionsAt(document, text, 'quickfix')).filter(({ title }) => title.startsWith('Merge'));

describe('a real list of 4,004 flowables', function () {
  this.timeout(90_000);

  it('is checked and mended as a JSON file', async function () {
    const text = readFileSync(corpusFile(this, 'antelope-flowables.json'), 'utf8');
    const document = await openText(text);
    await eventually(() => assert.deepEqual(problemsBelow(document.uri), AT_FIRST));

    await replaceText(document, '"74-82-8"', '"74-82-8", "71-43-2"');
    await eventually(() =>
      assert.equal(
        underlined(document.uri).filter((problem) => problem === 'shared-term "71-43-2"').length,
        2,
      ),
    );
    assert.deepEqual(await merges(document, '"71-43-2"'), []);
    await vscode.commands.executeCommand('undo');

    const partner = JSON.parse(text).Flowables.find(
      ({ synonyms = [] }) => synonyms.length > 0 && !synonyms.some((term) => /^\d/.test(term)),
    );
    await run('merge', document.uri, ['benzene', partner.name]);
    assert.ok(
      diffLines(text, document.getText()).filter(({ added, removed }) => added || removed).length <= 3,
    );
    await vscode.commands.executeCommand('undo');
    await eventually(() => assert.equal(document.getText(), text));

    await run('fixAll', document.uri);
    await eventually(() => assert.deepEqual(problemsBelow(document.uri), CUT_OFF));
  });

  it('is checked and mended as a directory', async function () {
    const { Flowables: entries } = JSON.parse(
      readFileSync(corpusFile(this, 'antelope-flowables.json'), 'utf8'),
    );
    const namer = new FileNamer([]);
    const files = Object.fromEntries(
      entries.map(({ name, synonyms = [] }) => [namer.pathFor(name), itemFile(name, ...synonyms)]),
    );
    const uriOf = writeFiles({
      'synlist.json': '{"kind": "Flowables"}',
      ...files,
      'z/zzz.json': itemFile('zzz', 'x'),
    });
    await eventually(() => assert.deepEqual(problemsBelow(uriOf('/')), AT_FIRST));

    const methane = await show(uriOf('m/methane.json'));
    await replaceText(methane, '"74-82-8"', '"74-82-8", "71-43-2"');
    await eventually(() => assert.deepEqual(underlined(uriOf('b/benzene.json')), ['shared-term "71-43-2"']));
    assert.deepEqual(await merges(methane, '"71-43-2"'), []);
    await vscode.commands.executeCommand('undo');

    const document = await show(uriOf('z/zzz.json'));
    await replaceText(document, '"x"', '"Benzene"');
    await applyActionAt(document, '"Benzene"', 'Merge "zzz" into "benzene"');
    await run('detach', uriOf(), ['zzz']);
    await run('canonicalizeCas', uriOf(), ['benzene'], { asNames: true });
    await run('fixAll', uriOf());
    await eventually(() => assert.deepEqual(problemsBelow(uriOf('/')), CUT_OFF));
    const tree = treeOf(uriOf());
    assert.equal(tree['z/zzz.json'], itemFile('zzz'));
    assert.deepEqual(
      JSON.parse(tree['7/71-43-2.json']).synonyms.filter((term) => /^benzene$/i.test(term)),
      ['benzene', 'Benzene'],
    );
  });
});
