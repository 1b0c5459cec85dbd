import type { Fault } from '../../model/block';
import type { RecordContent } from '../../model/record';
import { hasNoWord, isComment, type Line, parseLine, type Piece } from './line';
import { errorsIn, pitfallsIn } from './pitfalls';

export type RuleContent = Pick<RecordContent, 'terms' | 'termOffsets' | 'targets' | 'grouping'>;

/** All offsets, those of a fault's repair too, are within the rule's text. */
export interface RuleReading {
  readonly faults: readonly Fault[];
  /** Absent for a comment, and for a rule that is too broken to tell its terms. Its record takes all of this. */
  readonly content?: RuleContent;
}

const NOTHING: RuleReading = { faults: [] };

/** Reads the text of one rule, with no line break, wherever it is kept. */
export function readRule(text: string): RuleReading {
  if (text === '' || isComment(text)) return NOTHING;
  const line = parseLine(text);
  const errors = errorsIn(text, line);
  if (errors.length === 0) return { faults: pitfallsIn(text, line), content: contentOf(line.sides) };
  const sides = line.sides.map((pieces) => pieces.filter(({ term }) => !hasNoWord(term)));
  return { faults: errors, content: contentOf(sides) };
}

/** The targets come first, so that the first of them is the name. */
function contentOf(sides: Line['sides']): RuleContent | undefined {
  const [inputs, targets] = [sides[0]!, sides[1]];
  if (sides.length > 2 || inputs.length === 0 || targets?.length === 0) return undefined;
  const pieces = targets ? targets.concat(inputs) : inputs;
  return {
    terms: pieces.map(({ term }) => term),
    termOffsets: offsetsOf(pieces),
    targets: targets?.length,
    grouping: targets?.length === 1 ? 'overlapping' : undefined,
  };
}

/** Not with `flatMap`, which is slow, and leaves room to spare in each array. */
function offsetsOf(pieces: readonly Piece[]): number[] {
  const offsets = new Array<number>(2 * pieces.length);
  for (let at = 0; at < pieces.length; at++) {
    offsets[2 * at] = pieces[at]!.termSpan.start;
    offsets[2 * at + 1] = pieces[at]!.termSpan.end;
  }
  return offsets;
}
