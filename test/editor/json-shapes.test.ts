import assert from 'node:assert/strict';
import * as vscode from 'vscode';
import { EDITED_SHAPES } from '../formats/json/edited-shapes';
import {
  applyActionAt,
  expectUnderlined,
  openText,
  provided,
  rename,
  replaceText,
  run,
  writeFiles,
} from './support';

describe('JSON in a plain shape', () => {
  for (const [shape, [before, after]] of Object.entries(EDITED_SHAPES)) {
    it(`is merged, detached and renamed as ${shape}, and undone`, async () => {
      const document = await openText(before, 'synonyms.json');
      const [hover] = await provided('Hover', document, 'couch');
      assert.match(hover.contents[0].value, /sofa/);
      await run('merge', document.uri, ['sofa', 'divan']);
      await run('detach', document.uri, ['telly']);
      await rename(document, 'sofa', 'seat');
      assert.equal(document.getText(), after);
      for (let edits = 0; edits < 3; edits++) await vscode.commands.executeCommand('undo');
      assert.equal(document.getText(), before);
    });
  }

  it('is checked while it is closed, if its name says what it is', async () => {
    const text = '{\n"sofa": ["couch"],\n"divan": ["couch"]\n}';
    const uriOf = writeFiles({ 'settings.json': text, 'synonyms.json': text });
    await expectUnderlined(uriOf('synonyms.json'), ['shared-term "couch"', 'shared-term "couch"']);
    await expectUnderlined(uriOf('settings.json'), []);
  });

  it('has a key that is typed twice joined from the light bulb', async () => {
    const document = await openText('{\n"sofa": ["couch"],\n"bed": ["divan"]\n}', 'synonyms.json');
    await replaceText(document, '"bed"', '"sofa"');
    await applyActionAt(document, '"sofa": ["divan"]', 'Join the two');
    assert.equal(document.getText(), '{\n"sofa": ["couch", "divan"]\n}');
    await expectUnderlined(document.uri, []);
  });
});
