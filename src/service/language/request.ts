/** From the plain data of a request to the source that it is about. */
import { type CancellationToken, done, type Work } from '../../base/work';
import type { Source } from '../../engine/dataset/source';
import { SynListError } from '../../model/errors';
import type { LiveSource } from '../live/live-source';
import { changedMeanwhile } from '../live/pointer';
import type { Registry } from '../live/registry';
import type { Document, Position, Range } from '../workspace';
import { type Target, targetAt } from './target';

/** One file of an up-to-date source. It stays valid until the next `await`. */
export interface FileContext {
  readonly live: LiveSource;
  readonly source: Source;
  readonly path: string;
}

export interface DocumentContext extends FileContext {
  readonly document: Document;
}

/** A file, with the state that its source was in. What was found or planned on it holds for that state alone. */
export interface Revision {
  readonly uri: string;
  readonly id: string;
}

/** A source that is loaded again counts its changes from 0, so each load needs a number too. */
const loads = new WeakMap<Source, number>();
let loadCount = 0;

export function revisionOf({ live, source, path }: FileContext): Revision {
  if (!loads.has(source)) loads.set(source, ++loadCount);
  return { uri: live.files.uriOf(path).toString(), id: `${loads.get(source)!}.${source.revision}` };
}

/** Refuses if the source has changed since the revision. */
export async function contextOfRevision(registry: Registry, { uri, id }: Revision): Promise<FileContext> {
  const file = registry.workspace.parseUri(uri);
  const live = registry.known(file);
  if (!live) throw new SynListError('The file is no longer read as a synonym list, so nothing was done.');
  const context = { live, source: await live.ready(), path: live.files.pathOf(file) };
  if (revisionOf(context).id !== id) throw changedMeanwhile(live);
  return context;
}

/**
 * Runs work on an open document's source. Gives `undefined` if it is no part of a source that can be read. An edit of the
 * document drops the work, since the editor then asks again. It does not when the source is reread for another cause.
 */
export async function readDocument<Result>(
  registry: Registry,
  uri: string,
  work: (context: DocumentContext) => Work<Result | undefined>,
  token?: CancellationToken,
): Promise<Result | undefined> {
  const document = documentNamed(registry, uri);
  if (!document) return undefined;
  const { version } = document;
  let latest = await registry.find(document.uri);
  const resumeWith = async (): Promise<LiveSource | undefined> =>
    document.isClosed || document.version !== version
      ? undefined
      : (latest = await registry.find(document.uri));
  try {
    return await latest?.read(
      (source, live) => {
        const path = live.pathOf(document);
        return path === undefined ? done(undefined) : work({ live, source, path, document });
      },
      { token, resumeWith },
    );
  } catch (error) {
    if (error === latest?.failure) return undefined;
    throw error;
  }
}

/** For an answer that takes no time. `undefined` unless the document is open, and is part of a source with a dataset. */
export async function contextOf(registry: Registry, uri: string): Promise<DocumentContext | undefined> {
  const document = documentNamed(registry, uri);
  const live = document && (await registry.find(document.uri));
  const source = await live?.ready().catch(() => undefined);
  const path = document && live?.pathOf(document);
  return document && live && source?.datasets.length && path !== undefined
    ? { live, source, path, document }
    : undefined;
}

type PlacedTarget = Target & FileContext & { range: Range };

/** The term that the text at a position stands for. `range` is that text. */
export function targetIn(context: DocumentContext, position: Position): PlacedTarget | undefined {
  const { live, source, path, document } = context;
  const target = source.datasets.length > 0 ? targetAt(source, path, document.offsetAt(position)) : undefined;
  return target && { ...target, ...context, range: live.rangeOf(source.file(path)!, target.origin) };
}

export async function targetOf(
  registry: Registry,
  uri: string,
  position: Position,
): Promise<PlacedTarget | undefined> {
  const context = await contextOf(registry, uri);
  return context && targetIn(context, position);
}

export function documentNamed({ workspace }: Registry, uri: string): Document | undefined {
  const name = workspace.parseUri(uri).toString();
  return workspace.documents().find((document) => !document.isClosed && document.uri.toString() === name);
}
