import { sameValue } from '../../base/json-value';
import { count, quoteAll } from '../../base/wording';
import { concatenate, type Work } from '../../base/work';
import type { ContentRule, Contents, ExportedText, ExportOptions, RuleForms } from '../../model/contents';
import { inputsOf, targetsOf } from '../../model/direction';
import type { EngineName } from '../../model/engines';
import type { FileRecord } from '../../model/record';
import { tidyTerms } from '../../model/terms';
import { ruleLosses } from '../losses';
import { isWritable } from './syntax/line';
import { readLine } from './syntax/read-line';
import { plainLine } from './syntax/write-line';

export const LINE_FORMS: RuleForms = { forms: 'any', canHold: isWritable };

const ENGINES_OF_LINES: readonly EngineName[] = ['solr', 'elasticsearch', 'opensearch'];
/** Lucene passes over a gap between two separators, but the synonyms API of Elasticsearch refuses it. */
const HAS_GAP = /(?:,|=>)\s*(?:,|=>)/;
const JSON_ESCAPE = /\\(?:u[\da-fA-F]{4}|["\\/bfnrt])/g;

export function solrRuleForms({ shape, engine }: Partial<ExportOptions>): RuleForms | undefined {
  if (engine && !ENGINES_OF_LINES.includes(engine)) return undefined;
  return shape === 'sets' || shape === 'mappings' ? { ...LINE_FORMS, forms: shape } : LINE_FORMS;
}

export function* exportSolr(contents: Contents, { shape }: ExportOptions): Work<ExportedText> {
  const hasArrows = shape === 'mappings';
  if (contents.rules) {
    const text = yield* concatenate(contents.rules, (rule) => {
      const { inputs, targets = hasArrows ? inputs : undefined } = rule;
      return `${lineOfRule({ ...rule, targets }, contents)}\n`;
    });
    return { text, leftOut: yield* ruleLosses(contents) };
  }
  const unwritable: string[] = [];
  const text = yield* concatenate(contents.items, (item) => {
    const terms: string[] = [];
    for (const term of tidyTerms(item.terms)) (isWritable(term) ? terms : unwritable).push(term);
    if (terms.length === 0) return '';
    return `${hasArrows ? plainLine(terms.slice(1), terms.slice(0, 1)) : plainLine(terms)}\n`;
  });
  const dropped = `${count(unwritable.length, 'term')} with a line break or a control character: ${quoteAll(unwritable)}`;
  return { text, leftOut: [...(yield* ruleLosses(contents)), ...(unwritable.length > 0 ? [dropped] : [])] };
}

/** A rule that was a line keeps its spacing and its escapes, if that line says the same by itself. */
export function lineOfRule({ inputs, targets, record }: ContentRule, contents: Contents): string {
  const line = record && contents.analysis ? writtenLineOf(record, contents) : '';
  const { content } = readLine(line);
  const saysTheSame =
    content &&
    sameValue(inputsOf(content), inputs) &&
    sameValue(content.direction && targetsOf(content), targets);
  return saysTheSame && !HAS_GAP.test(line) ? line : plainLine(inputs, targets);
}

function writtenLineOf({ text, termOffsets }: FileRecord, { hasJsonRecords }: Contents): string {
  const written = text.slice(
    termOffsets.reduce((least, offset) => Math.min(least, offset)),
    termOffsets.reduce((most, offset) => Math.max(most, offset)),
  );
  return hasJsonRecords
    ? written.replace(JSON_ESCAPE, (escape) => JSON.parse(`"${escape}"`) as string)
    : written;
}
