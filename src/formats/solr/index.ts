import { count, quote } from '../../base/wording';
import {
  type Block,
  type BlockReader,
  type Fault,
  interned,
  NO_FAULTS,
  type OfferedDeclaration,
} from '../../model/block';
import { howToSay, type ReadOptions } from '../../model/config';
import { CONFLICT_MARKER, conflictFault } from '../../model/conflict-marker';
import { NO_SURROUNDINGS, type Surroundings } from '../../model/contents';
import type { FileContent } from '../../model/files';
import type { Candidate, Format, FoundLists } from '../../model/format';
import { NO_ATTRIBUTES } from '../../model/item';
import { ItemRecord, RecordOrigin } from '../../model/lean-record';
import type { SourceView } from '../../model/list';
import { chooseReading, SUPPORT, UNSURE_READING, type Verdict } from '../../model/reading';
import { FullRecord, isRecord, type RecordContent } from '../../model/record';
import { asFile, editStep, inPlace } from '../single-file';
import { commaHeaderOf } from '../table/recognise';
import { analyzerOf } from './analyzer';
import { exportSolr, solrRuleForms } from './export';
import { refusedFilterFault, SOLR_OPTIONS, solrListInfo } from './list';
import {
  isOfSolr,
  lacksSeparators,
  LINES_SAMPLED,
  otherArrowOf,
  otherDividerOf,
  otherHabitOf,
  otherKindOfText,
} from './other-text';
import { SOLR_RULES } from './rules';
import { isComment } from './syntax/line';
import { type LineContent, type LineResult, readLine } from './syntax/read-line';
import { editLines } from './write-lines';

const LANGUAGE = 'solr-synonyms';

/** A `synonyms.txt` of Solr, Elasticsearch or OpenSearch. */
export const solr: Format = {
  name: 'solr',
  endings: ['.txt', '.synonyms'],
  languages: [LANGUAGE],
  isEditable: true,
  isLossless: false,
  rules: SOLR_RULES,
  shapes: [],
  exportStyles: [
    { label: 'Solr, equivalent sets', description: 'name, synonym, synonym', shape: 'sets' },
    { label: 'Solr, mappings', description: 'synonym, synonym => name', shape: 'mappings' },
    { label: 'Solr, rules', description: 'each rule with its own direction', shape: 'rules' },
  ],

  begins: 'any',
  recognises,

  tolerates: hasZerosForSpaces,
  readerFor: lineReader,
  findLists,
  analyzerOf,
  optionsFor: () => SOLR_OPTIONS,
  surroundingsOf,

  *write(source, _info, changes) {
    return editStep(source, yield* editLines(source.file(source.path)!, inPlace(source, changes)));
  },

  ruleFormsOf: solrRuleForms,
  export: asFile(exportSolr),
};

/** Nearly any text is a valid list of synonyms, so the name has to tell. The manifest has the same patterns. */
async function recognises(candidate: Candidate): Promise<boolean> {
  const { path, language } = candidate;
  const isNamed = /synonym[^/]*$/i.test(path);
  const isInFolder = /\/synonyms\//i.test(path);
  if (!isNamed && !isInFolder && language !== LANGUAGE) return false;
  const text = await candidate.ends();
  if (isNamed && otherDividerOf(text) !== undefined) return true;
  // A folder may hold any text, where a name speaks of the file itself.
  return (
    (otherKindOfText(path, text) ?? otherHabitOf(text)) === undefined &&
    (isNamed || !isInFolder || !lacksSeparators(text))
  );
}

/** Lucene stores a zero between the words of a term, and takes a file that is written so. Binary data has more to show. */
function hasZerosForSpaces({ text, encoding }: FileContent): boolean {
  return encoding === 'utf8' && text.includes('\0') && !/\0\0|[\x01-\x08\x0e-\x1b\ufffd]/.test(text); // eslint-disable-line no-control-regex
}

