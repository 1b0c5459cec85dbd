import { SYNONYMS } from '../../core/list-json';
import type { Entry } from '../block';
import type { Piece } from './arrange';
import { commentsIn, commentsAround, type Container, newPart, type Part, splitContainer } from './container';
import { headingOf } from './headings';

/** A sound JSON entry taken apart, with a record of the parts that have found a place in the new text. */
export class WrittenEntry {
  readonly members: Container;
  readonly synonyms: Container;
  /** The part of each of `entry.terms`. The name's part is its bare literal; its comments stay with its key. */
  readonly termParts: readonly Part[];
  private readonly membersByKey: ReadonlyMap<string | undefined, Part>;
  private readonly taken = new Set<Part>();

  constructor(readonly entry: Entry) {
    const { text, termOffsets } = entry;
    this.members = splitContainer(text.slice(entry.bodyStart, entry.bodyEnd));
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

  /** The comments inside the entry whose parts are gone. */
  strandedComments(): string[] {
    const stranded = [...this.members.parts, ...this.synonyms.parts].filter((part) => !this.taken.has(part));
    // The synonyms are parts of their own, and each has been counted as taken or not.
    return stranded.flatMap((part) => [
      ...commentsAround(part),
      ...commentsIn(part.key === SYNONYMS ? '' : part.value),
    ]);
  }

  /** The same for an entry that is itself gone, with the comments around it. A heading stays behind, except in a copy. */
  allStrandedComments(isCopy: boolean): string[] {
    const { text, bodyStart, bodyEnd } = this.entry;
    const rest = [this.synonyms.closing, this.members.closing, text.slice(bodyEnd)];
    return [
      ...commentsIn(text.slice(isCopy ? 0 : headingOf(this.entry).length, bodyStart)),
      ...this.strandedComments(),
      ...rest.flatMap(commentsIn),
    ];
  }
}
