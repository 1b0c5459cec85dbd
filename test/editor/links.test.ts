import assert from 'node:assert/strict';
import { mkdtempSync, readFileSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import * as vscode from 'vscode';
import {
  applyActionAt,
  eventually,
  expectUnderlined,
  itemFile,
  jsonOf,
  provided,
  replaceText,
  run,
  show,
  treeOf,
  writeFiles,
} from './support';

const PADDED = jsonOf([['sofa', 'couch ']]);
const DIRECTORY = {
  'd/synlist.json': '{}',
  'd/o/one.json': itemFile('one', 'uno '),
  'd/t/ten.json': itemFile('ten'),
};

/** The files in which a search of all datasets finds a term. */
async function filesWith(term, folder) {
  const symbols = await vscode.commands.executeCommand('vscode.executeWorkspaceSymbolProvider', term);
  const paths = symbols
    .map(({ location }) => location.uri.path)
    .filter((path) => path.startsWith(`${folder.path}/`));
  return paths.map((path) => path.slice(folder.path.length + 1));
}

describe('a dataset with two names, in the editor', () => {
  async function linked() {
    const uriOf = writeFiles({ 'real.json': PADDED });
    await expectUnderlined(uriOf('real.json'), ['untrimmed-term "couch "']);
    symlinkSync('real.json', uriOf('link.json').fsPath);
    return uriOf;
  }

  it('is one dataset, which is checked and edited under the name that is open', async () => {
    const uriOf = await linked();
    const document = await show(uriOf('link.json'));
    await expectUnderlined(uriOf('link.json'), ['untrimmed-term "couch "']);
    await expectUnderlined(uriOf('real.json'), []);
    assert.deepEqual(await filesWith('sofa', uriOf()), ['link.json']);
    assert.equal((await provided('Hover', document, 'sofa')).length, 1);
    await run('fixAll', uriOf('real.json'));
    await document.save();
    assert.equal(readFileSync(uriOf('real.json').fsPath, 'utf8'), jsonOf([['sofa', 'couch']]));
  });

  it('follows the text that was shown last', async () => {
    const uriOf = await linked();
    await replaceText(await show(uriOf('link.json')), 'couch', 'divan');
    await expectUnderlined(uriOf('link.json'), ['untrimmed-term "divan "']);
    await show(uriOf('real.json'));
    await expectUnderlined(uriOf('real.json'), ['untrimmed-term "couch "']);
    await show(uriOf('link.json'));
    await expectUnderlined(uriOf('link.json'), ['untrimmed-term "divan "']);
  });

  it('follows a file outside the workspace through a link, until the link goes', async () => {
    const outside = mkdtempSync(join(tmpdir(), 'synlist-test-'));
    try {
      writeFileSync(join(outside, 'real.json'), PADDED);
      const link = writeFiles({ 'other.json': '{}' })('link.json');
      symlinkSync(join(outside, 'real.json'), link.fsPath);
      await expectUnderlined(link, ['untrimmed-term "couch "']);
      writeFileSync(join(outside, 'real.json'), jsonOf([['sofa', 'day  bed']]));
      await expectUnderlined(link, ['double-space "day  bed"']);
      rmSync(link.fsPath);
      await expectUnderlined(link, []);
    } finally {
      rmSync(outside, { recursive: true });
    }
  });

  it('is one directory, in which a file that was opened through the link can be merged', async () => {
    const uriOf = writeFiles({ ...DIRECTORY, 'd/t/ten.json': itemFile('ten', 'uno') });
    await expectUnderlined(uriOf('d/t/ten.json'), ['shared-term "uno"']);
    symlinkSync('d', uriOf('e').fsPath);
    await applyActionAt(await show(uriOf('e/t/ten.json')), 'uno', 'Merge "ten" into "one"');
    await eventually(() =>
      assert.deepEqual(Object.keys(treeOf(uriOf('d'))).sort(), ['o/one.json', 'synlist.json']),
    );
    assert.ok(JSON.parse(treeOf(uriOf('d'))['o/one.json']).synonyms.includes('ten'));
  });
});

describe('a link among the items of a directory, in the editor', () => {
  it('is no second item, and keeps its file from being deleted', async () => {
    const uriOf = writeFiles(DIRECTORY);
    await expectUnderlined(uriOf('d/o/one.json'), ['untrimmed-term "uno "']);
    symlinkSync('one.json', uriOf('d/o/two.json').fsPath);
    await show(uriOf('d/o/two.json'));
    const before = treeOf(uriOf('d'));
    await assert.rejects(run('merge', uriOf('d'), ['ten', 'one']), /leads to it through a link/);
    assert.deepEqual(treeOf(uriOf('d')), before);
    assert.deepEqual(await filesWith('uno', uriOf('d')), ['o/one.json']);
  });

  it('is reported for as long as it leads nowhere', async () => {
    const uriOf = writeFiles(DIRECTORY);
    const link = uriOf('d/o/two.json');
    const messages = () =>
      vscode.languages
        .getDiagnostics(link)
        .map(({ message }) => message)
        .join();
    symlinkSync('one.json', link.fsPath);
    await expectUnderlined(uriOf('d/o/one.json'), ['untrimmed-term "uno "']);
    rmSync(uriOf('d/o/one.json').fsPath);
    await eventually(() => assert.match(messages(), /it is a link to "one\.json"/));
    writeFileSync(uriOf('d/o/one.json').fsPath, itemFile('one'));
    await eventually(() => assert.equal(messages(), ''));
  });
});
