import assert from 'node:assert/strict';
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { corpusFile } from '../support/corpus';
import { jsonOf } from '../support/datasets';
import {
  choice,
  confirmCopy,
  expectGroups,
  group,
  panelOf,
  press,
  reload,
  untilCase,
  untilFocused,
  untilNotice,
} from './review-panel.mjs';
import { editorOn, HOSTILE } from './support';
import {
  clickRowButton,
  followStatusLink,
  notification,
  selectionInStatusBar,
  showView,
} from './surfaces.mjs';
import {
  accept,
  applyCodeAction,
  closeEditors,
  dismiss,
  eventually,
  goTo,
  openFile,
  pick,
  quickPickRows,
  runCommand,
  saveAll,
  saveOnceEdited,
  waitForProblemCounts,
  waitUntilNoTabIsDirty,
} from './workbench.mjs';

describe('the review panel', () => {
  const XYLENES = [
    ['xylene', '1330-20-7', { formula: 'C8H10' }],
    ['o-xylene', '95-47-6', 'Xylene', { formula: 'C8H10' }],
  ];
  const BENZENES = [
    ['benzene', '71-43-2'],
    ['benzol', 'Benzene'],
  ];
  const DATED = [
    ['dichloromethane', '9/2/1975'],
    ['ethylamine', '4/7/1975'],
    ['acetonitrile', '5/8/1975'],
  ];
  const REST = [['butanol', '71-63-3'], [`${HOSTILE} `]];
  const FLOWS = jsonOf([...XYLENES, ...BENZENES, ...DATED, ...REST]);
  const listOf = (...items) => jsonOf(items, { kind: 'SynList', flag: '"ignoreCase": true' });
  const TWINS = [['Sales Manager'], ['Manager, Sales', 'SM'], ['Bookkeeper'], ['Book-keeper']];
  const editor = editorOn({
    'flows/flows.json': FLOWS,
    'flows/.synlistrc.json': '{ "casAsName": false }',
    'titles.json': listOf(['General Director', 'MD'], ['Physician'], ...TWINS),
    'staff.csv': 'id,role\n1,md\n2,Doc\n3,Gen. Dir\n4,Gen. Dir\n5,Pilot\n6,?\n',
    'notes.txt': 'keep md\n  md\nPhysicain\n',
  });
  const closeAll = async () => {
    await saveAll(editor.page);
    await closeEditors(editor.page);
  };

  it('shows both items of a conflict, and why they cannot be merged', async () => {
    const { page } = editor;
    await openFile(page, 'flows.json');
    await runCommand(page, 'SynList: Review…');
    await untilCase(page, 'xylene');
    await expectGroups(page, [
      'Conflicts, 2 cases',
      'CAS numbers as dates, 3 cases',
      'Wrong check digits, 1 case',
      'Spaces around terms, 1 case',
      'Likely duplicates, 0 cases',
    ]);
    await editor.shoot('review-conflict');
    const numbers = panelOf(page).locator('tr.differs', { hasText: 'CAS number' }).locator('td');
    assert.deepEqual(await numbers.allInnerTexts(), ['1330-20-7', '95-47-6']);
    assert.match(await choice(page, 'Merge B into A').innerText(), /different substances/);
    assert.equal(await choice(page, 'Merge B into A').getAttribute('aria-disabled'), 'true');

    await panelOf(page).getByRole('button', { name: 'line 4' }).click();
    await runCommand(page, 'View: Focus First Editor Group');
    await eventually(async () => assert.match(await selectionInStatusBar(page), /^Ln 4,.*8 selected/));
  });

  it('decides by keyboard, one case or many, and undoes each decision', async () => {
    const { page } = editor;
    await group(page, 'Conflicts').click();
    await untilFocused(page);
    // Neither a hasty Enter nor the key of a refused choice does anything.
    for (const key of ['Enter', '1']) await page.keyboard.press(key);
    await press(page, '3', 'benzene');
    await press(page, '1', 'Conflicts: none left');
    await press(page, 'ArrowDown', '9/2/1975');
    await press(page, 's', '4/7/1975');
    await press(page, 'a', '2 cases selected');
    await editor.shoot('review-many');
    await press(page, '1', 'Only 1 skipped case');
    await page.keyboard.press('ControlOrMeta+s');
    const decided = [
      XYLENES[0],
      ['o-xylene', '95-47-6', { formula: 'C8H10' }],
      ['benzene', '71-43-2', 'benzol', 'Benzene'],
      DATED[0],
      ['ethylamine', '75-04-7'],
      ['acetonitrile', '75-05-8'],
    ];
    await eventually(() => assert.equal(editor.read('flows/flows.json'), jsonOf([...decided, ...REST])));

    await press(page, 'u', '4/7/1975');
    await press(page, 'ControlOrMeta+z', 'benzene');
    await press(page, 'u', 'xylene');
    await page.keyboard.press('ControlOrMeta+s');
    await eventually(() => assert.equal(editor.read('flows/flows.json'), FLOWS));
  });

  it('takes a typed correction, and shows a term as text', async () => {
    const { page } = editor;
    await page.keyboard.press('/');
    await page.keyboard.type('butanol');
    await untilCase(page, '71-63-3');
    await page.keyboard.press('Enter');
    await page.keyboard.press('e');
    await page.keyboard.type('71-43-2');
    await choice(page, 'already refers to "benzene"').waitFor();
    await page.keyboard.press('ControlOrMeta+a');
    await page.keyboard.type('71-36-3');
    await choice(page, 'Write it as "71-36-3"').waitFor();
    await editor.shoot('review-typed');
    await page.keyboard.press('Enter');
    await press(page, '1', 'No case here');
    await page.keyboard.press('Escape');
    await press(page, 'ArrowRight', `${HOSTILE}␣`);
    assert.equal(await panelOf(page).locator('b, a').count(), 0);
  });

  it('keeps its place when it is hidden, and when the window reloads', async () => {
    const { page } = editor;
    await group(page, 'CAS numbers as dates').click();
    await untilCase(page, '4/7/1975');
    await press(page, 'ArrowDown', '5/8/1975');
    await page.keyboard.press('ControlOrMeta+s');
    await waitUntilNoTabIsDirty(page);
    await openFile(page, 'notes.txt');
    await page.getByRole('tab', { name: 'Review flows.json' }).click();
    await untilCase(page, '5/8/1975');
    await reload(page);
    await untilCase(page, '5/8/1975');
    assert.match(await panelOf(page).getByRole('option').first().innerText(), /skipped/);
  });

  it('follows the file, and leaves undoing to the editor once the file is edited there', async () => {
    const { page } = editor;
    // The second click must not decide the next case.
    await choice(page, 'Restore').dblclick({ delay: 300 });
    await untilCase(page, '4/7/1975');
    await runCommand(page, 'View: Focus First Editor Group');
    await goTo(page, 8, 41);
    await page.keyboard.type('x');
    await untilCase(page, 'Only 1 skipped case');
    await panelOf(page).getByRole('button', { name: 'Undo' }).click();
    await untilNotice(page, 'has been edited since');
    await closeAll();
  });

  it('takes the user through the unmatched values of a column, most frequent first, and learns', async () => {
    const { page } = editor;
    await openFile(page, 'staff.csv');
    await runCommand(page, 'SynList: Normalize Column…');
    await pick(page, 'role');
    await eventually(async () =>
      assert.deepEqual(
        (await quickPickRows(page)).map(({ label, description }) => `${label}: ${description}`),
        [
          'titles.json: knows 1 of 5 values',
          'flows.json: knows 0 of 5 values · flows',
          'Another file…: such as a table in another folder',
        ],
      ),
    );
    await accept(page);
    await untilCase(page, 'Gen. Dir');
    await untilFocused(page);
    await editor.shoot('review-unmatched');
    await press(page, '1', 'Doc');
    await page.keyboard.press('e');
    await page.keyboard.type('phys');
    await choice(page, 'It means Physician').click();
    await untilCase(page, 'Pilot');
    await press(page, 'n', '?');
    await panelOf(page).getByText('5 of 6 matched').waitFor();
    await page.keyboard.press('w');
    await confirmCopy(page);

    await notification(page, 'Matched 5 of 6 rows.').waitFor();
    const lines = page.locator('.editor-instance .view-line', { hasText: /^[1-6],.*,/ });
    await eventually(async () =>
      assert.deepEqual((await lines.allTextContents()).map((line) => line.replaceAll('\xa0', ' ')).sort(), [
        '1,md,General Director,exact,',
        '2,Doc,Physician,exact,',
        '3,Gen. Dir,General Director,exact,',
        '4,Gen. Dir,General Director,exact,',
        '5,Pilot,Pilot,exact,',
        '6,?,,none,',
      ]),
    );
    await editor.expectSaved(
      'titles.json',
      listOf(['General Director', 'MD', 'Gen. Dir'], ['Physician', 'Doc'], ...TWINS, ['Pilot']),
    );
    await closeAll();
  });

  it('replaces the selected names', async () => {
    const { page } = editor;
    await openFile(page, 'notes.txt');
    await page.keyboard.press('ArrowDown');
    await page.keyboard.press('ControlOrMeta+Shift+End');
    await runCommand(page, 'SynList: Normalize Selection…');
    await pick(page, 'titles.json');
    await choice(page, 'It means Physician').click();
    await panelOf(page).getByText('2 of 2 matched').waitFor();
    // The list has learnt a term. Its tab comes a moment later, and Save All misses it until then.
    await saveOnceEdited(page, 'titles.json');
    await panelOf(page).getByRole('button', { name: 'Replace by Names' }).click();
    await editor.expectSaved('notes.txt', 'keep md\n  General Director\nPhysician\n');
    await closeAll();
  });

  it('opens from the light bulb, at that problem', async () => {
    const { page } = editor;
    await openFile(page, 'flows.json');
    await goTo(page, 7, 46);
    await applyCodeAction(page, 'Review this and the other problems…');
    await untilCase(page, '9/2/1975');
    await closeAll();
  });

  it('opens from the language status, and from a dataset in the view', async () => {
    const { page } = editor;
    await openFile(page, 'flows.json');
    await followStatusLink(page, 'Review…');
    await untilCase(page, 'xylene');
    await closeAll();

    await showView(page);
    await clickRowButton(page, 'flows.json', 'Review…');
    await untilCase(page, 'xylene');
    await closeAll();
  });

  it('is not needed to find a misspelt term, or the likeliest partner of a merge', async () => {
    const { page } = editor;
    const firstRow = (label) =>
      eventually(async () => assert.equal((await quickPickRows(page))[0].label, label));
    await openFile(page, 'titles.json');
    await runCommand(page, 'SynList: Look Up Term…');
    await page.getByPlaceholder('Type any term of the item').fill('dichloromethan3');
    await firstRow('dichloromethane');
    await editor.shoot('near-terms');
    await dismiss(page);
    await goTo(page, 7, 14);
    await runCommand(page, 'SynList: Merge Items…');
    await firstRow('Book-keeper');
    await dismiss(page);
  });

  it('merges one pair of duplicates by mouse, and remembers that the other is none', async () => {
    const { page } = editor;
    const distinct = () => JSON.parse(editor.read('.synlistrc.json')).distinct;
    await openFile(page, 'titles.json');
    await runCommand(page, 'SynList: Review Duplicates…');
    await untilCase(page, 'Bookkeeper');
    await editor.shoot('review-duplicates');
    await choice(page, 'They are different').click();
    await untilCase(page, 'Sales Manager');
    await eventually(() => assert.deepEqual(distinct(), [['Bookkeeper', 'Book-keeper']]));
    await press(page, 'u', 'Bookkeeper');
    await eventually(() => assert.equal(existsSync(join(editor.workspace, '.synlistrc.json')), false));
    await press(page, 'd', 'Sales Manager');
    await choice(page, 'Merge B into A').click();
    await untilCase(page, 'Nothing to review');
    await panelOf(page).getByRole('button', { name: 'Save' }).click();
    await eventually(() =>
      assert.match(editor.read('titles.json'), /"Sales Manager", "synonyms": \["Manager, Sales", "SM"\]/),
    );
    await eventually(() => assert.deepEqual(distinct(), [['Bookkeeper', 'Book-keeper']]));
  });
});

