/** What the formats share that keep a list in one file. */
import type { TextEdit } from '../base/text-edit';
import type { Work } from '../base/work';
import type { Change } from '../model/catalog';
import type { RecordChange, Step } from '../model/change';
import type { Contents, ExportedText, ExportOptions } from '../model/contents';
import type { Format } from '../model/format';
import type { SourceView } from '../model/list';
import type { FileRecord } from '../model/record';

export function editStep({ path }: SourceView, edits: readonly TextEdit[]): Step[] {
  return edits.length > 0 ? [{ type: 'edit', path, edits }] : [];
}

/** The changes to the file's own records. None can leave it, so there is nothing to relocate. */
export function inPlace({ path }: SourceView, changes: readonly RecordChange[]): Change<FileRecord>[] {
  return withAbsorbed(changes).filter((change) => change.type === 'create' || change.ref.file.path === path);
}

/** The same, and the removal of other files' records whose heirs are here, for a format that hands comments on. */
export function withAbsorbed(changes: readonly RecordChange[]): Change<FileRecord>[] {
  return changes.filter((change) => change.type !== 'relocate');
}

export function asFile(
  write: (contents: Contents, options: ExportOptions) => Work<ExportedText>,
): Format['export'] {
  return function* (contents, { path }, options) {
    const { text, leftOut } = yield* write(contents, options);
    return {
      steps: [{ type: 'create', path, text }],
      leftOut: [...contents.leftOut, ...leftOut],
      spared: [],
    };
  };
}
