/** What to make of a table whose first row is none of the usual headers. */
import { count, quote } from '../../../base/wording';
import { canonicalCas } from '../../../model/cas';
import type { Reading } from '../../../model/reading';
import { contentOf, isPlaceholder, meaningOf } from '../../columns';
import { mayBeHeading, rankOf, wordsOf } from '../../columns/ranks';
import { labelsOf, referencesTo } from '../csv/columns';
import { ListSyntax } from '../csv/lists';
import { isTitle, MOST_ROWS_ABOVE_HEADER, type Outline } from '../csv/outline';
import { type Row, valuesIn } from '../csv/rows';
import { saysNone } from '../read/row-terms';
import { type Candidate, FEWEST_FOR_HABIT, type Guesses } from './guesses';
import { repeatsIn } from './statistics';

const BARE_TERMS: Reading = { header: false, shape: 'ragged' };
const NAME_FIRST = { header: false, shape: 'long', nameColumn: '1', synonymsColumn: ['2'] };
const NAME_SECOND = { header: false, shape: 'mapping', nameColumn: '2', synonymsColumn: ['1'] };
/** As in `# Format: variant<TAB>canonical name`. */
const LEGEND = /([\p{L}_ ]{1,40})(?:\t|\\t|<tab>|[-=]>|→|[,;|](?! ))([\p{L}_ ]{1,40})/giu;
const FEWEST_WORDS_OF_NOTE = 6;
/** Further cells of a long row are plainly more synonyms. */
const MOST_COLUMNS_JUDGED = 8;
const FEWEST_FOR_FORM = 3;
/** A digit, several words, a capital, capitals alone, another script. */
const FORMS = [/\d/, /\S\s+\S/, /^\p{Lu}/u, /^\P{Ll}+$/u, /(?!\p{Script=Latin})\p{L}/u];

/** Which row of the sample is the header, or -1. */
export function guessHeaderRow({ sample }: Outline, guesses: Guesses): number {
  const at = Math.max(
    0,
    sample.slice(0, MOST_ROWS_ABOVE_HEADER).findIndex((row) => !isTitle(row)),
  );
  if (!beginsWithHeader(sample.slice(at), guesses)) return -1;
  // With no blank row below it, a title looks just like an item of one term.
  if (at > 0 && sample[at - 1]!.end === sample[at]!.start)
    guesses.suspect({
      reading: BARE_TERMS,
      evidence: `${quote(sample[0]!.text)} may be an item, and no title`,
    });
  return at;
}

function beginsWithHeader([first, ...rows]: readonly Row[], guesses: Guesses): boolean {
  if (!first || rows.length === 0 || rows.some(({ cells }) => cells.length > first.cells.length))
    return false;
  const labels = first.cells.map((cell) => cell.trim()).filter(Boolean);
  const headings = labels.filter(mayBeHeading);
  const hasOnlyHeadings = labels.length > 1 && headings.length === labels.length;
  // Rows of bare terms are as long as they need to be, but some programs leave out blank cells too.
  const shortRows = rows.filter(({ cells }) => cells.length < first.cells.length);
  if (shortRows.length > rows.length / 10 && !hasOnlyHeadings) return false;
  const ranks = new Set(headings.map(rankOf));
  const isNegated = (label: string): boolean =>
    labels.some(
      (other) => /^(?:not|non) (.+)/.exec(wordsOf(other).join(' '))?.[1] === wordsOf(label).join(' '),
    );
  const isKey = (cell: string): boolean => /^\p{L}+(?:_\p{L}+)+$/u.test(cell);
  const hasKeys = headings.some(isKey) && !rows.some(({ cells }) => cells.some(isKey));
  const isCapital = (cell: string): boolean => /^\s*\p{Lu}/u.test(cell);
  const standsOut = labels.every(isCapital) && !rows.some(({ cells }) => cells.some(isCapital));
  return guesses.favours(
    { reading: { header: true }, evidence: `${quote(first.text)} looks like a header` },
    BARE_TERMS,
    {
      isHinted: rows.length > 1 && (headings.length > 0 || standsOut || differsInForm(first, rows)),
      isLikely: hasOnlyHeadings || (labels.length > 1 && hasKeys),
      isCertain:
        headsCasColumn(first, rows) ||
        labels.some(isNegated) ||
        (hasOnlyHeadings && (hasKeys || (ranks.has('main') && ranks.has('name')))) ||
        (labels.length === 2 && ranks.has('main') && meaningOf(labels[0]!) === 'source') ||
        (ranks.has('other') && (ranks.has('main') || ranks.has('name') || hasKeys)),
    },
  );
}

