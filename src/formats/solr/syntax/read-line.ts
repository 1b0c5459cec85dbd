import { type Fault, NO_FAULTS } from '../../../model/block';
import { REPLACED_BY_NAME, withCount } from '../../../model/direction';
import type { RecordContent } from '../../../model/record';
import { hasNoWord, isComment, type Line, parseLine, SPACE, type WrittenTerm } from './line';
import { errorsIn, pitfallsIn, SUSPECT } from './pitfalls';

export type LineContent = Pick<RecordContent, 'terms' | 'termOffsets' | 'direction' | 'grouping'>;

/** All offsets, those of a fault's repair too, are within the line's text. */
export interface LineResult {
  readonly faults: readonly Fault[];
  /** Absent for a comment, and for a line that is too broken to tell its terms. Its record takes all of this. */
  readonly content?: LineContent;
}

const LAST_ASCII = 0x7f;
const NOTHING: LineResult = { faults: NO_FAULTS };

/** Reads the text of one line, with no line break, wherever it is kept. */
export function readLine(text: string): LineResult {
  if (text === '' || isComment(text)) return NOTHING;
  const plain = SUSPECT.test(text) ? undefined : readPlainTerms(text);
  if (plain) return { faults: NO_FAULTS, content: plain };
  const line = parseLine(text);
  const errors = errorsIn(text, line);
  if (errors.length === 0) return { faults: pitfallsIn(text, line), content: contentOf(line.sides) };
  const sides = line.sides.map((written) => written.filter(({ term }) => !hasNoWord(term)));
  return { faults: errors, content: contentOf(sides) };
}

/** Filled again for each line. A record gets copies, which have no room to spare. */
const scratch = { terms: [] as string[], offsets: [] as number[] };

/**
 * Most lines are sound lists with no arrow, and no escape but `\,`. One pass reads those several times as fast as
 * `parseLine`, to which it leaves all else.
 */
function readPlainTerms(text: string): LineContent | undefined {
  const { terms, offsets } = scratch;
  let found = 0;
  for (let from = 0; from <= text.length; found++) {
    let comma = text.indexOf(',', from);
    const hasEscape = comma > 0 && text[comma - 1] === '\\';
    while (comma > 0 && text[comma - 1] === '\\') comma = text.indexOf(',', comma + 1);
    let start = from;
    let end = comma < 0 ? text.length : comma;
    from = end + 1;
    while (start < end && text.charCodeAt(start) <= SPACE) start++;
    while (start < end && text.charCodeAt(end - 1) <= SPACE) end--;
    const written = text.slice(start, end);
    if (start === end || (text.charCodeAt(start) > LAST_ASCII && hasNoWord(written))) return undefined;
    terms[found] = hasEscape ? written.replaceAll('\\', '') : written;
    offsets[2 * found] = start;
    offsets[2 * found + 1] = end;
  }
  return found > 1 ? { terms: terms.slice(0, found), termOffsets: offsets.slice(0, 2 * found) } : undefined;
}

/** The targets come first, so that the first of them is the name. */
function contentOf(sides: Line['sides']): LineContent | undefined {
  const [inputs, targets] = [sides[0]!, sides[1]];
  if (sides.length > 2 || inputs.length === 0 || targets?.length === 0) return undefined;
  const written = targets ? targets.concat(inputs) : inputs;
  return {
    terms: written.map(({ term }) => term),
    termOffsets: offsetsOf(written),
    direction: targets && withCount(REPLACED_BY_NAME, targets.length),
    grouping: targets?.length === 1 ? 'overlapping' : undefined,
  };
}

/** Not with `flatMap`, which is slow, and leaves room to spare in each array. */
function offsetsOf(written: readonly WrittenTerm[]): number[] {
  const offsets = new Array<number>(2 * written.length);
  for (let at = 0; at < written.length; at++) {
    offsets[2 * at] = written[at]!.termSpan.start;
    offsets[2 * at + 1] = written[at]!.termSpan.end;
  }
  return offsets;
}
