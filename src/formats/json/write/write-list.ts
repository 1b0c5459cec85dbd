import { eolOf, type TextEdit } from '../../../base/text-edit';
import type { Work } from '../../../base/work';
import type { Change } from '../../../model/catalog';
import type { SourceView } from '../../../model/list';
import type { ListInfo } from '../../../model/list-info';
import type { FileRecord } from '../../../model/record';
import type { Opening } from '../read/read-list';
import { editList } from './edit-list';
import { refuseOverridden } from './keys';
import { type Layout, usualLayout } from './layout';
import { inPairs } from './pairs';
import { openingOf, writeStyleOf } from './style';

/** The edits that make the changes in one list of a JSON file. */
export function writeList(
  source: SourceView,
  info: ListInfo,
  changes: readonly Change<FileRecord>[],
): Work<TextEdit[]> {
  const opening = openingOf(source, info)!;
  const style = writeStyleOf(source, info, layoutWithin(opening), [source.path]);
  if (style.schema.key === 'name') refuseOverridden(changes);
  if (!style.schema.isPaired) return editList(opening, changes, style);
  const { repeatName } = style.neighbours!;
  const pairs = changes.flatMap((change) => inPairs(change, repeatName));
  return editList(opening, pairs, style);
}

/** For a list that has no record to learn from. */
export function layoutWithin({ text, opens: { pointer, schema } }: Opening): Layout {
  const depth = pointer.split('/').length;
  const indentation = /\n([ \t]+)["[{]/.exec(text)?.[1];
  const indent = depth > 1 ? indentation?.slice(0, Math.ceil(indentation.length / (depth - 1))) : undefined;
  return usualLayout(schema!, depth, indent, eolOf(text));
}
