/** The one place where URIs are compared. A file may arrive as `/c:/…` and `/C:/…`, in another case, or through a link. */
import { Uri } from 'vscode';
import { baseName, foldPath, joinPath, parentPath, pathWithin } from '../../base/paths';
import type { Location } from '../../formats/format';
import { pathsOf, possibleRootOf } from '../../project/location';
import { diskOf } from '../host';

const realUris = new Map<string, Uri>();
let pathsBySource = new WeakMap<SourceNames, WeakMap<Uri, string | undefined>>();

/** Links may have changed: the one at `uri`, or any. */
export function forgetLinks(uri?: Uri): void {
  if (uri) realUris.delete(nameOf(uri));
  else {
    realUris.clear();
    pathsBySource = new WeakMap();
  }
}

/** Equal for the URIs that VS Code takes for one document. */
export function nameOf(uri: Uri): string {
  return uri.with({ query: '', fragment: '' }).toString();
}

/** Equal for all names of one file or folder. */
export function identityOf(uri: Uri): string {
  return realUriOf(uri).toString();
}

/** Only the local file system can be asked where a link leads. */
export function realUriOf(uri: Uri): Uri {
  const name = nameOf(uri);
  const disk = diskOf(uri);
  if (!disk) return Uri.parse(name);
  if (!realUris.has(name)) realUris.set(name, disk.realUriOf(uri));
  return realUris.get(name)!;
}

/** Whether `inner` is `outer` or lies below it, by their names or in fact. */
export function isAtOrBelow(inner: Uri, outer: Uri): boolean {
  return [nameOf, identityOf].some(
    (keyOf) => keyOf(inner) === keyOf(outer) || pathWithin(keyOf(outer), keyOf(inner)) !== undefined,
  );
}

export function parentOf(uri: Uri): Uri {
  return uri.with({ path: parentPath(uri.path) });
}

/** The identities that a source with this file in it could have. */
export function* possibleSourcesOf(uri: Uri): Generator<string> {
  const root = rootAbove(uri);
  if (root) yield identityOf(root);
  yield identityOf(uri);
  const realRoot = rootAbove(entryOf(uri));
  if (realRoot) yield identityOf(realRoot);
}

/** Translates any name of a source's files into the one path that the source knows each by. */
export class SourceNames {
  /** As of when the source was found. */
  readonly identity: string;
  /** The paths that the source is known by, each under its identity. */
  readonly paths: ReadonlyMap<string, string>;

  constructor(
    uri: Uri,
    private readonly location: Location,
  ) {
    this.identity = identityOf(uri);
    this.paths = new Map(pathsOf(location).map((path) => [identityOf(uri.with({ path })), path]));
  }

  /** `undefined` for a file that is no part of the source. */
  pathOf(uri: Uri): string | undefined {
    if (!pathsBySource.has(this)) pathsBySource.set(this, new WeakMap());
    const paths = pathsBySource.get(this)!;
    if (!paths.has(uri)) paths.set(uri, this.find(uri));
    return paths.get(uri);
  }

  private find(uri: Uri): string | undefined {
    const { path, format } = this.location;
    if (!format.folder) return this.paths.get(identityOf(uri));
    for (const name of [entryOf(uri), uri]) {
      const root = rootAbove(name);
      if (root && identityOf(root) === this.identity)
        return joinPath(path, pathWithin(root.path, name.path)!);
    }
    return undefined;
  }
}

function rootAbove(uri: Uri): Uri | undefined {
  const path = possibleRootOf(uri.path);
  return path === undefined ? undefined : uri.with({ path });
}

/** Like the real URI, but a link to a file stays itself: to delete or move the one is not to do so to the other. */
function entryOf(uri: Uri): Uri {
  const [real, folder] = [realUriOf(uri), realUriOf(parentOf(uri))];
  const path = joinPath(folder.path, baseName(uri.path));
  return foldPath(path) === foldPath(real.path) ? real : folder.with({ path });
}
