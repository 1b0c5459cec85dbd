/** The one place where URIs are compared. A file may arrive as `/c:/…` and `/C:/…`, in another case, or through a link. */
import type { URI } from 'vscode-uri';
import { ensure } from '../../base/collections';
import { baseName, foldPath, joinPath, parentPath, pathWithin } from '../../base/paths';
import { pathsOf, possibleRootOf } from '../../engine/project/location';
import type { Location } from '../../model/format';
import type { Workspace } from '../workspace';

/** Equal for the URIs that an editor takes for one document. */
export function nameOf(uri: URI): string {
  return uri.with({ query: '', fragment: '' }).toString();
}

export function parentOf(uri: URI): URI {
  return uri.with({ path: parentPath(uri.path) });
}

/** Remembers where links lead, until it is told that they may have changed. */
export class UriIdentity {
  /** It grows whenever all links are forgotten. */
  generation = 0;
  private readonly realUris = new Map<string, URI>();

  constructor(private readonly workspace: Workspace) {}

  /** Links may have changed: the one at `uri`, or any. */
  forgetLinks(uri?: URI): void {
    if (uri) this.realUris.delete(nameOf(uri));
    else {
      this.realUris.clear();
      this.generation++;
    }
  }

  /** Equal for all names of one file or folder. */
  of(uri: URI): string {
    return this.realUriOf(uri).toString();
  }

  realUriOf(uri: URI): URI {
    const name = nameOf(uri);
    return ensure(this.realUris, name, () => this.workspace.realUriOf(uri) ?? this.workspace.parseUri(name));
  }

  /** Whether `inner` is `outer` or lies below it, by their names or in fact. */
  isAtOrBelow(inner: URI, outer: URI): boolean {
    const isWithin = (one: string, other: string): boolean =>
      one === other || pathWithin(other, one) !== undefined;
    return isWithin(nameOf(inner), nameOf(outer)) || isWithin(this.of(inner), this.of(outer));
  }

  /** The identities that a source with this file in it could have. */
  *possibleSourcesOf(uri: URI): Generator<string> {
    const root = rootAbove(uri);
    if (root) yield this.of(root);
    yield this.of(uri);
    const realRoot = rootAbove(this.entryOf(uri));
    if (realRoot) yield this.of(realRoot);
  }

  /** Like the real URI, but a link to a file stays itself: to delete or move the one is not to do so to the other. */
  entryOf(uri: URI): URI {
    const [real, folder] = [this.realUriOf(uri), this.realUriOf(parentOf(uri))];
    const path = joinPath(folder.path, baseName(uri.path));
    return foldPath(path) === foldPath(real.path) ? real : folder.with({ path });
  }
}

/** Translates any name of a source's files into the one path that the source knows each by. */
export class SourceNames {
  /** As of when the source was found. */
  readonly identity: string;
  /** The paths that the source is known by, each under its identity. */
  readonly paths: ReadonlyMap<string, string>;
  private known = new WeakMap<URI, string | undefined>();
  private generation = -1;

  constructor(
    private readonly identities: UriIdentity,
    uri: URI,
    private readonly location: Location,
  ) {
    this.identity = identities.of(uri);
    this.paths = new Map(pathsOf(location).map((path) => [identities.of(uri.with({ path })), path]));
  }

  /** `undefined` for a file that is no part of the source. */
  pathOf(uri: URI): string | undefined {
    if (this.generation !== this.identities.generation) this.known = new WeakMap();
    this.generation = this.identities.generation;
    if (!this.known.has(uri)) this.known.set(uri, this.find(uri));
    return this.known.get(uri);
  }

  private find(uri: URI): string | undefined {
    const { path, format } = this.location;
    if (!format.folder) return this.paths.get(this.identities.of(uri));
    for (const name of [this.identities.entryOf(uri), uri]) {
      const root = rootAbove(name);
      if (root && this.identities.of(root) === this.identity)
        return joinPath(path, pathWithin(root.path, name.path)!);
    }
    return undefined;
  }
}

function rootAbove(uri: URI): URI | undefined {
  const path = possibleRootOf(uri.path);
  return path === undefined ? undefined : uri.with({ path });
}
