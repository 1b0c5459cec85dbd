import { baseName } from '../base/paths';
import { FileError } from '../model/files';
import type { Candidate, FolderLayout, Format } from '../model/format';
import { directory } from './directory';
import { json } from './json';
import { jsonLines } from './json-lines';
import { solr } from './solr';
import { csv, tsv } from './table';
import { xlsx } from './xlsx';
import { yaml } from './yaml';

/** The one list of formats. The first is the usual one. */
export const FORMATS: readonly Format[] = [json, directory, jsonLines, yaml, csv, tsv, xlsx, solr];

export const KNOWN_ENDINGS = FORMATS.flatMap(({ endings }) => endings).join(', ');

/** Those that a user can choose for a file. A folder always is what it is. */
export const FILE_FORMATS: readonly Format[] = FORMATS.filter(({ folder }) => !folder);

export const FILE_FORMAT_NAMES: readonly string[] = FILE_FORMATS.map(({ name }) => name);

export const SHAPES: readonly string[] = [...new Set(FORMATS.flatMap(({ shapes }) => shapes))];

/** The format of a dataset that is a folder. Hosts ask engine/project/location.ts, and do not name it. */
export const FOLDER_FORMAT: Format & { readonly folder: FolderLayout } = directory;

export { flowsOf, type ListedFlow } from './flows';
export { isUndecided, type MappingCells, MappingTable, newMappingTable } from './table/write/mapping-table';
export { isSynonymPath } from './json/shapes/signs';

// The reading dialog shows and corrects a table's schema.
export { schemaIn } from './table/read/reader';
export { hasAttributes, type Role, roleOf, type TableSchema } from './table/schema/schema';

export { type UnmappedRow, unmappedRowsOf } from './table/read/notes';

// The tables of users, which are normalized or joined and are no lists, have the same syntax and headers.
export { foldLabel, guessRoles, isPlaceholder, meaningOf } from './columns';
export { headerForAttribute, isMarkedAsAttribute, keysForHeaders } from './table/attribute-keys';
export { flowFieldOf } from './columns/flow-labels';
export { guarded, unguarded, unprotected, withLineFeeds } from './table/csv/cells';
export { findColumn, findOutline, labelsOf, referencesTo, referenceTo } from './table/csv/columns';
export { joinTerms, USUAL_LISTS } from './table/csv/lists';
export { type Outline, SAMPLE_LENGTH } from './table/csv/outline';
export {
  RowReader,
  type RowReaderOptions,
  type Rows,
  type TableRow,
  writeCell,
} from './table/csv/row-reader';
export { JsonLinesReader, LineReader, LineSplitter } from './table/line-readers';
export {
  type AddedCells,
  type AddedValue,
  SharedCells,
  refuseUnlabelled,
  TableCopy,
  textOfValue,
  withoutRepeats,
} from './table/table-copy';
export { delimiterNamed, flawIn, isQuoted, isTsv, newlineOf, readRows } from './table/csv/rows';
export { aboutTable, toTableError } from './table/csv/row-reader';
export { writeRow } from './table/csv/write';

// The configuration is JSON too, and keeps its comments and its layout when it is edited.
export { appendAt, withMembers, withoutElement } from './json/syntax/edit-values';
export { pointerTo } from './json/syntax/pointer';

export { exportMapping, isMappingShape, MAPPING_STYLES } from './mappings';
export { isWorkbook, NewWorkbook, packWorkbook } from './xlsx/write-workbook';

export { together } from './together';

// The settings of a search index name files of rules, and say how those are read.
export const SETTINGS_FORMAT: Format = json;
export const RULES_FORMAT: Format = solr;
export { pathsNamedIn, synonymFiltersIn } from './json/read/index-settings';

export function formatNamed(name: string): Format | undefined {
  return FORMATS.find((format) => format.name === name);
}

export function formatByEnding(path: string): Format | undefined {
  return FORMATS.find(({ endings }) => endings.some((ending) => path.toLowerCase().endsWith(ending)));
}

/** Those that have a file's ending, or may find that such a file resembles a list. */
export function formatsWithEnding(path: string): Format[] {
  const lowerPath = path.toLowerCase();
  return FORMATS.filter(({ endings, otherEndings = [] }) =>
    [...endings, ...otherEndings].some((ending) => lowerPath.endsWith(ending)),
  );
}

export function formatByLanguage(language: string | undefined): Format | undefined {
  return FORMATS.find(({ languages }) => language !== undefined && languages.includes(language));
}

/** The format that a text plainly begins as. */
export function formatByContent(text: string, path: string): Format | undefined {
  // A variant comes after its format, and asks more of a text.
  return FORMATS.findLast(({ begins }) => typeof begins === 'function' && begins(text, path));
}

/** The format that a file's language or ending stands for, or the variant of it that its text shows. */
export async function expectedFormat(candidate: Candidate): Promise<Format | undefined> {
  const named = formatByLanguage(candidate.language) ?? formatByEnding(candidate.path);
  if (!named || !FORMATS.some(({ variantOf }) => variantOf === named)) return named;
  const apparent = formatByContent(await candidate.ends(), candidate.path);
  return apparent?.variantOf === named ? apparent : named;
}

/** The common format, such as a table, that a file looks like a list in. */
export async function formatResembled(candidate: Candidate): Promise<Format | undefined> {
  for (const format of FORMATS) if (await format.resembles?.(candidate)) return format;
  return undefined;
}

/**
 * The format that a file is read in where none is declared, whoever has come to it, and however. A file that is plainly
 * a list in one format counts as that, whatever its ending.
 */
export async function formatOf(candidate: Candidate): Promise<Format | undefined> {
  const expected = await expectedFormat(candidate);
  const apparent = formatByContent(await candidate.ends(), candidate.path);
  if (apparent && (apparent === expected || (await apparent.recognises?.(candidate)))) return apparent;
  return (await formatResembled(candidate)) ?? expected;
}

/** The format that a new dataset gets at a path. With no ending, it is a folder. */
export function formatToWrite(path: string, isFolder = false): Format {
  if (isFolder) return FOLDER_FORMAT;
  const format = formatByEnding(path) ?? (/.\.[^.]*$/.test(baseName(path)) ? undefined : FOLDER_FORMAT);
  if (format) return format;
  const endings = FORMATS.flatMap((known) => (known.exportStyles.length > 0 ? known.endings : []));
  throw new FileError(
    path,
    `no format has this ending. Use one of ${endings.join(', ')}, or none for a directory.`,
  );
}
