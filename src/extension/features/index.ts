import { Disposable, type DocumentSelector, languages, type TextDocument, workspace } from 'vscode';
import { ensure } from '../../base/collections';
import { FORMATS } from '../../formats';
import type { Service } from '../../service';
import type { Registry } from '../../service/live/registry';
import { provideCodeActions, registerActionCommand } from './code-actions';
import { highlightTerms } from './highlights';
import {
  provideCompletions,
  provideHovers,
  provideNavigation,
  provideOutline,
  provideWorkspaceSymbols,
} from './providers';
import { provideRename } from './rename';

/** The languages that a dataset is usually in. Each provider stays silent on the documents that are not one. */
const DATASET_LANGUAGES: DocumentSelector = FORMATS.flatMap(({ languages }) => languages);

type Provider = (service: Service, selector: DocumentSelector) => Disposable;

const PROVIDERS: readonly Provider[] = [
  provideCodeActions,
  provideHovers,
  provideOutline,
  provideCompletions,
];
/** These add to the context menu of every JSON file, which a workspace with no dataset is spared. */
const PROVIDERS_WITH_MENUS: readonly Provider[] = [provideNavigation, provideRename];

export function registerFeatures(service: Service): Disposable {
  const { registry } = service;
  const provide = (providers: readonly Provider[], selector: DocumentSelector): Disposable =>
    Disposable.from(...providers.map((register) => register(service, selector)));
  return Disposable.from(
    highlightTerms(registry),
    provideWorkspaceSymbols(service),
    registerActionCommand(service),
    provide(PROVIDERS, DATASET_LANGUAGES),
    onceThereIsADataset(registry, () => provide(PROVIDERS_WITH_MENUS, DATASET_LANGUAGES)),
    forDatasetsInOtherLanguages(registry, (selector) =>
      provide([...PROVIDERS, ...PROVIDERS_WITH_MENUS], selector),
    ),
  );
}

function onceThereIsADataset(registry: Registry, register: () => Disposable): Disposable {
  let registration: Disposable | undefined;
  return Disposable.from(
    registry.onDidReconfigure(() => (registration ??= register())),
    new Disposable(() => void registration?.dispose()),
  );
}

/** Registers providers for each open dataset in another language mode, by its path, so that no other file gets them. */
function forDatasetsInOtherLanguages(
  registry: Registry,
  register: (selector: DocumentSelector) => Disposable,
): Disposable {
  const registrations = new Map<TextDocument, Disposable>();
  const keepOnly = (wanted: readonly TextDocument[]): void => {
    for (const [document, registration] of registrations) {
      if (wanted.includes(document)) continue;
      registration.dispose();
      registrations.delete(document);
    }
    for (const document of wanted) {
      const { languageId: language, uri } = document;
      ensure(registrations, document, () => register({ language, scheme: uri.scheme, pattern: uri.fsPath }));
    }
  };
  // A change of language mode closes a document and opens it again.
  const refresh = (closed?: TextDocument): void => {
    keepOnly(
      workspace.textDocuments.filter(
        (document) =>
          document !== closed &&
          registry.owning(document.uri) &&
          !languages.match(DATASET_LANGUAGES, document),
      ),
    );
  };
  return Disposable.from(
    registry.onDidReconfigure(() => refresh()),
    workspace.onDidOpenTextDocument(() => refresh()),
    workspace.onDidCloseTextDocument(refresh),
    new Disposable(() => keepOnly([])),
  );
}
