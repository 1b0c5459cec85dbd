import { findUnencodable } from '../../../base/encodings';
import { eolOf } from '../../../base/text-edit';
import { recordsOf, type SourceView } from '../../../model/list';
import { isKeyed, type ListInfo } from '../../../model/list-info';
import type { MergeOptions } from '../../../model/operations';
import type { FileRecord } from '../../../model/record';
import { type Opening, openingsAmong } from '../read/read-list';
import { isStringLine } from '../read/string-lines';
import { hasObjects, type ListSchema, ownRecords } from '../shapes/schema';
import { type Spacing, spacingOf, standardSpacing, startsLine } from '../syntax/container';
import { type CharacterTest, type EscapeStyle, escapeStyleOf } from '../syntax/literal';
import { Languages } from './languages';
import { Neighbours } from './neighbours';
import { WrittenRecord } from './written-entry';

export interface WriteStyle {
  readonly schema: ListSchema;
  /** The configuration's. */
  readonly nameKey: string;
  readonly dialect?: string;
  /** Present for a list in a plain shape. */
  readonly neighbours?: Neighbours;
  /** Present for a list that has its terms by language. */
  readonly languages?: Languages;
  /** It is an engine's map, where a key among its own values is a matter of meaning, and not of habit. */
  readonly isKeyed?: boolean;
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
  options: MergeOptions = {},
): WriteStyle {
  const { nameKey } = source.config;
  const schema = openingOf(source, info)?.opens.schema ?? ownRecords(nameKey);
  function* records(): Generator<FileRecord> {
    for (const record of recordsOf(source, info)) if (!isStringLine(record)) yield record;
  }
  let style: EscapeStyle | undefined;
  return {
    schema,
    nameKey,
    dialect: info.dialect,
    neighbours: info.dialect === undefined ? new Neighbours(records, schema) : undefined,
    languages: schema.languages && new Languages(records, schema, options),
    isKeyed: isKeyed(info),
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

/** How a file lays its records out, so that new text looks like the old. */
export interface Layout {
  readonly eol: string;
  readonly record: Spacing;
  readonly synonyms: Spacing;
  /** What stands between a key and its value. */
  readonly colon: string;
}

/** Records further on than this are not consulted about the layout. */
const MOST_SAMPLED = 50;
export const INLINE: Spacing = { first: '', between: ' ', closing: '' };

/** The layout of `JSON.stringify`, for records that are indented `depth` times. */
export function standardLayout(depth: number, indent = '  ', eol = '\n'): Layout {
  return {
    eol,
    record: standardSpacing(depth, indent, eol),
    synonyms: standardSpacing(depth + 1, indent, eol),
    colon: ': ',
  };
}

/** The same, but an item that is no object stands on one line. */
export function usualLayout(schema: ListSchema, depth: number, indent?: string, eol?: string): Layout {
  const layout = standardLayout(depth, indent, eol);
  return hasObjects(schema) ? layout : { ...layout, synonyms: INLINE };
}

/** Learns the layout from the first sound records, preferring one with several synonyms. */
function layoutOf(records: Iterable<FileRecord>, usual: Layout, nameKey: string): Layout {
  let best: FileRecord | undefined;
  let sampled = 0;
  for (const record of records) {
    if (record.faults.length === 0 && record.terms.length > (best?.terms.length ?? 0)) best = record;
    if (++sampled >= MOST_SAMPLED || (best?.terms.length ?? 0) > 2) break;
  }
  if (!best) return usual;

  const { key, members, fields } = new WrittenRecord(best, nameKey);
  const array = fields.find((field) => field.array)?.array;
  const head = members?.parts[0]?.head ?? (key && `"${key.colon}`);
  // Values that are lined up say nothing of where a new one would stand.
  const colon = /"([ \t]*:[ \t]*)$/.exec(head ?? '')?.[1]?.replace(/[ \t]{2,}/g, ' ');
  const isTight = colon === undefined ? array?.parts[1]?.lead === '' : !colon.endsWith(' ');
  const inline = { ...INLINE, between: isTight ? '' : ' ' };
  const record = members ? spacingOf(members, inline) : usual.record;
  const guess = members && startsLine(record.between) ? nestedIn(record) : inline;
  return {
    eol: eolOf(best.text) ?? usual.eol,
    record,
    synonyms: array ? spacingOf(array, guess) : guess,
    colon: colon ?? (isTight ? ':' : usual.colon),
  };
}

function nestedIn({ between, closing }: Spacing): Spacing {
  const indent = between.startsWith(closing) && startsLine(closing) ? between.slice(closing.length) : '  ';
  return { first: between + indent, between: between + indent, closing: between };
}
