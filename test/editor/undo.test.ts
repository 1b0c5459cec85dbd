import assert from 'node:assert/strict';
import { chmodSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import fc from 'fast-check';
import * as vscode from 'vscode';
import {
  applyActionAt,
  discardEditors,
  eventually,
  itemFile,
  jsonOf,
  openText,
  positionOf,
  provided,
  replaceText,
  run,
  saveDocuments,
  show,
  treeOf,
  writeFiles,
  writeNewer,
} from './support';

const START = {
  'synlist.json': '{}',
  'a/a.json': itemFile('a', 'a1'),
  'b/b.json': itemFile('b', 'b1', 'b2'),
  'c/c.json': itemFile('c'),
};
const execute = (command, ...args) => vscode.commands.executeCommand(command, ...args);
const activePath = () => vscode.window.activeTextEditor?.document.uri.path;
const setFiles = (key, value) => vscode.workspace.getConfiguration('files').update(key, value, true);

/** Waits until the disk holds these files, and no editor holds anything else. */
function expectStored(uriOf, files) {
  return eventually(() => {
    assert.deepEqual(treeOf(uriOf()), files);
    assert.deepEqual(
      vscode.workspace.textDocuments.filter(({ isDirty }) => isDirty).map(({ uri }) => uri.path),
      [],
    );
  });
}

async function pressIn(uri, command) {
  await show(uri);
  await execute(command);
}

/** A command waits for an undo that is under way, even one that it hears of so late that it gives up. */
function undoHasEnded(uriOf) {
  return run('fixAll', uriOf()).catch(({ message }) => assert.match(message, /has changed meanwhile/));
}

async function renameSymbol(document, text, spelling) {
  const position = positionOf(document, text);
  const edit = await execute('vscode.executeDocumentRenameProvider', document.uri, position, spelling);
  assert.ok(await vscode.workspace.applyEdit(edit, { isRefactoring: true }));
}

/** Each with the files that it leaves to undo from. */
const OPERATIONS = {
  'a merge': ['merge', ['a', 'b'], ['a/a.json']],
  'a merge of three': ['merge', ['a', 'b', 'c'], ['a/a.json']],
  'a move': ['move', ['b1', 'a'], ['a/a.json', 'b/b.json']],
  'a move of a name': ['move', ['b', 'a'], ['a/a.json', 'b/b1.json']],
  'a detach': ['detach', ['b1'], ['b/b.json', 'b/b1.json']],
  'a rename': ['rename', ['b', 'z'], ['z/z.json']],
};

for (const autoSave of ['off', 'afterDelay']) {
  describe(`undo in several files, with auto-save ${autoSave}`, () => {
    before(() => setFiles('autoSave', autoSave));
    after(() => Promise.all([setFiles('autoSave', 'off'), setFiles('autoSaveDelay', undefined)]));

    for (const [title, [command, terms, paths]] of Object.entries(OPERATIONS)) {
      for (const path of paths) {
        it(`takes back ${title} from ${path}, and makes it again`, async function () {
          const uriOf = writeFiles(START);
          await run(command, uriOf(), terms);
          const result = treeOf(uriOf());
          assert.notDeepEqual(result, START);
          await pressIn(uriOf(path), 'undo');
          await expectStored(uriOf, START);
          await eventually(() =>
            assert.ok(Object.keys(START).some((kept) => uriOf(kept).path === activePath())),
          );
          // In a virtual folder, VS Code forgets the history of a file that is moved away, so there is no redo.
          if (uriOf().scheme !== 'file' && command !== 'detach' && !(path in START)) this.skip();
          // A file that the undo has deleted took its history along. What is left to undo is the undo.
          await execute(command === 'detach' && !(path in START) ? 'undo' : 'redo');
          await expectStored(uriOf, result);
        });
      }
    }

    it('loses no term in any mix of operations, undo, redo, saving and closing unsaved', async function () {
      this.timeout(180_000);
      await setFiles('autoSaveDelay', 20);
      const kinds = ['merge', 'move', 'detach', 'setName', 'undo', 'undo', 'undo', 'redo', 'save', 'close'];
      const step = fc.tuple(fc.constantFrom(...kinds), fc.nat(59), fc.nat(59));
      const terms = ['a', 'a1', 'b', 'b1', 'b2', 'c'];
      const seed = autoSave === 'off' ? 1 : 2;
      for (const steps of fc.sample(fc.array(step, { minLength: 14, maxLength: 14 }), { seed, numRuns: 3 })) {
        const uriOf = writeFiles(START);
        const items = () => Object.entries(treeOf(uriOf())).filter(([path]) => path.includes('/'));
        for (const [done, [kind, one, other]] of steps.entries()) {
          if (kind === 'save') await vscode.workspace.saveAll();
          else if (kind === 'close') await discardEditors();
          else if (kind === 'undo' || kind === 'redo') {
            if (kind === 'undo') await show(uriOf(items()[one % items().length][0]));
            await execute(kind);
          } else {
            const chosen = [terms[one % 6], terms[other % 6]].slice(0, /merge|move/.test(kind) ? 2 : 1);
            // Many are refused, such as the merge of an item with itself.
            await run(kind, uriOf(), chosen).catch(() => undefined);
          }
          await undoHasEnded(uriOf);
          await eventually(() => {
            const stored = new Set(items().flatMap(([, text]) => Object.values(JSON.parse(text)).flat()));
            assert.deepEqual([...stored].sort(), terms, JSON.stringify(steps.slice(0, done + 1)));
          });
        }
        await discardEditors();
      }
      await execute('notifications.clearAll');
    });
  });
}

describe('undo in several files', () => {
  afterEach(() => execute('notifications.clearAll'));

  it('reaches the result of a script that ran with no editor open', async () => {
    const uriOf = writeFiles(START);
    await run('merge', uriOf(), ['a', 'b']);
    assert.equal(activePath(), uriOf('a/a.json').path);
    await execute('undo');
    await expectStored(uriOf, START);
  });

  it('gives the keyboard to a result that VS Code opened while it waited to be saved', async () => {
    const uriOf = writeFiles(START);
    const listener = vscode.workspace.onWillSaveTextDocument((event) => {
      listener.dispose();
      // VS Code does this by itself if the save is slow to begin.
      event.waitUntil(vscode.window.showTextDocument(event.document, { preserveFocus: true }));
    });
    await run('merge', uriOf(), ['a', 'b']);
    await execute('type', { text: 'x' });
    assert.match(vscode.window.activeTextEditor.document.getText(), /x/);
  });

  it('keeps up with keys pressed in haste', async () => {
    const uriOf = writeFiles(START);
    await run('move', uriOf(), ['b1', 'a']);
    await run('merge', uriOf(), ['a', 'b']);
    await run('merge', uriOf(), ['a', 'c']);
    const result = treeOf(uriOf());
    await show(uriOf('a/a.json'));
    for (const key of ['undo', 'undo', 'redo', 'undo', 'undo']) await execute(key);
    await expectStored(uriOf, START);
    for (const key of ['redo', 'redo', 'redo']) await execute(key);
    await expectStored(uriOf, result);
  });

  it('takes back a merge that is still being saved', async () => {
    const uriOf = writeFiles(START);
    await show(uriOf('a/a.json'));
    const listener = vscode.workspace.onWillSaveTextDocument((event) => {
      listener.dispose();
      event.waitUntil(execute('undo'));
    });
    await run('merge', uriOf(), ['a', 'b']).catch(() => undefined);
    await expectStored(uriOf, START);
  });

  for (const saver of ['the undo', 'the user']) {
    it(`finishes a redo that is pressed while ${saver} is writing the undone text`, async () => {
      const uriOf = writeFiles(START);
      const document = await show(uriOf('a/a.json'));
      await run('merge', uriOf(), ['a', 'b']);
      const result = treeOf(uriOf());
      const saving = new Promise((resolve) => {
        const listener = vscode.workspace.onWillSaveTextDocument((event) => {
          if (event.document !== document) return;
          listener.dispose();
          resolve();
        });
      });
      await pressIn(document.uri, 'undo');
      if (saver === 'the user') void document.save();
      await saving;
      // VS Code takes the text once it has our answer, which is within one round trip. Writing it takes several.
      await execute('noop');
      await execute('redo');
      await undoHasEnded(uriOf);
      await expectStored(uriOf, result);
      assert.equal(document.getText(), result['a/a.json']);
    });
  }

  it('loses no term when a redo is closed unsaved at once', async () => {
    const uriOf = writeFiles(START);
    await run('merge', uriOf(), ['a', 'b']);
    await pressIn(uriOf('a/a.json'), 'undo');
    await expectStored(uriOf, START);
    await execute('redo');
    await execute('workbench.action.revertAndCloseActiveEditor');
    await undoHasEnded(uriOf);
    assert.match(Object.values(treeOf(uriOf())).join(), /"b1"/);
  });

  it('is refused while another of the files has later changes, and works once those are undone', async () => {
    const uriOf = writeFiles(START);
    await run('move', uriOf(), ['b1', 'a']);
    await replaceText(await show(uriOf('b/b.json')), '"b2"', '"b2", "later"');
    await saveDocuments();
    const result = treeOf(uriOf());
    await pressIn(uriOf('a/a.json'), 'undo');
    await undoHasEnded(uriOf);
    await expectStored(uriOf, result);
    await pressIn(uriOf('b/b.json'), 'undo');
    await execute('undo');
    await expectStored(uriOf, START);
  });

  it('stays refused while the undo key is held down', async () => {
    const uriOf = writeFiles(START);
    await replaceText(await show(uriOf('a/a.json')), '"a1"', '"a1",\n    "typed"');
    await run('merge', uriOf(), ['a', 'c']);
    await run('move', uriOf(), ['b1', 'a']);
    await run('addSynonym', uriOf(), ['b', 'later']);
    const result = treeOf(uriOf());
    await show(uriOf('a/a.json'));
    for (let presses = 0; presses < 30; presses++) await execute('undo');
    await undoHasEnded(uriOf);
    await expectStored(uriOf, result);
    await pressIn(uriOf('b/b.json'), 'undo');
    await undoHasEnded(uriOf);
    await pressIn(uriOf('a/a.json'), 'undo');
    await execute('undo');
    await expectStored(uriOf, { ...START, 'a/a.json': itemFile('a', 'a1', 'typed') });
  });

  it('gives a term back when the typing that an operation relied on is undone', async () => {
    const uriOf = writeFiles(START);
    const document = await show(uriOf('b/b.json'));
    await replaceText(document, '"b2"', '"b2", "a1"');
    await applyActionAt(document, '"a1"', 'Keep "a1" only here');
    assert.equal(treeOf(uriOf())['a/a.json'], itemFile('a'));
    await pressIn(document.uri, 'undo');
    await document.save();
    await expectStored(uriOf, START);
  });

  it('takes back both a merge and a later operation that relied on it', async () => {
    const uriOf = writeFiles({ ...START, 'c/c.json': itemFile('c', 'b1') });
    await run('merge', uriOf(), ['a', 'b']);
    const document = await show(uriOf('a/a.json'));
    await applyActionAt(document, '"b1"', 'Keep "b1" only here');
    assert.equal(treeOf(uriOf())['c/c.json'], itemFile('c'));
    await pressIn(document.uri, 'undo');
    await expectStored(uriOf, { ...START, 'c/c.json': itemFile('c', 'b1') });
  });

  it('follows a formatter that takes part in saving', async () => {
    const uriOf = writeFiles({ ...START, 'b/b.json': START['b/b.json'].trim() });
    await setFiles('insertFinalNewline', true);
    try {
      await run('move', uriOf(), ['b1', 'a']);
      await pressIn(uriOf('a/a.json'), 'undo');
      await expectStored(uriOf, START);
    } finally {
      await setFiles('insertFinalNewline', undefined);
    }
  });

  it('brings a deleted file back byte for byte, and keeps the encoding of a moved one', async () => {
    const utf16 = (...terms) =>
      Buffer.from(`\ufeff${itemFile(...terms).replaceAll('\n', '\r\n')}`, 'utf16le');
    const uriOf = writeFiles({ ...START, 'b/b.json': utf16('b', 'é') });
    await run('merge', uriOf(), ['a', 'b']);
    await pressIn(uriOf('a/a.json'), 'undo');
    await eventually(() => assert.deepEqual(readFileSync(uriOf('b/b.json').fsPath), utf16('b', 'é')));
    await run('rename', uriOf(), ['b', 'z']);
    assert.deepEqual(readFileSync(uriOf('z/z.json').fsPath), utf16('z', 'é'));
  });

  it("gives a new file the dataset's line ends", async () => {
    const crlf = (...terms) => itemFile(...terms).replaceAll('\n', '\r\n');
    const uriOf = writeFiles({ 'synlist.json': '{}', 'a/a.json': crlf('a', 'b') });
    await run('detach', uriOf(), ['b']);
    assert.equal(treeOf(uriOf())['b/b.json'], crlf('b'));
  });

  it('goes back through Rename Symbol to the merge before it', async function () {
    const uriOf = writeFiles(START);
    // In a virtual folder, VS Code forgets the history of a file that is moved away.
    if (uriOf().scheme !== 'file') this.skip();
    await run('merge', uriOf(), ['a', 'b']);
    await renameSymbol(await show(uriOf('a/a.json')), '"a"', 'z');
    await pressIn(uriOf('z/z.json'), 'undo');
    await eventually(() => assert.equal(activePath(), uriOf('a/a.json').path));
    await pressIn(uriOf('a/a.json'), 'undo');
    await expectStored(uriOf, START);
  });
});

describe('a merge whose item takes the file of the one that it absorbs', () => {
  const before = {
    'synlist.json': '{"kind": "Flowables"}',
    '6/64-17-5.json': itemFile('64-17-5', 'ethanol'),
    'e/etoh.json': itemFile('EtOH', 'grain alcohol'),
  };

  it('is taken back by one undo, and made again by one redo', async () => {
    const uriOf = writeFiles(before);
    await show(uriOf('e/etoh.json'));
    await run('merge', uriOf(), ['EtOH', '64-17-5']);
    const merged = {
      'synlist.json': before['synlist.json'],
      '6/64-17-5.json': itemFile('64-17-5', 'EtOH', 'grain alcohol', 'ethanol'),
    };
    await expectStored(uriOf, merged);
    await eventually(() => assert.equal(activePath(), uriOf('6/64-17-5.json').path));
    await execute('undo');
    await expectStored(uriOf, before);
    await execute('redo');
    await expectStored(uriOf, merged);
  });
});

describe('an operation on a file name that was used and then discarded outside the editor', () => {
  const DETACHED = { ...START, 'b/b.json': itemFile('b', 'b2'), 'b/b1.json': itemFile('b1') };

  const without = (gone) => Object.fromEntries(Object.entries(START).filter(([path]) => path !== gone));

  async function detachAndDiscard() {
    const uriOf = writeFiles(START);
    await run('detach', uriOf(), ['b1']);
    await vscode.window.showTextDocument(uriOf('b/b1.json'), { preview: false });
    rmSync(uriOf('b/b1.json').fsPath);
    writeFileSync(uriOf('b/b.json').fsPath, START['b/b.json']);
    // VS Code's own watcher may miss a change in a folder that is this new.
    await pressIn(uriOf('b/b.json'), 'workbench.action.files.revert');
    // Once the dataset has seen the file go, the term is in one place.
    const document = await show(uriOf('b/b.json'));
    await eventually(async () => {
      const places = await provided('Reference', document, '"b1"');
      assert.deepEqual([...new Set(places.map(({ uri }) => uri.path))], [document.uri.path]);
    });
    return uriOf;
  }

  it('moves a file there whole', async () => {
    const uriOf = await detachAndDiscard();
    await run('setName', uriOf(), ['b1']);
    await expectStored(uriOf, { ...without('b/b.json'), 'b/b1.json': itemFile('b1', 'b', 'b2') });
    await pressIn(uriOf('b/b1.json'), 'undo');
    await expectStored(uriOf, START);
  });

  it('moves a file there by Rename Symbol', async () => {
    const uriOf = await detachAndDiscard();
    await renameSymbol(await show(uriOf('c/c.json')), '"c"', 'B1');
    await expectStored(uriOf, { ...without('c/c.json'), 'b/b1.json': itemFile('B1') });
  });

  it('makes a new file there whole', async () => {
    const uriOf = await detachAndDiscard();
    await run('detach', uriOf(), ['b1']);
    await expectStored(uriOf, DETACHED);
    await pressIn(uriOf('b/b.json'), 'undo');
    await expectStored(uriOf, START);
  });
});

describe('an operation whose second file cannot be saved', () => {
  it('is taken back in the first', async () => {
    const uriOf = writeFiles(START);
    const document = await show(uriOf('b/b.json'));
    await replaceText(document, '"b2"', '"typed"');
    const foreign = itemFile('b', 'b1', 'from a checkout');
    writeNewer(uriOf('b/b.json'), foreign);
    await assert.rejects(run('move', uriOf(), ['b1', 'a']), /could not be saved\. Nothing was changed\./);
    assert.deepEqual(treeOf(uriOf()), { ...START, 'b/b.json': foreign });
    assert.equal(document.getText(), itemFile('b', 'b1', 'typed'));
    await execute('notifications.clearAll');
  });
});

describe('a read-only file', () => {
  for (const [role, path] of Object.entries({ gains: 'a/a.json', goes: 'b/b.json' })) {
    it(`that ${role} in a merge has it refused, with nothing changed`, async () => {
      const uriOf = writeFiles(START);
      chmodSync(uriOf(path).fsPath, 0o444);
      await assert.rejects(run('merge', uriOf(), ['a', 'b']), new RegExp(`${path}: the file is read-only`));
      await expectStored(uriOf, START);
    });
  }

  it('may be so by a setting', async () => {
    const uriOf = writeFiles(START);
    await setFiles('readonlyInclude', { '**/b/*.json': true });
    try {
      await assert.rejects(run('merge', uriOf(), ['a', 'b']), /read-only/);
      await expectStored(uriOf, START);
    } finally {
      await setFiles('readonlyInclude', undefined);
    }
  });

  it('is not edited as a dataset of its own, nor by Rename Symbol', async () => {
    const document = await openText(jsonOf([['a'], ['b']]));
    chmodSync(document.uri.fsPath, 0o444);
    await assert.rejects(run('merge', document.uri, ['a', 'b']), /read-only/);
    await assert.rejects(renameSymbol(document, '"a"', 'z'), /read-only/);
    assert.ok(!document.isDirty);
  });
});
