import assert from 'node:assert/strict';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { jsonOf } from '../support/datasets';
import { chip, expectRows, openGrid } from './grid.mjs';
import { choice, untilCase } from './review-panel.mjs';
import { editorOn } from './support';
import { dragRow, expand, selectionInStatusBar, showView, viewRows } from './surfaces.mjs';
import { closeEditors, eventually, openFile, pick, runCommand, waitForProblemCounts } from './workbench.mjs';

describe('the packaged extension in a web worker', () => {
  const editor = editorOn(
    {
      '.gitignore': 'out/\n',
      'out/copy.json': jsonOf([['red '], ['blue']]),
      'colours.json': jsonOf([['red', 'crimson', 'navy'], ['blue'], ['ruby', 'crimson']]),
    },
    { settings: { 'remote.extensionKind': { 'synlist.synlist': ['web'] } } },
  );

  it('is the browser bundle, and finds the problems of what is not ignored', async () => {
    const { page } = editor;
    await waitForProblemCounts(page, 2, 0);
    const fetched = await Promise.all(
      page.workers().map((worker) => worker.evaluate('performance.getEntries().map(({ name }) => name)')),
    );
    assert.match(fetched.flat().join('\n'), /web-extension\.js/);
  });

  it('mends a list from the view and the palette', async () => {
    const { page } = editor;
    await showView(page);
    await eventually(async () =>
      assert.equal((await viewRows(page))[0], 'colours.json [3 items · 2 errors]'),
    );
    await expand(page, 'colours.json', 'red');
    await dragRow(page, 'navy', 'blue');
    await editor.expectSaved(
      'colours.json',
      jsonOf([
        ['red', 'crimson'],
        ['blue', 'navy'],
        ['ruby', 'crimson'],
      ]),
    );

    await openFile(page, 'colours.json');
    await runCommand(page, 'SynList: Look Up Term');
    await pick(page, 'ruby');
    await eventually(async () => assert.match(await selectionInStatusBar(page), /^Ln 5,.*selected/));
    await runCommand(page, 'SynList: Merge Items');
    await pick(page, 'red');
    await waitForProblemCounts(page, 0, 0);
    await editor.shoot('web');
  });

  it('shows a case in the review panel, and decides it', async () => {
    const { page, workspace } = editor;
    writeFileSync(
      join(workspace, 'list.json'),
      jsonOf([
        ['tin', 'Sn'],
        ['stannum', 'Sn'],
      ]),
    );
    await openFile(page, 'list.json');
    await runCommand(page, 'SynList: Review…');
    await choice(page, 'Merge B into A').click();
    await untilCase(page, 'Nothing to review');
    await editor.expectSaved('list.json', jsonOf([['tin', 'Sn', 'stannum']]));
  });

  it('edits a list in the grid', async () => {
    const { page, workspace } = editor;
    await closeEditors(page);
    writeFileSync(join(workspace, 'metals.json'), jsonOf([['lead', 'Pb', 'tin']]));
    await openGrid(page, 'metals.json');
    await chip(page, 'tin').click();
    await page.keyboard.press('Delete');
    await expectRows(page, [['lead', 'Pb']]);
    await page.keyboard.press('ControlOrMeta+s');
    await editor.expectStored('metals.json', jsonOf([['lead', 'Pb']]));
  });
});
