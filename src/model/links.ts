/** Rows that have an id each, and of which a synonym points at the id of the accepted row, as in Darwin Core. */
import type { Span } from '../base/text-edit';
import type { Block, SourceFile } from './block';
import { type Entry, FullRecord, type RecordContent } from './record';

export interface Link {
  /** Empty if the row has none. */
  readonly id: string;
  readonly idSpan: Span;
  /** The id that it points at. An accepted row points at nothing, or at itself, and has none. */
  readonly target: string | undefined;
  readonly targetSpan: Span;
}

/** The rows of a list by their ids. */
export interface RowIds {
  rowsWith(file: SourceFile, id: string): readonly LinkedRecord[];
  /** The rows whose id another row has too. */
  rowsThatShare(): Iterable<LinkedRecord>;
}

/**
 * A reader sees one row at a time, so it is the dataset that tells a synonym's row the name of its item. From then on it
 * is like a row of a mapping, in which the id that it points at stands for that name.
 */
export class LinkedRecord extends FullRecord {
  declare terms: readonly string[];
  declare termOffsets: readonly number[];
  /** What the row itself has. */
  readonly own: Pick<RecordContent, 'terms' | 'termOffsets'>;

  constructor(
    block: Block,
    content: RecordContent,
    readonly link: Link,
  ) {
    super(block, content);
    this.own = { terms: content.terms, termOffsets: content.termOffsets };
  }

  /** It points at an id that leads to no one accepted row, and so is an item by itself. */
  get isStranded(): boolean {
    return this.link.target !== undefined && this.terms === this.own.terms;
  }

  follow(accepted: LinkedRecord | undefined): void {
    const { terms, termOffsets } = this.own;
    const { start, end } = this.link.targetSpan;
    this.terms = accepted ? [accepted.own.terms[0]!, ...terms] : terms;
    this.termOffsets = accepted ? [start, end, ...termOffsets] : termOffsets;
  }
}

export function isLinked(block: Block): block is LinkedRecord {
  return block instanceof LinkedRecord;
}

export function isStranded({ records: [record] }: Entry): boolean {
  return isLinked(record!) && record.isStranded;
}

/** Equal for an accepted row and the rows that point at it. */
export function familyIdOf({ link }: LinkedRecord): string {
  return link.target ?? link.id;
}

/** Among the rows of one family, the one that the others point at, if there is just one. */
export function acceptedAmong(rows: readonly LinkedRecord[]): LinkedRecord | undefined {
  const [accepted, another] = rows.filter(({ link }) => link.target === undefined);
  return another ? undefined : accepted;
}
