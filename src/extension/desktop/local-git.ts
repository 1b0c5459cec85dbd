import { workspace } from 'vscode';
import type { Location } from '../../model/format';
import { absolutePath } from '../../node/disk-files';
import { followMove, mergeBaseOf, openRevision } from '../../node/git/open-revision';
import { RevisionFiles } from '../../node/git/revision-files';
import { preferGitAt } from '../../node/git/run-git';
import { soundConfigFor } from '../../node/open-path';
import type { LocalGit } from '../host';

export const localGit: LocalGit = {
  async lastCommitOf(location, uriOf, run) {
    const onDisk = ({ path, format, members }: Location): Location => ({
      path: absolutePath(uriOf(path).fsPath),
      format,
      members: members?.map(onDisk),
    });
    const local = onDisk(location);
    followGitSetting();
    const files = await RevisionFiles.at('HEAD', local.path);
    await followMove(files, local);
    return openRevision(files, local, {
      config: await soundConfigFor(local),
      run,
    });
  },

  mergeBaseOf({ fsPath }, encoding) {
    followGitSetting();
    return mergeBaseOf(absolutePath(fsPath), encoding);
  },
};

/** VS Code's own `git.path` is one path or several. */
function followGitSetting(): void {
  const setting = workspace.getConfiguration('git').get<unknown>('path');
  preferGitAt([setting].flat().filter((path) => typeof path === 'string'));
}
