import assert from 'node:assert/strict';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import {
  cell,
  chip,
  drag,
  expectRows,
  field,
  gridOf,
  menuEntry,
  openGrid,
  untilCursorOn,
  untilGridSays,
} from './grid.mjs';
import { editorOn, HOSTILE } from './support';
import { closeEditors, eventually } from './workbench.mjs';

describe('the page of the grid', () => {
  const listOf = (items: string[][]) =>
    `[\n${items.map((item) => `  ${JSON.stringify(item)}`).join(',\n')}\n]\n`;
  const numbered = (from: number, to: number) =>
    Array.from({ length: to - from }, (_, at) => [`item ${from + at}`]);
  const MANY = ['many', ...Array.from({ length: 300 }, (_, at) => `term ${at}`)];
  const editor = editorOn({
    'keys.synonyms.json': listOf([
      ['red', 'ruby'],
      ['blue', 'navy '],
    ]),
    'mouse.synonyms.json': listOf([['red', 'ruby', 'navy'], ['blue', HOSTILE], ['scarlet']]),
    'long.synonyms.json': listOf([...numbered(0, 500), MANY, ...numbered(500, 600)]),
  });
  const press = async (...keys: string[]) => {
    for (const key of keys) await editor.page.keyboard.press(key);
  };
  // Playwright would insert a tab, and not press the key.
  const type = (text: string) => press(...Array.from(text, (key) => (key === '\t' ? 'Tab' : key)));
  const expectSaved = async (path: string, items: string[][]) => {
    await press('ControlOrMeta+s');
    await eventually(() => assert.deepEqual(JSON.parse(editor.read(path)), items));
    await closeEditors(editor.page);
  };

  it('edits by keyboard, and keeps what was refused', async () => {
    const { page } = editor;
    await openGrid(page, 'keys.synonyms.json');
    await chip(page, 'blue').click();
    await press('ArrowRight', 'ControlOrMeta+.');
    await menuEntry(page, 'Trim to "navy"').waitFor();
    await press('Enter');
    await chip(page, '␣').waitFor({ state: 'detached' });

    await type('ruby');
    await gridOf(page).locator('.typing', { hasText: '"ruby" already refers to "red"' }).waitFor();
    await press('Enter');
    await gridOf(page).locator('.typing.is-refused').waitFor();
    assert.equal(await field(page).inputValue(), 'ruby');
    await type('azure\n');
    await untilCursorOn(page, 'azure');

    // Nothing here waits for the edit before it.
    await press('ControlOrMeta+Enter');
    await type('green\tlime\nteal\tnavy\nblack\n');
    await untilCursorOn(page, 'black');
    await gridOf(page).getByRole('alert').filter({ hasText: '"teal" and "navy" were not entered' }).waitFor();
    await press('ArrowUp');
    await type('cyan\n');
    await untilCursorOn(page, 'teal');

    await press('Escape', 'ControlOrMeta+z');
    await untilGridSays(page, '4 items');
    await expectSaved('keys.synonyms.json', [
      ['red', 'ruby'],
      ['blue', 'navy', 'azure'],
      ['green', 'lime'],
      ['black'],
    ]);
  });

  it('edits by mouse, previews pasted rows, and shows terms as text', async () => {
    const { page } = editor;
    await openGrid(page, 'mouse.synonyms.json');
    await drag(page, chip(page, 'navy'), chip(page, 'blue'));
    await expectRows(page, [['red', 'ruby'], ['blue', HOSTILE, 'navy'], ['scarlet']]);

    await chip(page, 'ruby').click({ button: 'right' });
    await menuEntry(page, 'Make "ruby" the name').click();
    await expectRows(page, [['ruby', 'red'], ['blue', HOSTILE, 'navy'], ['scarlet']]);

    await cell(page, 2, 'select').click();
    await cell(page, 0, 'select').click();
    await gridOf(page).getByRole('button', { name: 'Merge 2 items into "scarlet"' }).click();
    await untilGridSays(page, 'Merged');

    await chip(page, 'blue').click();
    await press('Space', 'ControlOrMeta+c');
    await untilGridSays(page, 'Copied 1 item');
    await gridOf(page).getByRole('button', { name: 'Remove 1 item' }).click();
    await expectRows(page, [['scarlet', 'ruby', 'red']]);
    await press('ControlOrMeta+v');
    await gridOf(page)
      .locator('dialog', { hasText: HOSTILE })
      .getByRole('button', { name: 'Paste 1 row' })
      .click();
    await untilGridSays(page, 'Pasted');
    await expectSaved('mouse.synonyms.json', [
      ['scarlet', 'ruby', 'red'],
      ['blue', HOSTILE, 'navy'],
    ]);
  });

  it('reaches any term, keeps its place through changes from elsewhere, and stops at a syntax error', async () => {
    const { page } = editor;
    const grid = gridOf(page);
    const store = (text: string) => writeFileSync(join(editor.workspace, 'long.synonyms.json'), text);
    await openGrid(page, 'long.synonyms.json');
    await grid.getByRole('textbox').fill('term 299');
    await chip(page, 'term 299').waitFor();
    await cell(page, 0, 'terms').locator('.is-more').click();
    await grid.getByRole('option').nth(300).waitFor();
    await press('End', 'ArrowLeft');
    await untilCursorOn(page, 'term 298');

    await grid.getByRole('button', { name: 'Clear the search' }).click();
    await cell(page, 498, 'select').click();
    await untilGridSays(page, '601 items, 1 selected');
    const before = await chip(page, 'item 498').boundingBox();
    const shorter = listOf([...numbered(100, 500), MANY, ...numbered(500, 600)]);
    store(shorter);
    await untilGridSays(page, '501 items, 1 selected');
    await cell(page, 398, 'select')
      .and(grid.locator('.is-current'))
      .getByRole('checkbox', { checked: true })
      .waitFor();
    assert.deepEqual(await chip(page, 'item 498').boundingBox(), before);

    store(shorter.replace('["item 101"],', '["item 101",'));
    await grid
      .getByRole('alert')
      .filter({ hasText: /Syntax error at line \d/ })
      .waitFor();
    assert.ok(await grid.getByRole('button', { name: 'Add item' }).isDisabled());
  });
});
