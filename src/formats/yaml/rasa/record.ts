import type { Span } from '../../../base/text-edit';
import type { FileRecord } from '../../../model/record';
import { isBlockCollection, type Item } from '../syntax/nodes';
import type { Term } from './annotations';

/** A record as it stands in the file. Offsets are the file's, since every edit has the whole file read again. */
export interface Written extends Span {
  /** The value, then its synonyms. */
  readonly terms: readonly Term[];
  /** Present for a `synonym` entry. */
  readonly entry?: Item;
  /** Why it cannot be edited, as what follows its name in a sentence. */
  readonly obstacle?: string;
}

export interface RasaRecord extends FileRecord {
  readonly written: Written;
}

export function isRasaRecord(record: FileRecord): record is RasaRecord {
  return 'written' in record;
}

export function isEntry({ written }: RasaRecord): boolean {
  return written.entry !== undefined;
}

/** The comments within an entry. */
export function commentsOf({ text, termOffsets, written }: RasaRecord): string[] {
  if (!written.entry) return [];
  const ends = [0, ...termOffsets, text.length];
  return ends.flatMap((start, at) =>
    at % 2 === 0 ? (text.slice(start, ends[at + 1]).match(/(?<=\s)#[^\r\n]*/g) ?? []) : [],
  );
}

export function otherKeysOf({ written }: RasaRecord): string[] {
  const mapping = written.entry!.value;
  return (isBlockCollection(mapping) ? mapping.items : []).flatMap(({ key }) =>
    key?.kind === 'scalar' && key.value !== 'synonym' && key.value !== 'examples' ? key.value : [],
  );
}
