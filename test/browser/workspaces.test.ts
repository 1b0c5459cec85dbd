import assert from 'node:assert/strict';
import { jsonOf } from '../support/datasets';
import { editorOn } from './support';
import {
  chooseFromMenuOf,
  extensionPage,
  followStep,
  notification,
  row,
  selectionInStatusBar,
  showView,
  viewIcon,
  viewRows,
} from './surfaces.mjs';
import {
  applyFirstCodeAction,
  eventually,
  goTo,
  goToText,
  offeredCommands,
  ONE_ATTEMPT,
  openFile,
  pick,
  runCommand,
  waitForEditor,
  waitForProblemCounts,
} from './workbench.mjs';

describe('a first visit, in a workspace with no dataset', () => {
  const editor = editorOn({ 'other.json': '{"name": "other"}' });
  const ALWAYS = [
    'Apply Mapping…',
    'Import Table…',
    'New Dataset…',
    'Normalize Column…',
    'Open Sample Dataset',
    'Open Walkthrough',
    'Read This File As…',
    'Show Log',
  ];

  it('offers no view, and only the commands that need no dataset', async () => {
    const { page } = editor;
    await openFile(page, 'other.json');
    // The log shows that the extension is active. While it starts, VS Code ignores a request for a log that it has yet to list.
    await eventually(async () => {
      await runCommand(page, 'SynList: Show Log');
      await page.locator('.panel .monaco-editor.focused').waitFor(ONE_ATTEMPT);
    });
    await runCommand(page, 'View: Toggle Panel Visibility');
    await eventually(async () => assert.deepEqual(await offeredCommands(page), ALWAYS));
    assert.equal(await viewIcon(page).count(), 0);
  });

  it('follows the walkthrough on the sample', async () => {
    const { page } = editor;
    await runCommand(page, 'SynList: Open Walkthrough');
    await followStep(page, 'Open the sample', 'Open Sample Dataset');
    await waitForProblemCounts(page, 3, 5);
    await goTo(page, 15, 23);
    await applyFirstCodeAction(page, 'Merge "cyclohexatriene" into "71-43-2"');
    await waitForProblemCounts(page, 1, 5);
    await page
      .locator('.getting-started-step', { hasText: 'Mend a conflict' })
      .locator('.complete')
      .waitFor();
    await followStep(page, 'Apply the safe fixes', 'Apply All Safe Fixes');
    await waitForProblemCounts(page, 1, 3);
    await page.getByText('Untitled-1: Applied all safe fixes.').waitFor();
    await followStep(page, 'Browse and rearrange', 'Show the Synonyms View');
    await row(page, 'methane').waitFor();
    await followStep(page, 'Look up a term', 'Look Up Term');
    await pick(page, 'marsh gas', '→ methane');
    await eventually(async () => assert.match(await selectionInStatusBar(page), /11 selected/));
  });

  it('puts the view and the commands away with the last dataset', async () => {
    const { page } = editor;
    await runCommand(page, 'View: Revert and Close Editor');
    await eventually(async () => assert.deepEqual(await offeredCommands(page), ALWAYS));
    await viewIcon(page).waitFor({ state: 'hidden' });
  });

  it("shows the README on the extension's page, with no broken picture", async () => {
    const readme = await extensionPage(editor.page, 'SynList');
    await readme.getByText('MIT licence').waitFor();
    assert.equal(await readme.locator('img:not([src^="https:"])').count(), 0);
  });
});

