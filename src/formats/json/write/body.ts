import type { JsonValue } from '../../../base/json-value';
import type { RecordItem } from '../../../model/change';
import type { FieldPart, WrittenRecord } from './written-entry';

/** What the text of one record is put together from. */
export interface Body {
  readonly item: RecordItem;
  /** The name, then the synonyms. */
  readonly pieces: readonly FieldPart[];
  /** The record that it replaces. */
  readonly own: WrittenRecord | undefined;
  /** The records that were merged into it. */
  readonly absorbed: readonly WrittenRecord[];
  /** The record whose form it takes: its own, or a neighbour's. */
  readonly pattern: WrittenRecord | undefined;
  readonly literal: (value: JsonValue) => string;
}
