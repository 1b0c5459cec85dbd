/** From the plain data of a request to the source that it is about. */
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

/** `undefined` for a document that is not open, or is no part of a source that can be read. */
export async function contextOfAny(
  registry: Registry,
  uri: string,
): Promise<(FileContext & { document: Document }) | undefined> {
  const document = documentNamed(registry, uri);
  const live = document && (await registry.find(document.uri));
  const source = await live?.ready().catch(() => undefined);
  const path = document && live?.pathOf(document);
  return document && live && source && path !== undefined ? { live, source, path, document } : undefined;
}

/** The same, only if the source holds a dataset. */
export async function contextOf(registry: Registry, uri: string): ReturnType<typeof contextOfAny> {
  const context = await contextOfAny(registry, uri);
  return context?.source.datasets.length ? context : undefined;
}

/** The term that the text at a position stands for. `range` is that text. */
export async function targetOf(
  registry: Registry,
  uri: string,
  position: Position,
): Promise<(Target & FileContext & { range: Range }) | undefined> {
  const context = await contextOf(registry, uri);
  if (!context) return undefined;
  const { live, source, path, document } = context;
  const target = targetAt(source, path, document.offsetAt(position));
  return target && { ...target, ...context, range: live.rangeOf(source.file(path)!, target.origin) };
}

export function documentNamed({ workspace }: Registry, uri: string): Document | undefined {
  const name = workspace.parseUri(uri).toString();
  return workspace.documents().find((document) => !document.isClosed && document.uri.toString() === name);
}
