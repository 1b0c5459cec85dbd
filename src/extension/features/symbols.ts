import {
  type CancellationToken,
  type Disposable,
  type DocumentSelector,
  DocumentSymbol,
  languages,
  SymbolInformation,
  SymbolKind,
} from 'vscode';
import { count } from '../../base/wording';
import { map, type Work } from '../../base/work';
import type { Source } from '../../engine/dataset/source';
import type { SourceFile } from '../../model/block';
import { bodySpan, firstRecordOf, termSpan } from '../../model/entry';
import { type Entry, isRecord } from '../../model/record';
import { labelOf, previewOf, shortened } from '../../service/language/labels';
import { searchTerms } from '../../service/language/term-search';
import type { LiveSource } from '../../service/live/live-source';
import type { Registry } from '../../service/live/registry';
import { inert } from '../ui/inert-text';
import { toLocation, toRange } from '../workspace/editor-document';
import { sourceOf } from './selector';

/** The outline is sent whole after every edit. VS Code's own outline of JSON stops at the same number. */
const MOST_IN_OUTLINE = 5000;
/** With more lines, the outline waits for a pause between edits. */
const LONG_DOCUMENT = 5000;
const MOST_FOUND_PER_DATASET = 100;
const ITEM = SymbolKind.Constant;

export function provideOutline(registry: Registry, selector: DocumentSelector): Disposable {
  return languages.registerDocumentSymbolProvider(
    selector,
    {
      async provideDocumentSymbols(document, token) {
        if (document.lineCount > LONG_DOCUMENT) await registry.owning(document.uri)?.rest();
        const found = token.isCancellationRequested ? undefined : await sourceOf(registry, document);
        const file = found?.source.file(found.path);
        return found && file && found.live.read(outlineOf(found.live, found.source, file), token);
      },
    },
    { label: 'Items' },
  );
}

export function provideWorkspaceSymbols(registry: Registry): Disposable {
  return languages.registerWorkspaceSymbolProvider({
    // An empty query asks for everything, which would bury the symbols of the workspace's code.
    provideWorkspaceSymbols: (query, token) => (query.trim() === '' ? [] : search(registry, query, token)),
  });
}

function* outlineOf(live: LiveSource, source: Source, file: SourceFile): Work<DocumentSymbol[]> {
  const entries: Entry[] = [];
  for (const block of file.blocks) {
    const opensItem = isRecord(block) && firstRecordOf(block.entry) === block && source.datasetOf(block);
    if (opensItem && entries.push(block.entry) > MOST_IN_OUTLINE) break;
  }
  const symbolOf = (entry: Entry, name: string, detail: string): DocumentSymbol => {
    const nameRange = toRange(live.rangeOf(file, termSpan(entry, 0)));
    const range = toRange(live.rangeOf(file, bodySpan(entry))).union(nameRange);
    return new DocumentSymbol(inert(name), inert(detail), ITEM, range, nameRange);
  };
  const symbols = yield* map(entries.slice(0, MOST_IN_OUTLINE), (entry) =>
    symbolOf(entry, labelOf(entry), previewOf(entry)),
  );
  const firstLeftOut = entries[MOST_IN_OUTLINE];
  if (firstLeftOut) {
    const total = source.datasets.reduce((items, { size }) => items + size, 0);
    const name = `… ${count(total - MOST_IN_OUTLINE, 'more item')}`;
    symbols.push(symbolOf(firstLeftOut, name, 'Look Up Term finds them all'));
  }
  return symbols;
}

async function search(
  registry: Registry,
  query: string,
  token: CancellationToken,
): Promise<SymbolInformation[]> {
  await registry.searched;
  const symbols: SymbolInformation[] = [];
  for (const live of registry.all()) {
    const source = await live.ready().catch(() => undefined);
    if (source) symbols.push(...(await live.read(matchesIn(live, source, query), token)));
  }
  return symbols;
}

/** A symbol is named by the term that matched, because VS Code drops those whose names do not fit the query. */
function* matchesIn(live: LiveSource, source: Source, query: string): Work<SymbolInformation[]> {
  const symbols: SymbolInformation[] = [];
  for (const dataset of source.datasets) {
    for (const { entry, term } of yield* searchTerms(dataset, query, MOST_FOUND_PER_DATASET)) {
      const [name, item] = [shortened(term.trim()), labelOf(entry)];
      const span = termSpan(entry, entry.terms.indexOf(term));
      yield* live.indexLinesUpTo(span.file, span.end);
      const location = toLocation(live.locationOf(span.file, span));
      symbols.push(new SymbolInformation(inert(name), ITEM, name === item ? '' : inert(item), location));
    }
  }
  return symbols;
}
