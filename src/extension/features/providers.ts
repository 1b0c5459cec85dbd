/** The features that only read. Each turns the service's plain answer into VS Code's classes. */
import {
  CompletionItem,
  CompletionItemKind,
  CompletionList,
  Disposable,
  type DocumentSelector,
  DocumentSymbol,
  Hover,
  languages,
  MarkdownString,
  Position,
  SnippetString,
  SymbolInformation,
  SymbolKind,
  TextEdit,
  Uri,
} from 'vscode';
import { map } from '../../base/work';
import type { Service } from '../../service';
import { type Completion, COMPLETION_TRIGGER } from '../../service/language/completion';
import { scheduler } from '../host';
import { inert } from '../ui/inert-text';
import { toLocation, toRange } from '../workspace/editor-document';

const ITEM = SymbolKind.Constant;

export function provideHovers(service: Service, selector: DocumentSelector): Disposable {
  return languages.registerHoverProvider(selector, {
    async provideHover({ uri }, position) {
      const hover = await service.hover(uri.toString(), position);
      return hover && new Hover(new MarkdownString(hover.markdown), toRange(hover.range));
    },
  });
}

export function provideNavigation(service: Service, selector: DocumentSelector): Disposable {
  return Disposable.from(
    languages.registerDefinitionProvider(selector, {
      async provideDefinition({ uri }, position) {
        const found = await service.definition(uri.toString(), position);
        if (!found) return undefined;
        return [
          {
            originSelectionRange: toRange(found.origin),
            targetUri: Uri.parse(found.name.uri),
            targetRange: toRange(found.item),
            targetSelectionRange: toRange(found.name.range),
          },
        ];
      },
    }),
    languages.registerReferenceProvider(selector, {
      provideReferences: async ({ uri }, position, _context, token) =>
        (await service.references(uri.toString(), position, token))?.map(toLocation),
    }),
  );
}

export function provideOutline(service: Service, selector: DocumentSelector): Disposable {
  return languages.registerDocumentSymbolProvider(
    selector,
    {
      async provideDocumentSymbols({ uri }, token) {
        const symbols = await service.documentSymbols(uri.toString(), token);
        if (!symbols) return undefined;
        return scheduler.inSlices(
          map(
            symbols,
            ({ name, detail, range, selectionRange }) =>
              new DocumentSymbol(inert(name), inert(detail), ITEM, toRange(range), toRange(selectionRange)),
          ),
        );
      },
    },
    { label: 'Items' },
  );
}

export function provideWorkspaceSymbols(service: Service): Disposable {
  return languages.registerWorkspaceSymbolProvider({
    provideWorkspaceSymbols: async (query, token) =>
      (await service.workspaceSymbols(query, token)).map(
        ({ name, containerName, location }) =>
          new SymbolInformation(inert(name), ITEM, inert(containerName), toLocation(location)),
      ),
  });
}

/** The snippet is a completion, since one in the manifest would be offered in every JSON file. */
export function provideCompletions(service: Service, selector: DocumentSelector): Disposable {
  return languages.registerCompletionItemProvider(
    selector,
    {
      async provideCompletionItems({ uri }, position, token, { triggerCharacter }) {
        const found = await service.completions(uri.toString(), position, !!triggerCharacter, token);
        return found && new CompletionList(found.items.map(toCompletionItem), found.isIncomplete);
      },
    },
    COMPLETION_TRIGGER,
  );
}

function toCompletionItem(completion: Completion): CompletionItem {
  const { kind, label, description, range, text, filterText, sortText, commaAt } = completion;
  const item = new CompletionItem({ label, description }, CompletionItemKind.Folder);
  Object.assign(item, { range: toRange(range), insertText: text, filterText, sortText });
  if (kind === 'target') return Object.assign(item, { kind: CompletionItemKind.Value });
  if (kind === 'parent') return item;
  return Object.assign(item, {
    kind: CompletionItemKind.Snippet,
    insertText: new SnippetString(text),
    keepWhitespace: true,
    additionalTextEdits: commaAt && [TextEdit.insert(new Position(commaAt.line, commaAt.character), ',')],
  });
}
