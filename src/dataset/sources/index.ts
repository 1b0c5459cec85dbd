import type { Contents, Export, ExportOptions, Shape } from '../../formats/contents';
import { IGNORE_CASE_FILE } from '../../formats/directory/file-names';
import { exportJson } from '../../formats/json/export';
import { mayBeDataset } from '../../formats/json/recognise';
import { otherKindOfText } from '../../formats/solr/other-text';
import { exportSolr } from '../../formats/solr/write-lines';
import { LAYOUTS, type TableOptions } from '../../formats/table/columns';
import { exportTable } from '../../formats/table/export';
import type { Work } from '../../formats/work';
import type { Config } from '../config';
import { FileError } from '../files';
import { baseName } from '../paths';
import { JsonSource } from './json-source';
import { SolrSource } from './solr-source';
import type { Source } from './source';
import { TableSource } from './table-source';

export interface SourceOptions {
  readonly config: Config;
  /** The user has said that this is a dataset, so it need not look like one. */
  readonly isVouchedFor?: boolean;
  readonly table?: TableOptions;
}

/** A format that keeps a dataset in one file. */
export interface FileFormat {
  readonly name: string;
  /** In lower case, with the dot. */
  readonly endings: readonly string[];
  /** The editor's names for the language, which tell the format of a document whatever its file is called. */
  readonly languages: readonly string[];
  /** It is edited in place, and so is followed by the editor. */
  readonly isEditable: boolean;
  /** Whether a file that nobody has pointed at should be taken for a dataset. */
  recognises(path: string, glimpse: () => Promise<string>, language?: string): boolean | Promise<boolean>;
  create(path: string, options: SourceOptions): Source;
  /** The ways in which it can be exported, the usual one first. */
  readonly shapes: readonly Shape[];
  /** Writes a whole list as a new file. */
  export(contents: Contents, options: ExportOptions): Work<Export>;
}

export const JSON_FORMAT: FileFormat = {
  name: 'json',
  endings: ['.json', '.jsonc'],
  languages: ['json', 'jsonc'],
  isEditable: true,
  recognises: async (path, glimpse) => mayBeDataset(await glimpse(), baseName(path)),
  create: (path, { config, isVouchedFor = false }) => new JsonSource(path, config, isVouchedFor),
  shapes: [],
  export: exportJson,
};

const SOLR_LANGUAGE = 'solr-synonyms';

export const SOLR_FORMAT: FileFormat = {
  name: 'solr',
  endings: ['.txt'],
  languages: [SOLR_LANGUAGE],
  isEditable: true,
  // Nearly any text is a valid list of synonyms, so the name has to tell. The manifest has the same patterns.
  recognises: async (path, glimpse, language) =>
    (language === SOLR_LANGUAGE || /synonym[^/]*$|\/synonyms\/[^/]*$/i.test(path)) &&
    otherKindOfText(await glimpse()) === undefined,
  create: (path, { config }) => new SolrSource(path, config),
  shapes: ['sets', 'mappings'],
  export: exportSolr,
};

function tableFormat(name: string, endings: readonly string[], delimiter: string): FileFormat {
  return {
    name,
    endings,
    languages: [],
    isEditable: false,
    recognises: () => false,
    create: (path, { config, table = {} }) => new TableSource(path, config, table),
    shapes: LAYOUTS,
    export: (contents, options) => exportTable(contents, options, delimiter),
  };
}

export const FILE_FORMATS: readonly FileFormat[] = [
  JSON_FORMAT,
  SOLR_FORMAT,
  tableFormat('csv', ['.csv'], ','),
  tableFormat('tsv', ['.tsv'], '\t'),
];

export const KNOWN_ENDINGS = FILE_FORMATS.flatMap(({ endings }) => endings).join(', ');

/** Whether a search for datasets should look at a file. Tables are too common to be taken for one unasked. */
export function mayHoldDataset(path: string): boolean {
  return baseName(path) === IGNORE_CASE_FILE || formatByEnding(path)?.isEditable === true;
}

export function formatByEnding(path: string): FileFormat | undefined {
  return FILE_FORMATS.find(({ endings }) => endings.some((ending) => path.toLowerCase().endsWith(ending)));
}

/** The format that a new dataset gets at a path; `undefined`, for a path with no ending, means a directory. */
export function formatToWrite(path: string): FileFormat | undefined {
  const format = formatByEnding(path);
  if (format || !/.\.[^.]*$/.test(baseName(path))) return format;
  throw new FileError(
    path,
    `no format has this ending. Use one of ${KNOWN_ENDINGS}, or none for a directory.`,
  );
}
