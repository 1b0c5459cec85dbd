import type { Item } from './item';
import type { FileRecord } from './record';

/** What stands in a dataset's files besides its records. */
export interface Surroundings {
  /** Other top-level keys, each with its value as JSON text. */
  readonly members: ReadonlyMap<string, string>;
  /** As JSON would write them. */
  readonly comments: readonly string[];
  /** Its records are JSON objects, which a copy in JSON can use again. */
  readonly hasJsonRecords?: boolean;
  /** What no conversion carries, each as a phrase such as `3 comments`. */
  readonly leftOut: readonly string[];
  /** A copy in this format, in no other shape, is this text and loses nothing. */
  readonly verbatim?: { readonly format: string; readonly text: string };
}

export const NO_SURROUNDINGS: Surroundings = { members: new Map(), comments: [], leftOut: [] };

export interface ContentItem extends Item {
  /** The JSON records that it comes from, whose comments, escapes and digits a JSON copy keeps. */
  readonly originals?: readonly FileRecord[];
  /** Its records in any format. A table that is copied from a table keeps their cells. */
  readonly records?: readonly FileRecord[];
}

/** A whole list on its way from one format to another. It may have conflicts, and keeps them. */
export interface Contents extends Surroundings {
  readonly kind: string;
  readonly ignoreCase: boolean;
  readonly dialect?: string;
  readonly items: readonly ContentItem[];
  /** The CAS numbers that its items share on purpose. */
  readonly sharedCas?: readonly string[];
}

export interface ExportOptions {
  readonly shape?: string;
  readonly nameKey: string;
  /** By default, that of the contents. */
  readonly dialect?: string;
}

/** A whole list as the text of one file. */
export interface ExportedText {
  readonly text: string;
  /** What the format could not carry, each as a phrase. */
  readonly leftOut: readonly string[];
}
