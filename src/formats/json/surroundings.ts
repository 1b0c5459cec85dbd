import { type Block, compareBlocks } from '../../model/block';
import type { Surroundings } from '../../model/contents';
import { commentsIn } from '../../syntax/json/container';
import { Scanner } from '../../syntax/json/scanner';
import { isMember, type MemberBlock } from './read/read-list';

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
    if (isMember(block) && !isUnderstood(block.key)) {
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
