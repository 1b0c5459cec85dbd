import assert from 'node:assert/strict';
import { jsonOf } from '../support/datasets';
import { workbookOf } from '../support/workbooks';
import { choice, confirmCopy, panelOf, press, reload, untilCase, untilFocused } from './review-panel.mjs';
import { editorOn } from './support';
import { chooseFromMenuOf, clickRowButton, notification, showView } from './surfaces.mjs';
import {
  accept,
  closeEditors,
  dismiss,
  eventually,
  openFile,
  pick,
  quickPickRows,
  runCommand,
} from './workbench.mjs';

const SUBSTANCES = 'Name,Synonyms\ncarbon dioxide,CO2\nmethane,CH4\n"1,2-Dichloroethane",EDC\nbenzene,C6H6\n';
const SMALL_SCREEN = { viewport: { width: 1280, height: 800 } };

function expectRows(page, expected) {
  return eventually(async () => {
    const rows = await quickPickRows(page);
    assert.deepEqual(
      rows.map(({ label, description }) => [label, description].filter(Boolean).join(': ')),
      expected,
    );
  });
}

describe('normalizing against a table that is neither declared nor open', () => {
  const editor = editorOn(
    {
      'substances.csv': SUBSTANCES,
      'bare.csv': '\ufeffCO2,air\nmethane,air\n\nCO2,air\nbenzen,water\nCO2,air\n',
      'titled.csv': 'Emissions\nwhat,where\nCO2,air\n',
      'row.csv': 'EDC,1\n',
    },
    SMALL_SCREEN,
  );

  it('keeps every row and the byte-order mark, in a copy that is named after its table', async () => {
    const { page } = editor;
    await openFile(page, 'bare.csv');
    await runCommand(page, 'SynList: Normalize Column…');
    await expectRows(page, ['column 1', 'column 2', 'Change the header row…: no row is a header']);
    await pick(page, 'column 1');
    await expectRows(page, [
      'substances.csv: knows 2 of 3 values · not open',
      'Another file…: such as a table in another folder',
    ]);
    await accept(page);
    await untilCase(page, 'benzen');
    await editor.shoot('normalize-small');
    await panelOf(page).getByRole('button', { name: 'Save Normalized Copy' }).click();
    await confirmCopy(page);
    await notification(page, 'Matched 4 of 5 rows.').waitFor();
    // The focus may stay in the panel, whose button was clicked.
    await page.locator('.editor-instance .monaco-editor[data-uri$="bare-normalized.csv"]').waitFor();
    const CO2 = 'CO2,air,carbon dioxide,exact,\n';
    assert.equal(
      editor.read('bare-normalized.csv'),
      `\ufeff${CO2}methane,air,methane,exact,\n\n${CO2}benzen,water,,none,benzene\n${CO2}`,
    );
  });

  it('shows which row is the header, and takes another', async () => {
    const { page } = editor;
    await openFile(page, 'titled.csv');
    await runCommand(page, 'SynList: Normalize Column…');
    await expectRows(page, ['what', 'where', 'Change the header row…: row 2 is the header, "what,where"']);
    await editor.shoot('normalize-header');
    await pick(page, 'Change the header');
    await pick(page, 'No row');
    await expectRows(page, ['column 1', 'column 2', 'Change the header row…: no row is a header']);
    await dismiss(page);
  });

  it('quotes a name that replaces the selection in a row', async () => {
    const { page } = editor;
    await openFile(page, 'row.csv');
    await page.keyboard.press('ControlOrMeta+d');
    await runCommand(page, 'SynList: Normalize Selection…');
    await pick(page, 'substances.csv');
    await notification(page, 'Matched 1 of 1 value.').waitFor();
    await editor.expectSaved('row.csv', '"1,2-Dichloroethane",1\n');
  });
});

describe('the review of an undeclared table', () => {
  const editor = editorOn(
    {
      'words.csv': 'Name,Synonyms\nDoctor,MD\nDirector,MD\nPilot,Aviator\n',
      'book.xlsx': workbookOf({ Notes: [['about'], ['nothing']], Staff: [['role'], ['MD'], ['Pilott']] }),
    },
    SMALL_SCREEN,
  );

  it("keeps its answers when the table's tab is closed, and its workbook's sheet over a reload", async () => {
    const { page } = editor;
    await openFile(page, 'words.csv');
    await chooseFromMenuOf(page, page.getByRole('treeitem', { name: 'book.xlsx' }), 'Normalize Column…');
    await pick(page, 'Staff');
    await pick(page, 'role');
    await pick(page, 'words.csv');
    await untilCase(page, 'MD');
    await untilFocused(page);
    await press(page, '2', 'Pilott');

    const tab = page.getByRole('tab', { name: /^words\.csv/ });
    await tab.click({ button: 'middle' });
    await tab.waitFor({ state: 'detached' });
    await panelOf(page).getByRole('button', { name: 'Undo' }).click();
    await untilCase(page, 'MD');
    await choice(page, 'It means B').click();
    await panelOf(page).getByText('1 of 2 matched').waitFor();
    await reload(page);
    await untilCase(page, 'Pilott');
    await panelOf(page).getByText('1 of 2 matched').waitFor();
    await choice(page, 'It means Pilot').click();
    await panelOf(page).getByText('2 of 2 matched').waitFor();
  });
});

describe('the review panel on a small screen', () => {
  const values = (mark) => Object.fromEntries([...'abcdef'].map((key) => [`${key} value`, `${mark} ${key}`]));
  const synonyms = (mark) => [...'abcdefghij'].map((letter) => `${mark} dimethylbenzene ${letter}`);
  const editor = editorOn(
    {
      'synonyms.txt': 'sofa, couch\nbed, c\0\0ot\n',
      'flows.json': jsonOf([
        ['xylene', '1330-20-7', ...synonyms('mixed'), values('one')],
        ['o-xylene', '95-47-6', 'Xylene', ...synonyms('ortho'), values('other')],
        ['dichloromethane', '9/2/1975'],
        ['butanol ', '71-63-3', 'butyl  alcohol'],
        ['chlorobenzene', { formula: 'C6H6' }],
      ]),
    },
    SMALL_SCREEN,
  );

  it('has the choices that can be made in sight, before one that is refused', async () => {
    const { page } = editor;
    await openFile(page, 'flows.json');
    await runCommand(page, 'SynList: Review…');
    await untilCase(page, 'xylene');
    await editor.shoot('review-small');
    const choices = () =>
      panelOf(page)
        .locator('.choice')
        .evaluateAll((all) =>
          all.map((one) => {
            const { left, bottom } = one.getBoundingClientRect();
            const isInSight = one.contains(document.elementFromPoint(left + 20, bottom - 4));
            return one.ariaDisabled === 'true' ? 'refused' : isInSight;
          }),
        );
    await eventually(async () => assert.deepEqual(await choices(), [true, true, true, 'refused']));
  });

  it('says why it cannot review a file with zero bytes', async () => {
    const { page } = editor;
    await closeEditors(page);
    await showView(page);
    await clickRowButton(page, 'synonyms.txt', 'Review…');
    await notification(page, 'holds zero bytes').waitFor();
  });
});
