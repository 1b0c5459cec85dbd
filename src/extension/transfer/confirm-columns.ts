import { QuickPickItemKind } from 'vscode';
import { baseName } from '../../base/paths';
import { hasAttributes, LAYOUTS, planTable, type Role, roleOf, type TablePlan } from '../../formats';
import { foldLabel } from '../../formats/columns';
import { findOutline, labelsOf, referenceTo } from '../../formats/table/csv/columns';
import type { Outline } from '../../formats/table/csv/outline';
import { isTsv } from '../../formats/table/csv/rows';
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
  const planWith = (options: ReadOptions): TablePlan =>
    planTable({ text, isTsv: isTsv(path) }, sheet ? { ...options, delimiter: SHEET_DELIMITER } : options);
  const isDivisible =
    sheet !== undefined ||
    refusalOf(() => findOutline(text, { isTsv: isTsv(path) }, [], false)) === undefined;
  let options: ReadOptions =
    isDivisible || first.delimiter || planWith(first).header
      ? first
      : { ...first, delimiter: await chooseDelimiter() };
  for (;;) {
    const correct = await choose(
      `${verb} ${baseName(path)}: choose a line to correct it`,
      rowsFor(verb, planWith(options), options).filter(({ label }) => !sheet || label !== DELIMITER),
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

function rowsFor(verb: string, plan: TablePlan, options: ReadOptions): Choice<Correction>[] {
  const { delimiter, layout } = plan;
  const header = plan.header !== undefined;
  const labels = labelsOf(plan).slice(0, MOST_COLUMNS_SHOWN);
  // Bare terms are what a table is taken for as long as it has no header.
  const shapeWithHeader = options.shape === 'ragged' ? undefined : options.shape;
  const chooseName = async (): Promise<ReadOptions> =>
    withRole(
      plan,
      await choose(
        'Which column holds the names?',
        labels.map((label, value) => ({ label, detail: sampleOf(plan, value), value })),
      ),
      'name',
    );
  const heading = (label: string): Choice<Correction> => ({
    label,
    kind: QuickPickItemKind.Separator,
    value: undefined,
  });
  return [
    plan.doubt !== undefined
      ? { label: 'Choose the column of names…', value: chooseName }
      : {
          label: verb,
          description: `as ${plan.cas === undefined ? 'a synonym list' : 'Flowables'}, with the columns below`,
          value: undefined,
        },
    heading('columns'),
    ...labels.map((label, column) => ({
      label,
      description: `→ ${roleName(plan, column)}`,
      detail: sampleOf(plan, column),
      value: async () =>
        withRole(
          plan,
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
          ...(header ? byNumbers(plan, options) : { shape: shapeWithHeader }),
        }),
    },
    {
      label: DELIMITER,
      description: DELIMITER_NAMES.get(delimiter) ?? delimiter,
      value: async () => ({ ...NO_COLUMNS, delimiter: await chooseDelimiter() }),
    },
  ];
}

function roleName(plan: TablePlan, column: number): string {
  const role = roleOf(plan, column);
  return role === 'attribute' && !hasAttributes(plan) ? 'Left out' : ROLES[role];
}

/** Options that say everything outright, so that correcting one column moves no other. */
function withRole(plan: TablePlan, changed: number, role: Role): ReadOptions {
  const roles = labelsOf(plan).map((_, column) => {
    const old = roleOf(plan, column);
    // There is one column of names, and what it was before still holds terms.
    const yielded = role === 'name' ? 'synonyms' : 'attribute';
    return column === changed ? role : old === role && role !== 'synonyms' ? yielded : old;
  });
  const columnsOf = (wanted: Role, end = roles.length): string[] =>
    roles.slice(0, end).flatMap((each, column) => (each === wanted ? referenceTo(plan, column) : []));
  // Where the synonyms run to the last column, rows further down may be longer than any that was sampled.
  const runStart = roles.findLastIndex((each) => each !== 'synonyms') + 1;
  const isOpen =
    runStart < roles.length &&
    (!plan.header || plan.synonymsFrom !== undefined || roles.length - runStart > LONGEST_RUN_NAMED);
  return {
    delimiter: plan.delimiter,
    header: plan.header !== undefined,
    shape: plan.layout === 'ragged' ? 'wide' : plan.layout,
    nameColumn: columnsOf('name')[0],
    casColumn: columnsOf('cas')[0] ?? '',
    synonymsColumn: isOpen ? [...columnsOf('synonyms', runStart), `${runStart + 1}-`] : columnsOf('synonyms'),
  };
}

/** The columns that the user has named, in a form that needs no header. */
function byNumbers(plan: TablePlan, { nameColumn, casColumn, synonymsColumn }: ReadOptions): ReadOptions {
  const numberOf = (column: string): string => {
    const at = labelsOf(plan).map(foldLabel).indexOf(foldLabel(column));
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