function findLists(source: SourceView): FoundLists {
  const blocks = source.file(source.path)?.blocks ?? [];
  const [block] = blocks;
  if (!block) return { infos: [], faults: [] };
  const beginning = blocks
    .slice(0, LINES_SAMPLED)
    .map(({ text }) => text)
    .join('');
  const firstLine = { start: 0, end: block.text.trimEnd().length, forbidsWrites: true };
  const divider = source.options.isDeclared ? undefined : otherDividerOf(beginning);
  if (divider !== undefined)
    return { infos: [], faults: [[block, { ...firstLine, ...dividerFault(divider, source.options) }]] };
  const kind = otherKindOfText(source.path, beginning, source.options.isDeclared);
  if (kind !== undefined) {
    const advice =
      otherKindOfText(source.path, beginning, true) === undefined ? ` ${ifItIsOne(source.options)}` : '';
    const message = `This is ${kind}, not a list of Solr synonyms.${advice}`;
    return { infos: [], faults: [[block, { ...firstLine, rule: 'syntax', message }]] };
  }
  const { isDeclared, indexSettings } = source.options;
  const engine =
    source.options.engine ?? (!indexSettings && isOfSolr(source.path, beginning) ? 'solr' : undefined);
  const info = solrListInfo('', { ...source.options, engine });
  const doubt = isDeclared
    ? undefined
    : doubtAbout(beginning, (engine ?? indexSettings) !== undefined, source.options);
  if (doubt !== undefined) {
    // An export can look like this too, so it still opens. What the rules find in it would be noise.
    const fault = { ...firstLine, ...doubt, rule: UNSURE_READING, isRecovered: true, isSweeping: true };
    return { infos: [{ ...info, defaults: { rules: 'off' } }], faults: [[block, fault]] };
  }
  const faults = [encodingFault(source), refusedFilterFault(info, { start: 0, end: firstLine.end })];
  const header = isDeclared ? undefined : commaHeaderOf(beginning);
  const weighed = header === undefined ? info : { ...info, verdict: againstTable(info.verdict!, header) };
  return { infos: [weighed], faults: faults.flatMap((fault) => (fault ? [[block, fault] as const] : [])) };
}

/** Where an engine is known to read the file, a wrong arrow is a slip, however many lines have it. */
function doubtAbout(
  beginning: string,
  isForEngine: boolean,
  options: ReadOptions,
): Pick<Fault, 'message' | 'declarations'> | undefined {
  const keeping = { title: 'Keep reading it as Solr rules', keys: { format: solr.name } };
  const habit = otherHabitOf(beginning);
  if (habit !== undefined)
    return {
      message: `This looks like ${habit}, not a list of Solr synonyms. ${ifItIsOne(options)}`,
      declarations: [keeping],
    };
  const arrow = isForEngine ? undefined : otherArrowOf(beginning);
  if (arrow === undefined) return undefined;
  const message = `This file is not checked: its lines have ${quote(arrow)}, which a search engine reads as part of a term. If it is for one, write "=>" instead.`;
  // A table's delimiter is one character.
  if (arrow.length > 1) return { message, declarations: [keeping] };
  const { advice, declaration } = asTable(arrow, options);
  return { message: `${message} Otherwise, ${advice}`, declarations: [keeping, declaration] };
}

function ifItIsOne(options: ReadOptions): string {
  return `If it is one, name the format "solr" ${howToSay(options, 'inputFormat')}.`;
}

function againstTable({ description }: Verdict, header: string): Verdict {
  const asRules = { reading: { format: solr.name }, description, support: SUPPORT.likely };
  const asCsv = {
    reading: { format: 'csv' },
    description: 'a CSV table',
    evidence: `${quote(header)} looks like a header`,
    support: SUPPORT.possible,
  };
  return chooseReading([asRules, asCsv], {})!.verdict;
}

