import { Diagnostic, Disposable, languages, Range, type TextDocument, type Uri, workspace } from 'vscode';
import { LineIndex } from '../../base/line-index';
import { baseName } from '../../base/paths';
import { type Config, CONFIG_FILE } from '../../model/config';
import { parseConfig } from '../../project/config/parse';
import { openDocumentAt } from '../files/document-text';
import { isEditable, type Registry } from '../workspace/registry';
import { DIAGNOSTIC_SOURCE } from './diagnostics';

/** Names the mistakes in each configuration that is open or in use. */
export function showConfigMistakes(registry: Registry): Disposable {
  const collection = languages.createDiagnosticCollection(`${DIAGNOSTIC_SOURCE}-configuration`);
  const show = (uri: Uri, { file }: Config): void => {
    if (file?.mistakes.length) collection.set(uri, toDiagnostics(file));
  };
  const refresh = (): void => {
    collection.clear();
    for (const { config, files } of registry.tracked()) {
      const uri = config?.file && files.uriOf(config.file.path);
      if (uri && !openDocumentAt(uri)) show(uri, config);
    }
    for (const document of workspace.textDocuments.filter(isConfig))
      show(document.uri, parseConfig(document.uri.path, document.getText()));
  };
  const refreshFor = (document: TextDocument): void => {
    if (isConfig(document)) refresh();
  };

  refresh();
  return Disposable.from(
    collection,
    registry.onDidReconfigure(refresh),
    workspace.onDidOpenTextDocument(refreshFor),
    workspace.onDidCloseTextDocument(refreshFor),
    workspace.onDidChangeTextDocument(({ document }) => {
      refreshFor(document);
    }),
  );
}

function isConfig({ uri }: TextDocument): boolean {
  return baseName(uri.path) === CONFIG_FILE && isEditable(uri);
}

function toDiagnostics({ text, mistakes }: NonNullable<Config['file']>): Diagnostic[] {
  const lines = new LineIndex(text);
  return mistakes.map(({ start, end, message }) => {
    const [from, to] = [lines.positionAt(start), lines.positionAt(end)];
    return Object.assign(new Diagnostic(new Range(from.line, from.column, to.line, to.column), message), {
      source: DIAGNOSTIC_SOURCE,
    });
  });
}
