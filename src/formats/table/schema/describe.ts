import { quote, quoteAll } from '../../../base/wording';
import { labelsOf } from '../csv/columns';
import { columnsWith, type TableSchema } from './schema';

const ROWS = {
  wide: 'a row for each item',
  contexts: 'a row for each item and context',
  long: 'a row for each term',
  mapping: 'a mapping',
};

/** One line that lets the user see whether the guess was right. */
export function describeSchema(schema: TableSchema): string {
  const { layout, header, name, cas, condition, separator } = schema;
  if (layout === 'ragged')
    return `${header ? 'the' : 'no header; the'} cells of a row are the terms of one item`;
  const labels = labelsOf(schema);
  const synonyms = columnsWith(schema, 'synonyms').map((column) => labels[column]!);
  const parts = [
    name !== undefined && `names in ${quote(labels[name]!)}`,
    schema.fillsDown && 'or else in the row above',
    cas !== undefined && `CAS numbers in ${quote(labels[cas]!)}`,
    synonyms.length > 0 ? `synonyms in ${quoteAll(synonyms)}` : cas === undefined && 'no synonyms',
    separator !== undefined && `split at ${quote(separator)}`,
    condition !== undefined && `where ${quote(labels[condition]!)} is "="`,
  ];
  return `${header ? '' : 'no header; '}${ROWS[layout]}, with ${parts.filter(Boolean).join(', ')}`;
}
