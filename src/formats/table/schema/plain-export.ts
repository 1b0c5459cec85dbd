/**
 * Version 0.1.0 exported every value as it stood, and guessed nothing when it read the table back. Such a file may look
 * like one that a person has made and means otherwise. It is read the likelier way, with a fix that declares the other.
 */
import { sameValue } from '../../../base/json-value';
import { quote, quoteAll } from '../../../base/wording';
import type { OfferedDeclaration } from '../../../model/block';
import type { ReadOptions } from '../../../model/config';
import { foldLabel, meaningOf } from '../../columns';
import { rankOf } from '../../columns/ranks';
import type { Outline } from '../csv/outline';
import { type Candidate, FEWEST_FOR_HABIT } from './guesses';
import { columnsWith, type TableSchema } from './schema';

/** An export marks an attribute with such a header, and says so if its first item could pass for one. */
const USUAL_HEADER = new RegExp(
  `^(?:${[
    '(?:preferred|canonical|standard)(?:name|term|label)?|preflabel|names?|target|to|object|terms?|word|title|label',
    '(?:flowable|flow|substance|chemical|compound|item|common)(?:name)?',
    'cas(?:rn|no|nr|num|number|nummer|id|registrynumber|regno)?s?',
    '(?:synonym[se]?|alias(?:es)?|(?:alt|alternat(?:e|ive)|other)(?:name|label|term)s?|variants?)\\d*',
  ].join('|')})$`,
);

/** How many of the first columns hold terms, if the table begins with the very header that an export has. */
export function exportedColumnsOf({ header, delimiter }: Outline): number | undefined {
  if (header?.start !== 0 || !isWrittenLikeExport(header, delimiter)) return undefined;
  const begins = (...labels: string[]): boolean => sameValue(header.cells.slice(0, labels.length), labels);
  if (begins('name', 'CAS', 'synonyms')) return 3;
  return begins('name', 'synonyms') || sameValue(header.cells, ['term', 'name']) ? 2 : undefined;
}

function isWrittenLikeExport({ start, end, text }: Outline['sample'][number], delimiter: string): boolean {
  return (delimiter === ',' || delimiter === '\t') && end - start === text.length + 1;
}

export const AS_IT_STANDS = {
  title: 'Declare that every cell is read as it stands',
  keys: { literal: true },
};

/** Whether a guess about a cell or a row may misread an export. */
export function mayBeExport(outline: Outline, { literal, separator }: ReadOptions): boolean {
  return !literal && separator === undefined && exportedColumnsOf(outline) !== undefined;
}

/** What the guess about the whole table has passed over, if the table may be an export. */
export function otherReadingOf(schema: TableSchema, options: ReadOptions): Candidate | undefined {
  const { shape, header, nameColumn, casColumn, synonymsColumn } = options;
  const isGuess = [shape, header, nameColumn, casColumn, synonymsColumn].every((said) => said === undefined);
  const width = exportedColumnsOf(schema);
  if (isGuess && width === undefined) return asBareTerms(schema);
  const mistaken = isGuess
    ? termColumnsOf(schema)
        .filter((at) => at >= width!)
        .map((at) => schema.header!.cells[at]!)
    : [];
  if (mistaken.length === 0 || mistaken.some(isUsualHeader)) return undefined;
  return {
    reading: {
      shape: 'wide',
      nameColumn: 'name',
      casColumn: width === 3 ? 'CAS' : '',
      synonymsColumn: ['synonyms'],
      literal: true,
    },
    evidence: `the values under ${quoteAll(mistaken)} may be attributes`,
  };
}

export const AS_BARE_TERMS: OfferedDeclaration = {
  title: 'Declare that each row holds the terms of one item, with no header',
  keys: { shape: 'ragged' },
};

/** A table of bare terms has no blank cell, and its rows are as long as they need to be. */
function asBareTerms(schema: TableSchema): Candidate | undefined {
  const { header, sample, delimiter } = schema;
  if (!header || header.cells.some((label) => isUsualHeader(label) || label.includes('_'))) return undefined;
  const ranks = header.cells.map(rankOf);
  if (ranks.includes('main') && ranks.includes('other')) return undefined;
  if ([header, ...sample].some(({ cells }) => cells.includes(''))) return undefined;
  // Under a header of one cell, the delimiter was chosen for not occurring.
  const isOneColumn = header.cells.length === 1;
  if (!isWrittenLikeExport(header, isOneColumn ? ',' : delimiter)) return undefined;
  // People leave off the blank cells at the end of a row.
  const fewestCells =
    sample.length >= FEWEST_FOR_HABIT && header.cells.every(meaningOf)
      ? Math.max(...termColumnsOf(schema)) + 1
      : header.cells.length;
  const isUneven =
    header.start > 0 ||
    sample.length === 0 ||
    sample.some(({ cells }) => cells.length < fewestCells || cells.length > header.cells.length);
  const hasOnlyNames = termColumnsOf(schema).length <= 1;
  const hasOnlyTerms =
    schema.layout !== 'mapping' &&
    schema.cas === undefined &&
    columnsWith(schema, 'attribute').length === 0 &&
    schema.separator === undefined &&
    !sample.some(({ text }) => /[;|]/.test(text));
  if (!isUneven && !hasOnlyNames && !hasOnlyTerms) return undefined;
  return {
    reading: { shape: 'ragged', header: false },
    evidence: `${quote(header.text)} may be an item like the others`,
  };
}

function termColumnsOf(schema: TableSchema): number[] {
  return (['name', 'cas', 'synonyms'] as const).flatMap((role) => columnsWith(schema, role));
}

function isUsualHeader(label: string): boolean {
  return USUAL_HEADER.test(foldLabel(label));
}
