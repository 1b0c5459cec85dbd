import { workspace } from 'vscode';
import { allOf } from '../../base/events';
import type { Location } from '../../model/format';
import { absolutePath, diskFiles } from '../../node/disk-files';
import { followMove, headOf, mergeBaseOf, openRevision } from '../../node/git/open-revision';
import { RevisionFiles } from '../../node/git/revision-files';
import { preferGitAt } from '../../node/git/run-git';
import { soundConfigFor } from '../../node/open-path';
import { watchLocalFolder } from '../../node/watch-folder';
import type { LocalGit } from '../host';

export const localGit: LocalGit = {
  async lastCommitOf(location, uriOf, run, { readsConfiguredFilesToday } = {}) {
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
      configuredFiles: readsConfiguredFilesToday ? diskFiles : files,
      run,
    });
  },

  headOf({ fsPath }) {
    followGitSetting();
    return headOf(absolutePath(fsPath));
  },

  // Git locks HEAD to move its branch, or else adds a table of references.
  watch: (folder, onChange) =>
    allOf(...[folder, `${folder}/reftable`].flatMap((path) => watchLocalFolder(path, onChange) ?? [])),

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
