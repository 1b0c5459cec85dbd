import { Disposable, type DocumentFilter, type DocumentSelector, languages, workspace } from 'vscode';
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

/**
 * Registers providers for each open dataset in another language mode, by its path, so that no other file gets them.
 * They stay when it is closed, which VS Code may do minutes later: whenever a provider of code actions comes or goes,
 * it cancels the pending requests of every file, and a file that is being saved then misses its fixes.
 */
function forDatasetsInOtherLanguages(
  registry: Registry,
  register: (selector: DocumentSelector) => Disposable,
): Disposable {
  const registrations = new Map<DocumentFilter, Disposable>();
  const registerMissing = (): void => {
    for (const document of workspace.textDocuments) {
      const { languageId: language, uri } = document;
      if (languages.match(DATASET_LANGUAGES, document) || !registry.owning(uri)) continue;
      if (languages.match([...registrations.keys()], document)) continue;
      const filter = { language, scheme: uri.scheme, pattern: uri.fsPath };
      registrations.set(filter, register(filter));
    }
  };
  return Disposable.from(
    registry.onDidReconfigure(registerMissing),
    // A change of language mode closes a document and opens it again.
    workspace.onDidOpenTextDocument(registerMissing),
    new Disposable(() => void Disposable.from(...registrations.values()).dispose()),
  );
}
