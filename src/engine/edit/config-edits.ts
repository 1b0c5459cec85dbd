import type { JsonValue } from '../../base/json-value';
import { joinPath } from '../../base/paths';
import { editsBetween } from '../../base/text-edit';
import { appendAt } from '../../formats';
import type { Step } from '../../model/change';
import { CONFIG_FILE } from '../../model/config';
import { RefusedWriteError } from '../../model/files';
import type { FileSet } from '../dataset/file-set';
import { configFolderOf } from '../project/location';

/** A document that was never saved has a name but no folder, so no configuration can apply to it. */
export function canHaveConfig({ path }: FileSet): boolean {
  return path.includes('/');
}

/** The write that adds values to an array in a source's configuration. Without one, it starts one beside the source. */
export function planAppending(source: FileSet, keys: readonly string[], values: readonly JsonValue[]): Step {
  if (!canHaveConfig(source))
    throw new RefusedWriteError(
      source.path,
      `this would be kept in a ${CONFIG_FILE} beside the file. Save the file first.`,
    );
  const { file } = source.config;
  if (file?.mistakes[0]) throw new RefusedWriteError(file.path, `mend it first. ${file.mistakes[0].message}`);
  const text = appendAt(file?.text ?? '', keys, values);
  return file
    ? { type: 'edit', path: file.path, edits: editsBetween(file.text, text) }
    : {
        type: 'create',
        path: joinPath(configFolderOf(source), CONFIG_FILE),
        text,
      };
}