/** Whether the first row has plain words above columns whose cells all have some form that those lack. */
function differsInForm(first: Row, rows: readonly Row[]): boolean {
  if (
    rows.length < FEWEST_FOR_FORM ||
    !first.cells.every((cell) => /^\p{L}[\p{L}_ ]*\d?$/u.test(cell.trim()))
  )
    return false;
  const unlike = first.cells.filter((label, column) => {
    const values = valuesIn(rows, column);
    return FORMS.some((form) => !form.test(label.trim()) && values.every((value) => form.test(value)));
  });
  return unlike.length > (rows.length < FEWEST_FOR_HABIT ? 1 : 0);
}

/** A header may have two rows. The lower one is then made the header by naming its columns. */
export function secondHeaderOf(outline: Outline): Candidate | undefined {
  const [second, ...rows] = outline.sample.slice(outline.header ? 0 : 1);
  const isHeading = ({ cells }: Row): boolean => {
    const labels = cells.map((cell) => cell.trim()).filter(Boolean);
    return new Set(labels).size > 1 && labels.every(mayBeHeading);
  };
  if (!second || rows.length < 2 || !isHeading(second) || rows.slice(0, FEWEST_FOR_HABIT).some(isHeading))
    return undefined;
  // Rows of bare terms are as long as they need to be.
  if (rows.some(({ cells }) => cells.length !== second.cells.length)) return undefined;
  const labels = second.cells.map((cell) => cell.trim()).filter(Boolean);
  const nameColumn = labels.find((label) => rankOf(label) === 'main') ?? labels[0]!;
  const others = labels.filter((label) => label !== nameColumn);
  return {
    reading: { nameColumn, synonymsColumn: [others.find(rankOf) ?? others[0]!] },
    evidence: `${quote(second.text)} looks like the second row of a header`,
  };
}

/** Words above a column of CAS numbers are a header, in whatever language. */
function headsCasColumn(first: Row, rows: readonly Row[]): boolean {
  return first.cells.some((label, column) => {
    const values = valuesIn(rows, column).filter((cell) => cell && !isPlaceholder(cell));
    const numbers = values.filter(canonicalCas).length;
    return /^\D*\p{L}\D*$/u.test(label) && !isPlaceholder(label) && numbers > 0.8 * values.length;
  });
}

/** With no header, a row is the terms of one item, unless its cells play different parts. `comments` stand above the rows. */
export function guessUnlabelled(outline: Outline, comments: string, guesses: Guesses): Reading | undefined {
  const { sample } = outline;
  const columns = labelsOf(outline)
    .slice(0, MOST_COLUMNS_JUDGED)
    .map((_, at) => valuesIn(sample, at));
  const asLists = guessLists(outline, columns, guesses);
  if (asLists) return asLists;
  const isPair = columns.findLastIndex((values) => values.some(Boolean)) === 1;
  const named = isPair ? pairsNamedIn(comments) : undefined;
  if (named) return named;
  if (columns.length <= 2) return guessPairs(sample, guesses);
  const withNotes = guessNotes(outline, columns, guesses);
  if (withNotes) return withNotes;
  const codes = columns.findIndex((values) => values.every(Boolean) && contentOf(values) === 'codes');
  if (codes >= 0 && sample.length > 1) {
    const [name, ...synonyms] = [...Array(Math.max(2, codes + 1)).keys()].filter((at) => at !== codes);
    const synonymsColumn = referencesTo(outline, synonyms, Math.max(2, codes + 1));
    guesses.suspect({
      reading: { header: false, nameColumn: String(name! + 1), synonymsColumn },
      evidence: `${quote(columns[codes]![0]!)} looks like an id or a number`,
    });
  }
  return undefined;
}

