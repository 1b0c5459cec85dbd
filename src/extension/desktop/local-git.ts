import type { Location } from '../../formats/format';
import { absolutePath } from '../../node/disk-files';
import { mergeBaseOf, openRevision } from '../../node/git/open-revision';
import { RevisionFiles } from '../../node/git/revision-files';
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
    return openRevision(await RevisionFiles.at('HEAD', local.path), local, {
      config: await soundConfigFor(local),
      run,
    });
  },

  mergeBaseOf: ({ fsPath }) => mergeBaseOf(absolutePath(fsPath)),
};
