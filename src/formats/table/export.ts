import { type JsonValue, sameValue, valueAsText } from '../../base/json-value';
import { quoteAll } from '../../base/wording';
import { concatenate, map, type Work } from '../../base/work';
import { canonicalCas } from '../../model/cas';
import type { ContentItem, Contents, ExportedText, ExportOptions } from '../../model/contents';
import { tidyTerms } from '../../model/terms';
import { countKnownLabels } from '../columns';
import { attributeKeysOf, attributeLosses, commentLosses, metadataLosses } from '../losses';
import { headerForAttribute } from './attribute-keys';
import { CarriedCells } from './carried-cells';
import { arrayIn, shielded } from './csv/arrays';
import { guarded } from './csv/cells';
import { joinTerms, USUAL_LISTS } from './csv/lists';
import { MOST_ROWS_ABOVE_HEADER, SAMPLE_ROWS } from './csv/outline';
import { writeRow } from './csv/write';
import { isWordForTotal, saysNone } from './read/row-terms';

export function* exportTable(
  contents: Contents,
  { shape = 'wide' }: ExportOptions,
  delimiter: string,
): Work<ExportedText> {
  const items = (yield* map(contents.items, (item) => ({
    ...item,
    terms: tidyTerms(item.terms),
  }))).filter(({ terms }) => terms.length > 0);
  const layout = shape === 'long' ? long : shape === 'ragged' ? ragged : wide;
  const { header, rowsOf, leftOut } = layout({ ...contents, items });
  // With no header and no second cell, a bare comma would be taken for the delimiter.
  const showsDelimiter =
    header !== undefined || items.slice(0, SAMPLE_ROWS).some(({ terms }) => terms.length > 1);
  // A row that repeats the header to the letter is read as one.
  const isMistakable = (cells: readonly string[]): boolean =>
    sameValue(cells, header) || (!showsDelimiter && cells.some((cell) => /[,;|]/.test(cell)));
  const rows = yield* concatenate(items, (item) =>
    rowsOf(item, new CarriedCells(item.records ?? []))
      .map((cells) => writeRow(cells, delimiter, isMistakable(cells)))
      .join(''),
  );
  const text = (header ? writeRow(header.map(guarded), delimiter) : '') + rows;
  // Without the mark, Excel reads UTF-8 as a legacy code page.
  return {
    text: /[^\0-\x7f]/.test(text) ? `\ufeff${text}` : text,
    leftOut: [...leftOut(), ...(yield* commentLosses(contents))],
  };
}

interface TableWriter {
  readonly header?: string[];
  readonly rowsOf: (item: ContentItem, carried: CarriedCells) => string[][];
  /** Known once all rows are written. */
  readonly leftOut: () => string[];
}

function wide(contents: Contents): TableWriter {
  const hasCas = contents.kind === 'Flowables';
  const keys = attributeKeysOf(contents);
  let showsSeparator = contents.items
    .slice(0, SAMPLE_ROWS - 1)
    .some(({ terms }) => terms.slice(1).filter((term) => !hasCas || !canonicalCas(term)).length > 1);
  const notText = new Set<string>();
  const valuesOf = (key: string): string[] =>
    contents.items.slice(0, SAMPLE_ROWS).map(({ attributes }) => valueAsText(attributes.get(key)));

  function synonymsCell(name: string, synonyms: readonly string[], carried: CarriedCells): string {
    // Beside a synonym, be it only its own name, an item is not taken for a row of totals.
    const terms = isWordForTotal(name) ? [...synonyms, name] : synonyms;
    const saysThem = (cell: string): boolean =>
      sameValue(
        USUAL_LISTS.split(cell).map(({ term }) => term),
        terms,
      );
    const cell = carried.lists.find(saysThem) ?? guarded(joinTerms(terms));
    // One semicolon shows that commas separate nothing, and that "n/a" or "[]" is a term.
    const needsSign =
      arrayIn(cell) !== undefined ||
      (terms.length === 1 && ((!showsSeparator && cell.includes(',')) || saysNone(cell)));
    showsSeparator ||= needsSign;
    return needsSign ? guarded(joinTerms([...terms, '']).trimEnd()) : cell;
  }

  return {
    header: [
      'name',
      ...(hasCas ? ['CAS'] : []),
      'synonyms',
      ...keys.map((key) => headerForAttribute(key, valuesOf(key))),
    ],
    rowsOf({ terms, attributes }, carried) {
      const cas = hasCas ? terms.find(canonicalCas) : undefined;
      for (const [key, value] of attributes) if (!isPlainText(value)) notText.add(key);
      return [
        [
          carried.trimmedTerm(terms[0]!),
          ...(hasCas ? [carried.trimmedTerm(cas ?? '')] : []),
          synonymsCell(
            terms[0]!,
            terms.slice(1).filter((term) => term !== cas),
            carried,
          ),
          ...keys.map((key) => carried.attribute(key, attributes.get(key))),
        ],
      ];
    },
    leftOut: () => [
      ...metadataLosses(contents, hasCas ? 'Flowables' : 'SynList'),
      ...(notText.size > 0
        ? [`the exact values of ${quoteAll([...notText])}, which read back as trimmed text`]
        : []),
    ],
  };
}

function isPlainText(value: JsonValue): boolean {
  return typeof value === 'string' && value === value.trim() && value !== '';
}

function long(contents: Contents): TableWriter {
  const names = new Set(contents.items.map(({ terms }) => terms[0]));
  const joined =
    names.size < contents.items.length ? ['the difference between items that have the same name'] : [];
  return {
    header: ['term', 'name'],
    rowsOf: ({ terms }, carried) =>
      terms.map((term) => [shielded(carried.trimmedTerm(term)), carried.trimmedTerm(terms[0]!)]),
    leftOut: () => [...metadataLosses(contents, 'SynList'), ...attributeLosses(contents), ...joined],
  };
}

function ragged(contents: Contents): TableWriter {
  const mimicsHeader = contents.items
    .slice(0, MOST_ROWS_ABOVE_HEADER)
    .some(({ terms }) => countKnownLabels(terms) > 0);
  const doubt = mimicsHeader
    ? ['any sign that no row is a header: declare "header": false for the copy']
    : [];
  return {
    rowsOf: ({ terms }, carried) => [
      terms.map((term, at) => (at > 0 ? shielded(carried.trimmedTerm(term)) : carried.trimmedTerm(term))),
    ],
    leftOut: () => [...metadataLosses(contents, 'SynList'), ...attributeLosses(contents), ...doubt],
  };
}
