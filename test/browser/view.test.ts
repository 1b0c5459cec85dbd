import assert from 'node:assert/strict';
import { jsonOf } from '../support/datasets';
import { editorOn, HOSTILE, shownText } from './support';
import {
  chooseFromMenu,
  chooseFromMenuOf,
  dragRow,
  expand,
  menuTitles,
  notification,
  row,
  selectionInStatusBar,
  showTooltip,
  showView,
  viewRows,
} from './surfaces.mjs';
import { eventually, pick, runCommand, typeAnswer, waitForEditor } from './workbench.mjs';

describe('the Synonyms view', () => {
  const editor = editorOn({
    'browse.json': jsonOf([
      ['water', 'aqua', '7732-18-5'],
      ['ice', 'Aqua'],
      [HOSTILE, `${HOSTILE}!`],
    ]),
    'edit.json': jsonOf([['red', 'crimson', 'navy'], ['blue'], ['scarlet'], ['ruby']]),
    'few.json': jsonOf([['cat', 'hound', 'kitten', 'pup'], ['dog']]),
    'huge.json': jsonOf(Array.from({ length: 70_000 }, (_, at) => [`n${at + 1}`])),
    'places.json': jsonOf(
      [['urban', { parent: 'air' }], ['Emissions'], ['to air', 'air', { parent: 'Emissions' }]],
      {
        kind: 'Compartments',
      },
    ),
  });
  const expectRows = (first, expected) =>
    eventually(async () => {
      const rows = await viewRows(editor.page);
      const start = rows.findIndex((text) => text.trim().startsWith(first));
      assert.deepEqual(rows.slice(start, start + expected.length), expected);
    });
  const fromMenuOf = (label, title) => chooseFromMenuOf(editor.page, row(editor.page, label), title);

  beforeEach(async () => {
    await showView(editor.page);
    await runCommand(editor.page, 'Synonyms: Focus on Synonyms View');
    await editor.page.keyboard.press('ControlOrMeta+ArrowLeft');
  });

  it('lists the datasets with their counts and problems', () =>
    expectRows('browse.json', [
      'browse.json [3 items · 2 errors, 1 warning]',
      'edit.json [4 items]',
      'few.json [2 items]',
      'huge.json [click to read]',
      'places.json [3 items]',
    ]));

  it('reveals a term or a problem on a click', async () => {
    const { page } = editor;
    await expand(page, 'browse.json', 'water', 'Problems');
    await row(page, '7732-18-5').click();
    await eventually(async () =>
      assert.equal(await selectionInStatusBar(page), 'Ln 3, Col 53 (11 selected)'),
    );
    await row(
      page,
      '"Aqua" also refers to another item: "water". That one has the CAS number 7732-18-5, and this one has none.',
    ).click();
    await waitForEditor(page, 'browse.json');
    await eventually(async () => assert.equal(await selectionInStatusBar(page), 'Ln 4, Col 38 (6 selected)'));
  });

  it('shows a term as text in rows and tooltips', async () => {
    const { page } = editor;
    await expand(page, 'browse.json');
    await expectRows('[x]', [`  ${HOSTILE} [${HOSTILE}!]`]);
    const tooltip = await showTooltip(page, /^\[x/, '1 synonym');
    assert.ok((await shownText(tooltip)).startsWith(HOSTILE));
    assert.equal(await tooltip.locator('a, b, .codicon').count(), 0);
  });

  it('shows compartments as a tree, which the keyboard can walk', async () => {
    const { page } = editor;
    await page.keyboard.press('End');
    for (const label of ['Emissions', 'to air', 'urban']) {
      await page.keyboard.press('ArrowRight');
      await row(page, label).waitFor();
      await page.keyboard.press('ArrowDown');
    }
    await expectRows('places.json', [
      'places.json [3 items]',
      '  Emissions',
      '    to air [air]',
      '      urban',
      '      air',
    ]);
    await page.keyboard.press('Enter');
    await eventually(async () => assert.equal(await selectionInStatusBar(page), 'Ln 3, Col 19 (7 selected)'));
  });

  it('reads a large file when asked to, and divides it into an alphabetical index', async () => {
    const { page } = editor;
    await row(page, 'huge.json').click();
    await expectRows('huge.json', ['huge.json [70,000 items]']);
    await expand(page, 'huge.json', 'N2', 'N21');
    await expectRows('N21', [
      '    N21 [1,111 items]',
      '      N21 – N210 [112 items]',
      '      N211 [111 items]',
    ]);
  });

  it('narrows every dataset to the items that have a term', async () => {
    const { page } = editor;
    await runCommand(page, 'SynList: Filter the Synonyms View…');
    await typeAnswer(page, 'n6999');
    await expectRows('huge.json', ['huge.json [70,000 items]', '  n6999', '  n69990']);
    await editor.shoot('view-filter');
    await runCommand(page, "SynList: Clear the View's Filter");
    await row(page, 'n6999').waitFor({ state: 'detached' });
  });

  it('moves a term that is dragged, and refuses to take it to another dataset', async () => {
    const { page } = editor;
    await expand(page, 'edit.json', 'red', 'places.json');
    await dragRow(page, 'navy', 'Emissions');
    await notification(page, 'different datasets').waitFor();
    await dragRow(page, 'navy', 'blue');
    await editor.expectSaved(
      'edit.json',
      jsonOf([['red', 'crimson'], ['blue', 'navy'], ['scarlet'], ['ruby']]),
    );
  });

  it('moves several terms that are dragged together', async () => {
    const { page } = editor;
    await expand(page, 'few.json', 'cat');
    await row(page, 'hound').click();
    await row(page, 'pup').click({ modifiers: ['ControlOrMeta'] });
    await dragRow(page, 'pup', 'dog');
    await editor.expectSaved(
      'few.json',
      jsonOf([
        ['cat', 'kitten'],
        ['dog', 'hound', 'pup'],
      ]),
    );
  });

  it('merges the selected items into the one that is chosen', async () => {
    const { page } = editor;
    await expand(page, 'edit.json');
    await row(page, 'scarlet').click();
    for (const label of ['ruby', 'red']) await row(page, label).click({ modifiers: ['ControlOrMeta'] });
    await row(page, 'ruby').click({ button: 'right' });
    assert.deepEqual(await menuTitles(page), ['Merge Items…']);
    await chooseFromMenu(page, 'Merge Items…');
    await pick(page, 'red');
    await editor.expectSaved(
      'edit.json',
      jsonOf([
        ['red', 'crimson', 'scarlet', 'ruby'],
        ['blue', 'navy'],
      ]),
    );
  });

  it('offers the operations in its menus, and stays expanded through them', async () => {
    const { page } = editor;
    await expand(page, 'edit.json', 'red');
    await row(page, 'ruby').click();
    await fromMenuOf('ruby', 'Detach Term');
    await expectRows('red', ['  red [crimson · scarlet]', '    crimson', '    scarlet', '  ruby']);
    await fromMenuOf('ruby', 'Rename Term…');
    await typeAnswer(page, 'garnet');
    await fromMenuOf('garnet', 'Add Synonym…');
    await typeAnswer(page, 'almandine');
    await expectRows('garnet', ['  garnet [almandine]']);
    await editor.expectSaved(
      'edit.json',
      jsonOf([
        ['red', 'crimson', 'scarlet'],
        ['garnet', 'almandine'],
        ['blue', 'navy'],
      ]),
    );
  });
});
