import { execFileSync } from 'node:child_process';
import { jsonOf } from '../support/datasets';
import '../support/repositories';
import { panelOf } from './review-panel.mjs';
import { editorOn } from './support';
import { notification, row, showView } from './surfaces.mjs';
import { goToText, openFile, runCommand, waitForProblemCounts } from './workbench.mjs';

const LIST = jsonOf([
  ['sofa', 'seat'],
  ['chair', 'seat'],
  ['bed', 'cot'],
]);

describe('showing only new problems', () => {
  const editor = editorOn({ 'list.json': LIST });
  const status = (text) => editor.page.locator('.statusbar-item', { hasText: text });

  it('says why it cannot outside a repository', async () => {
    const { page } = editor;
    await openFile(page, 'list.json');
    await waitForProblemCounts(page, 2, 0);
    await runCommand(page, 'SynList: Show Only New Problems');
    await notification(
      page,
      'All problems of list.json are shown: this is not in a Git repository.',
    ).waitFor();
    await editor.shoot('new-problems-without-git');
    await status('Old problems cannot be hidden').click();
    await status('Old problems').waitFor({ state: 'hidden' });
  });

  it('hides the old ones in the view and the review, and counts them', async () => {
    const { page, workspace } = editor;
    for (const args of ['init', 'add --all', 'commit --message Begin'])
      execFileSync('git', args.split(' '), { cwd: workspace });
    await goToText(page, LIST, 'cot', 3);
    await page.keyboard.type(' ');
    await waitForProblemCounts(page, 2, 1);
    await runCommand(page, 'SynList: Review…');
    await panelOf(page).getByText('Conflicts').first().waitFor();
    await showView(page);
    await row(page, 'list.json').hover();
    await page.getByRole('button', { name: 'Show Only New Problems' }).click();
    await waitForProblemCounts(page, 0, 1);
    await status('2 old problems hidden').waitFor();
    await row(page, 'list.json').getByText('1 warning, 2 old problems hidden').waitFor();
    await panelOf(page).getByText('Conflicts: nothing new').waitFor();
    await panelOf(page).getByText('2 old problems hidden').waitFor();
    await editor.shoot('new-problems');
    await status('2 old problems hidden').click();
    await waitForProblemCounts(page, 2, 1);
    await panelOf(page).getByText('2 old problems hidden').waitFor({ state: 'hidden' });
  });
});
