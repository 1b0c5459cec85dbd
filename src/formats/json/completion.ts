import type { Span } from '../../base/text-edit';
import { finish } from '../../base/work';
import { type Block, blockIndexAt, type SourceFile } from '../../model/block';
import type { ItemSnippet, TypedValue } from '../../model/format';
import { PARENT } from '../../model/item';
import type { SourceView } from '../../model/list';
import type { ListInfo } from '../../model/list-info';
import { familyOf } from '../../model/policy';
import { type FileRecord, isRecord } from '../../model/record';
import { isOpening } from './read/read-list';
import { toLiteral } from './syntax/literal';
import { type Layout, openingOf, standardLayout, writeStyleOf } from './write/style';
import { writeRecords } from './write/write-entries';
import { layoutWithin } from './write/write-list';

/** A half-typed word may be a block of its own, so the neighbouring items can be this many blocks away. */
const BLOCKS_AROUND = 2;
const COMMENTS_AND_SPACE = /\/\/.*\n|\/\*[^]*?\*\/|\s+/g;

/** These go by the text, since a value that is being typed may not be readable yet. */
const VALUE_BEFORE = new RegExp(`"${PARENT}"\\s*:\\s*("(?:[^"\\\\\\n]|\\\\.)*|\\w*)$`);
const STRING_AFTER = /^(?:[^"\\\n]|\\.)*"(?=\s*(?:[,}/]|$))/;
const WORD_AFTER = /^\w*/;

export function parentAt(
  source: SourceView,
  info: ListInfo,
  record: FileRecord,
  offset: number,
): TypedValue | undefined {
  const written = VALUE_BEFORE.exec(record.text.slice(0, offset - record.start))?.[1];
  if (written === undefined) return undefined;
  const isQuoted = written.startsWith('"');
  const rest =
    (isQuoted ? STRING_AFTER : WORD_AFTER).exec(record.text.slice(offset - record.start))?.[0] ?? '';
  const { escapeStyle, unencodable } = writeStyleOf(source, info, standardLayout(0), [record.file.path]);
  return {
    typed: isQuoted ? written.slice(1) : written,
    replaced: { start: offset - written.length, end: offset + rest.length },
    literalOf: (term) => toLiteral(term, escapeStyle, unencodable),
  };
}

export function newItemInList(source: SourceView, file: SourceFile, word: Span): ItemSnippet | undefined {
  const at = blockIndexAt(file, word.start);
  const blocks = file.blocks.slice(Math.max(at - BLOCKS_AROUND, 0), at + BLOCKS_AROUND + 1);
  const previous = blocks.findLast((block) => endOfPredecessor(block) <= word.start);
  if (!previous) return undefined;
  const list = isOpening(previous) ? previous.opens.pointer : previous.list;
  const info = source.infos.find((candidate) => candidate.list === list);

  const text = blocks.map((block) => block.text).join('');
  const codeBetween = (start: number, end = Infinity): string =>
    text.slice(start - blocks[0]!.start, end - blocks[0]!.start).replace(COMMENTS_AND_SPACE, '');
  const previousEnd = endOfPredecessor(previous);
  const before = codeBetween(previousEnd, word.start);
  if (!info || (before !== '' && before !== ',')) return undefined;
  return {
    text:
      itemTemplate(source, info, layoutWithin(openingOf(source, info)!)) +
      (/^[{["]/.test(codeBetween(word.end)) ? ',' : ''),
    commaAt: before === '' && isRecord(previous) ? previousEnd : undefined,
  };
}

/** A new item follows another item, or the bracket that opens a list. */
function endOfPredecessor(block: Block): number {
  if (isRecord(block)) return block.start + block.bodyEnd;
  return isOpening(block) && block.opens.schema ? block.start + block.text.length : Infinity;
}

/** Has the file's own writer lay out an item whose values are tab stops. */
export function itemTemplate(source: SourceView, info: ListInfo, usual: Layout): string {
  const attributes = new Map(familyOf(info.kind) === 'compartments' ? [[PARENT, '<3>']] : []);
  const style = writeStyleOf(source, info, usual, []);
  const item = { terms: ['<1:name>', '<2:synonym>'], attributes };
  const [written] = finish(writeRecords([{ type: 'create', item }], style)).values();
  return written!.body.replace(/[$\\]/g, '\\$&').replace(/<(\d(?::\w+)?)>/g, '${$1}');
}
