/** A row as the webview shows it, with each problem on its own chip or cell. */
import { groupBy } from '../../base/collections';
import type { Span } from '../../base/text-edit';
import { quoteAll } from '../../base/wording';
import { tallyOf, worstOf } from '../../engine/check/tally';
import type { Dataset } from '../../engine/dataset/dataset';
import { originOf } from '../../model/entry';
import type { Problem } from '../../model/problem';
import { type Entry, isRecord, spanOfTerm } from '../../model/record';
import { oneWayRulesOf } from '../../model/rule-text';
import { runsOf, termView } from '../review/present/text';
import { attributeTextsOf, casTestFor, columnOfKey } from './columns';
import type { GridList } from './list';
import type { Cell, Chip, ProblemView, Row } from './protocol';
import type { ItemRow } from './rows';
import type { Search } from './search';

export interface RowOptions {
  readonly search: Search | undefined;
  /** How many terms are shown in any case. As many again are, for a match or a problem. */
  readonly mostTerms: number;
  readonly viewOf: (problem: Problem) => ProblemView;
}

export function presentRow(list: GridList, row: ItemRow, { search, mostTerms, viewOf }: RowOptions): Row {
  const { dataset } = list;
  const { entry } = row;
  const problems = list.problems.get(row) ?? [];
  const byPlace = groupBy(problems.slice(0, mostTerms), (problem) => placeOf(problem, entry));
  const problemsAt = (place: Place): ProblemView[] | undefined => byPlace.get(place)?.map(viewOf);
  const { arrow, arrowAt, direction } = directionOf(entry, dataset);

  const chips: Chip[] = [];
  for (const [at, text] of entry.terms.entries()) {
    if (chips.length >= 2 * mostTerms) break;
    const match = search?.matchOf(text);
    if (at >= mostTerms && !match && !byPlace.has(at) && at !== arrowAt) continue;
    const { runs } = termView(text);
    chips.push({
      at,
      text,
      runs,
      match,
      arrow: at === arrowAt ? arrow : undefined,
      problems: problemsAt(at),
    });
  }
  const isCas = casTestFor(dataset, entry);
  const cells = Array.from(attributeTextsOf(dataset, entry), ([key, texts]): [string, Cell] => {
    const [column, text] = [columnOfKey(key), [...texts].join('; ')];
    return [column, { text, runs: runsOf(text), isMixed: texts.size > 1, problems: problemsAt(column) }];
  });
  return {
    ...list.rows.refOf(row),
    name: chips[0]!,
    terms: chips.filter(({ at, text }) => at > 0 && !isCas(text)),
    moreTerms: entry.terms.length - chips.length,
    cas: chips.filter(({ text }) => isCas(text)),
    cells: Object.fromEntries(cells),
    direction,
    problems: problemsAt(undefined) ?? [],
    severity: worstOf(tallyOf(problems)),
    problemCount: problems.length,
  };
}

/** The position of a term, the id of a column, or nothing for the row as a whole. */
type Place = number | string | undefined;

function placeOf({ block: record, fault }: Problem, entry: Entry): Place {
  if (!isRecord(record)) return undefined;
  const holdsIt = (span: Span | undefined): boolean =>
    !!span && span.start <= fault.start && fault.end <= span.end;
  const holders = [...record.terms.keys()].filter((at) => holdsIt(spanOfTerm(record, at)));
  // The terms of one cell may all have that cell as their place.
  const position = holders.find((at) => record.terms[at] === fault.term) ?? holders[0];
  if (position === undefined) {
    const key = [...record.attributes.keys()].find((one) => holdsIt(record.findAttribute?.(record, one)));
    if (key !== undefined) return columnOfKey(key);
  }
  const term = position === undefined ? fault.term : record.terms[position];
  const alike = [...entry.terms.keys()].filter((at) => entry.terms[at] === term);
  // A term that several records have is a chip only once.
  return (
    alike.find((at) => originOf(entry, at)[0] === record && originOf(entry, at)[1] === position) ?? alike[0]
  );
}

/** An item of several rules has an arrow only if its terms fall into two sides. */
function directionOf(
  entry: Entry,
  { info }: Dataset,
): Pick<Row, 'direction'> & Pick<Chip, 'arrow'> & { arrowAt?: number } {
  const rules = oneWayRulesOf(entry, info);
  if (rules.length === 0) return {};
  const direction = rules
    .slice(0, 3)
    .map(({ inputs, targets, keepsInputs }) => {
      const verb = keepsInputs
        ? `also find${inputs.length > 1 ? '' : 's'}`
        : `${inputs.length > 1 ? 'are' : 'is'} replaced by`;
      return `${quoteAll(inputs)} ${verb} ${quoteAll(targets)}.`;
    })
    .join(' ');
  const sides = entry.records.map((record) => record.direction ?? info.direction);
  const [first] = sides;
  if (!first || rules.length > 1 || sides.includes(undefined)) return { direction };
  return { direction, arrowAt: first.count, arrow: first.first === 'inputs' ? '→' : '←' };
}
