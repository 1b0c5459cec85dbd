import { findNodeAtOffset, parseTree } from 'jsonc-parser';
import { addTo } from '../../base/collections';
import type { JsonValue } from '../../base/json-value';
import { joinPath, parentPath, pathWithin } from '../../base/paths';
import { editsBetween, eolOf, shifted } from '../../base/text-edit';
import { quote } from '../../base/wording';
import { appendAt, withoutElement } from '../../formats';
import type { OfferedDeclaration } from '../../model/block';
import { ownersOf } from '../../model/catalog';
import type { Step } from '../../model/change';
import { CONFIG_FILE } from '../../model/config';
import { RefusedWriteError } from '../../model/files';
import type { Problem } from '../../model/problem';
import type { Entry } from '../../model/record';
import { isBlank } from '../../model/terms';
import { type WrittenAcceptance, writtenAcceptance } from '../check/acceptances';
import { checkerOf } from '../check/checker';
import type { Dataset } from '../dataset/dataset';
import type { FileSet } from '../dataset/file-set';
import type { Source } from '../dataset/source';
import { type ConfigFile, withDeclaration } from '../project/config/edits';
import { partsIn, withReading } from '../project/declare';
import { configFolderOf } from '../project/location';
import type { Action } from './actions/action';
import { wordsOf } from './read-back';

/** A document that was never saved has a name but no folder, so no configuration can apply to it. */
export function canHaveConfig({ path }: FileSet): boolean {
  return path.includes('/');
}

/** The write that adds values to an array in a source's configuration. */
export function planAppending(source: FileSet, keys: readonly string[], values: readonly JsonValue[]): Step {
  return planConfigEdit(source, ({ text }) => appendAt(text, keys, values));
}

/** Where a source has no configuration, it starts one beside the source. */
function planConfigEdit(source: FileSet, change: (file: ConfigFile) => string): Step {
  if (!canHaveConfig(source))
    throw new RefusedWriteError(
      source.path,
      `this setting goes into a ${CONFIG_FILE} beside the file, so save the file first.`,
    );
  const { file } = source.config;
  if (file?.mistakes[0]) throw new RefusedWriteError(file.path, `mend it first. ${file.mistakes[0].message}`);
  if (file) return { type: 'edit', path: file.path, edits: editsBetween(file.text, change(file)) };
  const path = joinPath(configFolderOf(source), CONFIG_FILE);
  return { type: 'create', path, text: change({ path, text: '' }) };
}

/** Records in the configuration how one of a source's files is read. */
export function declareAction(
  source: FileSet,
  path: string,
  { title, list, keys }: OfferedDeclaration,
): Action[] {
  const { file } = source.config;
  if (!canHaveConfig(source) || file?.mistakes.length) return [];
  if (file && pathWithin(parentPath(file.path), path) === undefined) return [];
  const part = partsIn(source).find((one) => one.path === path && one.info.list === (list ?? one.info.list));
  const declared = (config: ConfigFile): string =>
    part ? withReading(config, source, part, keys) : withDeclaration(config, path, keys);
  return [{ title, changesConfig: true, plan: () => [planConfigEdit(source, declared)] }];
}

/** What works out the record of a team's accepting a problem, if that is one that a rule has reported of a term. */
export function acceptanceOf(source: Source, problem: Problem): (() => WrittenAcceptance) | undefined {
  const { block, entry, term = '' } = problem;
  const dataset = source.datasetOf(block);
  const rule = dataset && checkerOf(dataset).ruleOf(problem);
  const { file } = source.config;
  if (!entry || !rule || rule.name === 'shape' || isBlank(term)) return undefined;
  if (!canHaveConfig(source) || file?.mistakes.length) return undefined;
  const folder = file ? parentPath(file.path) : configFolderOf(source);
  return () =>
    writtenAcceptance(dataset, term, checkerOf(dataset).entriesToAccept(rule, term, entry), folder);
}

/** Records in the configuration that a team has looked at a report and accepts it. */
export function acceptAction(source: Source, problem: Problem): Action[] {
  const { rule, term = '' } = problem;
  const acceptance = acceptanceOf(source, problem);
  if (!acceptance) return [];
  const title = `Accept ${quote(term.trim())} for ${rule} in ${CONFIG_FILE}`;
  return [
    { title, changesConfig: true, plan: () => [planAppending(source, ['accept', rule], [acceptance()])] },
  ];
}

/** For the note on an acceptance that matches nothing. */
export function removeAcceptanceAction({ file, start, term = '' }: Problem): Action {
  const plan = (): Step[] => {
    const node = findNodeAtOffset(parseTree(file.text, [], { allowTrailingComma: true })!, start)!;
    const { offset, length, children } = node.parent!;
    const array = file.text.slice(offset, offset + length);
    const { text, comments } = withoutElement(array, children!.indexOf(node), eolOf(file.text) ?? '\n');
    const edits = editsBetween(array, text).map((edit) => shifted(edit, offset));
    return [
      {
        type: 'edit',
        path: file.path,
        edits,
        leftOut: comments.map((one) => `the comment ${quote(wordsOf(one))}`),
      },
    ];
  };
  return { title: `Remove the acceptance of ${quote(term)}`, changesConfig: true, plan };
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
