import type { URI } from 'vscode-uri';
import { sameValue } from '../../base/json-value';
import { SettingsFinder } from '../../engine/project/index-settings';
import { searchAmong } from './discovery';
import type { Registry } from './registry';

/**
 * For JSON files that have come, changed or gone. If one holds the settings of an index, that tells how other files are
 * read, and whether they are lists at all.
 */
export async function followSettings(registry: Registry, uris: readonly URI[]): Promise<void> {
  for (const uri of uris) {
    for (const live of registry.tracked()) {
      if (live.dependsOn(uri) && (await registry.relocate(live, { keepsOpen: live.isChosen })))
        live.reloadIfDependenciesChanged();
    }
    const finder = new SettingsFinder(registry.filesAt(uri));
    const own = registry.owning(uri);
    const source = own?.location.members ? undefined : own?.current;
    if (own && source && !sameValue(source.options.indexSettings, await finder.settingsFor(own.location)))
      own.reload();

    for (const { path } of await finder.ruleFilesOf(uri.path)) {
      if (path === undefined) continue;
      const named = uri.with({ path });
      const live = registry.owning(named);
      if (live?.dependsOn(uri)) continue;
      if (live && (await registry.relocate(live))) {
        if (live.isBusy || live.config) live.reload();
      } else if (registry.filesAt(uri).documentAt(path)) await registry.find(named);
      else await searchAmong(registry, [named]);
    }
  }
}
