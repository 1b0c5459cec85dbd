/** What a list's columns are, and what an item has in each. */
import { type JsonValue, valueAsText } from '../../base/json-value';
import type { Dataset } from '../../engine/dataset/dataset';
import { casShape, intendedCas } from '../../model/cas';
import { isCasDate } from '../../model/cas-dates';
import { doubtfulCasIn } from '../../model/entry';
import { PARENT } from '../../model/item';
import type { Entry } from '../../model/record';
import type { Column } from './protocol';
import type { Rows } from './rows';

const ATTRIBUTE = 'attribute:';
/** Records may have keys that are data, and each would be a column. */
const MOST_ATTRIBUTES = 200;
/** A double holds any number with no more digits than this. */
const EXACT_DIGITS = 15;
const STRING = /"[^"\\]*(?:\\.[^"\\]*)*"/g;
const NUMBER = /-?\d[\d.e+-]*/gi;

export function columnsOf({ family, info, source }: Dataset, rows: Rows): Column[] {
  const { format } = source;
  const declared = format.valueColumnsIn
    ? [...source.files()].flatMap((file) => format.valueColumnsIn!(file))
    : [];
  const attributes = new Set([
    ...(family === 'compartments' ? [PARENT] : []),
    ...declared.flatMap(({ key, isAttribute }) => (isAttribute ? key : [])),
    ...rows.attributes.keys(),
  ]);
  const keys = new Set([...attributes, ...declared.map(({ key }) => key)]);
  const own = (kind: Column['kind'], title: string): Column => ({ id: kind, kind, title });
  return [
    own('problems', 'Problems'),
    own('name', info.mapping ? 'Target' : 'Name'),
    ...(family === 'flowables' ? [own('cas', 'CAS number')] : []),
    own('terms', info.mapping ? 'Sources' : 'Synonyms'),
    ...[...keys].slice(0, MOST_ATTRIBUTES).map((key): Column => ({
      id: columnOfKey(key),
      kind: 'attribute',
      title: key,
      ...(!attributes.has(key) && { isReadOnly: true }),
    })),
  ];
}

export function columnOfKey(key: string): string {
  return ATTRIBUTE + key;
}

export function keyOfColumn(id: string): string | undefined {
  return id.startsWith(ATTRIBUTE) ? id.slice(ATTRIBUTE.length) : undefined;
}

/** A spoilt number stands there too, since that is where one looks for it. */
export function casTestFor({ family }: Dataset, entry: Entry): (term: string) => boolean {
  if (family !== 'flowables') return () => false;
  const doubtful = doubtfulCasIn(entry);
  return (term) =>
    doubtful.includes(term) ||
    (/\d\W{0,4}$|^\s*\d/.test(term) && (!!casShape(term.trim()) || !!intendedCas(term) || isCasDate(term)));
}

/** By key, the different values that the item's records have. The rows of a mapping have values, but no attributes. */
export function attributeTextsOf({ source }: Dataset, { records }: Entry): Map<string, Set<string>> {
  const texts = new Map<string, Set<string>>();
  for (const record of records) {
    const values = record.attributes.size > 0 ? record.attributes : source.format.ownValuesOf?.(record);
    for (const [key, value] of values ?? [])
      texts.set(key, (texts.get(key) ?? new Set<string>()).add(valueAsText(value)));
  }
  return texts;
}

/** A text is a number, a truth value or a list only where the column has those, and where no digit would be lost. */
export function valueOf(text: string, example: JsonValue | undefined): JsonValue {
  if (typeof example === 'string' || example === undefined || example === null) return text;
  try {
    const value = JSON.parse(text) as JsonValue;
    const numbers = text.replace(STRING, '').match(NUMBER) ?? [];
    return typeof value === typeof example && numbers.every(isExact) ? value : text;
  } catch {
    return text;
  }
}

function isExact(written: string): boolean {
  const [value, digits] = [Number(written), written.replace(/e.*|\D/gi, '')];
  const isInRange = Number.isFinite(value) && (value !== 0 || Number(digits) === 0);
  return isInRange && (digits.length <= EXACT_DIGITS || String(value) === written);
}
