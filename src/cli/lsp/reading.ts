/** The features that only read. */
import {
  type CompletionItem,
  CompletionItemKind,
  DiagnosticSeverity,
  InsertTextFormat,
  InsertTextMode,
  type MarkupContent,
  type ServerCapabilities,
  SymbolKind,
  TextEdit,
} from 'vscode-languageserver/node';
import type { Service } from '../../service';
import { type Diagnostic, DIAGNOSTIC_SOURCE, type FileDiagnostics } from '../../service/diagnostics';
import { type Completion, COMPLETION_TRIGGER } from '../../service/language/completion';
import type { Client } from './client';

const ITEM = SymbolKind.Constant;
const LEVELS: Record<Diagnostic['severity'], DiagnosticSeverity> = {
  error: DiagnosticSeverity.Error,
  warning: DiagnosticSeverity.Warning,
  info: DiagnosticSeverity.Information,
  hint: DiagnosticSeverity.Hint,
};

export function provideReading(client: Client, service: Service): ServerCapabilities {
  const { connection, progress } = client;
  const supported = client.capabilities.textDocument;

  service.diagnostics.onDidPublish((published) => publish(client, published));
  connection.onHover(({ textDocument: { uri }, position }, token) =>
    client.answer(uri, token, async () => {
      const hover = await service.hover(uri, position);
      return (
        hover && { contents: toMarkup(hover.markdown, supported?.hover?.contentFormat), range: hover.range }
      );
    }),
  );
  connection.onDefinition(({ textDocument: { uri }, position }, token) =>
    client.answer(uri, token, async () => {
      const found = await service.definition(uri, position);
      return found && client.toLocation(found.name);
    }),
  );
  connection.onReferences(({ textDocument: { uri }, position }, token) =>
    client.answer(uri, token, async () =>
      (
        await progress.during('Finding references', token, (token) =>
          service.references(uri, position, token),
        )
      )?.map((found) => client.toLocation(found)),
    ),
  );
  connection.onDocumentSymbol(({ textDocument: { uri } }, token) =>
    client.answer(uri, token, async () => {
      const symbols = await service.documentSymbols(uri, token);
      return supported?.documentSymbol?.hierarchicalDocumentSymbolSupport
        ? symbols?.map((symbol) => ({ ...symbol, kind: ITEM }))
        : symbols?.map(({ name, range }) => ({ name, kind: ITEM, location: { uri, range } }));
    }),
  );
  connection.onWorkspaceSymbol(({ query }, token) =>
    client.answer(undefined, token, async () =>
      (
        await progress.during('Searching for terms', token, (token) => service.workspaceSymbols(query, token))
      ).map((symbol) => ({
        ...symbol,
        kind: ITEM,
        location: client.toLocation(symbol.location),
      })),
    ),
  );
  connection.onCompletion(({ textDocument: { uri }, position, context }, token) =>
    client.answer(uri, token, async () => {
      const found = await service.completions(uri, position, !!context?.triggerCharacter, token);
      const takesSnippets = supported?.completion?.completionItem?.snippetSupport === true;
      const items = found?.items.filter(({ kind }) => kind !== 'item' || takesSnippets);
      return found && { ...found, items: items!.map(toCompletionItem) };
    }),
  );
  return {
    hoverProvider: true,
    definitionProvider: true,
    referencesProvider: true,
    documentSymbolProvider: true,
    workspaceSymbolProvider: true,
    completionProvider: { triggerCharacters: [COMPLETION_TRIGGER] },
  };
}

function publish(client: Client, { uri, diagnostics }: FileDiagnostics): Promise<void> {
  return client.connection.sendDiagnostics({
    uri: client.spell(uri),
    version: client.workspace.documentAt(uri)?.clientVersion,
    diagnostics: diagnostics.map(({ range, message, severity, rule, related }) => ({
      range,
      message,
      severity: LEVELS[severity],
      source: DIAGNOSTIC_SOURCE,
      code: rule,
      relatedInformation: related?.map((one) => ({ ...one, location: client.toLocation(one.location) })),
    })),
  });
}

/** Plain text for every client that takes it: Neovim shows the backslashes that keep a term from being Markdown. */
function toMarkup(markdown: string, formats: readonly string[] = []): MarkupContent {
  if (formats.includes('markdown') && !formats.includes('plaintext'))
    return { kind: 'markdown', value: markdown };
  return { kind: 'plaintext', value: markdown.replace(/\\(.)|\*| +$/gm, '$1') };
}

function toCompletionItem({
  kind,
  label,
  description,
  range,
  text,
  filterText,
  sortText,
  commaAt,
}: Completion): CompletionItem {
  const item = { label, detail: description, textEdit: TextEdit.replace(range, text), filterText, sortText };
  if (kind === 'target') return { ...item, kind: CompletionItemKind.Value };
  if (kind === 'parent') return { ...item, kind: CompletionItemKind.Folder };
  return {
    ...item,
    kind: CompletionItemKind.Snippet,
    insertTextFormat: InsertTextFormat.Snippet,
    insertTextMode: InsertTextMode.asIs,
    additionalTextEdits: commaAt && [TextEdit.insert(commaAt, ',')],
  };
}