describe('the review panel on a real table with 76 dates', () => {
  let bytes;
  before(function () {
    bytes = readFileSync(corpusFile(this, 'epa-chemicals-excel-dates.csv'));
  });
  const editor = editorOn(() => ({ 'chemicals.csv': bytes }));

  it('clears every error and warning in twenty keys', async () => {
    const { page } = editor;
    await openFile(page, 'chemicals.csv');
    await runCommand(page, 'SynList: Review…');
    await untilCase(page, '1-Chloro-4-nitrobenzene');
    await untilFocused(page);
    const steps = [
      ['3', 'Dodecylbenzenesulfonic acid'],
      ['4', 'Chromium zinc oxide'],
      ['3', '2-Methylpent-1-ene'],
      ['4', 'Dicamba'],
      ['2', 'none left'],
      ['ArrowDown', 'Disodium'],
      ['d', 'none left'],
      ['ArrowDown', '1/4/2207'],
      ['a', '76 cases'],
      ['1', 'none left'],
      ['ArrowDown', '1349-85-3'],
      ['d', 'none left'],
      ['ArrowDown', 'Naphthalenedisulfonic'],
      ['a', '84 cases'],
      ['1', 'none left'],
      ['ArrowDown', 'C22H40N2O2'],
      ['a', '12 cases'],
      ['1', 'none left'],
      ['ArrowDown', 'C7H6Br2O'],
      ['a', '3 cases'],
      ['1', 'none left'],
    ];
    for (const [at, [key, heading]] of steps.entries()) {
      await press(page, key, heading);
      if ([2, 8].includes(at)) await editor.shoot(`review-real-${at}`);
    }
    await waitForProblemCounts(page, 0, 0);
    await page.keyboard.press('ControlOrMeta+s');
    await eventually(() => assert.match(editor.read('chemicals.csv'), /Dimethylcyclohexane",2207-01-4,/));
  }).timeout(240_000);
});
