import { addTo } from '../../base/collections';
import type { TextEdit } from '../../base/text-edit';
import type { BlockReader, SourceFile } from '../../model/block';
import { NO_SURROUNDINGS, type Surroundings } from '../../model/contents';
import { type FileContent, piecesOf } from '../../model/files';
import type { Format, FoundLists } from '../../model/format';
import type { SourceView } from '../../model/list';
import { isRecord } from '../../model/record';
import { namesRelatedTerms } from '../columns/ranks';
import { asFile, editStep } from '../single-file';
import { brokenLink } from './broken-link';
import { isTsv, scanRow } from './csv/rows';
import { exportTable } from './export';
import { renumberNewRows } from './new-ids';
import { mappingInfoOf, mappingRowOf } from './read/mapping-rows';
import { doubtAbout, leftOutOf, notesOn, ownValuesOf, valueColumnsIn } from './read/notes';
import { schemaIn, tableReader } from './read/reader';
import { tableRecognition } from './recognise';
import { repeatedRow } from './repeated-row';
import { inferTableSchema } from './schema';
import { LAYOUTS, roleOf, type TableSchema } from './schema/schema';
import { TableStatistics } from './schema/statistics';
import { verdictOn } from './schema/verdict';
import { secondId } from './second-id';
import { mapsToSeveralVocabularies } from './sssom';
import { splitTerm } from './split-term';
import { editTable } from './write';

export const csv = tableFormat('csv', ',');
export const tsv = tableFormat('tsv', '\t');

function tableFormat(name: string, delimiter: string): Format {
  const label = name.toUpperCase();
  // Excel's "Unicode Text" ends in .txt, as do the tables of a Darwin Core archive.
  const otherEndings = delimiter === '\t' ? ['.txt', '.tab'] : ['.txt'];
  return {
    name,
    endings: [`.${name}`],
    otherEndings,
    languages: [],
    isEditable: true,
    isLossless: false,
    rules: [secondId, splitTerm, repeatedRow, brokenLink],
    shapes: LAYOUTS,
    exportStyles: [
      {
        label: `${label}, a row for each item`,
        description: 'columns: name, CAS number if any, synonyms, attributes',
        shape: 'wide',
      },
      { label: `${label}, a row for each term`, description: 'columns: term, name', shape: 'long' },
      { label: `${label}, bare terms`, description: 'no header; a cell for each term', shape: 'ragged' },
    ],
    ...tableRecognition(`.${name}`, otherEndings, delimiter),
    readerFor,
    findLists: (source) => findLists(source, name),
    optionsFor: () => [
      'shape',
      'delimiter',
      'header',
      'nameColumn',
      'casColumn',
      'synonymsColumn',
      'idColumn',
      'acceptedColumn',
      'separator',
      'literal',
      'kind',
      'ignoreCase',
    ],
    surroundingsOf,
    ownValuesOf,
    valueColumnsIn,
    mappingRowOf,
    alignVersions: (base, ours, theirs) =>
      (schemaIn(theirs).links ? renumberNewRows : emptyLastPlaceholders)(base, ours, theirs),
    *write(source, _info, changes, { force = false }) {
      const schemaFor = (pieces: readonly string[]): TableSchema => {
        const statistics = new TableStatistics(pieces);
        return inferTableSchema(
          { text: statistics.text, statistics, isTsv: isTsv(source.path) },
          source.options,
        );
      };
      return editStep(source, yield* editTable(source, changes, force, schemaFor));
    },
    export: asFile((contents, options) => exportTable(contents, options, delimiter)),
  };
}

function readerFor({ options }: SourceView, path: string, content: FileContent): BlockReader {
  const statistics = new TableStatistics(piecesOf(content));
  return tableReader((text) => inferTableSchema({ text, statistics, isTsv: isTsv(path) }, options));
}

