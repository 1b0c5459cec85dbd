import { commands, Disposable, type ExtensionContext, type LogOutputChannel, window } from 'vscode';
import { scheduler } from '../host';

export const SHOW_LOG = 'synlist.showLog';

const WALKTHROUGH_TRIES = 3;
const WALKTHROUGH_MILLISECONDS = 400;

/** The commands that need no dataset. */
export function registerHelpCommands({ extension }: ExtensionContext, log: LogOutputChannel): Disposable {
  return Disposable.from(
    commands.registerCommand(SHOW_LOG, () => log.show()),
    commands.registerCommand('synlist.openWalkthrough', () => openWalkthrough(extension.id)),
  );
}

/** VS Code may read extensions' walkthroughs only when it is first asked for one, and show its own meanwhile. */
async function openWalkthrough(extensionId: string): Promise<void> {
  const isOpen = (): boolean =>
    window.tabGroups.all.some(({ tabs }) =>
      tabs.some(({ input, label }) => !input && label.includes('SynList')),
    );
  for (let tries = 1; tries <= WALKTHROUGH_TRIES; tries++) {
    await commands.executeCommand('workbench.action.openWalkthrough', `${extensionId}#synlist.getStarted`);
    await scheduler.sleep(WALKTHROUGH_MILLISECONDS);
    if (isOpen()) return;
  }
}
