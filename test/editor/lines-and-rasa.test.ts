import assert from 'node:assert/strict';
import * as vscode from 'vscode';
import { expectUnderlined, openText, provided, rename, run, writeFiles } from './support';

describe('JSON Lines', () => {
  for (const name of ['synonyms.jsonl', 'synonyms.ndjson', 'synonyms.json']) {
    it(`is navigated, edited and undone in ${name}`, async () => {
      const before = '["sofa", "couch"]\n["divan", "settee"]\n["tv", "telly"]\n';
      const document = await openText(before, name);
      const [hover] = await provided('Hover', document, 'couch');
      assert.match(hover.contents[0].value, /sofa/);
      await run('merge', document.uri, ['sofa', 'divan']);
      assert.equal(document.getText(), '["sofa", "couch", "divan", "settee"]\n["tv", "telly"]\n');
      await vscode.commands.executeCommand('undo');
      assert.equal(document.getText(), before);
    });
  }
});

describe("Rasa's training data", () => {
  const text =
    'nlu:\n- intent: buy\n  examples: |\n    - a [couch](thing:sofa)\n- synonym: sofa\n  examples: |\n    - divan\n';

  it('is checked while it is closed', async () => {
    const uriOf = writeFiles({ 'nlu.yml': `${text}- synonym: bed\n  examples: |\n    - couch\n` });
    await expectUnderlined(uriOf('nlu.yml'), ['shared-term couch', 'shared-term couch']);
  });

  it('has a value renamed in its entry and in the examples', async () => {
    const document = await openText(text, 'nlu.yml');
    await rename(document, 'sofa', 'seat');
    assert.equal(document.getText(), text.replaceAll('sofa', 'seat'));
  });
});
