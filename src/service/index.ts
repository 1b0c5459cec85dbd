import { allOf, type Disposable } from '../base/events';
import { Diagnostics } from './diagnostics';
import { codeActions, resolveCodeAction } from './language/code-actions';
import { completions } from './language/completion';
import { hover } from './language/hover';
import { definition, references } from './language/navigation';
import { prepareRename, renameSymbol } from './language/rename-symbol';
import { documentSymbols, workspaceSymbols } from './language/symbols';
import { searchWorkspace } from './live/discovery';
import { followWorkspace } from './live/follow';
import { Registry } from './live/registry';
import { Summaries } from './summaries';
import type { Logger, Workspace } from './workspace';

const FEATURES = {
  hover,
  definition,
  references,
  documentSymbols,
  workspaceSymbols,
  completions,
  prepareRename,
  rename: renameSymbol,
  codeActions,
  resolveCodeAction,
};

/** Each feature without its first argument. The others, but for a cancellation token, and the results are plain data. */
export type LanguageFeatures = {
  readonly [Name in keyof typeof FEATURES]: (typeof FEATURES)[Name] extends (
    registry: Registry,
    ...rest: infer Rest
  ) => infer Result
    ? (...rest: Rest) => Result
    : never;
};

/** What every front end has in common: the workspace's datasets, kept up to date, and all that is said about them. */
export interface Service extends LanguageFeatures, Disposable {
  readonly registry: Registry;
  readonly diagnostics: Diagnostics;
  readonly summaries: Summaries;
  /** Looks for datasets. A host calls it once it listens. */
  start(): void;
}

export function createService(workspace: Workspace, log: Logger): Service {
  const registry = new Registry(workspace, log);
  const diagnostics = new Diagnostics(registry);
  const summaries = new Summaries(registry, diagnostics.onDidCheck, log);
  return {
    ...allOf(followWorkspace(registry), registry, diagnostics, summaries),
    ...featuresOn(registry),
    registry,
    diagnostics,
    summaries,
    start() {
      diagnostics.refreshConfigurations();
      searchWorkspace(registry).catch((error: unknown) => registry.report(error));
    },
  };
}

function featuresOn(registry: Registry): LanguageFeatures {
  const all = Object.entries<(registry: Registry, ...rest: never[]) => unknown>(FEATURES);
  return Object.fromEntries(
    all.map(([name, feature]) => [name, feature.bind(undefined, registry)]),
  ) as LanguageFeatures;
}
