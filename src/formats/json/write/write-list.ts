import { eolOf, type TextEdit } from '../../../base/text-edit';
import type { Work } from '../../../base/work';
import type { Change } from '../../../model/catalog';
import type { Item } from '../../../model/item';
import type { SourceView } from '../../../model/list';
import type { ListInfo } from '../../../model/list-info';
import type { MergeOptions } from '../../../model/operations';
import type { FileRecord } from '../../../model/record';
import { describesTerm } from '../../columns';
import type { Opening } from '../read/read-list';
import { editList } from './edit-list';
import { editRules } from './edit-string-lines';
import { inEngineForms } from './engine-records';
import { refuseOverridden } from './keys';
import { inMembers } from './members';
import { type Layout, openingOf, usualLayout, type WriteStyle, writeStyleOf } from './style';

/** The edits that make the changes in one list of a JSON file. */
export function writeList(
  source: SourceView,
  info: ListInfo,
  changes: readonly Change<FileRecord>[],
  options: MergeOptions,
): Work<TextEdit[]> {
  const { opening, stored, style } = listChanges(source, info, changes, options);
  const mayShareStrings = style.schema.shape === 'rules' && style.schema.layout === undefined;
  return (mayShareStrings ? editRules : editList)(opening, stored, style);
}

/** The changes as the list's shape stores them, and how to write those. `usual` is the layout where no record shows one. */
export function listChanges(
  source: SourceView,
  info: ListInfo,
  changes: readonly Change<FileRecord>[],
  options: MergeOptions,
  usual?: Layout,
): { opening: Opening; stored: readonly Change<FileRecord>[]; style: WriteStyle } {
  const opening = openingOf(source, info)!;
  const style = writeStyleOf(source, info, usual ?? layoutWithin(opening), [source.path], options);
  const { schema } = style;
  if (schema.key === 'name') refuseOverridden(changes);
  const stored = changes.flatMap((change) => {
    if (style.isKeyed) return inMembers(change, info);
    if (schema.layout !== undefined) return inEngineForms(change, schema, options);
    return schema.isPaired ? inPairs(change, style.neighbours!.repeatName) : change;
  });
  return { opening, stored, style };
}

/** For a list that has no record to learn from. */
export function layoutWithin({ text, opens: { pointer, schema } }: Opening): Layout {
  const depth = pointer.split('/').length;
  const indentation = /\n([ \t]+)["[{]/.exec(text)?.[1];
  const indent = depth > 1 ? indentation?.slice(0, Math.ceil(indentation.length / (depth - 1))) : undefined;
  return usualLayout(schema!, depth, indent, eolOf(text));
}

/** An item as records that each have room for one synonym. A name that has none stands for itself. */
export function pairsOf({ terms: [name, ...synonyms], attributes }: Item): Item[] {
  return (synonyms.length > 0 ? synonyms : [name!]).map((synonym) => ({
    terms: [name!, synonym],
    attributes,
  }));
}

/** A record keeps its first synonym, and new records after it take the others. `repeatName` maps a new name to itself. */
function inPairs(change: Change<FileRecord>, repeatName: boolean): Change<FileRecord>[] {
  if (change.type === 'remove') return [change];
  const origin = change.type === 'create' ? change.origin : change.ref;
  const { terms } = change.item;
  const lacksOwnPair = repeatName && change.type === 'create' && !origin && !terms.includes(terms[0]!, 1);
  return pairsOf(lacksOwnPair ? { ...change.item, terms: [terms[0]!, ...terms] } : change.item).map(
    (item, at) =>
      at === 0 && change.type === 'update'
        ? { ...change, item }
        : { type: 'create', item: origin ? inheriting(item) : item, origin },
  );
}

function inheriting({ terms, attributes }: Item): Item {
  return { terms, attributes: new Map([...attributes].filter(([key]) => !describesTerm(key))) };
}
