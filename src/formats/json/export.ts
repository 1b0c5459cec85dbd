import { count, quote, quoteAll } from '../../base/wording';
import { concatenate, forEach, type Work } from '../../base/work';
import type { ContentItem, Contents, ExportedText, ExportOptions } from '../../model/contents';
import { NO_ATTRIBUTES, SYNONYMS } from '../../model/item';
import type { FileRecord } from '../../model/record';
import { attributeLosses, metadataLosses } from '../losses';
import { isWritable } from '../solr/syntax/line';
import { exportRules } from './engines/export';
import { fitForPython } from './python';
import { CASE_FLAGS, KNOWN_KINDS } from './read/dialects';
import {
  ALIASES,
  GROUPS,
  hasObjects,
  holdsTerms,
  type ListSchema,
  NAMES,
  ownRecords,
  type Shape,
  SHAPES,
  SOLR_LINES,
} from './shapes/schema';
import { withComments } from './syntax/container';
import { refuseBadKeys } from './write/keys';
import { standardLayout, usualLayout, type WriteStyle } from './write/style';
import { type RecordText, termsToWrite, writeCopy } from './write/write-entries';
import { pairsOf } from './write/write-list';

const TEXT = String.raw`"[^"\\\0-\x1f]*"`;
/** The limit on repeats keeps the engine's stack small. */
const TEXTS = String.raw`\[\s*(?:${TEXT}(?:,\s*${TEXT}){0,200}\s*)?\]`;
/** A record with no comment and no escape, and with no key but the usual two, in their usual order and spacing. */
const ONLY_TERMS = new RegExp(
  String.raw`^\s*(?:\{\s*"name": ${TEXT},\s*"${SYNONYMS}": ${TEXTS}\s*\}|(?:${TEXT}:\s*)?(?:${TEXTS}|${TEXT})),?\s*$`,
);

export function* exportJson(given: Contents, options: ExportOptions): Work<ExportedText> {
  const { dialect = given.dialect ?? 'synlist', nameKey } = options;
  const shape = SHAPES.find((known) => known === options.shape);
  const { rules } = given;
  if (rules && (options.engine || shape === 'rules'))
    return yield* exportRules({ ...given, rules }, options.engine);
  if (shape) return yield* exportPlain(given, shape, nameKey);
  // A file that merely has no case flag may never meet Python, so it is fitted only on request.
  const isForPython = options.dialect !== undefined && dialect !== 'synlist';
  const contents = isForPython ? yield* fitForPython(given, dialect) : { ...given, leftOut: [] };
  const list = listKeyIn(dialect, contents.kind);
  const flag = [...CASE_FLAGS.keys()].find((key) => CASE_FLAGS.get(key) === dialect);
  const write = copyWriter(2, nameKey, dialect);
  const records = yield* concatenate(contents.items, (item, at) => {
    const { body, comments } = write(item);
    return (at > 0 ? ',' : '') + withComments('\n    ', comments, '\n') + body;
  });

  const own = new Map([[list, records.length > 0 ? `[${records}\n  ]` : '[]']]);
  if (flag !== undefined) own.set(flag, String(contents.ignoreCase));
  const { text, leftOut } = writeRoot(own, contents, (key) => CASE_FLAGS.has(key));
  const losesKind = list !== contents.kind && !['SynList', 'SynonymSets'].includes(contents.kind);
  const losesFlag = flag === undefined && contents.ignoreCase && list !== 'Compartments';
  return {
    text,
    leftOut: [
      ...contents.leftOut,
      ...leftOut,
      ...(losesKind ? [`the kind ${quote(contents.kind)}`] : []),
      ...(losesFlag ? ['the setting "ignoreCase"'] : []),
    ],
  };
}

/** Writes items as records that are indented `depth` times. */
export function copyWriter(
  depth: number,
  nameKey: string,
  dialect: string,
): (item: ContentItem) => RecordText {
  const schema = ownRecords(nameKey);
  const style = {
    schema,
    nameKey,
    dialect,
    layout: standardLayout(depth),
    escapeStyle: () => 'none' as const,
  };
  return (item) => {
    const originals = worthKeeping(item.originals);
    const body = originals.length === 0 ? usualRecord(item, style) : undefined;
    return body === undefined ? writeCopy(item, originals, style) : { body, comments: [] };
  };
}

/** Taking a record apart is most of the work of a copy, and few records have anything that it would keep. */
function worthKeeping(originals: readonly FileRecord[] = []): readonly FileRecord[] {
  return originals.every(({ text }) => ONLY_TERMS.test(text)) ? [] : originals;
}

/** What `writeCopy` gives for an item with no originals, in a fifth of its time. It leaves the refusals to that. */
function usualRecord(item: ContentItem, style: WriteStyle): string | undefined {
  const { record, synonyms: array, colon } = style.layout;
  const terms = termsToWrite(item, undefined, style).map((term) => JSON.stringify(term));
  const name = terms.shift()!;
  const synonyms = terms.length > 0 ? array.first + terms.join(`,${array.between}`) + array.closing : '';
  let members = `${JSON.stringify(style.nameKey)}${colon}${name},${record.between}"${SYNONYMS}"${colon}[${synonyms}]`;
  for (const [key, value] of item.attributes) {
    if (holdsTerms(style.schema, key)) return undefined;
    members += `,${record.between}${JSON.stringify(key)}${colon}${JSON.stringify(value)}`;
  }
  return `{${record.first}${members}${record.closing}}`;
}

/** A root object with the format's own members, then the contents' other ones that do not clash with those. */
export function writeRoot(
  own: ReadonlyMap<string, string>,
  { members, comments }: Contents,
  isReserved: (key: string) => boolean,
): ExportedText {
  const clashes = (key: string): boolean => own.has(key) || isReserved(key);
  const lines = [...own, ...[...members].filter(([key]) => !clashes(key))].map(
    ([key, value]) => `\n  ${JSON.stringify(key)}: ${value}`,
  );
  // Unlike `join`, this copies no text, and a list may be huge.
  const joined = lines.reduce((text, line) => `${text},${line}`);
  return {
    text: `${comments.map((comment) => `${comment}\n`).join('')}{${joined}\n}\n`,
    leftOut: [...members.keys()].filter(clashes).map((key) => `the top-level key ${quote(key)}`),
  };
}

/** Each Python package looks for its own list keys only. */
function listKeyIn(dialect: string, kind: string): string {
  if (dialect === 'python-synlist')
    return kind === 'SynonymSets' || kind === 'Compartments' ? 'SynList' : kind;
  if (dialect === 'synlist') return kind;
  return kind !== 'SynList' && KNOWN_KINDS.includes(kind) ? kind : 'SynonymSets';
}

/** A file that is one list in a plain shape, and nothing else. */
function* exportPlain(contents: Contents, shape: Shape, nameKey: string): Work<ExportedText> {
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
  yield* forEach(contents.items, ({ terms, attributes, originals }) => {
    const item = { terms: terms.filter(fits), attributes: hasObjects(schema) ? attributes : NO_ATTRIBUTES };
    if (item.terms.length === 0) return;
    for (const [at, part] of (schema.isPaired ? pairsOf(item) : [item]).entries())
      records.push(writeCopy(part, at === 0 ? worthKeeping(originals) : [], style));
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
