import assert from 'node:assert/strict';
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { projectPath } from '../../scripts/support/project.mjs';
import { FileNamer } from '../../src/formats/directory/file-names';
import { succeeds, synlist } from '../support/cli';
import { corpusFile } from '../support/corpus';
import { folderWith } from '../support/folders';
import { editorOn } from './support';
import { renameTo } from './surfaces.mjs';
import {
  applyFirstCodeAction,
  dismiss,
  eventually,
  goToText,
  openFile,
  pick,
  runCommand,
  saveAll,
  waitForEditor,
  waitForProblemCounts,
  waitForUnderline,
} from './workbench.mjs';

const [UNDO, REDO, SAVE] = ['z', 'Shift+z', 's'].map((key) => `ControlOrMeta+${key}`);

function filesIn(folder) {
  const paths = readdirSync(folder, { recursive: true }).filter((path) => path.endsWith('.json'));
  return Object.fromEntries(paths.map((path) => [path, readFileSync(join(folder, path), 'utf8')]));
}

for (const autoSave of ['off', 'afterDelay']) {
  describe(`undo by keyboard in a directory, with auto-save ${autoSave}`, () => {
    const solvents = filesIn(projectPath('examples/solvents'));
    const editor = editorOn(solvents, {
      settings: { 'files.autoSave': autoSave, 'files.autoSaveDelay': 100 },
    });
    const expectStored = (files) => eventually(() => assert.deepEqual(filesIn(editor.workspace), files));
    const press = async (...keys) => {
      for (const key of keys) await editor.page.keyboard.press(key);
    };
    const goToTerm = async (path, term) => {
      await openFile(editor.page, path);
      await goToText(editor.page, editor.read(path), `"${term}"`, 2);
    };

    it('takes back a merge that deleted the file in view', async () => {
      const { page } = editor;
      await goToTerm('e/etoh.json', 'Ethanol');
      await waitForUnderline(page, 'error');
      await applyFirstCodeAction(page, 'Merge "EtOH" into "64-17-5"');
      await waitForEditor(page, '6/64-17-5.json');
      const merged = await eventually(() => {
        const files = filesIn(editor.workspace);
        assert.equal(files['e/etoh.json'], undefined);
        assert.match(files['6/64-17-5.json'], /EtOH/);
        return files;
      });
      await press(UNDO, SAVE);
      await expectStored(solvents);
      await press(REDO);
      await expectStored(merged);
      await press(UNDO);
      await expectStored(solvents);
      // The restored file has nothing of its own to undo.
      await openFile(page, 'e/etoh.json');
      await press(UNDO, SAVE);
      // A command asks nothing until every undo has reached all its files.
      await runCommand(page, 'SynList: Merge Items…');
      await page.locator('.quick-input-title', { hasText: 'Merge' }).waitFor();
      await dismiss(page);
      await expectStored(solvents);
      assert.equal(await page.locator('.notification-toast .codicon-error').count(), 0);
    });

    it('takes back a move from the file that gained, and says why when it cannot', async () => {
      const { page } = editor;
      await goToTerm('a/acetone.json', 'propanone');
      await runCommand(page, 'SynList: Move Term to Another Item…');
      await pick(page, 'toluene');
      await page.getByText('Moved "propanone"').waitFor();
      await goToTerm('a/acetone.json', 'dimethyl ketone');
      await press('x');
      await openFile(page, 't/toluene.json');
      await press(UNDO);
      await page.locator('.notification-toast', { hasText: 'has changed since' }).waitFor();
      await editor.shoot('undo-refused');
      assert.match(editor.read('t/toluene.json'), /propanone/);
      await openFile(page, 'a/acetone.json');
      await press(UNDO);
      await openFile(page, 't/toluene.json');
      await press(UNDO);
      await expectStored(solvents);
    });

    it('takes back F2, which moves the file', async () => {
      const { page } = editor;
      await goToTerm('t/toluene.json', 'toluene');
      await renameTo(page, 'phenylmethane');
      await eventually(() => assert.match(editor.read('p/phenylmethane.json'), /"phenylmethane"/));
      await openFile(page, 'p/phenylmethane.json');
      await press(UNDO);
      await eventually(() => assert.ok(existsSync(join(editor.workspace, 't/toluene.json'))));
      await saveAll(page);
      await expectStored(solvents);
    });
  });
}

describe('undo by keyboard in 4,004 real flowables, converted to a directory', () => {
  let entries, files;
  before(async function () {
    const path = corpusFile(this, 'antelope-flowables.json');
    entries = JSON.parse(readFileSync(path, 'utf8')).Flowables;
    const folder = folderWith();
    await succeeds(folder, 'convert', path, 'flowables');
    files = filesIn(join(folder.root, 'flowables'));
  });
  const editor = editorOn(() => files);
  const termsOf = ({ name, synonyms = [] }) => [name, ...synonyms];

  it('keeps every term through a merge from the light bulb, its undo and its redo', async () => {
    const { page, workspace } = editor;
    const absorbed = entries.find(
      ({ synonyms = [] }) => synonyms.length > 0 && !synonyms.some((term) => /^\d/.test(term)),
    );
    const benzene = entries.find(({ name }) => name === 'benzene');
    const path = `${FileNamer.basePath(absorbed.name)}.json`;
    const saveAndFindAll = async (owner) => {
      await eventually(() => assert.equal(existsSync(join(workspace, path)), owner === absorbed));
      await page.keyboard.press(SAVE);
      await waitForProblemCounts(page, owner === absorbed ? 2 : 0, 25);
      // VS Code empties a file before it writes it.
      const items = await eventually(() => Object.values(filesIn(workspace)).map((text) => JSON.parse(text)));
      const stored = new Set(items.flatMap(termsOf));
      assert.deepEqual(
        entries.flatMap(termsOf).filter((term) => !stored.has(term)),
        [],
      );
      // Each lookup reads the whole directory, so it is spent on the terms that change files.
      for (const term of termsOf(absorbed)) {
        await eventually(async () => {
          const { out, err } = await synlist({ root: workspace }, 'lookup', '.', term, '--format', 'json');
          assert.equal(out && JSON.parse(out).name, owner.name, err);
        });
      }
    };

    await waitForProblemCounts(page, 0, 25);
    await openFile(page, path);
    await goToText(page, files[path], JSON.stringify(absorbed.synonyms[0]));
    await page.keyboard.insertText('"Benzene", ');
    for (let steps = 0; steps < 4; steps++) await page.keyboard.press('ArrowLeft');
    await waitForUnderline(page, 'error');
    await applyFirstCodeAction(page, `Merge "${absorbed.name}" into "benzene"`);
    await waitForEditor(page, 'b/benzene.json');
    await saveAndFindAll(benzene);
    await page.keyboard.press(UNDO);
    await saveAndFindAll(absorbed);
    await page.keyboard.press(REDO);
    await saveAndFindAll(benzene);
  });
});
