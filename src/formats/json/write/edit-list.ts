import { addTo } from '../../../base/collections';
import { compareSpans, editsBetween, type TextEdit } from '../../../base/text-edit';
import { forEach, type Work } from '../../../base/work';
import { type Block, blockIndexAt } from '../../../model/block';
import type { Change } from '../../../model/catalog';
import { type FileRecord, isRecord } from '../../../model/record';
import type { Opening } from '../read/read-list';
import {
  joinParts,
  newPart,
  type Part,
  spaceOf,
  splitElement,
  startsLine,
  withComments,
} from '../syntax/container';
import { Scanner } from '../syntax/scanner';
import { headingOf } from './headings';
import { refuseBadKeys } from './keys';
import type { Layout, WriteStyle } from './style';
import { type RecordText, writeRecords } from './write-entries';

const BLANKS = /^[ \t]*$/;

/** What becomes of one element of the list: new text, or none; and the records that come after it. */
interface Fate {
  readonly texts: Map<Block, RecordText | 'removed'>;
  readonly followers: Map<Block, RecordText[]>;
}

/**
 * The edits that apply changes to the list that `opening` opens, in a file with no syntax fault. Other
 * records keep their bytes, but for the comma that the last one may gain or lose.
 */
export function* editList(
  opening: Opening,
  changes: readonly Change<FileRecord>[],
  style: WriteStyle,
): Work<TextEdit[]> {
  const { file } = opening;
  const first = blockIndexAt(file, opening.start) + 1;
  const end = endOfElements(file.blocks, opening);
  const last = file.blocks[end - 1]!;
  const { texts, followers } = yield* fateOf(changes, last, style);
  if (style.schema.key) {
    const written = [...texts.values(), ...[...followers.values()].flat()];
    const bodies = written.flatMap((text) => (text === 'removed' ? [] : text.body));
    yield* refuseBadKeys(bodies, [...texts.keys()], file.blocks.slice(first, end), style.schema);
  }
  if (last === opening)
    return fillEmptyList(opening, file.blocks[end]!, followers.get(opening) ?? [], style.layout);

  let finalAt = end - 1;
  const isGone = (block: Block): boolean => texts.get(block) === 'removed' && !followers.has(block);
  while (finalAt >= first && isGone(file.blocks[finalAt]!)) finalAt--;
  const final = finalAt >= first ? file.blocks[finalAt] : undefined;
  let leadingAt = first;
  while (leadingAt < finalAt && isGone(file.blocks[leadingAt]!)) leadingAt++;
  // On one line, the record that becomes the first must not keep the space that followed a comma.
  const firstLead = splitElement(file.blocks[first]!.text).part.lead;
  const leading = leadingAt > first && final && BLANKS.test(firstLead) ? file.blocks[leadingAt] : undefined;
  const hasTrailingComma = splitElement(last.text).hasComma;
  const between = spaceBetween(file.blocks[first]!, first + 1 < end ? last : undefined, style.layout);
  const { eol } = style.layout;

  const editsOf = (block: Block): TextEdit[] => {
    const text = texts.get(block);
    const keepsItsPlace =
      typeof text === 'object' && text.comments.length === 0 && !followers.has(block) && block !== final;
    if (keepsItsPlace && isRecord(block) && block !== last && block !== leading)
      return editsBetween(
        block.text.slice(block.bodyStart, block.bodyEnd),
        text.body,
        block.start + block.bodyStart,
      );
    const { part } = splitElement(block.text);
    const own = text === 'removed' ? [] : [text ? withText(part, text, eol) : part];
    const added = (followers.get(block) ?? []).map((follower) =>
      withText(newPart(between, ''), follower, eol),
    );
    const parts = [...own, ...added].map((one, at) =>
      at === 0 && block === leading && BLANKS.test(one.lead) ? { ...one, lead: firstLead } : one,
    );
    const after = file.blocks[blockIndexAt(file, block.start) + 1]!;
    // The line break before a removed record may be the one that ends the comment behind the record before.
    const keepsLineBreak = parts.length === 0 && startsLine(part.lead) && !startsLine(after.text);
    const heading = text === 'removed' ? headingOf(block) : '';
    const written =
      heading +
      (keepsLineBreak ? spaceOf(part.lead) : joinParts(parts, block !== final || hasTrailingComma, eol));
    return editsBetween(block.text, written, block.start);
  };

  const edits: TextEdit[] = [];
  const neighbours = [...new Set([...followers.keys(), final ?? last, leading ?? final ?? last])].filter(
    (block) => !texts.has(block),
  );
  for (const blocks of [texts.keys(), neighbours])
    yield* forEach(blocks, (block) => edits.push(...editsOf(block)));
  return edits.sort(compareSpans);
}

/** A new record that has no origin follows `last`. */
export function* fateOf(changes: readonly Change<FileRecord>[], last: Block, style: WriteStyle): Work<Fate> {
  const written = yield* writeRecords(changes, style);
  const fate: Fate = { texts: new Map(), followers: new Map() };
  yield* forEach(changes, (change) => {
    if (change.type === 'create') addTo(fate.followers, change.origin ?? last, written.get(change)!);
    else if (change.ref.file === last.file) fate.texts.set(change.ref, written.get(change) ?? 'removed');
  });
  return fate;
}

/** The index of the block that closes the list. Searched from the end, where it nearly always is. */
function endOfElements(blocks: readonly Block[], opening: Opening): number {
  return blocks.findLastIndex((block) => block === opening || block.list === opening.opens.pointer) + 1;
}

function spaceBetween(first: Block, another: Block | undefined, layout: Layout): string {
  const space = spaceOf(splitElement((another ?? first).text).part.lead);
  return another || startsLine(space) || !layout.colon.endsWith(' ') ? space : ' ';
}

function withText(part: Part, { body, comments }: RecordText, eol: string): Part {
  return { ...part, lead: withComments(part.lead, comments, eol), value: body };
}

function fillEmptyList(
  opening: Block,
  closing: Block,
  texts: readonly RecordText[],
  layout: Layout,
): TextEdit[] {
  if (texts.length === 0) return [];
  const parts = texts.map((text) => withText(newPart(layout.record.closing, ''), text, layout.eol));
  const beforeBracket = startsLine(closing.text)
    ? ''
    : opening.start === 0
      ? layout.eol
      : spaceOf(opening.text.slice(0, new Scanner(opening.text).start));
  return [
    { start: closing.start, end: closing.start, text: joinParts(parts, false, layout.eol) + beforeBracket },
  ];
}
