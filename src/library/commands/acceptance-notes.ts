import { ensure } from '../../base/collections';
import { parentPath } from '../../base/paths';
import { AcceptanceUse } from '../../engine/check/unused-acceptances';
import type { Dataset } from '../../engine/dataset/dataset';
import type { Source } from '../../engine/dataset/source';
import { parseConfig } from '../../engine/project/config/parse';
import type { Location } from '../../model/format';
import { diskFiles } from '../../node/disk-files';
import { holdsOtherLists } from '../../node/search';
import type { CheckReport } from '../calls/check-report';

/** Notes the acceptances that a check had no use for, and that no dataset which it left out could use either. */
export class AcceptanceNotes {
  private readonly byConfig = new Map<string, { readonly use: AcceptanceUse; readonly source: Source }>();

  note(source: Source, lists: readonly Dataset[] | undefined): void {
    const { file } = source.config;
    if (!file) return;
    const { use } = ensure(this.byConfig, file.path, () => ({
      use: new AcceptanceUse(parseConfig(file.path, file.text)),
      source,
    }));
    use.note(source, lists);
  }

  async addTo(report: CheckReport, checked: readonly Location[]): Promise<void> {
    for (const [configPath, { use, source }] of this.byConfig) {
      let mayOthersUse: boolean | undefined;
      for (const { note, path, isChecked } of use.unused()) {
        const isUnsure =
          path === undefined
            ? (mayOthersUse ??= await holdsOtherLists(parentPath(configPath), checked))
            : !isChecked && (await diskFiles.typeOf(path)) !== undefined;
        if (!isUnsure) report.add(source, [], [note]);
      }
    }
  }
}