/** A name, and then a cell with all its synonyms. Beside further cells, that is never more than a suspicion. */
function guessLists(
  { otherDelimiter }: Outline,
  columns: readonly string[][],
  guesses: Guesses,
): Reading | undefined {
  const isPair = columns.length === 2;
  for (const separator of ['|', ';', ',']) {
    const syntax = new ListSyntax([separator], false);
    for (const values of columns.slice(1)) {
      const filled = values.filter((cell) => cell && !saysNone(cell));
      const lists = filled.filter((cell) => cell.includes(separator) && syntax.split(cell).length > 1);
      if (lists.length === 0) continue;
      // "Paris, France" is as likely one term as two.
      const plain = lists.filter((cell) => !/^[^,]*, [^,]*$/.test(cell) || separator !== ',');
      const isLikely = isPair && plain.length > Math.max(1, filled.length / 2);
      const signs = {
        isHinted: lists.length > (isPair ? filled.length / 4 : values.length / 2),
        isLikely,
        // Terms have commas and semicolons, but hardly bars.
        isCertain: isLikely && separator === '|' && otherDelimiter === undefined,
      };
      const synonymsColumn = [isPair ? '2' : '2-'];
      const reading = { header: false, shape: 'wide', nameColumn: '1', synonymsColumn, separator };
      if (guesses.favours({ reading, evidence: `${quote(lists[0]!)} looks like a list` }, BARE_TERMS, signs))
        return reading;
    }
  }
  return undefined;
}

/** A comment may do for a header, if it says which of two columns has the names. */
function pairsNamedIn(comments: string): Reading | undefined {
  for (const [, ...labels] of comments.matchAll(LEGEND)) {
    const [left, right] = labels.map((label) => (mayBeHeading(label) ? rankOf(label) : undefined));
    if (left && right && (left === 'other') !== (right === 'other'))
      return left === 'other' ? NAME_SECOND : NAME_FIRST;
  }
  return undefined;
}

/** Sentences after a name and a synonym are remarks, though they may be long names. */
function guessNotes(outline: Outline, columns: readonly string[][], guesses: Guesses): Reading | undefined {
  const notes = columns.at(-1)!.filter(Boolean);
  const sentences = notes.filter(
    (cell) => (cell.match(/ \p{Ll}/gu)?.length ?? 0) >= FEWEST_WORDS_OF_NOTE - 1,
  );
  if (sentences.length < 2 || columns.length < labelsOf(outline).length) return undefined;
  const synonymsColumn = referencesTo(outline, [...columns.keys()].slice(1, -1));
  const reading = { header: false, nameColumn: '1', synonymsColumn };
  const evidence = `${quote(sentences[0]!)} looks like a note`;
  const signs = {
    isHinted: sentences.length > notes.length / 2,
    isLikely: sentences.length === notes.length,
  };
  return guesses.favours({ reading, evidence }, BARE_TERMS, signs) ? reading : undefined;
}

/** A synonym and its name, which is then the one that repeats. */
function guessPairs(sample: readonly Row[], guesses: Guesses): Reading | undefined {
  const seconds = valuesIn(sample, 1);
  const pairs = sample.filter((_, at) => seconds[at] && !saysNone(seconds[at]));
  const [left, right] = [repeatsIn(pairs, 0, 1), repeatsIn(pairs, 1, 0)];
  const { names, rows, example } = right.names >= left.names ? right : left;
  if (example === undefined || contentOf(seconds) === 'codes') return undefined;
  const reading = right.names >= left.names ? NAME_SECOND : NAME_FIRST;
  const evidence = `${count(names, 'row')} repeat a term of column ${reading.nameColumn}, such as ${quote(example)}`;
  const signs = {
    isHinted: names > 1,
    isLikely: names > Math.max(1, rows / 4) && pairs.length === sample.length,
    // With so many rows to a name, nearly every row of bare terms would collide with others.
    isCertain: names >= FEWEST_FOR_HABIT && names >= (2 / 3) * rows && pairs.length === sample.length,
  };
  return guesses.favours({ reading, evidence }, BARE_TERMS, signs) ? reading : undefined;
}
