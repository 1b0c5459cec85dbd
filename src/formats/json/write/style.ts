import { findUnencodable } from '../../../base/encodings';
import { recordsOf, type SourceView } from '../../../model/list';
import type { ListInfo } from '../../../model/list-info';
import type { FileRecord } from '../../../model/record';
import { type Opening, openingsAmong } from '../read/read-list';
import { type ListSchema, ownRecords } from '../shapes/schema';
import { type CharacterTest, type EscapeStyle, escapeStyleOf } from '../syntax/literal';
import { type Layout, layoutOf } from './layout';
import { Neighbours } from './neighbours';

export interface WriteStyle {
  readonly schema: ListSchema;
  /** The configuration's. */
  readonly nameKey: string;
  readonly dialect?: string;
  /** Present for a list in a plain shape. */
  readonly neighbours?: Neighbours;
  readonly layout: Layout;
  /** The characters that the file's encoding cannot hold. */
  readonly unencodable?: CharacterTest;
  readonly escapeStyle: () => EscapeStyle;
}

/** How to write JSON into the given files of a list. `usual` is the layout where no record shows one. */
export function writeStyleOf(
  source: SourceView,
  info: ListInfo,
  usual: Layout,
  paths: readonly string[],
): WriteStyle {
  const { nameKey } = source.config;
  const schema = openingOf(source, info)?.opens.schema ?? ownRecords(nameKey);
  const records = (): Iterable<FileRecord> => recordsOf(source, info);
  let style: EscapeStyle | undefined;
  return {
    schema,
    nameKey,
    dialect: info.dialect,
    neighbours: info.dialect === undefined ? new Neighbours(records, schema) : undefined,
    layout: layoutOf(records(), usual, nameKey),
    unencodable: unencodableIn(source, paths),
    escapeStyle: () => (style ??= escapeStyleOf(records()) ?? 'none'),
  };
}

export function openingOf({ frame }: SourceView, { list }: ListInfo): Opening | undefined {
  return openingsAmong(frame).find(({ opens }) => opens.schema && opens.pointer === list);
}

/** A legacy code page cannot hold every character, but it can hold every escape. */
export function unencodableIn(source: SourceView, paths: readonly string[]): CharacterTest | undefined {
  const codePages = paths
    .map((path) => source.storageOf(path)?.encoding ?? 'utf8')
    .filter((encoding) => !encoding.startsWith('utf'));
  if (codePages.length === 0) return undefined;
  const distinct = [...new Set(codePages)];
  return (character) => distinct.some((page) => findUnencodable(character, page) !== undefined);
}
