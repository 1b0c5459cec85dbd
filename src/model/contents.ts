import type { JsonValue } from '../base/json-value';
import type { EngineName } from './engines';
import type { Item } from './item';
import type { ListInfo } from './list-info';
import type { MappingRow } from './mapping';
import type { KeyFunction } from './policy';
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
  /** The ids of its records, as such a phrase. Only a copy for an engine that has ids carries them. */
  readonly ids?: string;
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

/** What one record does, whichever way its format says so. */
export interface ContentRule {
  readonly inputs: readonly string[];
  /** What takes the place of each input, which is among them if it is kept. Absent where the inputs find each other. */
  readonly targets?: readonly string[];
  readonly item: ContentItem;
  readonly id?: JsonValue;
  /** The record that says just this, for a copy in the same syntax to use again. */
  readonly record?: FileRecord;
}

/** The rules that a kind of copy can hold. */
export interface RuleForms {
  /**
   * Each has two-way rules. Beside them `any` has all one-way rules, and `mappings` too, but it writes an arrow in every
   * rule. `expansions` has those that keep their inputs, `names` those that replace them by one name, and `sets` none.
   * `values` is like `names`, but a name matches itself, and a term under several names is replaced by all of them.
   */
  readonly forms: 'any' | 'mappings' | 'expansions' | 'names' | 'values' | 'sets';
  /** Of several names that a term stands under, only one counts. */
  readonly hasOneValue?: boolean;
  readonly hasIds?: boolean;
  /** Mirrored entries are one item there too, so each can stay as it is. */
  readonly keepsMirrors?: boolean;
  readonly canHold?: (term: string) => boolean;
}

/** A whole list on its way from one format to another. It may have conflicts, and keeps them. */
export interface Contents extends Surroundings, Pick<ListInfo, 'engine' | 'direction' | 'analysis'> {
  readonly kind: string;
  readonly ignoreCase: boolean;
  readonly dialect?: string;
  readonly items: readonly ContentItem[];
  /** By default, terms are compared as they are written. */
  readonly keyOf?: KeyFunction;
  readonly idOf?: (record: FileRecord) => JsonValue | undefined;
  /** What an exporter is to write, in forms that it has. It gets them if the source or the copy is for an engine. */
  readonly rules?: readonly ContentRule[];
  /** The CAS numbers that its items share on purpose. */
  readonly sharedCas?: readonly string[];
  /** Where the list is a mapping, its rows. They say more than its items do. */
  readonly mappingRows?: () => Iterable<MappingRow>;
}

export interface ExportOptions {
  readonly shape?: string;
  readonly nameKey: string;
  /** By default, that of the contents. */
  readonly dialect?: string;
  /** The engine that is to accept the copy. */
  readonly engine?: EngineName;
  /** Write the copy even if some terms have another effect in it, or its engine objects to it. */
  readonly force?: boolean;
}

/** A whole list as the text of one file. */
export interface ExportedText {
  readonly text: string;
  /** What the format could not carry, each as a phrase. */
  readonly leftOut: readonly string[];
}
