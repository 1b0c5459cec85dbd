import { count, quote } from '../../base/wording';
import { type Block, compareBlocks } from '../../model/block';
import type { Surroundings } from '../../model/contents';
import type { SourceView } from '../../model/list';
import { type ListInfo, titleOf } from '../../model/list-info';
import { isRecord } from '../../model/record';
import { disputedLosses } from '../losses';
import { CASE_FLAGS } from './read/dialects';
import { isMember, type MemberBlock } from './read/read-list';
import { commentsIn } from './syntax/container';
import { leadsInto, pointerTo } from './syntax/pointer';
import { Scanner } from './syntax/scanner';
import { openingOf } from './write/style';

/** What a file holds besides the records of one of its lists. */
export function surroundingsOf(source: SourceView, info: ListInfo): Surroundings {
  const { frame, infos } = source;
  const holds = (key: string, { list }: ListInfo): boolean => `${list}/`.startsWith(`${pointerTo('', key)}/`);
  const isUnderstood = (key: string): boolean => CASE_FLAGS.has(key) || infos.some((one) => holds(key, one));
  const schema = openingOf(source, info)?.opens.schema;
  const blocks = info.dialect ? [] : source.file(source.path)!.blocks;
  const own = blocks.filter(({ list }) => list === info.list);
  const others = own.filter((block) => !isRecord(block));
  const root = rootSurroundings([...frame, ...others], isUnderstood);
  const beside = blocks.some(({ list }) => list !== undefined && list !== '' && leadsInto(info.list, list));
  const leftOut = [
    ...infos.filter(({ list }) => list !== info.list).map((other) => `the list ${quote(titleOf(other))}`),
    ...(schema?.languages ? ['the languages of the terms'] : []),
    ...(schema?.hasContexts ? disputedLosses(own, 'records') : []),
    ...(beside ? [`what stands around ${quote(info.list)}`] : []),
    ...(schema?.key ? others.map(({ text }) => `the key ${quote(new Scanner(text).string())}`) : []),
    ...(schema?.isPaired && !schema.key && others.length > 0
      ? [`${count(others.length, 'pair')} with no name`]
      : []),
    ...(schema?.shape === 'rules' && others.length > 0
      ? [`${count(others.length, 'line')} with no rule`]
      : []),
  ];
  const ids =
    schema?.key === 'id'
      ? 'the keys of the records'
      : schema?.idKey && `the ${quote(schema.idKey)} of each record`;
  return { ...root, ids: own.some(isRecord) ? ids : undefined, leftOut };
}

/** The comments and members of a sound root object, given its blocks that are no elements of an array. */
export function rootSurroundings(
  frame: readonly Block[],
  isUnderstood: (key: string) => boolean,
): Omit<Surroundings, 'leftOut'> {
  const members = new Map<string, string>();
  const comments: string[] = [];
  let valueEnd = 0;
  for (const block of frame.toSorted(compareBlocks)) {
    // The block that closes an array begins inside that array's value.
    let around = block.text.slice(Math.max(valueEnd - block.start, 0));
    if (isMember(block) && block.within === '' && !isUnderstood(block.key)) {
      const value = valueOf(block);
      members.set(block.key, value);
      valueEnd = block.start + block.valueSpan.start + value.length;
      around = block.text.slice(0, block.valueSpan.start) + block.text.slice(valueEnd - block.start);
    }
    comments.push(...commentsIn(around));
  }
  return { members, comments, hasJsonRecords: true };
}

function valueOf({ file, start, valueSpan }: MemberBlock): string {
  const scanner = new Scanner(file.text, start + valueSpan.start);
  scanner.skipValue();
  return file.text.slice(start + valueSpan.start, scanner.previousEnd);
}
