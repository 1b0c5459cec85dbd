/** A table's schema as a reading, with the readings that its guesses could not rule out. */
import { withoutUndefined } from '../../../base/collections';
import { listed, quote, quoteAll } from '../../../base/wording';
import type { SourceFile } from '../../../model/block';
import type { ReadOptions } from '../../../model/config';
import { chooseReading, type Proposal, type Reading, SUPPORT, type Verdict } from '../../../model/reading';
import { labelsOf, referencesTo, referenceTo } from '../csv/columns';
import { SAMPLE_LENGTH } from '../csv/outline';
import { isTsv } from '../csv/rows';
import { inferTableSchema } from '.';
import { columnsWith, hasLists, signatureOf, type TableSchema } from './schema';

/** A table may have thousands of columns in doubt, and each rival is a guess of its own. */
const MOST_RIVALS = 4;

interface Table {
  readonly format: string;
  readonly file: SourceFile;
  readonly options: ReadOptions;
}

/** A schema outlives the edits below its sample. */
const verdicts = new WeakMap<TableSchema, Verdict>();

export function verdictOn(schema: TableSchema, table: Table): Verdict {
  if (!verdicts.has(schema)) verdicts.set(schema, weigh(schema, table));
  return verdicts.get(schema)!;
}

function weigh(schema: TableSchema, { format, file, options }: Table): Verdict {
  const { rivals = [], evidence = [] } = schema.guesses ?? {};
  const propose = (read: TableSchema, said: ReadOptions, support: number, why?: string): Proposal => ({
    reading: { format, ...readingOf(read, said) },
    description: describeSchema(read),
    evidence: why,
    support,
    outcome: signatureOf(read),
  });
  const proposals = rivals.slice(0, MOST_RIVALS).flatMap((rival) => {
    // Under a header that tells nothing, the rows can still be read as bare terms.
    const tries = [rival.reading, ...(rival.reading.header ? [{ ...rival.reading, shape: 'ragged' }] : [])];
    for (const said of tries.map((reading) => ({ ...options, ...reading }))) {
      const other = inferTableSchema(
        { text: file.text.slice(0, SAMPLE_LENGTH), isTsv: isTsv(file.path) },
        said,
      );
      if (other.doubt === undefined) return propose(other, said, SUPPORT.possible, rival.evidence);
    }
    return [];
  });
  const [first] = schema.sample;
  const usual = schema.header
    ? `its header is ${quote(schema.header.text)}`
    : first && `it begins with ${quote(first.text)}`;
  const own = propose(schema, options, SUPPORT.likely, evidence[0] ?? usual);
  return chooseReading([own, ...proposals], options)!.verdict;
}

/** What the user has said stays in their words. */
function readingOf(schema: TableSchema, said: ReadOptions): Reading {
  const { layout, delimiter, header, name, cas, synonyms, synonymsFrom, separator, links } = schema;
  const guessed: Reading =
    layout === 'ragged'
      ? {}
      : {
          nameColumn: referenceTo(schema, name!),
          casColumn: cas === undefined ? '' : referenceTo(schema, cas),
          synonymsColumn: referencesTo(schema, synonyms, synonymsFrom),
          separator: separator ?? (hasLists(schema) ? '' : undefined),
        };
  return withoutUndefined({
    shape: layout,
    delimiter,
    header: said.header ?? header !== undefined,
    nameColumn: said.nameColumn ?? guessed.nameColumn,
    casColumn: said.casColumn ?? guessed.casColumn,
    synonymsColumn: said.synonymsColumn ?? guessed.synonymsColumn,
    idColumn: said.idColumn ?? (links && referenceTo(schema, links.id)),
    acceptedColumn: said.acceptedColumn ?? (links && referenceTo(schema, links.target)),
    separator: said.separator ?? guessed.separator,
    literal: said.literal,
  });
}

const ROWS = {
  wide: 'has a row for each item',
  contexts: 'has a row for each item and context',
  long: 'has a row for each term',
  mapping: 'maps synonyms to names',
  linked: 'links its rows by ids',
  ragged: 'lists the terms of one item in each row',
};

/** One line that lets the user see whether the guess was right. */
export function describeSchema(schema: TableSchema): string {
  const { layout, header, name, cas, synonymsFrom, condition, separator, links } = schema;
  const table = schema.isOpenLca
    ? 'a mapping for openLCA'
    : `a table that ${header ? '' : 'has no header and '}${ROWS[layout]}`;
  if (layout === 'ragged') return table;
  const labels = labelsOf(schema);
  const label = (column: number): string => (header ? quote(labels[column]!) : labels[column]!);
  const synonyms = columnsWith(schema, 'synonyms');
  const places =
    synonymsFrom !== undefined && synonymsFrom === synonyms[0]
      ? `${label(synonymsFrom)} and all later columns`
      : quoteAll(synonyms.map((column) => labels[column]!));
  const split = separator === undefined ? '' : ` split at ${quote(separator)}`;
  const roles = [
    name !== undefined && `names in ${label(name)}${schema.fillsDown ? ' or else in the row above' : ''}`,
    cas !== undefined && `CAS numbers in ${label(cas)}`,
    synonyms.length > 0
      ? `synonyms in ${!header && synonyms.length === 1 ? label(synonyms[0]!) : places}${split}`
      : cas === undefined && !links && 'no synonyms',
  ].filter((role) => role !== false);
  const clauses = [
    `${table}, with ${listed(roles)}`,
    links && `where a synonym's ${label(links.target)} is the ${label(links.id)} of its accepted row`,
    condition !== undefined && `where ${label(condition)} says that the two are the same`,
  ];
  return clauses.filter(Boolean).join(', ');
}
