/** Between the header of a column and the key of its attribute. */
import { SYNONYMS } from '../../model/item';
import { contentOf, meaningOf } from '../columns';
import { rankOf } from '../columns/ranks';
import { unguarded } from './csv/cells';

/** Marks the column of an attribute that would be taken for one of terms. */
const ATTRIBUTE_MARK = ' (attribute)';
/** Beside a `name` column, these change nothing. */
const HARMLESS = new Set([
  undefined,
  'id',
  'property',
  'caption',
  'context',
  'condition',
  'source',
  'target',
]);

export function isMarkedAsAttribute(header: string): boolean {
  return header.endsWith(ATTRIBUTE_MARK);
}

export function headerForAttribute(key: string, values: readonly string[]): string {
  const isMistakable =
    !HARMLESS.has(meaningOf(key)) ||
    contentOf(values) === 'cas' ||
    (/^(?:main|other)$/.test(rankOf(key) ?? '') && contentOf(values) === 'text') ||
    isMarkedAsAttribute(key) ||
    key !== key.trim() ||
    key === '';
  return isMistakable ? key + ATTRIBUTE_MARK : key;
}

/** By column. Two columns with one header are two attributes. */
export function keysForHeaders(
  headers: readonly string[],
  isAttribute: (column: number) => boolean,
): string[] {
  const used = new Set(['name', SYNONYMS]);
  return headers.map(unguarded).map((header, column) => {
    const key = isMarkedAsAttribute(header)
      ? header.slice(0, -ATTRIBUTE_MARK.length)
      : header.trim() || keyForUnnamed(column);
    if (!isAttribute(column)) return key;
    const unique = used.has(key) ? `${key} (column ${column + 1})` : key;
    used.add(unique);
    return unique;
  });
}

export function keyForUnnamed(column: number): string {
  return `column ${column + 1}`;
}
