import { sameValue } from '../../../base/json-value';
import type { Dataset } from '../../../engine/dataset/dataset';
import type { FileSpan } from '../../../model/block';
import { canonicalCas, casShape } from '../../../model/cas';
import type { Entry } from '../../../model/record';
import { describeRule, oneWayRulesOf } from '../../../model/rule-text';
import { exactKey } from '../../../model/terms';
import { shortened } from '../../language/labels';
import { letterOf, type ComparedItem } from '../case';
import type { ComparisonRow, ComparisonView, TermView } from '../protocol';
import { termsView, textOfValue } from './text';

const MOST_TERMS = 12;
const MOST_ATTRIBUTES = 12;

/** The items as columns, with a row for their names, CAS numbers, synonyms, and each attribute. */
export function compare(
  compared: readonly ComparedItem[],
  dataset: Dataset | undefined,
  describe: (place: FileSpan) => string,
): ComparisonView {
  return {
    columns: compared.map(({ place }, at) => ({
      caption: captionOf(compared, at),
      place: place && describe(place),
    })),
    rows: [
      ...termRows(compared, dataset),
      directionRow(compared, dataset),
      ...attributeRows(compared),
    ].filter(({ cells }) => cells.some(({ terms }) => terms.length > 0)),
  };
}

export function captionOf(compared: readonly ComparedItem[], at: number): string {
  return compared[at]!.caption ?? (compared.length > 1 ? letterOf(at) : '');
}

function termRows(compared: readonly ComparedItem[], dataset: Dataset | undefined): ComparisonRow[] {
  const keyOf = dataset?.policy.keyOf ?? exactKey;
  const keys = compared.map(({ item }) => new Set(item.terms.map(keyOf)));
  const roleOf = (term: string, column: number): TermView['role'] => {
    if (term === compared[column]!.focus) return 'focus';
    return keys.some((others, at) => at !== column && others.has(keyOf(term))) ? 'shared' : undefined;
  };
  const row = (
    label: string,
    termsOf: (terms: readonly string[]) => string[],
    isCompared = true,
  ): ComparisonRow => {
    const lists = compared.map(({ item }) => termsOf(item.terms));
    const cells = lists.map((terms, column) => {
      const { focus } = compared[column]!;
      const otherFocus = compared[column === 0 ? 1 : 0]?.focus;
      return termsView(
        terms.map((term) => [term, roleOf(term, column), term === focus ? otherFocus : undefined]),
        MOST_TERMS,
      );
    });
    const values = lists.map((terms) =>
      terms.length > 0 ? [...new Set(terms.map(keyOf))].sort() : undefined,
    );
    return { label, verdict: isCompared ? verdictOn(values) : undefined, cells };
  };
  const isCas = (term: string): boolean =>
    dataset?.family === 'flowables' && (canonicalCas(term) ?? casShape(term.trim())) !== undefined;
  return [
    row('Name', (terms) => terms.slice(0, 1), false),
    row('CAS number', (terms) => terms.filter(isCas)),
    row('Synonyms', (terms) => terms.slice(1).filter((term) => !isCas(term)), false),
  ];
}

/** The row is empty, and so left out, unless one of the items is one-way. */
function directionRow(compared: readonly ComparedItem[], dataset: Dataset | undefined): ComparisonRow {
  const rules = compared.map(({ item }) =>
    'records' in item ? oneWayRulesOf(item as Entry, dataset?.info).map((rule) => describeRule(rule)) : [],
  );
  const isAnyOneWay = rules.some(({ length }) => length > 0);
  const cells = rules.map((own, at) => {
    const isTwoWay = isAnyOneWay && own.length === 0 && 'records' in compared[at]!.item;
    return termsView(
      (isTwoWay ? ['two-way'] : own).map((text) => [text]),
      MOST_TERMS,
    );
  });
  return { label: 'Direction', verdict: undefined, cells };
}

/** Those that differ, or are in question, come first, so that no limit hides them. */
function attributeRows(compared: readonly ComparedItem[]): ComparisonRow[] {
  const names = new Set(compared.flatMap(({ item }) => [...item.attributes.keys()]));
  const rows = Array.from(names, (name): ComparisonRow => {
    const values = compared.map(({ item }) => item.attributes.get(name));
    const cells = values.map((value, at) =>
      termsView(
        value === undefined
          ? []
          : [[textOfValue(value), isFocus(compared[at]!, value) ? 'focus' : undefined]],
        1,
      ),
    );
    return { label: shortened(name), verdict: verdictOn(values), cells };
  });
  const differs = ({ verdict, cells }: ComparisonRow): number =>
    Number(verdict === 'differs' || cells[0]?.terms[0]?.role === 'focus');
  const isBackground = (row: ComparisonRow): boolean =>
    compared.length > 1
      ? row.verdict === 'same' && row.cells.every(({ terms }) => terms.length > 0)
      : compared[0]!.item.terms.length > 0 && !differs(row);
  const background = rows.filter(isBackground);
  const shown = rows.filter((row) => background.length < 2 || !isBackground(row));
  return [
    ...shown.sort((a, b) => differs(b) - differs(a)).slice(0, MOST_ATTRIBUTES),
    ...(background.length < 2 ? [] : [asOneRow(background)]),
  ];
}

/** Attributes that do not bear on the case share one cell, which leaves the choices in sight. */
function asOneRow(rows: readonly ComparisonRow[]): ComparisonRow {
  const terms = rows.slice(0, MOST_ATTRIBUTES).map(({ label, cells }): TermView => {
    const [value] = cells.flatMap((cell) => cell.terms);
    return { runs: [{ text: `${label}: ` }, ...value!.runs] };
  });
  return {
    label: 'Other values',
    verdict: rows[0]!.verdict,
    cells: [{ terms, more: rows.length - terms.length }],
  };
}

function isFocus({ item, focus }: ComparedItem, value: unknown): boolean {
  return focus !== undefined && value === focus && !item.terms.includes(focus);
}

function verdictOn(values: readonly unknown[]): ComparisonRow['verdict'] {
  const [first, ...others] = values.filter((value) => value !== undefined);
  if (others.length === 0) return undefined;
  return others.every((other) => sameValue(first, other)) ? 'same' : 'differs';
}
