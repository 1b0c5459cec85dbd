import type { JsonValue } from '../../base/json-value';
import { quoteAll } from '../../base/wording';
import { concatenate, map, type Work } from '../../base/work';
import { canonicalCas } from '../../core/cas';
import { tidyTerms } from '../../core/terms';
import type { Contents, ExportedText, ExportOptions } from '../../model/contents';
import { guarded } from '../../syntax/csv/cells';
import { joinTerms } from '../../syntax/csv/lists';
import { MOST_ROWS_ABOVE_HEADER, SAMPLE_ROWS } from '../../syntax/csv/outline';
import { writeRow } from '../../syntax/csv/write';
import { countKnownLabels } from '../../syntax/roles';
import { attributeKeysOf, attributeLosses, commentLosses, headerLosses } from '../losses';
import { headerForAttribute } from './attribute-keys';
import { isWordForTotal, saysNone } from './read/row-terms';

export function* exportTable(
  contents: Contents,
  { shape = 'wide' }: ExportOptions,
  delimiter: string,
): Work<ExportedText> {
  // A row that repeats a header to the letter is read as one, so a row of such words gets quotes.
  const write = (cells: readonly string[]): string =>
    writeRow(cells.map(guarded), delimiter, ['name', 'term'].includes(cells[0]!));
  const items = (yield* map(contents.items, ({ terms, attributes }) => ({
    terms: tidyTerms(terms),
    attributes,
  }))).filter(({ terms }) => terms.length > 0);
  const { header, rows, leftOut } = yield* (shape === 'long' ? long : shape === 'ragged' ? ragged : wide)(
    { ...contents, items },
    write,
  );
  const text = (header ? writeRow(header.map(guarded), delimiter) : '') + rows;
  // Without the mark, Excel reads UTF-8 as a legacy code page.
  return {
    text: /[^\0-\x7f]/.test(text) ? `\ufeff${text}` : text,
    leftOut: [...leftOut, ...(yield* commentLosses(contents))],
  };
}

type Layout = (
  contents: Contents,
  write: (cells: readonly string[]) => string,
) => Work<{ header?: string[]; rows: string; leftOut: string[] }>;

const wide: Layout = function* (contents, write) {
  const hasCas = contents.kind === 'Flowables';
  const keys = attributeKeysOf(contents);
  let showsSeparator = contents.items
    .slice(0, SAMPLE_ROWS - 1)
    .some(({ terms }) => terms.slice(1).filter((term) => !hasCas || !canonicalCas(term)).length > 1);
  const notText = new Set<string>();
  const textOf = (key: string, value: JsonValue | undefined): string => {
    if (value !== undefined && (typeof value !== 'string' || value !== value.trim() || value === ''))
      notText.add(key);
    return typeof value === 'string'
      ? value
      : value === undefined || value === null
        ? ''
        : JSON.stringify(value);
  };
  const rows = yield* concatenate(contents.items, ({ terms, attributes }) => {
    const cas = hasCas ? terms.find(canonicalCas) : undefined;
    const others = terms.slice(1).filter((term) => term !== cas);
    // Beside a synonym, be it only its own name, an item is not taken for a row of totals.
    const list = joinTerms(isWordForTotal(terms[0]!) ? [...others, terms[0]!] : others);
    // One semicolon shows that commas separate nothing, and that "n/a" is a term.
    const needsSign =
      others.length === 1 && ((!showsSeparator && list.includes(',')) || saysNone(guarded(list)));
    const synonyms = needsSign ? joinTerms([...others, '']).trimEnd() : list;
    showsSeparator ||= needsSign;
    return write([
      terms[0]!,
      ...(hasCas ? [cas ?? ''] : []),
      synonyms,
      ...keys.map((key) => textOf(key, attributes.get(key))),
    ]);
  });
  const valuesOf = (key: string): string[] =>
    contents.items.slice(0, SAMPLE_ROWS).map(({ attributes }) => textOf(key, attributes.get(key)));
  const header = [
    'name',
    ...(hasCas ? ['CAS'] : []),
    'synonyms',
    ...keys.map((key) => headerForAttribute(key, valuesOf(key))),
  ];
  const types = `the exact values of ${quoteAll([...notText])}, which read back as trimmed text`;
  return {
    header,
    rows,
    leftOut: [
      ...headerLosses(contents, hasCas ? 'Flowables' : 'SynList'),
      ...(notText.size > 0 ? [types] : []),
    ],
  };
};

const long: Layout = function* (contents, write) {
  const rows = yield* concatenate(contents.items, ({ terms }) =>
    terms.map((term) => write([term, terms[0]!])).join(''),
  );
  const names = new Set(contents.items.map(({ terms }) => terms[0]));
  const joined =
    names.size < contents.items.length ? ['the difference between items that have the same name'] : [];
  return {
    header: ['term', 'name'],
    rows,
    leftOut: [...headerLosses(contents, 'SynList'), ...attributeLosses(contents), ...joined],
  };
};

const ragged: Layout = function* (contents, write) {
  const rows = yield* concatenate(contents.items, ({ terms }) => write(terms));
  const mimicsHeader = contents.items
    .slice(0, MOST_ROWS_ABOVE_HEADER)
    .some(({ terms }) => countKnownLabels(terms) > 0);
  const doubt = mimicsHeader ? ['any sign that no row is a header: read it back with --no-header'] : [];
  return {
    rows,
    leftOut: [...headerLosses(contents, 'SynList'), ...attributeLosses(contents), ...doubt],
  };
};
