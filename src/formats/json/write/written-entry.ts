import { SYNONYMS } from '../../../core/item';
import type { FileRecord } from '../../../model/record';
import type { Piece } from '../../../syntax/json/arrange';
import {
  commentsAround,
  commentsIn,
  type Container,
  newPart,
  type Part,
  splitContainer,
} from '../../../syntax/json/container';
import { headingOf } from './headings';

/** A sound JSON record taken apart, with a record of the parts that have found a place in the new text. */
export class WrittenRecord {
  readonly members: Container;
  readonly synonyms: Container;
  /** The part of each of `record.terms`. The name's part is its bare literal; its comments stay with its key. */
  readonly termParts: readonly Part[];
  private readonly membersByKey: ReadonlyMap<string | undefined, Part>;
  private readonly taken = new Set<Part>();

  constructor(readonly record: FileRecord) {
    const { text, termOffsets } = record;
    this.members = splitContainer(text.slice(record.bodyStart, record.bodyEnd));
    this.membersByKey = new Map(this.members.parts.map((part) => [part.key, part]));
    this.synonyms = splitContainer(this.member(SYNONYMS)?.value ?? '[]');
    this.termParts = [newPart('', text.slice(termOffsets[0], termOffsets[1])), ...this.synonyms.parts];
  }

  member(key: string): Part | undefined {
    return this.membersByKey.get(key);
  }

  /** Hands a part out, comments and all, to stay in its container or to go to another. It may get a new value. */
  take(part: Part, staysHome: boolean, newValue?: string): Piece {
    this.taken.add(part);
    const wasFirst = part === this.members.parts[0] || part === this.synonyms.parts[0];
    return {
      part: { ...part, value: newValue ?? part.value },
      home: staysHome ? { wasFirst } : undefined,
      isAsWritten: newValue === undefined,
    };
  }

  isTaken(part: Part): boolean {
    return this.taken.has(part);
  }

  /** The comments inside the record whose parts are gone. */
  strandedComments(): string[] {
    const stranded = [...this.members.parts, ...this.synonyms.parts].filter((part) => !this.taken.has(part));
    // The synonyms are parts of their own, and each has been counted as taken or not.
    return stranded.flatMap((part) => [
      ...commentsAround(part),
      ...commentsIn(part.key === SYNONYMS ? '' : part.value),
    ]);
  }

  /** The same for a record that is itself gone, with the comments around it. A heading stays behind, except in a copy. */
  allStrandedComments(isCopy: boolean): string[] {
    const { text, bodyStart, bodyEnd } = this.record;
    const rest = [this.synonyms.closing, this.members.closing, text.slice(bodyEnd)];
    return [
      ...commentsIn(text.slice(isCopy ? 0 : headingOf(this.record).length, bodyStart)),
      ...this.strandedComments(),
      ...rest.flatMap(commentsIn),
    ];
  }
}
