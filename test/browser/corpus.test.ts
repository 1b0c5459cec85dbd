import assert from 'node:assert/strict';
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { FileNamer } from '../../src/formats/directory/file-names';
import { corpusFile } from '../support/corpus';
import { editorOn } from './support';
import {
  applyFirstCodeAction,
  clickRow,
  eventually,
  goToText,
  openCodeActions,
  openFile,
  runCommand,
  saveOnceEdited,
  waitForEditor,
  waitForProblemCounts,
} from './workbench.mjs';

const asDirectory = (text) => {
  const namer = new FileNamer([]);
  const items = JSON.parse(text).Flowables.map((entry) => [
    namer.pathFor(entry.name),
    JSON.stringify(entry, null, 2),
  ]);
  return { 'synlist.json': '{"kind": "Flowables"}', ...Object.fromEntries(items) };
};

const LAYOUTS = {
  'a JSON file': {
    files: (text) => ({ 'list.json': text }),
    fileOf: () => 'list.json',
    async untilStored(page, assertion) {
      await saveOnceEdited(page, 'list.json');
      assertion();
    },
  },
  'a directory': {
    files: asDirectory,
    fileOf: (name) => `${FileNamer.basePath(name)}.json`,
    // The commands save by themselves, and a save of ours would bring back a file that is just being deleted.
    untilStored: (_page, assertion) => eventually(assertion),
  },
};

for (const [layout, { files, fileOf, untilStored }] of Object.entries(LAYOUTS)) {
  describe(`4,004 real flowables as ${layout}, from the installed extension`, () => {
    let text;
    before(function () {
      text = readFileSync(corpusFile(this, 'antelope-flowables.json'), 'utf8');
    });
    const editor = editorOn(() => files(text));
    const read = (name) => editor.read(fileOf(name));
    const entryNamed = (name) => {
      if (!existsSync(join(editor.workspace, fileOf(name)))) return undefined;
      const json = JSON.parse(read(name));
      return (json.Flowables ?? [json]).find((entry) => entry.name === name);
    };
    /** Types a synonym before another, and leaves the cursor in it. */
    const typeSynonym = async (name, before, term) => {
      const { page } = editor;
      await openFile(page, fileOf(name));
      await goToText(page, read(name), JSON.stringify(before));
      await page.keyboard.insertText(`"${term}", `);
      for (let steps = 0; steps < 4; steps++) await page.keyboard.press('ArrowLeft');
    };

    it('opens with no errors and 25 warnings', () => waitForProblemCounts(editor.page, 0, 25));

    it("offers no merge for benzene's CAS number in methane", async () => {
      const { page } = editor;
      await typeSynonym('methane', '74-82-8', '71-43-2');
      // Shared in both items, and a second number in methane.
      await waitForProblemCounts(page, 3, 25);
      const titles = await openCodeActions(page);
      assert.deepEqual(
        titles.filter((title) => title.startsWith('Merge "')),
        [],
      );
      await page.keyboard.press('Escape');
      await runCommand(page, 'File: Revert File');
      await waitForProblemCounts(page, 0, 25);
    });

    it('merges an item with no CAS number into benzene, and detaches it again', async () => {
      const { page } = editor;
      const { name, synonyms } = JSON.parse(text).Flowables.find(
        ({ synonyms = [] }) => synonyms.length > 0 && !synonyms.some((term) => /^\d/.test(term)),
      );
      await typeSynonym(name, synonyms[0], 'Benzene');
      await waitForProblemCounts(page, 2, 25);
      await applyFirstCodeAction(page, `Merge "${name}" into "benzene"`);
      await waitForProblemCounts(page, 0, 25);
      await untilStored(page, () => {
        assert.ok(entryNamed('benzene').synonyms.includes(name));
        assert.equal(entryNamed(name), undefined);
      });

      // The merge opens this file, which would close Quick Open and send our Enter into the text.
      await waitForEditor(page, fileOf('benzene'));
      await goToText(page, read('benzene'), JSON.stringify(name), 1);
      await runCommand(page, 'SynList: Detach Term');
      // The command ends by opening its result, which must not happen in the next test.
      await page.getByText('as a new item.').waitFor();
      await untilStored(page, () => {
        assert.deepEqual(entryNamed(name).synonyms, []);
        assert.ok(!entryNamed('benzene').synonyms.includes(name));
      });
    });

    it('names an item by its CAS number, and applies the safe fixes', async () => {
      const { page } = editor;
      await openFile(page, fileOf('methane'));
      await goToText(page, read('methane'), '"74-82-8"', 1);
      await runCommand(page, 'SynList: Canonicalize CAS Numbers…');
      await clickRow(page, /make them the names.*only in/);
      await page.getByText('Changed 1 item.').waitFor();
      await untilStored(page, () => assert.equal(entryNamed('74-82-8').synonyms[0], 'methane'));
      // An editor that follows its renamed file takes the focus, which would close the palette.
      await waitForEditor(page, fileOf('74-82-8'));
      await runCommand(page, 'SynList: Apply All Safe Fixes');
      await waitForProblemCounts(page, 0, 9);
    });
  });
}
