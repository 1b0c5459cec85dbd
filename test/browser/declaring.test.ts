import assert from 'node:assert/strict';
import { editorOn } from './support';
import { eventually, openFile, quickPickRows, runCommand, waitForUnderline } from './workbench.mjs';

describe('saying what a file is', () => {
  const editor = editorOn({ 'conf/words.dic': 'sofa, couch, a  b\nbed, cot\n' });
  const expectConfig = (json) =>
    eventually(() => assert.deepEqual(JSON.parse(editor.read('.synlistrc.json')), json));
  const datasets = [{ files: ['conf/words.dic'], format: 'solr' }];

  it('previews the ways to read it, and declares the one that is chosen', async () => {
    const { page } = editor;
    await openFile(page, 'conf/words.dic');
    await runCommand(page, 'SynList: Read This File As…');
    await page.getByText('Save this in .synlistrc.json').waitFor();
    assert.equal((await quickPickRows(page))[0].description, '2 items, 1 note');
    await editor.shoot('read-as');
    await page.keyboard.press('Enter');
    await expectConfig({ datasets });
    await waitForUnderline(page, 'info');
  });

  it('excludes it', async () => {
    const { page } = editor;
    await runCommand(page, 'SynList: Not a Synonym File');
    await expectConfig({ datasets, exclude: ['conf/words.dic'] });
    await page.locator('.squiggly-info').waitFor({ state: 'detached' });
  });
});
