import { Disposable, type DocumentSelector } from 'vscode';
import type { Registry } from '../../service/live/registry';
import { provideCodeActions, registerActionCommand } from './code-actions';
import { provideCompletions } from './completion';
import { highlightTerms } from './highlights';
import { provideHovers } from './hover';
import { provideNavigation } from './navigation';
import { provideRename } from './rename';
import { DATASET_LANGUAGES, forDatasetsInOtherLanguages } from './selector';
import { provideOutline, provideWorkspaceSymbols } from './symbols';

type Provider = (registry: Registry, selector: DocumentSelector) => Disposable;

const PROVIDERS: readonly Provider[] = [
  provideCodeActions,
  provideHovers,
  provideOutline,
  provideCompletions,
];
/** These add to the context menu of every JSON file, which a workspace with no dataset is spared. */
const PROVIDERS_WITH_MENUS: readonly Provider[] = [provideNavigation, provideRename];

export function registerFeatures(registry: Registry): Disposable {
  const provide = (providers: readonly Provider[], selector: DocumentSelector): Disposable =>
    Disposable.from(...providers.map((register) => register(registry, selector)));
  return Disposable.from(
    highlightTerms(registry),
    provideWorkspaceSymbols(registry),
    registerActionCommand(),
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