function dividerFault(
  divider: string,
  options: ReadOptions,
): Pick<Fault, 'rule' | 'message' | 'declarations'> {
  const { shown, advice, declaration } = asTable(divider, options);
  return {
    rule: 'syntax',
    message: `The terms are divided by ${shown}, but a search engine divides them only at commas. Write commas, or ${advice}`,
    declarations: [declaration],
  };
}

function asTable(
  divider: string,
  options: ReadOptions,
): { shown: string; advice: string; declaration: OfferedDeclaration } {
  const [shown, delimiter] = divider === '\t' ? ['tabs', 'tab'] : [quote(divider), divider];
  return {
    shown,
    advice: `read the file as a table: name the format "csv" and the delimiter ${quote(delimiter)} ${howToSay(options, 'inputFormat', 'delimiter')}.`,
    declaration: {
      title: `Read it as a table that is divided by ${shown}`,
      keys: { format: 'csv', delimiter },
    },
  };
}

function surroundingsOf(source: SourceView): Surroundings {
  const { blocks, text } = source.file(source.path)!;
  const others = blocks.filter((block) => !isRecord(block) && block.text.trim() !== '');
  const comments = others.filter((block) => isComment(block.text)).length;
  const leftOut = [
    ...(others.length > comments ? [`${count(others.length - comments, 'line')} with no rule`] : []),
    ...(comments > 0 ? [count(comments, 'comment line')] : []),
  ];
  return { ...NO_SURROUNDINGS, verbatim: { format: solr.name, text }, leftOut };
}

/** We can read the other encodings, but Lucene cannot. */
function encodingFault(source: SourceView): Fault | undefined {
  const { encoding, hasBom, fault } = source.storageOf(source.path)!;
  if (fault || (encoding === 'utf8' && !hasBom)) return undefined;
  const { text } = source.file(source.path)!;
  const isUtf8 = encoding === 'utf8';
  const start = encoding.startsWith('utf') ? 0 : text.search(/[^\0-\x7f]/);
  const message = isUtf8
    ? 'The file begins with a byte-order mark, which the search engine reads as part of this line. Save it as plain UTF-8.'
    : `The search engine reads only UTF-8, but the file is in ${encoding.startsWith('utf') ? encoding.toUpperCase() : 'a legacy code page'}. Save it as UTF-8.`;
  const end = Math.min(start + 1, text.length);
  return start < 0
    ? undefined
    : { rule: 'encoding', start, end, message, isRecovered: true, forbidsWrites: !isUtf8 };
}

const LINE = /([^\r\n]*)(\r\n?|\n)?/y;

/** The state between two lines. */
const BETWEEN_LINES = 'line';

/** Reads a line, with its line break, as one block. */
function lineReader(): BlockReader {
  let origin: RecordOrigin | undefined;
  return (file, source, start) => {
    LINE.lastIndex = start;
    const match = LINE.exec(source)!;
    const [text, line, next] = [match[0], match[1]!, match[2] && BETWEEN_LINES];
    const { faults, content }: LineResult = CONFLICT_MARKER.test(line)
      ? { faults: [conflictFault({ start: 0, end: line.length })] }
      : readLine(line);
    if (content && !content.direction && faults.length === 0 && next) {
      if (origin?.file !== file) origin = new RecordOrigin(file, '', next, readAgain);
      return new ItemRecord(origin, start, text, text.length, content.terms);
    }
    const kept = faults.length > 0 ? interned(faults) : NO_FAULTS;
    const block: Block = { file, start, text, reach: text.length, next, faults: kept, list: '' };
    return content ? new FullRecord(block, recordContent(line, content)) : block;
  };
}

function readAgain(text: string): RecordContent {
  const line = text.slice(0, text.search(/[\r\n]/));
  return recordContent(line, readLine(line).content!);
}

function recordContent(
  line: string,
  { terms, termOffsets, direction, grouping }: LineContent,
): RecordContent {
  const attributes = NO_ATTRIBUTES;
  return { terms, termOffsets, direction, grouping, attributes, bodyStart: 0, bodyEnd: line.length };
}
