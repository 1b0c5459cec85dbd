import { count, quoteAll } from '../../base/wording';
import { forEach, type Work } from '../../base/work';
import type { Contents, ExportedText } from '../../model/contents';
import { NO_ATTRIBUTES } from '../../model/item';
import { attributeLosses, metadataLosses } from '../losses';
import { isWritable } from '../solr/syntax/line';
import {
  ALIASES,
  GROUPS,
  hasObjects,
  type ListSchema,
  NAMES,
  ownRecords,
  type Shape,
  SOLR_LINES,
} from './shapes/schema';
import { withComments } from './syntax/container';
import { refuseBadKeys } from './write/keys';
import { usualLayout } from './write/layout';
import { pairsOf } from './write/pairs';
import { type RecordText, writeCopy } from './write/write-entries';

/** A file that is one list in a plain shape, and nothing else. */
export function* exportPlain(contents: Contents, shape: Shape, nameKey: string): Work<ExportedText> {
  const schemas: Record<Shape, ListSchema> = {
    names: NAMES,
    aliases: ALIASES,
    records: ownRecords(nameKey),
    groups: GROUPS,
    rules: SOLR_LINES,
  };
  const schema = schemas[shape];
  const style = { schema, nameKey, layout: usualLayout(schema, 1), escapeStyle: () => 'none' as const };
  const records: RecordText[] = [];
  const unwritable: string[] = [];
  const fits = (term: string): boolean => shape !== 'rules' || isWritable(term) || !unwritable.push(term);
  yield* forEach(contents.items, ({ terms, attributes, originals = [] }) => {
    const item = { terms: terms.filter(fits), attributes: hasObjects(schema) ? attributes : NO_ATTRIBUTES };
    if (item.terms.length === 0) return;
    for (const [at, part] of (schema.isPaired ? pairsOf(item) : [item]).entries())
      records.push(writeCopy(part, at === 0 ? originals : [], style));
  });
  if (schema.key)
    yield* refuseBadKeys(
      records.map(({ body }) => body),
      [],
      [],
      schema,
    );

  const lines = records.map(({ body, comments }) => withComments('\n  ', comments, '\n') + body);
  const inside = lines.length > 0 ? `${lines.join(',')}\n` : '';
  const above = contents.comments.map((comment) => `${comment}\n`).join('');
  return {
    text: `${above}${schema.key ? `{${inside}}` : `[${inside}]`}\n`,
    leftOut: [
      ...(hasObjects(schema) ? [] : attributeLosses(contents)),
      ...metadataLosses(contents, 'SynList'),
      ...(unwritable.length > 0
        ? [`${count(unwritable.length, 'term')} that a rule cannot hold: ${quoteAll(unwritable)}`]
        : []),
    ],
  };
}
