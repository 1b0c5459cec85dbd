import { commands, ConfigurationTarget, Disposable, StatusBarAlignment, window, workspace } from 'vscode';
import { baseName } from '../../base/paths';
import { count } from '../../base/wording';
import { CONFIG_FILE } from '../../model/config';
import type { Service } from '../../service';
import { inert } from '../ui/inert-text';
import { showWarning } from '../ui/notifications';
import { CommitFollower } from './commit-follower';

const SETTING = 'synlist.onlyNewProblems';
const SHOW_ALL = 'synlist.showAllProblems';

/** The setting that hides the problems of the last commit, its two commands, and the status that says what it hides. */
export function registerNewProblems({ registry, summaries }: Service): Disposable {
  const item = window.createStatusBarItem(SETTING, StatusBarAlignment.Left, 49);
  item.name = 'SynList: New Problems';
  item.command = SHOW_ALL;
  let follower: CommitFollower | undefined;

  const obstacles = (): string[] =>
    summaries.all().flatMap(([live]) => {
      const reason = follower?.obstacleTo(live);
      return reason === undefined ? [] : `All problems of ${live.name} are shown: ${reason}`;
    });

  const showStatus = (): void => {
    const sources = summaries.all();
    const hidden = sources
      .flatMap(([live]) => summaries.listsOf(live))
      .reduce((sum, { old }) => sum + old, 0);
    const reasons = obstacles();
    const icon = reasons.length > 0 ? '$(warning)' : '$(git-commit)';
    const words =
      hidden === 0 && reasons.length > 0
        ? 'Old problems cannot be hidden'
        : `${count(hidden, 'old problem')} hidden`;
    item.text = `${icon} ${words}`;
    item.tooltip = [
      ...reasons.map(inert),
      'SynList hides the problems that the last commit had. Click to show all.',
    ].join('\n');
    if (follower && sources.length > 0) item.show();
    else item.hide();
  };

  const followSetting = (): void => {
    const isOn = workspace.getConfiguration().get<boolean>(SETTING) === true;
    if (isOn === (follower !== undefined)) return;
    follower?.dispose();
    follower = isOn ? new CommitFollower(registry, showStatus) : undefined;
    showStatus();
  };

  const turn = async (isOn: boolean): Promise<void> => {
    const settings = workspace.getConfiguration();
    // The workspace's settings are mostly the team's, so they are changed only where they would win.
    const isShared = settings.inspect(SETTING)?.workspaceValue !== undefined;
    await settings.update(
      SETTING,
      isOn,
      isShared ? ConfigurationTarget.Workspace : ConfigurationTarget.Global,
    );
    followSetting();
    await follower?.refresh();
    const [first] = obstacles();
    if (first !== undefined) showWarning(first);
  };

  followSetting();
  return Disposable.from(
    item,
    new Disposable(() => follower?.dispose()),
    commands.registerCommand('synlist.showOnlyNewProblems', () => turn(true)),
    commands.registerCommand(SHOW_ALL, () => turn(false)),
    summaries.onDidChange(showStatus),
    workspace.onDidChangeConfiguration(followSetting),
    workspace.onDidGrantWorkspaceTrust(() => follower?.refresh()),
    // A repository may have been made meanwhile, or lie where it cannot be watched.
    window.onDidChangeWindowState(({ focused }) => focused && follower?.refresh()),
    // The last commit is judged by the configuration as it is stored.
    workspace.onDidSaveTextDocument(({ uri }) => baseName(uri.path) === CONFIG_FILE && follower?.reread()),
  );
}
