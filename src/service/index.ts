import { allOf, type Disposable } from '../base/events';
import { Diagnostics } from './diagnostics';
import { searchWorkspace } from './live/discovery';
import { followWorkspace } from './live/follow';
import { Registry } from './live/registry';
import { Summaries } from './summaries';
import type { Logger, Workspace } from './workspace';

/** What every front end has in common: the workspace's datasets, kept up to date, and all that is said about them. */
export interface Service extends Disposable {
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
    registry,
    diagnostics,
    summaries,
    start() {
      diagnostics.refreshConfigurations();
      searchWorkspace(registry).catch((error: unknown) => registry.report(error));
    },
  };
}
