import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import * as vscode from 'vscode';
import {
  actionsAt,
  applyAction,
  applyActionAt,
  diagnosticsOf,
  eventually,
  expectUnderlined,
  jsonOf,
  openText,
  replaceText,
} from './support';

describe('code actions', () => {
  const shared = jsonOf([['benzene', 'benzol'], ['water'], ['coal naphtha', 'benzol']]);

  it('merge two items with an edit that one undo takes back', async () => {
    const document = await openText(shared);
    await applyActionAt(document, '"benzol"', 'Merge "coal naphtha" into "benzene"');
    assert.equal(document.getText(), jsonOf([['benzene', 'benzol', 'coal naphtha'], ['water']]));
    await expectUnderlined(document.uri, []);
    await vscode.commands.executeCommand('undo');
    await eventually(() => assert.equal(document.getText(), shared));
  });

  it('mend all of a kind with an edit that one undo takes back', async () => {
    const listWith = (dcm, nitrile, formula) =>
      jsonOf([
        [dcm, 'DCM '],
        ['methyl bromide', { formula }],
        [nitrile, 'acetonitrile'],
      ]);
    const dated = listWith('1975-09-02', '1975-05-08', 'CH3BR');
    const document = await openText(dated);
    assert.deepEqual(
      (await actionsAt(document, '"1975-09-02"', 'quickfix')).slice(0, 2).map(({ title }) => title),
      ['Restore the CAS number 75-09-2', 'Restore all 2 CAS numbers'],
    );
    await applyActionAt(document, '"1975-09-02"', 'Restore all 2 CAS numbers');
    assert.equal(document.getText(), listWith('75-09-2', '75-05-8', 'CH3BR'));
    await expectUnderlined(document.uri, ['untrimmed-term "DCM "', 'formula-format "CH3BR"']);
    await vscode.commands.executeCommand('undo');
    await eventually(() => assert.equal(document.getText(), dated));
    await applyActionAt(document, '"CH3BR"', 'Write the formula as "CH3Br"');
    assert.equal(document.getText(), listWith('1975-09-02', '1975-05-08', 'CH3Br'));
  });

  it('belong to a message that follows the line of the other item', async () => {
    const document = await openText(jsonOf([['95-47-6', 'xylene'], ['water'], ['95-47-6', 'o-xylene']]));
    const message = () => diagnosticsOf(document.uri)[0].message;
    await eventually(() => assert.match(message(), /Both have the CAS number 95-47-6\. See line 5\.$/));
    await replaceText(document, '"water"', '\n"water"');
    await eventually(() => assert.match(message(), /See line 6\.$/));
  });

  it('are offered on a term with no problem', async () => {
    const document = await openText(jsonOf([['000074-82-8', 'methane']]));
    assert.deepEqual(
      (await actionsAt(document, '"methane"', 'refactor')).map(({ title }) => title),
      [
        'Merge this item with…',
        'Move "methane" to…',
        'Detach "methane" as an item of its own',
        'Make "methane" the name',
        'Canonicalize the CAS number 74-82-8',
      ],
    );
    await applyActionAt(document, '"methane"', 'Canonicalize the CAS number 74-82-8');
    await applyActionAt(document, '"methane"', 'Detach "methane" as an item of its own');
    assert.equal(document.getText(), jsonOf([['74-82-8'], ['methane']]));
  });

  it('say that a shared term stays shared when it is detached', async () => {
    const document = await openText(
      jsonOf([
        ['daybed', 'couch'],
        ['sofa', 'couch'],
      ]),
    );
    await applyActionAt(document, '"couch"', 'Detach "couch" as a new item, which still shares it');
    assert.equal(document.getText(), jsonOf([['daybed'], ['couch'], ['sofa', 'couch']]));
  });

  it('do nothing once the text has changed', async () => {
    const document = await openText(shared);
    const [action] = await actionsAt(document, '"benzol"', 'quickfix');
    await replaceText(document, '"water"', '"heavy water"');
    await applyAction(action);
    assert.equal(document.getText(), shared.replace('water', 'heavy water'));
  });

  it('accept a report by writing the configuration', async () => {
    const document = await openText(jsonOf([['a '], ['b ']]));
    await applyActionAt(document, '"a "', 'Accept "a" for untrimmed-term in .synlistrc.json');
    await expectUnderlined(document.uri, ['untrimmed-term "b "']);
    await applyActionAt(document, '"b "', 'Accept "b" for untrimmed-term in .synlistrc.json');
    await expectUnderlined(document.uri, []);
    const config = JSON.parse(
      readFileSync(vscode.Uri.joinPath(document.uri, '../.synlistrc.json').fsPath, 'utf8'),
    );
    const file = document.uri.path.split('/').at(-1);
    const accepted = ['a', 'b'].map((term) => ({ term, items: [term], file }));
    assert.deepEqual(config, { accept: { 'untrimmed-term': accepted } });
  });

  it('include one fix-all, which applies only what is safe and runs on saving', async () => {
    const document = await openText(jsonOf([['a ', 'b  c', ''], ['x']]));
    assert.deepEqual(
      (await actionsAt(document, '"x"', 'source.fixAll')).map(({ kind }) => kind.value),
      ['source.fixAll.synlist'],
    );
    const settings = vscode.workspace.getConfiguration('editor');
    await settings.update('codeActionsOnSave', { 'source.fixAll.synlist': 'explicit' }, true);
    try {
      await replaceText(document, '"x"', '"000050-00-0"');
      await vscode.commands.executeCommand('workbench.action.files.save');
      await eventually(() =>
        assert.equal(readFileSync(document.uri.fsPath, 'utf8'), jsonOf([['a', 'b  c'], ['50-00-0']])),
      );
    } finally {
      await settings.update('codeActionsOnSave', undefined, true);
    }
  });
});

/** Runs a task, and takes the first row of the item picker once that is shown. */
async function pickingFirst(task) {
  const { createQuickPick } = vscode.window;
  vscode.window.createQuickPick = () => {
    const picker = createQuickPick();
    picker.onDidChangeActive(
      ([row]) => row && vscode.commands.executeCommand('workbench.action.acceptSelectedQuickOpenItem'),
    );
    return picker;
  };
  try {
    await task();
  } finally {
    vscode.window.createQuickPick = createQuickPick;
  }
}

describe('code actions that ask for a second item', () => {
  for (const [title, items] of [
    ['Merge this item with…', [['sofa', 'couch', 'settee']]],
    ['Move "couch" to…', [['sofa'], ['settee', 'couch']]],
  ])
    it(`include ${title}`, async () => {
      const document = await openText(jsonOf([['sofa', 'couch'], ['settee']]));
      await pickingFirst(() => applyActionAt(document, '"couch"', title));
      assert.equal(document.getText(), jsonOf(items));
    });
});
