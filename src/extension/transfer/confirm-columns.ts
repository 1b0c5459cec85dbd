import { QuickPickItemKind } from 'vscode';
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
import { type Choice, choose, refusalOf } from '../ui/prompts';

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
const DELIMITER = 'Delimiter';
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

/** Asks what is to change, and resolves to those options. Absent in the row that accepts them. */
type Correction = (() => Promise<ReadOptions>) | undefined;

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
  let options: ReadOptions =
    isDivisible || first.delimiter || schemaWith(first).header
      ? first
      : { ...first, delimiter: await chooseDelimiter() };
  for (;;) {
    const correct = await choose(
      `${verb} ${baseName(path)}: choose a line to correct it`,
      rowsFor(verb, schemaWith(options), options).filter(({ label }) => !sheet || label !== DELIMITER),
    );
    if (!correct) return options;
    options = { ...options, ...(await correct()) };
  }
}

/** A column's first values, to tell it by. */
export function sampleOf({ sample }: Outline, column: number): string {
  const values = new Set(sample.map(({ cells }) => cells[column]?.trim() ?? ''));
  return shortened([...values].filter(Boolean).slice(0, 5).join(' · '));
}

function rowsFor(verb: string, schema: TableSchema, options: ReadOptions): Choice<Correction>[] {
  const { delimiter, layout } = schema;
  const header = schema.header !== undefined;
  const labels = labelsOf(schema).slice(0, MOST_COLUMNS_SHOWN);
  // Bare terms are what a table is taken for as long as it has no header.
  const shapeWithHeader = options.shape === 'ragged' ? undefined : options.shape;
  const chooseName = async (): Promise<ReadOptions> =>
    withRole(
      schema,
      await choose(
        'Which column holds the names?',
        labels.map((label, value) => ({ label, detail: sampleOf(schema, value), value })),
      ),
      'name',
    );
  const heading = (label: string): Choice<Correction> => ({
    label,
    kind: QuickPickItemKind.Separator,
    value: undefined,
  });
  return [
    schema.doubt !== undefined
      ? { label: 'Choose the column of names…', value: chooseName }
      : {
          label: verb,
          description: `as ${schema.cas === undefined ? 'a synonym list' : 'Flowables'}, with the columns below`,
          value: undefined,
        },
    heading('columns'),
    ...labels.map((label, column) => ({
      label,
      description: `→ ${roleName(schema, column)}`,
      detail: sampleOf(schema, column),
      value: async () =>
        withRole(
          schema,
          column,
          await chooseAmong(`${label} holds`, Object.entries(ROLES) as [Role, string][]),
        ),
    })),
    heading('table'),
    {
      label: 'Each row is',
      description: LAYOUT_NAMES[layout],
      value: async () => ({
        delimiter,
        header,
        shape: await chooseAmong(
          'Each row is',
          LAYOUTS.map((each) => [each, LAYOUT_NAMES[each]]),
        ),
      }),
    },
    {
      label: 'Header row',
      description: header ? 'Yes' : 'No',
      value: () =>
        Promise.resolve({
          delimiter,
          header: !header,
          ...(header ? byNumbers(schema, options) : { shape: shapeWithHeader }),
        }),
    },
    {
      label: DELIMITER,
      description: DELIMITER_NAMES.get(delimiter) ?? delimiter,
      value: async () => ({ ...NO_COLUMNS, delimiter: await chooseDelimiter() }),
    },
  ];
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