describe('an untrusted workspace with two roots', () => {
  const shared = jsonOf(
    [
      ['a', 'x'],
      ['b', 'x'],
    ],
    { kind: 'SynList' },
  );
  const padded = Array.from({ length: 300 }, (_, at) => [
    `north/many/n/n${at}.json`,
    `{"name": "n${at}", "synonyms": ["s${at} "]}`,
  ]);
  const editor = editorOn(
    {
      'both.code-workspace': JSON.stringify({ folders: [{ path: 'north' }, { path: 'south' }] }),
      'north/list.json': shared,
      'south/list.json': shared,
      'south/.synlistrc.json': '{"rules": {"shared-term": "warning"}}',
      'north/many/synlist.json': '{}',
      ...Object.fromEntries(padded),
    },
    { open: 'both.code-workspace', isRestricted: true },
  );

  it('shows the datasets of each root, each with its own configuration', async () => {
    const { page } = editor;
    await page.locator('.statusbar').getByText('Restricted Mode').waitFor();
    await showView(page);
    await eventually(async () =>
      assert.deepEqual(await viewRows(page), [
        'north/list.json [2 items · 2 errors]',
        'many [300 items · 300 warnings]',
        'south/list.json [2 items · 2 warnings]',
      ]),
    );
  });

  it('offers no CAS command where there are no flowables, and merges in one root only', async () => {
    const { page } = editor;
    await openFile(page, 'south/list.json');
    await eventually(async () => {
      const offered = await offeredCommands(page);
      assert.ok(offered.includes('Merge Items…') && !offered.includes('Canonicalize CAS Numbers…'));
    });
    await goToText(page, shared, '"a"', 1);
    await runCommand(page, 'SynList: Merge Items…');
    await pick(page, 'b');
    await editor.expectSaved('south/list.json', jsonOf([['a', 'x', 'b']], { kind: 'SynList' }));
    assert.equal(editor.read('north/list.json'), shared);
  });

  it('shows the progress of long work, and stops it on Cancel with every file whole', async () => {
    const { page } = editor;
    await chooseFromMenuOf(page, row(page, 'many'), 'Apply All Safe Fixes');
    const progress = notification(page, 'Writing many');
    const synonyms = () => padded.map(([path]) => JSON.parse(editor.read(path)).synonyms[0]);
    // On a slow machine, the progress shows before the first file is written.
    await eventually(() => assert.ok(synonyms().some((term) => !term.endsWith(' '))));
    await progress.getByRole('button', { name: 'Cancel' }).click();
    await progress.waitFor({ state: 'hidden' });
    await eventually(async () => {
      const left = synonyms().filter((term) => term.endsWith(' ')).length;
      assert.ok(left > 0 && left < padded.length);
      assert.ok((await viewRows(page)).includes(`many [300 items · ${left} warnings]`));
    });
    // The notification closes at once, while a last file may still be being written.
    await eventually(() =>
      assert.deepEqual(
        synonyms().map((term) => term.trim()),
        padded.map((_, at) => `s${at}`),
      ),
    );
  });
});

describe('a folder whose drive letter arrives in both cases', () => {
  const clean = jsonOf(
    [
      ['a', 'x'],
      ['b', 'y'],
    ],
    { kind: 'SynList' },
  );
  const editor = editorOn(
    {
      'c:/data/clean.json': clean,
      'c:/data/set/synlist.json': '{}',
      'c:/data/set/o/one.json': '{"name": "one", "synonyms": ["both"]}',
      'c:/data/set/t/two.json': '{"name": "two", "synonyms": ["both"]}',
    },
    { drivePath: '/C:/data' },
  );
  const clickInExplorer = async (...names) => {
    for (const name of names)
      await editor.page.locator('.explorer-folders-view').getByText(name, { exact: true }).click();
    await editor.page.locator(`.editor-instance [data-uri$="${names.at(-1)}"] .view-lines`).click();
    await waitForEditor(editor.page, names.at(-1));
  };

  it('reads a file once that was found before it was opened, and edits it', async () => {
    const { page } = editor;
    await waitForProblemCounts(page, 2, 0);
    await clickInExplorer('clean.json');
    await goToText(page, clean, '"a"', 1);
    await runCommand(page, 'SynList: Merge Items…');
    await pick(page, 'b');
    await editor.expectSaved('c:/data/clean.json', jsonOf([['a', 'x', 'b', 'y']], { kind: 'SynList' }));
    await waitForProblemCounts(page, 2, 0);
  });

  it('merges in a directory from the light bulb', async () => {
    const { page } = editor;
    await clickInExplorer('set', 'o', 'one.json');
    await goTo(page, 1, 32);
    await applyFirstCodeAction(page, 'Merge "one" into "two"');
    await waitForProblemCounts(page, 0, 0);
    await editor.expectStored('c:/data/set/t/two.json', '{"name": "two", "synonyms": ["both", "one"]}');
  });
});
