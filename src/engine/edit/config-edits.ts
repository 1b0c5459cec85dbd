import { addTo } from '../../base/collections';
import type { JsonValue } from '../../base/json-value';
import { joinPath } from '../../base/paths';
import { editsBetween } from '../../base/text-edit';
import { quote } from '../../base/wording';
import { appendAt } from '../../formats';
import { ownersOf } from '../../model/catalog';
import type { Step } from '../../model/change';
import { CONFIG_FILE } from '../../model/config';
import { RefusedWriteError } from '../../model/files';
import type { Problem } from '../../model/problem';
import type { Entry } from '../../model/record';
import { isBlank } from '../../model/terms';
import type { Dataset } from '../dataset/dataset';
import type { FileSet } from '../dataset/file-set';
import { configFolderOf } from '../project/location';
import type { Action } from './actions/action';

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

/** Records in the configuration that a team has looked at a report and accepts it. */
export function acceptAction(source: FileSet, { rule, term = '' }: Problem): Action[] {
  if (rule === 'shape' || isBlank(term) || !canHaveConfig(source) || source.config.file?.mistakes.length)
    return [];
  const title = `Accept ${quote(term.trim())} for ${rule} in ${CONFIG_FILE}`;
  return [
    { title, changesConfig: true, plan: () => [planAppending(source, ['accept', rule], [term.trim()])] },
  ];
}

/** Less the pairs that the configuration records as distinct. */
export function withoutDismissed<Pair extends { readonly first: Entry; readonly second: Entry }>(
  dataset: Dataset,
  pairs: readonly Pair[],
): Pair[] {
  const distinct = new Map<Entry, (readonly Entry[])[]>();
  for (const terms of dataset.source.config.distinct) {
    const [these = [], those = []] = terms.map((term) => ownersOf(dataset, term));
    for (const entry of these) addTo(distinct, entry, those);
    for (const entry of those) addTo(distinct, entry, these);
  }
  return pairs.filter(({ first, second }) => !distinct.get(first)?.some((others) => others.includes(second)));
}
