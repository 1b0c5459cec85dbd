import { baseName } from '../../base/paths';
import {
  findOutline,
  foldLabel,
  hasAttributes,
  inferTableSchema,
  isTsv,
  labelsOf,
  LAYOUTS,
  type Outline,
  referenceTo,
  type Role,
  roleOf,
  type TableSchema,
} from '../../formats';
import type { ReadOptions } from '../../model/config';
import type { FileContent } from '../../model/files';
import { SHEET_DELIMITER } from '../../model/sheet';
import { shortened } from '../../service/language/labels';
import { choose, refusalOf } from '../ui/prompts';
import { type Correction, correctUntilAccepted, type Page } from './dialog';

const MOST_COLUMNS_SHOWN = 50;
const LONGEST_RUN_NAMED = 5;
const ROLES: Record<Role, string> = {
  name: 'Name',
  cas: 'CAS number',
  synonyms: 'Synonyms',
  attribute: 'Attribute',
};
const LAYOUT_NAMES = {
  wide: 'One item',
  contexts: 'One item in one context',
  long: 'One term, beside its name',
  mapping: 'A source and its target',
  ragged: 'The terms of one item, and nothing else',
};
const DELIMITER_NAMES = new Map([
  [',', 'Comma'],
  [';', 'Semicolon'],
  ['\t', 'Tab'],
]);

/** With other cells, what was said of the old ones means nothing. */
const NO_COLUMNS = {
  header: undefined,
  shape: undefined,
  nameColumn: undefined,
  casColumn: undefined,
  synonymsColumn: undefined,
};

/** Shows how a table would be read, and lets the user correct that until they accept it by its `verb`. */
export async function confirmColumns(
  verb: string,
  path: string,
  { text, sheet }: FileContent,
  first: ReadOptions = {},
): Promise<ReadOptions> {
  const schemaWith = (options: ReadOptions): TableSchema =>
    inferTableSchema(
      { text, isTsv: isTsv(path) },
      sheet ? { ...options, delimiter: SHEET_DELIMITER } : options,
    );
  const isDivisible =
    sheet !== undefined ||
    refusalOf(() => findOutline(text, { isTsv: isTsv(path) }, [], false)) === undefined;
  const needsDelimiter = !isDivisible && !first.delimiter && !schemaWith(first).header;
  return correctUntilAccepted(
    needsDelimiter ? { ...first, delimiter: await chooseDelimiter() } : first,
    (options) => ({
      title: `${verb} ${baseName(path)}: choose a line to correct it`,
      ...linesFor(verb, schemaWith(options), options, sheet !== undefined),
    }),
  );
}

/** A column's first values, to tell it by. */
export function sampleOf({ sample }: Outline, column: number): string {
  const values = new Set(sample.map(({ cells }) => cells[column]?.trim() ?? ''));
  return shortened([...values].filter(Boolean).slice(0, 5).join(' · '));
}

function linesFor(
  verb: string,
  schema: TableSchema,
  options: ReadOptions,
  isSheet: boolean,
): Omit<Page<ReadOptions>, 'title'> {
  const { delimiter, layout } = schema;
  const header = schema.header !== undefined;
  const labels = labelsOf(schema).slice(0, MOST_COLUMNS_SHOWN);
  const line = (
    label: string,
    description: string | undefined,
    ask: () => ReadOptions | Promise<ReadOptions>,
  ): Correction<ReadOptions> => ({
    label,
    description,
    value: async () => ({ ...options, ...(await ask()) }),
  });

  const samples = labels.map((label, value) => ({ label, detail: sampleOf(schema, value), value }));
  const nameLine = line('Choose the column of names…', undefined, async () =>
    withRole(schema, await choose('Which column holds the names?', samples), 'name'),
  );
  const columns = samples.map(({ label, detail, value: column }) => ({
    detail,
    ...line(label, `→ ${roleName(schema, column)}`, async () =>
      withRole(
        schema,
        column,
        await chooseAmong(`${label} holds`, Object.entries(ROLES) as [Role, string][]),
      ),
    ),
  }));
  const layouts = LAYOUTS.map((each) => [each, LAYOUT_NAMES[each]] as const);
  // Bare terms are what a table is taken for as long as it has no header.
  const shapeWithHeader = options.shape === 'ragged' ? undefined : options.shape;
  const table = [
    line('Each row is', LAYOUT_NAMES[layout], async () => ({
      delimiter,
      header,
      shape: await chooseAmong('Each row is', layouts),
    })),
    line('Header row', header ? 'Yes' : 'No', () => ({
      delimiter,
      header: !header,
      ...(header ? byNumbers(schema, options) : { shape: shapeWithHeader }),
    })),
  ];
  const delimiterLine = line('Delimiter', DELIMITER_NAMES.get(delimiter) ?? delimiter, async () => ({
    ...NO_COLUMNS,
    delimiter: await chooseDelimiter(),
  }));
  const description = `as ${schema.cas === undefined ? 'a synonym list' : 'Flowables'}, with the columns below`;
  return {
    lead: schema.doubt === undefined ? { label: verb, description } : nameLine,
    corrections: { columns, table: isSheet ? table : [...table, delimiterLine] },
  };
}

function roleName(schema: TableSchema, column: number): string {
  const role = roleOf(schema, column);
  return role === 'attribute' && !hasAttributes(schema) ? 'Left out' : ROLES[role];
}

/** Options that say everything outright, so that correcting one column moves no other. */
function withRole(schema: TableSchema, changed: number, role: Role): ReadOptions {
  const roles = labelsOf(schema).map((_, column) => {
    const old = roleOf(schema, column);
    // There is one column of names, and what it was before still holds terms.
    const yielded = role === 'name' ? 'synonyms' : 'attribute';
    return column === changed ? role : old === role && role !== 'synonyms' ? yielded : old;
  });
  const columnsOf = (wanted: Role, end = roles.length): string[] =>
    roles.slice(0, end).flatMap((each, column) => (each === wanted ? referenceTo(schema, column) : []));
  // Where the synonyms run to the last column, rows further down may be longer than any that was sampled.
  const runStart = roles.findLastIndex((each) => each !== 'synonyms') + 1;
  const isOpen =
    runStart < roles.length &&
    (!schema.header || schema.synonymsFrom !== undefined || roles.length - runStart > LONGEST_RUN_NAMED);
  return {
    delimiter: schema.delimiter,
    header: schema.header !== undefined,
    shape: schema.layout === 'ragged' ? 'wide' : schema.layout,
    nameColumn: columnsOf('name')[0],
    casColumn: columnsOf('cas')[0] ?? '',
    synonymsColumn: isOpen ? [...columnsOf('synonyms', runStart), `${runStart + 1}-`] : columnsOf('synonyms'),
  };
}

/** The columns that the user has named, in a form that needs no header. */
function byNumbers(schema: TableSchema, { nameColumn, casColumn, synonymsColumn }: ReadOptions): ReadOptions {
  const numberOf = (column: string): string => {
    const at = labelsOf(schema).map(foldLabel).indexOf(foldLabel(column));
    return at < 0 ? column : String(at + 1);
  };
  return {
    nameColumn: nameColumn && numberOf(nameColumn),
    casColumn: casColumn && numberOf(casColumn),
    synonymsColumn: synonymsColumn?.map(numberOf),
  };
}

function chooseDelimiter(): Promise<string> {
  return chooseAmong('What separates the cells?', [...DELIMITER_NAMES]);
}

function chooseAmong<Value>(title: string, labelled: readonly (readonly [Value, string])[]): Promise<Value> {
  return choose(
    title,
    labelled.map(([value, label]) => ({ label, value })),
  );
}
