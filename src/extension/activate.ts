import { type ExtensionContext, window } from 'vscode';
import { registerCommands } from './commands';
import { registerHelpCommands } from './commands/help';
import { registerSample } from './commands/sample';
import { registerFeatures } from './features';
import { Diagnostics } from './features/diagnostics';
import { searchWorkspace } from './files/discovery';
import { registerComparing } from './git/compare';
import { type Host, useHost } from './host';
import { registerReview } from './review';
import { setContextKeys } from './status/context-keys';
import { showLanguageStatus } from './status/language-status';
import { showReadingStatus } from './status/reading-status';
import { showSynonymsView } from './view';
import { followDisk } from './workspace/follow-disk';
import { followDocuments } from './workspace/follow-documents';
import { Registry } from './workspace/registry';
import { Summaries } from './workspace/summaries';
import { undoHistory } from './writing/undo-history';
import { UndoJournal } from './writing/undo-journal';

/** The extension is activated in every window, so this only registers; the search for datasets runs afterwards. */
export function activateOn(host: Host, context: ExtensionContext): void {
  useHost(host);
  const log = window.createOutputChannel('SynList', { log: true });
  const onError = (error: unknown): void => {
    log.error(error instanceof Error ? error : String(error));
  };
  const registry = new Registry(log);
  const diagnostics = new Diagnostics(registry, context.extensionUri, onError);
  const summaries = new Summaries(registry, diagnostics.onDidCheck, log);
  context.subscriptions.push(
    registry,
    followDocuments(registry, onError),
    followDisk(registry, onError),
    undoHistory.follow(registry, new UndoJournal(context), onError),
    diagnostics,
    summaries,
    registerFeatures(registry),
    registerCommands(registry),
    registerComparing(registry),
    registerHelpCommands(context, log),
    registerSample(registry, context.extensionUri),
    registerReview(registry, context.extensionUri, onError),
    showSynonymsView(summaries),
    showLanguageStatus(registry, summaries),
    showReadingStatus(registry),
    setContextKeys(registry, summaries),
    log,
  );
  searchWorkspace(registry).catch(onError);
}
