/** Rows as a table for the clipboard, in the columns that a paste reads back. */
import { choosesDirections } from '../../engine/edit/actions/one-way';
import type { Dataset } from '../../engine/dataset/dataset';
import { guarded, headerForAttribute, joinTerms, writeRow } from '../../formats';
import { canonicalCas } from '../../model/cas';
import type { Entry } from '../../model/record';
import { oneWayRulesOf } from '../../model/rule-text';
import { attributeTextsOf } from './columns';

/** The headers of the targets of one-way rules. A rule's inputs stand as its name and synonyms. */
export const REPLACED_BY = 'Replaced by';
export const ALSO_FINDS = 'Also finds';

/** How Excel, LibreOffice and Google Sheets are each told that a cell is text. */
const TEXT_CELL = String.raw`style="mso-number-format:'\@';white-space:pre-wrap" sdnum="1033;0;@" data-sheets-numberformat="{&quot;1&quot;:1}"`;

export function copyOf(dataset: Dataset, entries: readonly Entry[]): { text: string; html: string } {
  const [hasCas, hasRules] = [dataset.family === 'flowables', choosesDirections(dataset)];
  const attributes = entries.map((entry) => attributeTextsOf(dataset, entry));
  const keys = [...new Set(attributes.flatMap((texts) => [...texts.keys()]))];
  const values = attributes.map((texts) => keys.map((key) => [...(texts.get(key) ?? [])].join('; ')));
  const header = [
    ...(hasCas ? ['Name', 'CAS', 'Synonyms'] : ['Name', 'Synonyms']),
    ...(hasRules ? [REPLACED_BY, ALSO_FINDS] : []),
    ...keys.map((key, at) =>
      headerForAttribute(
        key,
        values.map((row) => row[at]!),
      ),
    ),
  ];
  const cellsOf = ([name = '', ...others]: readonly string[]): string[] => [
    name,
    ...(hasCas ? [joinTerms(others.filter(canonicalCas))] : []),
    joinTerms(others.filter((term) => !hasCas || !canonicalCas(term))),
  ];
  const ruleRowsOf = (entry: Entry): string[][] => {
    const rules = oneWayRulesOf(entry, dataset.info);
    if (rules.length === 0) return [[...cellsOf(entry.terms), '', '']];
    return rules.map(({ inputs, targets, keepsInputs }) => [
      ...cellsOf(inputs),
      ...(keepsInputs ? ['', joinTerms(targets)] : [joinTerms(targets), '']),
    ]);
  };
  const rows = entries.flatMap((entry, at) =>
    (hasRules ? ruleRowsOf(entry) : [cellsOf(entry.terms)]).map((cells) => [...cells, ...values[at]!]),
  );
  const table = [header, ...rows].map((cells) => cells.map(guarded));
  return {
    text: table.map((cells) => writeRow(cells, '\t')).join(''),
    html: `<meta charset="utf-8"><table>${table.map((cells) => `<tr>${cells.map(htmlCellOf).join('')}</tr>`).join('')}</table>`,
  };
}

function htmlCellOf(text: string): string {
  const escaped = (raw: string): string => raw.replace(/[&<>"]/g, (sign) => `&#${sign.charCodeAt(0)};`);
  const content = escaped(text).replace(/\r\n?|\n/g, '<br style="mso-data-placement:same-cell">');
  return `<td ${TEXT_CELL} data-sheets-value="${escaped(JSON.stringify({ 1: 2, 2: text }))}">${content}</td>`;
}
