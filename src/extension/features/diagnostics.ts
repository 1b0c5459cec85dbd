import {
  Diagnostic,
  DiagnosticRelatedInformation,
  DiagnosticSeverity,
  Disposable,
  languages,
  TabInputText,
  Uri,
  window,
  workspace,
} from 'vscode';
import type { Service } from '../../service';
import { type Diagnostic as PlainDiagnostic, DIAGNOSTIC_SOURCE } from '../../service/diagnostics';
import { isCandidate } from '../../service/live/discovery';
import type { Registry } from '../../service/live/registry';
import { showWarning } from '../ui/notifications';
import { toLocation, toRange } from '../workspace/editor-document';

const LEVELS: Record<PlainDiagnostic['severity'], DiagnosticSeverity> = {
  error: DiagnosticSeverity.Error,
  warning: DiagnosticSeverity.Warning,
  info: DiagnosticSeverity.Information,
  hint: DiagnosticSeverity.Hint,
};

type PageFinder = (rule: string) => Uri;

export function showDiagnostics({ diagnostics, registry }: Service, extensionUri: Uri): Disposable {
  const collection = languages.createDiagnosticCollection(DIAGNOSTIC_SOURCE);
  const onError = (error: unknown): void => registry.report(error);
  let rulePages: Promise<PageFinder> | undefined;
  return Disposable.from(
    collection,
    diagnostics.onDidPublish(({ uri, diagnostics: all }) =>
      (rulePages ??= findRulePages(extensionUri))
        .then((pageOf) =>
          collection.set(
            Uri.parse(uri),
            all.length > 0 ? all.map((one) => toDiagnostic(one, pageOf)) : undefined,
          ),
        )
        .catch(onError),
    ),
    window.tabGroups.onDidChangeTabs(({ opened }) => {
      for (const { input } of opened)
        if (input instanceof TabInputText) explainSilence(registry, input.uri).catch(onError);
    }),
  );
}

function toDiagnostic(
  { range, message, severity, rule, related }: PlainDiagnostic,
  pageOf: PageFinder,
): Diagnostic {
  return Object.assign(new Diagnostic(toRange(range), message, LEVELS[severity]), {
    source: DIAGNOSTIC_SOURCE,
    code: rule === undefined ? undefined : { value: rule, target: pageOf(rule) },
    relatedInformation: related?.map(
      (one) => new DiagnosticRelatedInformation(toLocation(one.location), one.message),
    ),
  });
}

/** The place in the manual where each rule is explained. The manual ships with the extension, so it works offline. */
async function findRulePages(extensionUri: Uri): Promise<PageFinder> {
  const manual = Uri.joinPath(extensionUri, 'docs', 'rules.md');
  const lines = new TextDecoder().decode(await workspace.fs.readFile(manual)).split(/\r?\n/);
  return (rule) => manual.with({ fragment: `L${String(Math.max(lines.indexOf(`## ${rule}`), 0) + 1)}` });
}

/** A file over VS Code's size limit gets a tab, but never a document. */
async function explainSilence(registry: Registry, uri: Uri): Promise<void> {
  const isUnread = isCandidate(uri) && !registry.filesAt(uri).documentAt(uri.path);
  const live = isUnread ? await registry.find(uri) : undefined;
  if (live && (await live.whyTooLarge()) !== undefined)
    await live.ready().catch((error: unknown) => showWarning((error as Error).message));
}
