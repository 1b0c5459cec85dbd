import assert from 'node:assert/strict';
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { jsonOf } from '../support/datasets';
import { editorOn, HOSTILE, shownText } from './support';
import {
  acceptSuggestion,
  chooseFromMenuOpenedBy,
  languageStatus,
  lookOf,
  notification,
  renameTo,
  selectionInStatusBar,
  showHover,
  useTheme,
  viewIcon,
} from './surfaces.mjs';
import {
  accept,
  eventually,
  goTo,
  goToText,
  openFile,
  pick,
  quickPickRows,
  runCommand,
  waitForEditor,
} from './workbench.mjs';

describe('a dataset as a language', () => {
  const tree = (...items) => jsonOf(items, { kind: 'Compartments' });
  const files = {
    'flows.json': jsonOf([
      ['methane', '74-82-8', 'marsh gas'],
      ['plain', HOSTILE, { [HOSTILE]: HOSTILE }],
    ]),
    'places.json': tree(['Emissions'], ['to air', 'atmosphere', { parent: 'Emissions' }]),
    'people.json': '{"people": [{"name": "Ada", "title": "Countess"}]}',
    'notes.txt': 'marsh gas\nfiredamp\nargon\n',
    'folder/synlist.json': '{}',
    'folder/c/colour.json': '{"name": "colour", "synonyms": []}',
  };
  const editor = editorOn(files);
  before(() => viewIcon(editor.page).waitFor({ timeout: 60_000 }));
  const selectLine = async (line) => {
    await openFile(editor.page, 'notes.txt');
    await goTo(editor.page, line);
    await editor.page.keyboard.press('Shift+End');
  };

  it('makes names and CAS numbers stand out, in either theme, and in datasets only', async () => {
    const { page } = editor;
    await openFile(page, 'flows.json');
    const colours = new Set();
    for (const theme of ['light', 'dark']) {
      await useTheme(page, theme);
      await eventually(async () => {
        const looks = await Promise.all(['methane', '74-82-8', 'marsh'].map((text) => lookOf(page, text)));
        assert.deepEqual(
          looks.map(({ isBold }) => isBold),
          [true, false, false],
        );
        assert.equal(new Set([...colours, ...looks.map(({ color }) => color)]).size, colours.size + 3);
        for (const { color } of looks) colours.add(color);
      });
    }

    // Any file lacks highlights when it has only just opened, so this one is seen to gain and lose them.
    await openFile(page, 'people.json');
    await goToText(page, files['people.json'], 'people');
    await page.keyboard.press('ControlOrMeta+d');
    await page.keyboard.insertText('SynList');
    await eventually(async () => assert.ok((await lookOf(page, 'Ada')).isBold));
    await runCommand(page, 'File: Revert File');
    await eventually(async () => assert.deepEqual(await lookOf(page, 'Ada'), await lookOf(page, 'Countess')));
  });

  it('describes the dataset in the language status, and links to the log', async () => {
    const { page } = editor;
    await openFile(page, 'flows.json');
    await eventually(async () =>
      assert.match(
        await languageStatus(page),
        /Flowables: 2 items.*5 terms · 1 warning · ignores case from 4/,
      ),
    );
    await openFile(page, 'people.json');
    await eventually(async () => assert.doesNotMatch(await languageStatus(page), /items|SynList/));
    await runCommand(page, 'SynList: Show Log');
    await page.locator('.panel .view-lines', { hasText: /2\sitems,\s1\swarning/ }).waitFor();
    await runCommand(page, 'View: Toggle Panel Visibility');
  });

  it('shows terms and attributes as text in a hover', async () => {
    const { page } = editor;
    await openFile(page, 'flows.json');
    await goToText(page, files['flows.json'], 'plain');
    const card = (await showHover(page, '1 synonym')).locator('.rendered-markdown').first();
    assert.equal((await shownText(card)).split(HOSTILE).length - 1, 3);
    assert.equal(await card.locator('a, b, .codicon').count(), 0);
  });

  it('writes a new item from the snippet, completes its parent, and renames that with F2', async () => {
    const { page } = editor;
    await openFile(page, 'places.json');
    await goTo(page, 4, 200);
    await page.keyboard.press('Enter');
    await page.keyboard.type('ite');
    await acceptSuggestion(page, 'New item');
    for (const value of ['urban', 'city']) {
      await page.keyboard.insertText(value);
      await page.keyboard.press('Tab');
    }
    await page.keyboard.type('atm');
    await acceptSuggestion(page, 'Emissions › to air');
    const expected = (term) =>
      tree(['Emissions'], ['to air', term, { parent: 'Emissions' }], ['urban', 'city', { parent: term }]);
    await editor.expectSaved('places.json', expected('atmosphere'));

    await goToText(page, expected('atmosphere'), 'atmosphere');
    await renameTo(page, 'sky');
    await editor.expectSaved('places.json', expected('sky'));
  });

  it("moves an item's file when F2 changes its name", async () => {
    const { page } = editor;
    await openFile(page, 'folder/c/colour.json');
    await goTo(page, 1, 12);
    await renameTo(page, 'hue');
    await editor.expectStored('folder/h/hue.json', '{"name": "hue", "synonyms": []}');
    assert.ok(!existsSync(join(editor.workspace, 'folder/c/colour.json')));
  });

  it('looks up the selection of any file', async () => {
    const { page } = editor;
    await selectLine(1);
    await runCommand(page, 'SynList: Look Up Term…');
    await eventually(async () =>
      assert.deepEqual(await quickPickRows(page), [
        { label: 'marsh gas', description: '→ methane (flows.json)', detail: '74-82-8' },
      ]),
    );
    await accept(page);
    await waitForEditor(page, 'flows.json');
    await eventually(async () => assert.match(await selectionInStatusBar(page), /^Ln 3, .*11 selected/));
  });

  it('adds the selection to an item or as a new one, unless it is known', async () => {
    const { page } = editor;
    const addLine = async (line) => {
      await selectLine(line);
      await chooseFromMenuOpenedBy(page, () => page.keyboard.press('Shift+F10'), 'Add Selection as Synonym…');
      await pick(page, 'flows.json');
    };
    await addLine(1);
    await notification(page, '"marsh gas" already refers to "methane"').waitFor();
    await addLine(2);
    await page.getByText('Add "firedamp" as a synonym of').waitFor();
    await pick(page, '74-82', '→ methane');
    await page.getByText('Added "firedamp" to "methane".').waitFor();
    await addLine(3);
    await page.getByText('Add "argon" as a synonym of').waitFor();
    await pick(page, '', 'Make it a new item');
    await page.getByText('Added "argon" as a new item.').waitFor();
    await editor.expectSaved(
      'flows.json',
      jsonOf([
        ['methane', '74-82-8', 'marsh gas', 'firedamp'],
        ['plain', HOSTILE, { [HOSTILE]: HOSTILE }],
        ['argon'],
      ]),
    );
  });
});
