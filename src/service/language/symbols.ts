import { count } from '../../base/wording';
import { CancellationError, type CancellationToken, map, type Work } from '../../base/work';
import type { Source } from '../../engine/dataset/source';
import { bodySpan, firstRecordOf, termSpan } from '../../model/entry';
import { type Entry, isRecord } from '../../model/record';
import type { LiveSource } from '../live/live-source';
import type { Registry } from '../live/registry';
import type { Range, UriRange } from '../workspace';
import { directionOf, labelOf, previewOf, shortened } from './labels';
import { documentNamed, type FileContext, readDocument } from './request';
import { searchTerms } from './term-search';

/** The outline is sent whole after every edit. VS Code's own outline of JSON stops at the same number. */
const MOST_IN_OUTLINE = 5000;
/** With more lines, the outline waits for a pause between edits. */
const LONG_DOCUMENT = 5000;
const MOST_FOUND_PER_DATASET = 100;

export interface DocumentSymbol {
  readonly name: string;
  readonly detail: string;
  readonly range: Range;
  /** The item's name, which lies within `range`. */
  readonly selectionRange: Range;
}

/** It is named by the term that matched, because an editor drops those whose names do not fit the query. */
export interface WorkspaceSymbol {
  readonly name: string;
  /** The item's name, unless that is the term. For a one-way rule, the rule. */
  readonly containerName: string;
  readonly location: UriRange;
}

export async function documentSymbols(
  registry: Registry,
  uri: string,
  token?: CancellationToken,
): Promise<DocumentSymbol[] | undefined> {
  const document = documentNamed(registry, uri);
  if (document && document.lineCount > LONG_DOCUMENT) await registry.owning(document.uri)?.rest();
  return token?.isCancellationRequested ? undefined : readDocument(registry, uri, outlineOf, token);
}

export async function workspaceSymbols(
  registry: Registry,
  query: string,
  token?: CancellationToken,
): Promise<WorkspaceSymbol[]> {
  // An empty query asks for everything, which would bury the symbols of the workspace's code.
  if (query.trim() === '') return [];
  await registry.searched;
  const symbols: WorkspaceSymbol[] = [];
  for (const live of registry.all()) {
    const resumeWith = (): LiveSource | undefined => registry.known(live.uri);
    try {
      symbols.push(
        ...(await live.read((source, own) => matchesIn(own, source, query), { token, resumeWith })),
      );
    } catch (error) {
      // A source that is gone, or cannot be read, does not spoil the search in the others.
      const isMissing =
        error === live.failure || (error instanceof CancellationError && !token?.isCancellationRequested);
      if (!isMissing) throw error;
    }
  }
  return symbols;
}

function* outlineOf({ live, source, path }: FileContext): Work<DocumentSymbol[] | undefined> {
  const file = source.file(path);
  if (!file || source.datasets.length === 0) return undefined;
  const entries: Entry[] = [];
  for (const block of file.blocks) {
    const opensItem = isRecord(block) && firstRecordOf(block.entry) === block && source.datasetOf(block);
    if (opensItem && entries.push(block.entry) > MOST_IN_OUTLINE) break;
  }
  const symbolOf = (entry: Entry, name: string, detail: string): DocumentSymbol => {
    const [term, body] = [termSpan(entry, 0), bodySpan(entry)];
    const whole = { start: Math.min(term.start, body.start), end: Math.max(term.end, body.end) };
    return { name, detail, range: live.rangeOf(file, whole), selectionRange: live.rangeOf(file, term) };
  };
  const symbols = yield* map(entries.slice(0, MOST_IN_OUTLINE), (entry) =>
    symbolOf(entry, labelOf(entry), previewOf(entry, source.datasetOf(firstRecordOf(entry))!.info)),
  );
  const firstLeftOut = entries[MOST_IN_OUTLINE];
  if (firstLeftOut) {
    const total = source.datasets.reduce((items, { size }) => items + size, 0);
    const name = `… ${count(total - MOST_IN_OUTLINE, 'more item')}`;
    symbols.push(symbolOf(firstLeftOut, name, 'Look Up Term finds them all'));
  }
  return symbols;
}

function* matchesIn(live: LiveSource, source: Source, query: string): Work<WorkspaceSymbol[]> {
  const symbols: WorkspaceSymbol[] = [];
  for (const dataset of source.datasets) {
    for (const { entry, term } of yield* searchTerms(dataset, query, MOST_FOUND_PER_DATASET)) {
      const [name, item] = [shortened(term.trim()), labelOf(entry)];
      const span = termSpan(entry, entry.terms.indexOf(term));
      yield* live.indexLinesUpTo(span.file, span.end);
      symbols.push({
        name,
        containerName: directionOf(entry, dataset.info) || (name === item ? '' : item),
        location: live.locationOf(span.file, span),
      });
    }
  }
  return symbols;
}
