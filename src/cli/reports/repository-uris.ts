import { existsSync } from 'node:fs';
import { pathToFileURL } from 'node:url';
import type { ArtifactLocation } from 'sarif';
import { foldersUpFrom, joinPath, parentPath, pathWithin } from '../../base/paths';
import { absolutePath } from '../../node/disk-files';

/** Names files as code scanning does: from the root of the repository, wherever in it the command runs. */
export class RepositoryUris {
  private readonly workingFolder = absolutePath('.');
  private readonly workingRepository = repositoryOf(this.workingFolder);
  private readonly locations = new Map<string, ArtifactLocation>();

  locationOf(file: string): ArtifactLocation {
    let location = this.locations.get(file);
    if (!location) this.locations.set(file, (location = this.locate(absolutePath(file))));
    return location;
  }

  private locate(path: string): ArtifactLocation {
    const below = (root?: string): string | undefined => root && pathWithin(root, path);
    // The working repository comes first, since the file's own may be a submodule of it.
    const relative =
      below(this.workingRepository) ?? below(repositoryOf(parentPath(path))) ?? below(this.workingFolder);
    return relative === undefined
      ? { uri: pathToFileURL(path).href }
      : { uri: relative.split('/').map(encodeURIComponent).join('/'), uriBaseId: '%SRCROOT%' };
  }
}

/** In a worktree or a submodule, `.git` is a file. */
function repositoryOf(folder: string): string | undefined {
  return [...foldersUpFrom(folder)].find((above) => existsSync(joinPath(above, '.git')));
}
