import { DEFAULT_CONFIG } from '../../../model/config';
import type { Candidate } from '../../../model/format';
import { SYNONYMS } from '../../../model/item';
import { describesFile, isMetadataSection } from '../shapes/metadata';
import { isSynonymPath } from '../shapes/signs';
import { type Finding, type Scope, Survey } from '../shapes/survey';
import { pointerTo } from '../syntax/pointer';
import { Scanner } from '../syntax/scanner';
import { isSketch, type Sketch, sketchAt, type Sketched, valueAhead } from '../syntax/sketch';
import { KNOWN_KINDS } from './dialects';
import { holdsRecords, type MemberBlock } from './read-list';

const KNOWN_LIST = new RegExp(`"(?:${KNOWN_KINDS.join('|')})"\\s*:\\s*(?:/|\\[(?!\\s*[-\\d]))`);
/** Its quotes or its colon are missing or wrong. */
const MISTYPED_LIST = new RegExp(
  `[{,]\\s*["'“]?(?:${KNOWN_KINDS.join('|')})["'”]?\\s*[:=]?\\s*\\[(?!\\s*[-\\d])`,
);
/** Other programs have `compartments` too, so a list under such a key has to show a record, or to break off. */
const NEAR_LIST = /"(?:syn_?lists?|synonym_?sets?|flowables?|compartments?)"\s*:\s*\[(\s*$)?/i;
const CASE_FLAG = /"ignore[_ -]?case"\s*:/i;
/** With no record to go by, only its capital tells a kind from a setting such as `"words": []`. */
const EMPTY_LIST = /"[A-Z]\w*"\s*:\s*\[\s*\]/;
export const SYNONYMS_KEY = /"s[yi]n+on?[yi]m+e?s?"\s*:/i;
/** Not the configuration, `.synlistrc.json`, which is empty too when it is new. */
const LIST_FILE_NAME = /synonym|synlist(?!rc)|flowable|compartment/i;

/** Whether a file is worth reading, judged from its two ends. Where it is empty, only its name can tell. */
export function mayBeDataset(ends: string, fileName = ''): boolean {
  if (KNOWN_LIST.test(ends) || MISTYPED_LIST.test(ends)) return true;
  const nearList = NEAR_LIST.exec(ends);
  if (nearList && (nearList[1] !== undefined || /flowable|syn/i.test(nearList[0]) || SYNONYMS_KEY.test(ends)))
    return true;
  if (CASE_FLAG.test(ends)) return SYNONYMS_KEY.test(ends) || EMPTY_LIST.test(ends);
  return LIST_FILE_NAME.test(fileName) && ends.trim() === '';
}

const MANAGED_OR_FILTER = /"managedMap"\s*:\s*\{|"type"\s*:\s*"synonym(?:_graph)?"|"synonyms_set"\s*:\s*\[/;
export const SYNONYM_CONTAINER = /synonym[\w -]*"\s*:\s*[[{]|"canonicalForm"/i;

/** The same for a list in a plain shape: the path has to say so and the content to fit, or the content to be unmistakable. */
export function mayHoldPlainList(ends: string, path: string): boolean {
  if (MANAGED_OR_FILTER.test(ends)) return true;
  const expectsList = isSynonymPath(path);
  if (!expectsList && !SYNONYM_CONTAINER.test(ends)) return false;
  const scanner = new Scanner(ends);
  if (!scanner.at('{') && !scanner.at('[')) return false;
  const root = sketchAt(scanner);
  const { lists } = surveyOf(path).find(root);
  return expectsList ? lists.length > 0 || showsUnreadRecords(root) : lists.some(isCertainList);
}

const SYNONYM_MEMBER = /"([\w -]{0,40}synonym[\w -]{0,40}|canonicalForm)"\s*:\s*/gi;
/** Enough to hold a key with its value, where the border of two pieces cuts them. */
const OVERLAP = 1024;
const MOST_MEMBERS_CONSULTED = 100;
const SECTION: Scope = { bracket: '{', pointer: '/section' };

/** Whether a large file shows an unmistakable list anywhere, however much else stands before and after it. */
export async function showsListIn(candidate: Candidate, pieces: readonly string[]): Promise<boolean> {
  const survey = surveyOf(candidate.path);
  let consulted = 0;
  for (const [at, piece] of pieces.entries()) {
    await candidate.pause?.();
    const text = piece + (pieces[at + 1]?.slice(0, OVERLAP) ?? '');
    if (
      KNOWN_LIST.test(text) ||
      MANAGED_OR_FILTER.test(text) ||
      (CASE_FLAG.test(text) && SYNONYMS_KEY.test(text))
    )
      return true;
    if (!SYNONYM_CONTAINER.test(text)) continue;
    for (const { 0: match, 1: key, index } of text.matchAll(SYNONYM_MEMBER)) {
      if (++consulted > MOST_MEMBERS_CONSULTED) break;
      const value = valueAhead(new Scanner(text, index + match.length));
      const isOfRecord =
        key === 'canonicalForm' || (key === SYNONYMS && isSketch(value, '[') && value.values.length > 0);
      if (isOfRecord || (isSketch(value) && survey.find(value, SECTION, key).lists.some(isCertainList)))
        return true;
    }
  }
  return false;
}

export function surveyOf(path: string): Survey {
  return new Survey(path, DEFAULT_CONFIG.nameKey, {});
}

function isCertainList({ scope, size }: Finding['lists'][number]): boolean {
  return scope.grounds === 'certain' && size > 0;
}

/** The outermost members that hold records and no list, beside those that lead to one. In a file that is about synonyms, they are likely its point. */
export function membersWithUnreadRecords(
  members: readonly MemberBlock[],
  lists: readonly string[],
): MemberBlock[] {
  const leadsToList = (pointer: string): boolean =>
    lists.some((list) => `${list}/`.startsWith(`${pointer}/`));
  return members.filter((member) => {
    const { key, value, opens, within } = member;
    const isBeside = within === '' || (leadsToList(within) && !lists.includes(within));
    if (!isBeside || isMetadataSection(key, null) || leadsToList(pointerTo(within, key))) return false;
    return opens ? beginsWithObject(member) : holdsRecords(value);
  });
}

/** Any program's settings have nested objects, so a search takes only those beside a header for data. */
function showsUnreadRecords({ keys, values }: Sketch): boolean {
  const showsRecords = (value: Sketched): boolean =>
    isSketch(value) &&
    (value.values.filter((one) => isSketch(one, '{')).length > 1 || value.values.some(showsRecords));
  return (
    values.some((value) => isSketch(value, '{') && describesFile(value)) &&
    keys.some((key, at) => !isMetadataSection(key, values[at] ?? null) && showsRecords(values[at] ?? null))
  );
}

/** Of a container that is read a block at a time. */
function beginsWithObject(opening: MemberBlock): boolean {
  const { blocks } = opening.file;
  const scanner = new Scanner(blocks[blocks.indexOf(opening) + 1]?.text ?? '');
  while (scanner.at('string') || scanner.at(':')) scanner.advance();
  return scanner.at('{');
}