function findLists(source: SourceView, format: string): FoundLists {
  const file = source.file(source.path);
  if (!file) return { infos: [], faults: [] };
  const schema = schemaIn(file);
  // In bytes that are not text, any doubt would be a consequence.
  const isText = !source.storageOf(source.path)?.fault;
  if (schema.doubt !== undefined)
    return { infos: [], faults: isText ? [doubtAbout(file, schema.doubt)] : [] };
  const { kind = schema.cas === undefined ? 'SynList' : 'Flowables', ignoreCase = false } = source.options;
  const verdict = isText ? verdictOn(schema, { format, file, options: source.options }) : undefined;
  // A table has a column for the name and another for the CAS number, so it follows no other convention.
  const info = { list: '', kind, ignoreCase, verdict, defaults: { casAsName: false } };
  const ofMapping = schema.layout === 'mapping' && { mapping: mappingInfoOf(schema) };
  const labels = schema.synonyms.map((at) => schema.header?.cells[at] ?? '');
  const ofRelated = schema.layout !== 'mapping' && namesRelatedTerms(labels) && { hasRelatedTerms: true };
  const ofSssom = mapsToSeveralVocabularies(schema) && {
    mayOverlap: false,
    defaults: { ...info.defaults, rules: { 'shared-term': 'info', 'rule-chain': 'info' } as const },
  };
  return {
    infos: [{ ...info, ...ofMapping, ...ofRelated, ...ofSssom }],
    faults: isText ? notesOn(source, file) : [],
  };
}

function surroundingsOf(source: SourceView): Surroundings {
  return { ...NO_SURROUNDINGS, leftOut: leftOutOf(source, source.file(source.path)!) };
}

interface PlaceholderCell {
  readonly name: string;
  readonly emptying: TextEdit;
}

/**
 * A placeholder that stands only once is a term. So where a side, or the two together, would leave just one of the
 * base's, it is emptied in all three versions, as an edit empties it. Otherwise it would count as a new synonym.
 */
function emptyLastPlaceholders(base: SourceFile, ours: SourceFile, theirs: SourceFile): TextEdit[][] {
  const { placeholders } = schemaIn(base);
  if (!placeholders) return [];
  const inBase = placeholderCellsIn(base, (cell) => placeholders.has(cell));
  if (inBase.size === 0) return [];
  const sides = [ours, theirs].map((file) => placeholderCellsIn(file, (cell) => inBase.has(cell)));
  const edits: TextEdit[][] = [[], [], []];
  for (const [cell, olds] of inBase) {
    const [inOurs = [], inTheirs = []] = sides.map((found) => found.get(cell));
    if (inOurs.length !== 1 && inTheirs.length !== 1 && inOurs.length + inTheirs.length - olds.length > 1)
      continue;
    [olds, inOurs, inTheirs].forEach((found, version) => {
      // Alone and in a row that did not have it, it is meant as a term.
      if (found.length === 1 && !olds.some(({ name }) => name === found[0]!.name)) return;
      for (const { emptying } of found) edits[version]!.push(emptying);
    });
  }
  return edits.map((own) => own.sort((a, b) => a.start - b.start));
}

/** By what they say, the cells of synonyms that pass the test. */
function placeholderCellsIn(
  file: SourceFile,
  isWanted: (cell: string) => boolean,
): Map<string, PlaceholderCell[]> {
  const schema = schemaIn(file);
  const found = new Map<string, PlaceholderCell[]>();
  for (const record of file.blocks.filter(isRecord)) {
    const { cells, cellStarts } = scanRow(record.text, 0, schema);
    cells.forEach((written, column) => {
      const cell = written.trim();
      if (roleOf(schema, column) !== 'synonyms' || !isWanted(cell)) return;
      const start = record.start + record.text.indexOf(cell, cellStarts[column]);
      addTo(found, cell, {
        name: record.terms[0]!,
        emptying: { start, end: start + cell.length, text: '' },
      });
    });
  }
  return found;
}
