import { type ExtensionContext, window } from 'vscode';
import { createService } from '../service';
import { registerCommands } from './commands';
import { registerHelpCommands } from './commands/help';
import { registerSample } from './commands/sample';
import { registerFeatures } from './features';
import { showDiagnostics } from './features/diagnostics';
import { registerComparing } from './git/compare';
import { registerNewProblems } from './git/new-problems';
import { registerGrid } from './grid';
import { type Host, useHost } from './host';
import { registerReview } from './review';
import { setContextKeys } from './status/context-keys';
import { showGridStatus, showLanguageStatus } from './status/language-status';
import { showReadingStatus } from './status/reading-status';
import { showSynonymsView } from './view';
import { editorWorkspace, reportEvents } from './workspace/editor-workspace';
import { undoHistory } from './writing/undo-history';
import { UndoJournal } from './writing/undo-journal';

/** The extension is activated in every window, so this only registers; the search for datasets runs afterwards. */
export function activateOn(host: Host, context: ExtensionContext): void {
  useHost(host);
  const log = window.createOutputChannel('SynList', { log: true });
  const service = createService(editorWorkspace, log);
  const { registry, summaries } = service;
  const onError = (error: unknown): void => registry.report(error);
  context.subscriptions.push(
    service,
    reportEvents(),
    undoHistory.follow(registry, new UndoJournal(context), onError),
    showDiagnostics(service, context.extensionUri),
    registerFeatures(service),
    registerCommands(registry),
    registerComparing(registry),
    registerNewProblems(service),
    registerHelpCommands(context, log),
    registerSample(registry, context.extensionUri),
    registerReview(registry, context.extensionUri, onError),
    registerGrid(registry, context.extensionUri),
    showSynonymsView(summaries),
    showLanguageStatus(registry, summaries),
    showGridStatus(registry, summaries),
    showReadingStatus(registry),
    setContextKeys(registry, summaries),
    log,
  );
  service.start();
}
