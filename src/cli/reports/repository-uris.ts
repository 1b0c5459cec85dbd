import { pathToFileURL } from 'node:url';
import type { ArtifactLocation } from 'sarif';
import { foldersUpFrom, parentPath, pathWithin } from '../../base/paths';
import { absolutePath } from '../../node/disk-files';
import { isWorkingTree } from '../../node/git/run-git';
import { realPath } from '../../node/real-path';

/** Names files as code scanning does: from the root of the repository, wherever in it the command runs. */
export class RepositoryUris {
  private readonly workingFolder = realPath('.');
  private readonly workingRepository = repositoryOf(this.workingFolder);
  private readonly locations = new Map<string, ArtifactLocation>();

  locationOf(file: string): ArtifactLocation {
    let location = this.locations.get(file);
    if (!location) this.locations.set(file, (location = this.locate(absolutePath(file))));
    return location;
  }

  private locate(path: string): ArtifactLocation {
    // A repository holds a link as a line of text, so a problem can be shown only in the link's target.
    const real = realPath(path);
    const below = (root: string | undefined, file = real): string | undefined =>
      root && pathWithin(root, file);
    // The working repository comes first, since the file's own may be a submodule of it.
    const relative =
      below(this.workingRepository) ??
      below(this.workingRepository, path) ??
      below(repositoryOf(parentPath(real))) ??
      below(this.workingFolder);
    return relative === undefined
      ? { uri: pathToFileURL(real).href }
      : { uri: relative.split('/').map(encodeURIComponent).join('/'), uriBaseId: '%SRCROOT%' };
  }
}

function repositoryOf(folder: string): string | undefined {
  return [...foldersUpFrom(folder)].find(isWorkingTree);
}
