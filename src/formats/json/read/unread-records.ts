import { isObject, type JsonValue } from '../../../base/json-value';
import { describesFile, isMetadataSection } from '../shapes/metadata';
import { pointerTo } from '../syntax/pointer';
import { Scanner } from '../syntax/scanner';
import { isSketch, type Sketch, type Sketched } from '../syntax/sketch';
import type { MemberBlock } from './read-list';

const MOST_VALUES_CONSULTED = 10;

/** The members of the root that hold records and no list. In a file that is about synonyms, they are likely its point. */
export function membersWithUnreadRecords(
  members: readonly MemberBlock[],
  lists: readonly string[],
): MemberBlock[] {
  return members.filter((member) => {
    const { key, value, opens } = member;
    const pointer = `${pointerTo('', key)}/`;
    if (isMetadataSection(key, null) || lists.some((list) => `${list}/`.startsWith(pointer))) return false;
    return opens ? beginsWithObject(member) : holdsRecords(value);
  });
}

/** Any program's settings have nested objects, so a search takes only those beside a header for data. */
export function showsUnreadRecords({ keys, values }: Sketch): boolean {
  const showsRecords = (value: Sketched): boolean =>
    isSketch(value) &&
    (value.values.filter((one) => isSketch(one, '{')).length > 1 || value.values.some(showsRecords));
  return (
    values.some((value) => isSketch(value, '{') && describesFile(value)) &&
    keys.some((key, at) => !isMetadataSection(key, values[at] ?? null) && showsRecords(values[at] ?? null))
  );
}

function holdsRecords(value: JsonValue | undefined): boolean {
  if (typeof value !== 'object' || value === null) return false;
  const values = Object.values<JsonValue>(value).slice(0, MOST_VALUES_CONSULTED);
  return values.filter(isObject).length > 1 || values.some(holdsRecords);
}

/** Of a container that is read a block at a time. */
function beginsWithObject(opening: MemberBlock): boolean {
  const { blocks } = opening.file;
  const scanner = new Scanner(blocks[blocks.indexOf(opening) + 1]?.text ?? '');
  while (scanner.at('string') || scanner.at(':')) scanner.advance();
  return scanner.at('{');
}
